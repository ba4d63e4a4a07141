import assert from 'node:assert/strict';
import { test } from 'node:test';
import { lru } from '../../../../src/sim/policies/baseline/lru.ts';
import { madcache } from '../../../../src/sim/policies/predictive/madcache.ts';
import { loop, play, storageBits } from '../../../support/llc.ts';
import { HOT_PC, hotAndScan, lastHits, SCAN_PC } from '../../../support/programs.ts';
import { readTwice } from '../../../support/workloads.ts';

const small = { sets: 32, ways: 8 };
/** Half of so few sets are trackers. To see the PC-Predictor at work in all of them, it overrides those too. */
const shape = { ...small, parameters: { trackerOverride: true } };

test('section II-E: less than 159 Kbit for one thread, and 475 for four', () => {
  assert.equal(storageBits(madcache, { sets: 1024, ways: 16 }), (80 + 64 + 11) * 1024 + 10);
  assert.equal(storageBits(madcache, { sets: 4096, ways: 16, cores: 4 }), (170 + 256 + 4 * 12) * 1024 + 40);
});

test('a streaming PC bypasses while another inserts', () => {
  const requests = hotAndScan({ sets: 32, hot: 4, scan: 16, rounds: 12, passes: 2 });
  const hits = (policy) => lastHits(play(policy, requests, shape), 32 * 24);
  assert.equal(hits(lru), 32 * 4);
  assert.ok(hits(madcache) > 32 * 7.5);
});

test('BBIP inserts one streaming line in 32', () => {
  const run = play(madcache, loop(32000, 1), shape);
  assert.ok(Math.abs(run.counts().fills - (256 + 1000)) < 40);
});

test('the duel ends on each side when no PC has a history', () => {
  const winner = (lines) => {
    const requests = lines.map((line, pc) => ({ line, pc }));
    return play(madcache, requests, { ...shape, parameters: { entries: 1 } }).cache.counters()[
      'bypassByDefault.core0'
    ];
  };
  assert.equal(winner(loop(400, 20)), 1);
  assert.equal(winner(readTwice(200, 20)), 0);
});

test('a hit credits the PC that brought the line, not the PC that hits', () => {
  const pairs = loop(2000, 1).flatMap((line) => [
    { line, pc: HOT_PC },
    { line, pc: SCAN_PC },
  ]);
  const run = play(madcache, pairs, shape);
  assert.equal(run.hits, 2000);
  assert.equal(run.counts().bypasses, 0);
});

test('an entry is freed with its last line', () => {
  const requests = loop(5000, 1).map((line) => ({ line, pc: line }));
  const { trackedPcs } = play(madcache, requests, { ...shape, parameters: { leaders: 2 } }).cache.counters();
  assert.ok(trackedPcs > 0 && trackedPcs <= 4 * 8);
});

test('the same PC has a history for each core', () => {
  const stream = loop(8000, 1);
  const requests = stream.flatMap((line) => [
    { line, core: 0 },
    { line, core: 1 },
    { line, core: 1 },
  ]);
  const run = play(madcache, requests, { ...shape, cores: 2 });
  assert.ok(run.counts(0).bypasses > 4000);
  assert.equal(run.counts(1).hits, 8000);
});

test("tracker sets keep to their side of the duel, so one PC's loop that is too large ends on bypassing", () => {
  const run = play(madcache, loop(400, 30), small);
  assert.equal(run.cache.counters()['bypassByDefault.core0'], 1);
  assert.ok(run.hits > 0);
});
