import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PREFETCH, WRITEBACK } from '../../../../src/sim/llc/access.ts';
import { mockingjay } from '../../../../src/sim/policies/predictive/mockingjay.ts';
import { loop, play, storageBits } from '../../../support/llc.ts';
import { HOT_PC, hotAndScan, lastHits, SCAN_PC } from '../../../support/programs.ts';

const ways = 16;
const from = (pc, lines, fields) => lines.map((line) => ({ line, pc, ...fields }));

test('storage at 2 MiB: ETRs, set clocks, the predictor and the sampled cache, within 32 KB', () => {
  const bits = storageBits(mockingjay, { sets: 2048, ways });
  assert.equal(bits, 32768 * 5 + 2048 * 3 + 2048 * 7 + 512 * 5 * 30 + 32 * 8);
  assert.ok(bits < 32 * 8192);
});

test('a scan bypasses, or is evicted first', () => {
  const requests = hotAndScan({ hot: 8, scan: 30, rounds: 300 });
  for (const bypass of [true, false]) {
    const run = play(mockingjay, requests, { ways, parameters: { bypass } });
    assert.equal(lastHits(run, 38), 8);
    assert.equal(run.counts().bypasses > 0, bypass);
  }
});

test('on a loop of one PC it comes close to the optimum of 16 hits a lap', () => {
  const hits = lastHits(play(mockingjay, from(HOT_PC, loop(40, 50)), { ways }), 400);
  assert.ok(hits >= 150 && hits <= 160, `${hits}`);
});

test('a distance within 22 of the history is a scan', () => {
  // Line 99 takes up time without filling the sampled cache.
  const lap = (distance) => [{ line: 0, pc: SCAN_PC }, ...from(HOT_PC, Array(distance - 1).fill(99))];
  const bypasses = (distance, kind = 0) => {
    const writes = from(0, loop(16, 1, 200), { kind: WRITEBACK });
    const requests = [...lap(distance), { line: 0, pc: 1, kind }, ...writes, { line: 1, pc: SCAN_PC }];
    return play(mockingjay, requests, { ways }).counts().bypasses;
  };
  assert.deepEqual([bypasses(105), bypasses(106)], [0, 1]);
  // One that ends in a prefetch counts double.
  assert.deepEqual([bypasses(52, PREFETCH), bypasses(53, PREFETCH)], [0, 1]);
});

test('the most overdue line goes, and a write-back before it', () => {
  const start = [...from(1, [0]), ...from(2, Array(8).fill(1)), ...from(3, [2])];
  assert.deepEqual(play(mockingjay, [...start, ...from(4, [3, 4])]).held(), [4, 1, 2, 3]);
  assert.deepEqual(
    play(mockingjay, [...start, { line: 3, kind: WRITEBACK }, ...from(4, [4])]).held(),
    [0, 1, 2, 4],
  );
});

test('with several cores an unknown signature is taken for a scan', () => {
  const requests = [...from(1, [0, 0, 0]), ...from(2, [1]), ...from(3, [2])];
  assert.deepEqual(play(mockingjay, requests, { ways: 2, cores: 2 }).held(), [0, 2]);
  assert.deepEqual(play(mockingjay, requests, { ways: 2 }).held(), [2, 1]);
});

test('a set ages at its first access and its ninth, after the victim is chosen', () => {
  // Line 1 is hit until the miss on line 2, and line 0 is overdue once the set has aged since its fill.
  const victim = (accessesBefore) => {
    const requests = [...from(1, [1, 0]), ...from(2, Array(accessesBefore - 2).fill(1)), ...from(3, [2])];
    return play(mockingjay, requests, { ways: 2, parameters: { bypass: false } })
      .held()
      .includes(0)
      ? 1
      : 0;
  };
  assert.deepEqual([victim(7), victim(8), victim(9)], [1, 1, 0]);
});
