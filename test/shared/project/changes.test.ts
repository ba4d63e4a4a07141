import assert from 'node:assert/strict';
import { test } from 'node:test';
import { applyChanges } from '../../../src/shared/project/changes.ts';
import { dependantsOf } from '../../../src/shared/project/dependants.ts';
import { mergeProjects } from '../../../src/shared/project/merge.ts';
import { newIdentity, slug } from '../../../src/shared/project/names.ts';
import { naming, newOwnPolicy, renaming } from '../../../src/shared/project/own-policies.ts';
import { parseProject } from '../../../src/shared/project/references.ts';

const trace = (id) => ({ id, name: id, hash: id.repeat(64) });
const base = parseProject({
  name: 'Study',
  traces: [trace('a'), trace('b')],
  simPointGroups: [{ id: 'g', name: 'g', slices: [{ trace: 'a', weight: 1 }] }],
  mixes: [
    { id: 'ab', name: 'ab', cores: ['a', 'b'] },
    { id: 'bb', name: 'bb', cores: ['b', 'b'], sharedAddressSpace: true },
  ],
  experiments: [{ id: 'e', name: 'e', workloads: ['a', 'b', 'g', 'ab', 'bb'] }],
  figures: [{ id: 'f', name: 'f', experiment: 'e', panels: [{ kind: 'bars', metric: 'speedup' }] }],
});
const changed = (...changes) => applyChanges(base, changes);
const update = (list, id, fields) => ({ kind: 'update', list, id, fields });
const ids = (items) => items.map(({ id }) => id);

test('removing a trace takes with it all that depends on it', () => {
  const project = changed({ kind: 'remove', list: 'traces', id: 'a' });
  assert.deepEqual([ids(project.mixes), project.simPointGroups], [['bb'], []]);
  assert.deepEqual(project.experiments[0].workloads, ['b', 'bb']);
  assert.deepEqual(changed({ kind: 'remove', list: 'experiments', id: 'e' }).figures, []);
  assert.equal(base.traces.length, 2);
});

test('put adds, replaces in place and moves; update sets and clears fields', () => {
  const put = (item, index) => ({ kind: 'put', list: 'traces', item, index });
  assert.deepEqual(ids(changed(put(trace('c')), put(trace('a'))).traces), ['a', 'b', 'c']);
  assert.deepEqual(ids(changed(put(trace('b'), 0)).traces), ['b', 'a']);
  const [, mix] = changed(update('mixes', 'bb', { name: ' two ', sharedAddressSpace: null })).mixes;
  assert.deepEqual(mix, { id: 'bb', name: 'two', cores: ['b', 'b'] });
});

test('a saved figure follows new names, at each point of a sweep too', () => {
  const filters = { workloads: ['a', 'b'], hierarchies: ['h', 'h 2'] };
  const before = changed(
    { kind: 'put', list: 'hierarchies', item: { id: 'h', name: 'h', machine: {} } },
    update('figures', 'f', {
      filters,
      labels: { a: 'A' },
      baseline: { policy: 'lru', hierarchy: 'h llc.size=2MiB' },
    }),
  );
  const [figure] = applyChanges(before, [
    update('traces', 'a', { name: 'z' }),
    update('hierarchies', 'h', { name: 'big' }),
  ]).figures;
  assert.deepEqual(figure.filters, { workloads: ['z', 'b'], hierarchies: ['big', 'h 2'] });
  assert.deepEqual([figure.labels, figure.baseline.hierarchy], [{ z: 'A' }, 'big llc.size=2MiB']);
});

test('an edit that would leave an invalid project is refused with its cause', () => {
  const machine = { 'llc.ways': 'many' };
  for (const [change, message] of [
    [update('mixes', 'ab', { cores: ['a', 'z'] }), /mix "ab": no trace has the id "z"/],
    [update('mixes', 'ab', { cores: Array(33).fill('a') }), /at most 32 cores/],
    [update('mixes', 'ab', { name: 'a' }), /another workload is already named "a"/],
    [update('mixes', 'gone', { name: 'x' }), /no longer in the project/],
    [update('experiments', 'e', { note: 'a slip' }), /"note"/],
    [
      { kind: 'put', list: 'hierarchies', item: { id: 'h', name: 'h', machine } },
      /machine\.llc\.ways: "many"/,
    ],
    [{ kind: 'rename', name: '  ' }, /cannot be empty/],
  ]) {
    assert.throws(() => changed(change), { name: 'InputError', message });
  }
});

test('ids are plain whatever the name, and both are free', () => {
  const names = ['../x', 'Müller 缓存', '缓存', '=1+1', 'C:\\x', 'NUL', '..'];
  assert.deepEqual(
    names.map((name) => slug(name, 'item')),
    ['x', 'muller', 'item', '1-1', 'c-x', 'nul-item', 'item'],
  );
  assert.deepEqual(newIdentity(base, 'mixes', 'a'), { id: 'a-2', name: 'a 2' });
  assert.deepEqual(newIdentity(base, 'hierarchies', 'a'), { id: 'a', name: 'a' });
});

test('a merge keeps both sides of separate changes', () => {
  const mine = changed(update('experiments', 'e', { notes: 'mine' }), {
    kind: 'put',
    list: 'traces',
    item: trace('c'),
  });
  const theirs = changed(update('experiments', 'e', { seeds: [7] }), {
    kind: 'remove',
    list: 'figures',
    id: 'f',
  });
  const { project, isWhole } = mergeProjects(base, mine, theirs);
  const [{ notes, seeds }] = project.experiments;
  assert.deepEqual(
    [isWhole, notes, seeds, ids(project.traces), project.figures],
    [true, 'mine', [7], ['a', 'b', 'c'], []],
  );
});

test('a merge says when one side had to give way', () => {
  const noted = (notes) => changed(update('experiments', 'e', { notes }));
  assert.deepEqual(mergeProjects(base, noted('mine'), noted('theirs')), {
    project: noted('theirs'),
    isWhole: false,
  });
  const uses = changed({ kind: 'put', list: 'mixes', item: { id: 'aa', name: 'aa', cores: ['a', 'a'] } });
  const removes = changed({ kind: 'remove', list: 'traces', id: 'a' });
  assert.deepEqual(mergeProjects(base, uses, removes), { project: removes, isWhole: false });
});

test('a group takes the place of its slices in experiments and figures', () => {
  const why = { kind: 'explanation', topic: 'timeline', workload: 'd', policy: 'lru' };
  const before = changed(
    ...['c', 'd'].map((id) => ({ kind: 'put', list: 'traces', item: trace(id) })),
    update('experiments', 'e', { workloads: ['d', 'b', 'c', 'ab'] }),
    update('figures', 'f', { filters: { workloads: ['b', 'c', 'd'] }, panels: [why] }),
  );
  const slices = ['c', 'd'].map((id) => ({ trace: id, weight: 1 }));
  const after = applyChanges(before, [
    { kind: 'put', list: 'simPointGroups', item: { id: 'cd', name: 'CD', slices } },
  ]);
  assert.deepEqual(after.experiments[0].workloads, ['cd', 'b', 'ab']);
  assert.deepEqual(after.figures[0].filters.workloads, ['b', 'CD']);
  assert.deepEqual(after.figures[0].panels, [{ ...why, workload: 'CD', options: { slice: 2 } }]);

  const reweighed = changed(update('simPointGroups', 'g', { slices: [{ trace: 'a', weight: 2 }] }));
  assert.deepEqual(reweighed.experiments, base.experiments, 'a slice that was chosen beside its group stays');
});

const withOwn = () =>
  changed(
    {
      kind: 'put',
      list: 'ownPolicies',
      item: { id: 'mine', path: 'mine.ts', versions: [{ name: 'v1', hash: '1'.repeat(64) }] },
    },
    {
      kind: 'put',
      list: 'policySets',
      item: { id: 's', name: 's', policies: [{ id: 'mine@v1' }, { id: 'mine' }, { id: 'mine2' }] },
    },
    update('experiments', 'e', { policySets: ['s'], baseline: 'mine:bits=2' }),
    update('figures', 'f', {
      baseline: { policy: 'mine@v1' },
      filters: { policies: ['mine:bits=3', 'mine2'] },
      labels: { 'mine (bits=3)': 'Ours' },
    }),
  );

test('all that names an own policy or one of its versions follows a new name', () => {
  const renamed = applyChanges(withOwn(), renaming(withOwn(), 'mine', 'sticky'));
  const project = applyChanges(renamed, naming(renamed, 'sticky', '1'.repeat(64), 'submitted'));
  assert.deepEqual(ids(project.policySets[0].policies), ['sticky@submitted', 'sticky', 'mine2']);
  assert.equal(project.experiments[0].baseline, 'sticky:bits=2');
  assert.partialDeepStrictEqual(project.figures[0], {
    baseline: { policy: 'sticky@submitted' },
    filters: { policies: ['sticky:bits=3', 'mine2'] },
    labels: { 'sticky (bits=3)': 'Ours' },
  });
  assert.equal(project.ownPolicies[0].storedAs, 'mine');
  assert.equal(newOwnPolicy(project, 'mine', 'other.ts').storedAs, 'mine-2');
  assert.throws(
    () => applyChanges(project, naming(project, 'sticky', '2'.repeat(64), 'submitted')),
    /that name already/,
  );
  assert.throws(
    () => applyChanges(project, naming(project, 'sticky', '2'.repeat(64), 'a:b')),
    /letters, digits/,
  );
});

test('what depends on an item is found through groups, mixes and sets', () => {
  const project = applyChanges(withOwn(), [
    { kind: 'put', list: 'experiments', item: { id: 'sliced', name: 'sliced', workloads: ['g'] } },
    {
      kind: 'put',
      list: 'experiments',
      item: { id: 'mixed', name: 'mixed', workloads: ['bb'], policySets: ['s'] },
    },
  ]);
  const found = (list, id) => Object.values(dependantsOf(project, list, id)).map(ids);
  assert.deepEqual(found('traces', 'a'), [['e', 'sliced'], ['f']]);
  assert.deepEqual(found('traces', 'b'), [['e', 'mixed'], ['f']]);
  assert.deepEqual(found('ownPolicies', 'mine'), [['e', 'mixed'], ['f']]);
  assert.deepEqual(found('experiments', 'e'), [[], ['f']]);
  assert.deepEqual(found('experiments', 'mixed'), [[], []]);
});
