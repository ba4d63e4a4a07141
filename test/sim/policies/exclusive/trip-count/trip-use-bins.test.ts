import assert from 'node:assert/strict';
import { test } from 'node:test';
import { TripUseBins } from '../../../../../src/sim/policies/exclusive/trip-count/trip-use-bins.ts';

/** From `{ bin: [dead, live] }`. */
function binsWith(populations, bits = 16) {
  const bins = new TripUseBins(bits);
  for (const [bin, [dead, live]] of Object.entries(populations)) {
    for (let count = 0; count < dead + live; count++) bins.allocated(+bin);
    for (let count = 0; count < live; count++) bins.recalled(+bin);
  }
  return bins;
}

const bypassed = (bins) => [0, 1, 2, 3, 4, 5, 6, 7].filter((bin) => bins.bypasses(bin));

test('the counters hold D − L and L, halve, and saturate', () => {
  const bins = binsWith({ 1: [10, 3], 5: [1, 6] });
  const counts = () => [
    bins.deadLessLive.get(1),
    bins.live.get(1),
    bins.deadLessLive.get(5),
    bins.live.get(5),
  ];
  assert.deepEqual(counts(), [7, 3, -5, 6]);
  bins.halve();
  assert.deepEqual(counts(), [3, 1, -2, 3]);
  assert.equal(binsWith({ 1: [300, 0] }, 8).deadLessLive.get(1), 255);
});

test('formula 1 bypasses bins in the deader half and the less live half', () => {
  // D − L is 100, 60, 70 and -20, so its midpoint is 40. L's is 20, and three quarters of the sum are 157.5.
  assert.deepEqual(bypassed(binsWith({ 1: [105, 5], 2: [90, 30], 3: [90, 20], 5: [20, 40] })), [1, 3]);
});

test('formula 1 bypasses a bin with three quarters of the sum, however many live lines it has', () => {
  assert.deepEqual(bypassed(binsWith({ 1: [140, 50], 2: [30, 0] })), [1]);
  assert.deepEqual(bypassed(binsWith({ 1: [140, 50], 2: [31, 0] })), []);
});

test('the bins of unused prefetches are judged, but set no standard', () => {
  assert.deepEqual(bypassed(binsWith({ 0: [900, 0], 1: [40, 0], 2: [10, 0] })), [0, 1]);
});

test('formula 2 spares a bin that has three quarters of the live first trips', () => {
  assert.equal(binsWith({ 1: [100, 8], 2: [0, 3], 5: [0, 50] }).deservesAgeZero(1, 8), true);
  assert.equal(binsWith({ 1: [100, 9], 2: [0, 3], 5: [0, 50] }).deservesAgeZero(1, 8), false);
  assert.equal(binsWith({ 1: [64, 8], 2: [0, 30] }).deservesAgeZero(1, 8), false);
});
