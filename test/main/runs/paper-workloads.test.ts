import assert from 'node:assert/strict';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { projectDatabase } from '../../../src/main/projects/contents.ts';
import { experimentRequest } from '../../../src/main/requests/from-project.ts';
import { Runner } from '../../../src/main/runs/runner.ts';
import { parseProject } from '../../../src/shared/project/references.ts';
import { loopTrace, ONE_SET, scratchFolder } from '../../support/runs.ts';

const folder = scratchFolder();
process.env.WAYBENCH_HOME = join(folder, 'home');
const runner = new Runner({ jobs: 1 });
after(() => runner.close());

const traces = [];
for (const lines of [3, 5]) {
  const { name, hash } = await loopTrace(folder, `loop-${lines}`, lines, 20);
  traces.push({ id: name, name, hash, path: `${name}.txt` });
}

function run(workloads, machine, policies = ['lru']) {
  const project = parseProject({
    name: 'P',
    traces,
    simPointGroups: [
      {
        id: 'loop',
        name: 'loop',
        slices: [
          { trace: 'loop-3', weight: 0.3 },
          { trace: 'loop-5', weight: 0.7 },
        ],
      },
    ],
    mixes: [
      { id: 'programs', name: 'programs', cores: ['loop', 'loop-3'] },
      { id: 'traces', name: 'traces', cores: ['loop-5', 'loop-3'] },
    ],
    hierarchies: [{ id: 'h', name: 'h', machine: { ...ONE_SET, ...machine } }],
    policySets: [{ id: 's', name: 's', policies: policies.map((id) => ({ id })) }],
    experiments: [
      { id: 'e', name: 'E', workloads, hierarchies: ['h'], policySets: ['s'], window: { warmup: 0 } },
    ],
  });
  return runner.run(experimentRequest(folder, project, project.experiments[0]), projectDatabase(folder));
}

test('a program given as SimPoints runs its heaviest slice in a mix, and the result says so', async () => {
  const [ofPrograms, ofTraces] = (await run(['programs', 'traces'])).results;
  assert.equal(ofPrograms.key, ofTraces.key);
  assert.deepEqual([ofPrograms.cores[0].trace, ofPrograms.setup.heaviestSlices], ['loop', ['loop-5']]);
});

test("an LLC sized for each core grows with the cores, and shares the whole size's results", async () => {
  const [alone, mix] = (await run(['loop-5', 'traces'], { 'llc.perCore': true })).results;
  assert.deepEqual(
    [alone, mix].map(({ setup }) => [setup.hierarchy.llc.size, setup.llcPerCore]),
    [
      [256, true],
      [512, true],
    ],
  );
  const [whole] = (await run(['traces'], { 'llc.size': 512 })).results;
  assert.deepEqual([whole.key, whole.cached, whole.metrics], [mix.key, true, mix.metrics]);
  assert.equal(alone.key, (await run(['loop-5'])).results[0].key);
  const { failures } = await run(['traces'], { 'llc.size': '512MiB', 'llc.perCore': true });
  assert.match(failures[0].message, /with 2 cores/);
});

test('a demand miss that is left out counts as a bypassed miss', async () => {
  // Belady's keeps four of the five lines, and leaves the fifth out on each of 20 laps.
  const { llc } = (await run(['loop-5'], {}, ['lru', 'optb'])).results[1].cores[0];
  assert.deepEqual([llc.misses, llc.bypassedMisses], [24, 20]);
});
