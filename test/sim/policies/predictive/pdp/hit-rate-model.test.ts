import assert from 'node:assert/strict';
import { test } from 'node:test';
import { bestDistances, estimates } from '../../../../../src/sim/policies/predictive/pdp/hit-rate-model.ts';
import { ReuseDistribution } from '../../../../../src/sim/policies/predictive/pdp/reuse-distances.ts';

function distribution(total, hitsByDistance) {
  const made = Object.assign(new ReuseDistribution(256, 4), { total });
  for (const [distance, hits] of Object.entries(hitsByDistance)) made.hits[distance / 4 - 1] = hits;
  return made;
}

test('equation 1, by hand', () => {
  const curve = estimates(distribution(100, { 8: 10, 64: 50 }), 16);
  assert.deepEqual(curve[0], { distance: 16, hits: 10, occupancy: 10 * 8 + 90 * (16 + 16) });
  assert.deepEqual(curve[12], { distance: 64, hits: 60, occupancy: 10 * 8 + 50 * 64 + 40 * (64 + 16) });
});

test('one core covers a far peak only when its hits repay the space', () => {
  assert.deepEqual(bestDistances([distribution(100, { 20: 10, 200: 80 })], 16), [200]);
  assert.deepEqual(bestDistances([distribution(100, { 20: 40, 200: 40 })], 16), [20]);
  assert.deepEqual(bestDistances([distribution(100, {})], 16), [16]);
  assert.deepEqual(bestDistances([distribution(0, {})], 16), [16]);
});

test('equation 2: a core gives up its own best peak beside a core that uses the space better', () => {
  const far = distribution(100, { 20: 10, 200: 80 });
  // 110 / (2400 + 3440) against 190 / (2400 + 18360).
  assert.deepEqual(bestDistances([far, distribution(100, { 24: 100 })], 16), [20, 24]);
  // Beside a stream, 10 / (3200 + 3440) against 90 / (3200 + 18360).
  assert.deepEqual(bestDistances([distribution(100, {}), far], 16), [16, 200]);
});
