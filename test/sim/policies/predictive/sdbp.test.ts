import assert from 'node:assert/strict';
import { test } from 'node:test';
import { WRITEBACK } from '../../../../src/sim/llc/access.ts';
import { lru } from '../../../../src/sim/policies/baseline/lru.ts';
import { sdbp } from '../../../../src/sim/policies/predictive/sdbp.ts';
import { bench, loop, play, storageBits } from '../../../support/llc.ts';
import { HOT_PC, hotAndScan, lastHits, SCAN_PC } from '../../../support/programs.ts';
import { uniform } from '../../../support/workloads.ts';

test('table 2', () => {
  assert.equal(storageBits(sdbp, { sets: 1024, ways: 16 }), 131576);
  assert.equal(storageBits(sdbp, { sets: 4096, ways: 16, cores: 4 }), 524784);
});

test('dead blocks bypass, or are evicted first, in every set', () => {
  const requests = hotAndScan({ sets: 32, hot: 8, scan: 30, rounds: 5, passes: 2 });
  const run = (parameters) => play(sdbp, requests, { sets: 32, ways: 16, parameters });
  assert.equal(lastHits(run({}), 32 * 46), 32 * 16);
  assert.ok(run({}).counts().bypasses > 32 * 30 * 4);
  assert.equal(lastHits(run({ bypass: false }), 32 * 46), 32 * 16);
  assert.equal(run({ bypass: false }).counts().bypasses, 0);
  assert.equal(lastHits(run({ threshold: 10 }), 32 * 46), 32 * 8);
});

test('a hit by a PC that touches blocks last marks the block dead', () => {
  const twice = loop(40, 1, 100).flatMap((line) => [
    { line, pc: HOT_PC },
    { line, pc: SCAN_PC },
  ]);
  const requests = [...twice, { line: 0, pc: 1 }, ...twice, { line: 0, pc: 1 }];
  assert.equal(lastHits(play(sdbp, requests, { ways: 16 }), 1), 1);
  assert.equal(lastHits(play(lru, requests, { ways: 16 }), 1), 0);
});

test('with no block predicted dead it is LRU', () => {
  const requests = uniform(12, 2000);
  assert.deepEqual(
    play(sdbp, requests, { parameters: { threshold: 10 } }).outcomes,
    play(lru, requests).outcomes,
  );
});

test('a write-back that hits does not reach the sampler, even if that has lost its line', () => {
  const requests = uniform(24, 3000).map((line) => ({ line, pc: line % 5 }));
  const plain = play(sdbp, requests, { ways: 16 });
  const llc = bench(sdbp, { ways: 16 });
  for (const request of requests) {
    llc.request(request);
    llc.request({ line: llc.held()[0], kind: WRITEBACK });
  }
  assert.deepEqual([llc.counts().misses, llc.cache.counters()], [plain.misses, plain.cache.counters()]);
});
