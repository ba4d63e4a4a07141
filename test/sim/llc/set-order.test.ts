import assert from 'node:assert/strict';
import { test } from 'node:test';
import { mixedProgram, runner, smallMachine } from '../../support/policy-runs.ts';
import { policyNamed } from '../../support/random-runs.ts';

const programs = [mixedProgram({ lines: 1500, steps: 6000 })];
const runnerOf = (llc, sets = 256) => runner(smallMachine({ sets, ways: 4, llc }), programs);

test('shuffled sets keep their lines together, so a policy that treats all sets alike cannot tell', () => {
  for (const [inclusion, sets] of [
    ['non-inclusive', 256],
    ['inclusive', 100],
    ['exclusive', 256],
  ]) {
    const [plain, shuffled] = [false, true].map((shuffleSets) => runnerOf({ inclusion, shuffleSets }, sets));
    for (const id of inclusion === 'inclusive' ? ['lru'] : ['lru', 'optb'])
      assert.deepEqual(shuffled(policyNamed(id), {}, 7).cores, plain(policyNamed(id)).cores);
  }
});

test('a policy that samples sets sees other lines under each seed', () => {
  const misses = (simulate) =>
    new Set([1, 2, 3].map((seed) => simulate(policyNamed('hawkeye'), {}, seed).cores[0].misses));
  assert.equal(misses(runnerOf({})).size, 1);
  assert.equal(misses(runnerOf({ shuffleSets: true })).size, 3);
});
