import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { before, test } from 'node:test';
import { naming } from '../../../src/shared/project/own-policies.ts';
import { plotting } from '../../../src/shared/project/plotting.ts';
import { FIXED_WAY, ROUND_ROBIN, withVictim } from '../../support/own-policies.ts';
import {
  edit,
  endOfRun,
  loopProject,
  runToEnd,
  sandbox,
  sharedService,
  storedMisses,
} from '../../support/projects.ts';
import { waybench } from '../../support/runs.ts';

// These tell one story, in order.
const parent = sandbox()();
const api = sharedService();
const project = async () => (await api.call('projects.current')).project;
const plan = async () => await api.call('experiments.plan', { experiment: 'comparison' });
const started = [];
let folder, first;

async function save(source, experiment = 'comparison') {
  const [{ id, hash: replaces }] = await api.call('ownPolicies.list');
  started.length = 0;
  return api.call('ownPolicies.save', { id, source, replaces, experiment });
}

before(async () => {
  folder = await loopProject(api, parent);
  api.on('experiments.status', ({ experiment, state }) => state === 'queued' && started.push(experiment));
  await api.call('ownPolicies.create', { id: 'mine', policySet: 'policies' });
  const [comparison] = (await project()).experiments;
  const other = { ...comparison, id: 'other', window: { warmup: 5 } };
  await edit(api, { kind: 'put', list: 'experiments', item: other });
  first = await save(FIXED_WAY);
  await runToEnd(api);
  await runToEnd(api, 'other');
});

test('a change of comments alone runs nothing, and leaves every result current', async () => {
  await save(`// Why it works.\n${FIXED_WAY.replace('hit() {},', 'hit() {}, // nothing')}`);
  assert.deepEqual([started, await api.call('experiments.stale'), (await plan()).missing], [[], [], 0]);
  assert.partialDeepStrictEqual(await api.call('ownPolicies.history', { id: 'mine' }), [
    { hash: first.hash, isCurrent: true },
  ]);
});

test('after a rerun of only some workloads, a mean is of one version', async () => {
  const [comparison] = (await project()).experiments;
  await edit(api, {
    kind: 'put',
    list: 'experiments',
    item: { ...comparison, id: 'part', workloads: ['thrashes'] },
  });
  await save(withVictim('1 + (turn++ % 3)') + 'let turn = 0;\n', 'part');
  await endOfRun(api, 'part');
  const figure = { id: 'f', name: 'f', experiment: 'comparison', panels: [{ kind: 'bars', metric: 'mpki' }] };
  const table = Buffer.from(await api.call('figures.export', { figure, format: 'tex' })).toString();
  // The first version missed on 4 of 40 reads and 23 of 50. The new one keeps one line for good, and misses on 41.
  assert.equal((await storedMisses(api, 'part'))['thrashes mine'], 41);
  assert.match(table, /Mean & 550\.0 & 190\.0 & \\textbf{280\.0}/);
  await edit(api, { kind: 'remove', list: 'experiments', id: 'part' });
});

test('a save runs the experiment in view, and the other is stale', async () => {
  await save(ROUND_ROBIN);
  await endOfRun(api);
  assert.deepEqual([started, await api.call('experiments.stale')], [['comparison'], ['other']]);
  assert.equal((await storedMisses(api))['thrashes mine'], 50);
});

test('a named version is plotted beside the file, from the results that it has', async () => {
  const now = await project();
  await edit(api, ...naming(now, 'mine', first.hash, 'v1'), ...plotting(now.policySets, 'mine', 'v1', []));
  assert.partialDeepStrictEqual(await storedMisses(api), { 'thrashes mine': 50, 'thrashes mine@v1': 23 });
  assert.equal((await plan()).missing, 0);
  assert.deepEqual(
    (await api.call('catalogue.policies')).slice(0, 2).map(({ title }) => title),
    ['Fixed way', 'Fixed way v1'],
  );
});

test('a renamed policy keeps its results and versions, and a new one with its old name has neither', async () => {
  await api.call('ownPolicies.rename', { id: 'mine', to: 'sticky' });
  assert.partialDeepStrictEqual(await storedMisses(api), { 'thrashes sticky': 50, 'thrashes sticky@v1': 23 });
  assert.equal((await plan()).missing, 0);
  await assert.rejects(api.call('ownPolicies.rename', { id: 'sticky', to: 'lru' }), { code: 'name-taken' });

  await api.call('ownPolicies.create', { id: 'mine' });
  assert.deepEqual(
    (await api.call('ownPolicies.list')).map(({ file }) => file),
    ['policies/mine.ts', 'policies/mine-2.ts'],
  );
  assert.deepEqual(await api.call('ownPolicies.history', { id: 'mine' }), []);
});

test('a named version runs from the source that the results keep, once that is trusted', async () => {
  await api.call('projects.close');
  rmSync(join(process.env.WAYBENCH_HOME, 'trusted-policies', first.hash));
  await api.call('projects.open', { path: folder });
  await edit(api, {
    kind: 'update',
    list: 'experiments',
    id: 'comparison',
    fields: { window: { warmup: 0, instructions: 25 } },
  });
  assert.equal((await runToEnd(api)).failed, 2);
  assert.equal((await storedMisses(api))['thrashes sticky@v1'], undefined);
  await api.call('ownPolicies.trust', { id: 'sticky@v1', hash: first.hash });
  await runToEnd(api);
  // Five laps: 5 cold misses, and 2 in each of the other four.
  assert.partialDeepStrictEqual(await storedMisses(api), { 'thrashes sticky': 25, 'thrashes sticky@v1': 13 });
});

test('the command line compares versions as text', () => {
  const { stdout } = waybench(parent, ['own', 'diff', 'sticky', 'v1', '--project', folder]);
  assert.match(stdout, /^--- sticky@v1\n\+\+\+ policies\/mine\.ts\n/);
  assert.match(stdout, /\n- {4}victim: \(access\) => way,\n\+ {4}victim: \(access\) => turn\+\+ % 4,\n/);
});
