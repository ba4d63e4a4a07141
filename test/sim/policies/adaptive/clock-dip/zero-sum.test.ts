import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ZeroSumCounters } from '../../../../../src/sim/policies/adaptive/clock-dip/zero-sum.ts';

function after(rivals, bits, misses) {
  const counters = new ZeroSumCounters(rivals, bits);
  for (const rival of misses) counters.miss(rival);
  return [[...counters.values], counters.least];
}

test('two counters differ by the number of rivals times the difference in misses', () => {
  assert.deepEqual(after(3, 11, [0, 0, 0, 1, 2, 2]), [[3, -3, 0], 1]);
});

test('no counter moves when one would overflow, at either end', () => {
  assert.deepEqual(after(3, 3, [0, 0, 0]), [[2, -1, -1], 1]);
  assert.deepEqual(after(3, 3, [0, 1, 0, 1, 0, 1]), [[2, 2, -4], 2]);
});
