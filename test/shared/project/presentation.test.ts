import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Comparison } from '../../../src/shared/analysis/comparison.ts';
import { families } from '../../../src/shared/analysis/sweeps.ts';
import { applyChanges } from '../../../src/shared/project/changes.ts';
import { renaming } from '../../../src/shared/project/own-policies.ts';
import { presentationOf, restyling } from '../../../src/shared/project/presentation.ts';
import { parseProject } from '../../../src/shared/project/references.ts';
import { madeUpGrid } from '../../support/results.ts';

const setOf = (id, ...ids) => ({ id, name: id, policies: ids.map((id) => ({ id })) });
const project = parseProject({
  name: 'P',
  ownPolicies: [{ id: 'mine', path: 'mine.ts' }],
  policySets: [setOf('first', 'lru', 'dip', 'ship'), setOf('second', 'mine', 'ship', 'lru', 'pdp')],
});
const stylesIn = (project) =>
  Object.fromEntries(presentationOf(project).policies.map(({ id, style }) => [id, style]));
const compared = (project, policies, sweeps, filters) =>
  new Comparison(madeUpGrid({ workloads: ['a'], policies, sweeps }), {
    presentation: presentationOf(project),
    filters,
  });

test('a policy looks the same in every experiment, and unlike every other', () => {
  const [first, second] = [
    ['lru', 'dip', 'ship'],
    ['mine', 'ship', 'lru'],
  ].map((policies) => compared(project, policies).contenders);
  assert.deepEqual(first[2].style, second[1].style);
  assert.equal(new Set([...first, ...second].map(({ style }) => style.colour)).size, 4);
});

test('no edit to the sets changes how a policy looks', () => {
  const put = (item, index) => ({ kind: 'put', list: 'policySets', item, index });
  let edited = project;
  for (const change of [
    put(setOf('first', 'eaf', 'ship', 'dip', 'lru')),
    put(setOf('third', 'hawkeye', 'pdp'), 0),
    { kind: 'remove', list: 'policySets', id: 'first' },
    put(setOf('fourth', 'srrip'), 0),
  ]) {
    const before = stylesIn(edited);
    edited = applyChanges(edited, [change]);
    const after = Object.entries(stylesIn(edited));
    for (const [id, style] of after) assert.deepEqual(style, before[id] ?? style, id);
    assert.equal(new Set(after.map(([, { colour }]) => colour)).size, after.length);
  }
});

test("the user's style holds through a sweep and a new name, and only one policy is ours", () => {
  const steps = [
    (now) => restyling(now, 'ship', { ours: true }),
    (now) => restyling(now, 'mine', { ours: true, colour: '#123456', label: 'Ours' }),
    (now) => renaming(now, 'mine', 'final'),
  ];
  const styled = steps.reduce((now, step) => applyChanges(now, step(now)), project);
  const sweeps = [1, 2].map((size) => ({ 'llc.size': size * 2 ** 20 }));
  const sweep = compared(styled, ['ship', 'final'], sweeps);
  const lines = families(sweep, ['llc.size']).map(({ label, style }) => [label, style.colour, style.ours]);
  assert.deepEqual(lines, [
    ['ship', stylesIn(project).ship.colour, undefined],
    ['Ours', '#123456', true],
  ]);
  assert.equal(new Set(sweep.contenders.map(({ style }) => style.colour)).size, 4);
  const [, one] = compared(styled, ['ship', 'final'], sweeps, {
    hierarchies: ['reference llc.size=2MiB'],
  }).contenders;
  assert.deepEqual([one.label, one.style.colour], ['Ours, LLC size 2 MiB', '#123456']);
});

test('two policies with one label stay two series', () => {
  const styled = ['dip', 'ship'].reduce(
    (now, id) => applyChanges(now, restyling(now, id, { label: 'Same' })),
    project,
  );
  assert.equal(families(compared(styled, ['dip', 'ship']), []).length, 2);
});
