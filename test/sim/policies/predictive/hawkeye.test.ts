import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PREFETCH, WRITEBACK } from '../../../../src/sim/llc/access.ts';
import { lru } from '../../../../src/sim/policies/baseline/lru.ts';
import { hawkeye } from '../../../../src/sim/policies/predictive/hawkeye.ts';
import { loop, play, storageBits } from '../../../support/llc.ts';
import { HOT_PC, hotAndScan, lastHits, SCAN_PC } from '../../../support/programs.ts';

const versions = ['crc2', 'isca'];

test("storage at 2 MiB is the paper's 28 KB, and the entry fits the championship's 32 KB", () => {
  const bytes = (version) => storageBits(hawkeye, { sets: 2048, ways: 16 }, { version }) / 8;
  assert.equal(bytes('isca'), 2400 * 5 + 1024 + 3 * 1024 + 12 * 1024);
  assert.equal(bytes('crc2'), 2800 * 4 + 4096 + 2 * 1280 + 12 * 1024 + 80 + 1536);
});

test('it keeps lines that the optimum would keep, though they never hit under LRU', () => {
  const requests = hotAndScan({ sets: 4, hot: 8, scan: 20, rounds: 10 });
  const options = { sets: 4, ways: 16 };
  assert.equal(play(lru, requests, options).hits, 0);
  for (const version of versions) {
    assert.equal(lastHits(play(hawkeye, requests, { ...options, parameters: { version } }), 4 * 28), 4 * 8);
  }
});

test('of two loops that do not fit together, OPTgen favours the shorter', () => {
  const requests = loop(12, 200).flatMap((line, i) => [
    { line, pc: HOT_PC },
    { line: 100 + (i % 24), pc: SCAN_PC },
  ]);
  for (const version of versions) {
    const run = play(hawkeye, requests, { ways: 16, parameters: { version } });
    const shortLoop = run.outcomes.slice(-240).filter((hit, i) => hit && i % 2 === 0);
    assert.equal(shortLoop.length, 120);
    assert.ok(run.cache.counters().optHitRate > 0.5);
  }
});

test('with only friendly lines the oldest goes, and its PC becomes averse', () => {
  const requests = [1, 2, 3, 4, 5].map((line) => ({ line, pc: line }));
  assert.deepEqual(play(hawkeye, requests).held(), [5, 2, 3, 4]);
  assert.deepEqual(play(hawkeye, [...requests, { line: 6, pc: 1 }, { line: 7, pc: 7 }]).held(), [5, 7, 3, 4]);
});

test('of equally old friendly lines, the rightmost goes', () => {
  // The second round hits, which brings every RRPV to 0.
  assert.deepEqual(play(hawkeye, [1, 2, 3, 4, 1, 2, 3, 4, 5]).held(), [1, 2, 3, 5]);
});

test('a write-back that takes a free way is the next victim', () => {
  assert.deepEqual(play(hawkeye, [1, 2, 3, { line: 4, kind: WRITEBACK }, 5]).held(), [1, 2, 3, 5]);
});

test("in the entry, a write-back takes over its victim's RRPV", () => {
  // Line 5 replaces the friendly line 1, and is itself replaced by line 6.
  const loads = (...lines) => lines.map((line) => ({ line, pc: line }));
  const friendlyVictims = (version) =>
    play(hawkeye, [...loads(1, 2, 3, 4), { line: 5, kind: WRITEBACK }, ...loads(6)], {
      parameters: { version },
    }).cache.counters().friendlyVictims;
  assert.equal(friendlyVictims('crc2'), 1);
  assert.equal(friendlyVictims('isca'), 0.5);
});

test("the entry predicts a PC's prefetches apart from its loads", () => {
  const requests = hotAndScan({ hot: 8, scan: 40, rounds: 10 }).map(({ line, pc }) => ({
    line,
    kind: pc === SCAN_PC ? PREFETCH : 0,
  }));
  const hits = (version) => play(hawkeye, requests, { ways: 16, parameters: { version } }).hits;
  assert.ok(hits('crc2') > hits('isca'));
});

test('the entry samples 32 sets in all, however many cores there are', () => {
  // In each set a line is reused, which only a sampled set's OPTgen sees.
  const isSampled = (set, cores) =>
    play(hawkeye, [set, set], { sets: 128, ways: 1, cores }).cache.counters().optHitRate > 0;
  for (const cores of [1, 4]) assert.equal(loop(128, 1).filter((set) => isSampled(set, cores)).length, 32);
});
