import assert from 'node:assert/strict';
import { test } from 'node:test';
import { LOAD } from '../../../../src/sim/llc/access.ts';
import { nru } from '../../../../src/sim/policies/baseline/nru.ts';
import { bnru, coop, pucp } from '../../../../src/sim/policies/partitioning/coop.ts';
import { BimodalProfiler } from '../../../../src/sim/policies/partitioning/coop/bimodal-profiler.ts';
import { Random } from '../../../../src/sim/random.ts';
import { loop, play, storageBits } from '../../../support/llc.ts';
import { interleave, letters, uniform } from '../../../support/workloads.ts';

const options = { ways: 8, cores: 2, parameters: { epochCycles: 200_000 } };

test('BNRU keeps part of a loop that thrashes NRU, and is NRU when every line enters as used', () => {
  assert.equal(play(nru, loop(12, 50), { ways: 8 }).hits, 0);
  assert.equal(play(bnru, loop(12, 50), { ways: 8, parameters: { epsilon: 0 } }).hits, 7 * 49);
  const requests = uniform(8, 300);
  assert.deepEqual(
    play(bnru, requests, { parameters: { epsilon: 1 } }).outcomes,
    play(nru, requests).outcomes,
  );
});

test('the bimodal curve is measured at powers of two and at the whole size, and interpolated between', () => {
  const shape = { sets: 1, ways: 12, cores: 1, samples: 1, tagBits: 10, counterBits: 16 };
  const profiler = new BimodalProfiler(shape, 0, new Random(1));
  for (const tag of loop(10, 11)) profiler.observe({ kind: LOAD, core: 0, space: 0, set: 0, tag });
  // Each lap after the first hits all ways but one, or all 10 lines.
  assert.deepEqual(profiler.curve(0, 0), [0, 0, 10, 20, 30, 40, 50, 60, 70, 77.5, 85, 92.5, 100]);
});

test('a core replaces only in the ways of its mask, whoever filled them', () => {
  const requests = [...letters('ABCD'), ...letters('WXYZ').map((line) => ({ line, core: 1 }))];
  assert.deepEqual(play(pucp, requests, { cores: 2 }).held(), letters('ABYZ'));
});

test('PUCP gives a loop the ways that it needs beside a stream', () => {
  const requests = interleave(loop(2000, 1), loop(6, 1));
  const llc = play(pucp, requests, options);
  assert.deepEqual(llc.cache.counters(), { 'ways.core0': 2, 'ways.core1': 6 });
  assert.ok(llc.hits > 1800);
  assert.ok(play(nru, requests, options).hits < 100);
});

test('COOP also serves a loop that is larger than the cache, by the upper envelope of the two curves', () => {
  const requests = interleave(loop(2000, 1), loop(12, 1));
  const llc = play(coop, requests, options);
  assert.deepEqual(llc.cache.counters(), {
    'ways.core0': 1,
    'ways.core1': 7,
    'bimodal.core0': 0,
    'bimodal.core1': 1,
  });
  assert.ok(llc.counts(1).hits > 600);
  assert.equal(play(pucp, requests, options).counts(1).hits, 0);
});

test('the counters start again in each epoch', () => {
  const requests = [
    ...interleave(loop(2000, 1), loop(6, 1)),
    ...interleave(loop(5, 50, 5000), loop(250, 1, 5000)),
  ];
  assert.equal(play(pucp, requests, options).cache.counters()['ways.core1'], 1);
});

test('the storage is that of section 4.3', () => {
  const [all, lruOnly, none] = [coop, pucp, bnru].map((each) =>
    storageBits(each, { sets: 4096, ways: 16, cores: 4 }),
  );
  const kilobytes = [none, lruOnly - none, all - lruOnly].map((bits) => (bits / 8192).toFixed(2));
  assert.deepEqual(kilobytes, ['8.00', '3.88', '5.86']);
});
