import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Access, WRITEBACK } from '../../../../../src/sim/llc/access.ts';
import { DeadBlockSampler } from '../../../../../src/sim/policies/predictive/sdbp/dead-block-sampler.ts';

/** What a 2-way sampler tells a predictor that holds PC 9 to be dead. */
function lessons(...requests) {
  const told = [];
  const predictor = {
    predictsDead: (trace) => trace === 9,
    died: (trace) => told.push(`${trace} died`),
    lived: (trace) => told.push(`${trace} lived`),
  };
  const sampler = new DeadBlockSampler(1, { sampledSets: 1, ways: 2, tagBits: 16, traceBits: 16 }, predictor);
  for (const [tag, pc, kind = 0] of requests) sampler.observe(Object.assign(new Access(), { tag, pc, kind }));
  return told;
}

test('the trace that touched a block last learns its fate', () => {
  assert.deepEqual(lessons([1, 5], [2, 6], [1, 7], [3, 8], [4, 8]), ['5 lived', '6 died', '7 died']);
});

test('victims are invalid, then predicted dead, then least recent, and nothing bypasses', () => {
  assert.deepEqual(lessons([1, 9], [2, 5], [1, 9], [3, 9], [3, 6]), ['9 lived', '9 died', '9 lived']);
});

test('a write-back is not a reuse', () => {
  assert.deepEqual(lessons([1, 5], [2, 6], [1, 0, WRITEBACK], [3, 0, WRITEBACK]), ['5 died']);
});
