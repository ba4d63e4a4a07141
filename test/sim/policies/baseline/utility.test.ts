import assert from 'node:assert/strict';
import { test } from 'node:test';
import { lru } from '../../../../src/sim/policies/baseline/lru.ts';
import { pipp } from '../../../../src/sim/policies/baseline/pipp.ts';
import { ucp } from '../../../../src/sim/policies/baseline/ucp.ts';
import { loop, play, storageBits } from '../../../support/llc.ts';
import { interleave, letters } from '../../../support/workloads.ts';

/** Core 1 loops over six lines of an 8-way set beside a stream. An epoch is 100 requests. */
const run = (policy, parameters = {}) =>
  play(policy, interleave(loop(1200, 1), loop(6, 1)), {
    ways: 8,
    cores: 2,
    parameters: { epochCycles: 100_000, ...parameters },
  });

test('UCP gives a loop the ways that it needs beside a stream', () => {
  assert.equal(run(lru).hits, 0);
  assert.equal(run(ucp, { epochCycles: 1e12 }).hits, 0);
  for (const allocation of ['lookahead', 'exhaustive']) {
    const llc = run(ucp, { allocation });
    assert.ok(llc.cache.counters()['ways.core1'] >= 6);
    assert.ok(llc.hits > 1100);
  }
});

test('greedy allocation cannot see the loop beyond its plateau', () => {
  assert.equal(run(ucp, { allocation: 'greedy' }).hits, 0);
});

test("PIPP inserts at the core's quota and promotes by one place", () => {
  const options = { cores: 2, parameters: { promotion: 1 } };
  const llc = play(pipp, letters('ABCD EF'), options);
  const replaced = (line) => {
    const before = llc.held();
    llc.request(line);
    return before.find((held) => !llc.held().includes(held));
  };
  // E is now at priority 1 and F at 2, so they leave in that order, unless a hit swaps the bottom two.
  assert.equal(replaced(6), 4);
  llc.request(5);
  assert.deepEqual([replaced(7), replaced(8)], [6, 5]);
});

test('PIPP finds the stream and keeps the loop', () => {
  const llc = run(pipp);
  const counters = llc.cache.counters();
  assert.deepEqual([counters['streaming.core0'], counters['streaming.core1']], [1, 0]);
  assert.ok(llc.hits > 1100);
  assert.equal(run(pipp, { detectStreams: false }).cache.counters()['streaming.core0'], 0);
});

test('when every core streams, PIPP inserts at the top', () => {
  const llc = play(pipp, interleave(loop(200, 1), loop(200, 1)), {
    cores: 2,
    parameters: { epochCycles: 100_000 },
  });
  assert.deepEqual(llc.held().sort(), [198, 198, 199, 199]);
});

test("both have the storage of the thesis's Table 4.2, and refuse more cores than ways", () => {
  for (const policy of [ucp, pipp]) {
    assert.equal(storageBits(policy, { sets: 4096, ways: 16, cores: 4 }), 352_896);
    assert.throws(() => play(policy, [], { cores: 5 }), /at least one way, and this LLC has 4 for 5 cores/);
  }
});

test('full counters do not hide the core that gains most', () => {
  // Both cores loop over five lines of an 8-way set, core 1 three times as fast, so only one can be served.
  const requests = loop(5, 200).flatMap((line, i) => [
    { line, core: 0 },
    ...[0, 1, 2].map((step) => ({ line: (3 * i + step) % 5, core: 1 })),
  ]);
  for (const policy of [ucp, pipp]) {
    const counters = (parameters) =>
      play(policy, requests, {
        ways: 8,
        cores: 2,
        parameters: { epochCycles: 3_900_000, counterBits: 6, ...parameters },
      }).cache.counters();
    assert.ok(counters()['ways.core1'] >= 5 && counters().counterOverflows > 0);
    assert.equal(counters()['ways.core1'], counters({ counterBits: 32 })['ways.core1']);
    assert.ok(counters({ overflow: 'saturate' })['ways.core1'] < 5);
  }
});
