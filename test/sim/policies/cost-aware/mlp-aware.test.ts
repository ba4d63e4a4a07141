import assert from 'node:assert/strict';
import { test } from 'node:test';
import { WRITEBACK } from '../../../../src/sim/llc/access.ts';
import { lru } from '../../../../src/sim/policies/baseline/lru.ts';
import { cbsGlobal, cbsLocal, lin, sbar } from '../../../../src/sim/policies/cost-aware/mlp-aware.ts';
import { CostQuantiser } from '../../../../src/sim/policies/parts/mlp-cost.ts';
import { bench, play, storageBits } from '../../../support/llc.ts';
import { inBursts, uniform } from '../../../support/workloads.ts';

const [P1, P2, P3, P4, S1, S2, S3] = [0, 1, 2, 3, 4, 5, 6];
const FIGURE_1 = [[P1, P2, P3, P4], [P4, P3, P2, P1], [S1], [S2], [S3]];
/** Four isolated lines that never return, then a pair of parallel misses that would fit. */
const STALE = [[10], [11], [12], [13], ...Array(30).fill([P1, P2])];

const repeat = (bursts, times) => Array(times).fill(bursts).flat();
const inSets = (bursts, sets, chosen) =>
  bursts.flatMap((burst) => chosen.map((set) => burst.map((line) => line * sets + set)));

function lastLap(policy, options = {}) {
  const outcomes = play(policy, inBursts(repeat(FIGURE_1, 6)), options).outcomes.slice(-11);
  const stalls = FIGURE_1.map((burst) => outcomes.splice(0, burst.length).filter((hit) => !hit).length);
  return { misses: stalls.reduce((a, b) => a + b), stalls: stalls.filter(Boolean).length };
}

test("section 1.1's loop: LIN halves LRU's stalls, with as many misses", () => {
  assert.deepEqual(lastLap(lru), { misses: 6, stalls: 4 });
  assert.deepEqual(lastLap(lin), { misses: 6, stalls: 2 });
  assert.deepEqual(lastLap(lin, { parameters: { lambda: 0 } }), { misses: 6, stalls: 4 });
});

test('costs fall in steps of 60 cycles for a 444-cycle miss, and scale with the latency', () => {
  for (const latency of [444, 111]) {
    // 444, 222, 148, 111 and 55.5 cycles each.
    for (const [parallel, cost] of [
      [1, 7],
      [2, 3],
      [3, 2],
      [4, 1],
      [8, 0],
    ]) {
      const burst = Array.from({ length: parallel }, (_, line) => line);
      const { cache } = play(lin, inBursts([burst, [0]]), { sets: 8, latency });
      assert.equal(cache.counters().meanCost, cost);
    }
  }
});

test('a tie of recency plus weighted cost goes to the less recent line', () => {
  // Line 0 is alone (cost 7, recency 0). Line 2 shares its miss with the other set (cost 3, recency 4).
  const bursts = [[0], [4], [6], [8], [2, 1], [10]];
  const run = (lambda) => play(lin, inBursts(bursts), { sets: 2, ways: 5, parameters: { lambda } }).held();
  assert.deepEqual(run(1), [10, 4, 6, 8, 2]);
  assert.deepEqual(run(2), [0, 4, 6, 8, 10]);
});

test("a write-back's line costs nothing", () => {
  assert.deepEqual(play(lin, [0, { line: 1, kind: WRITEBACK }, 2], { ways: 2 }).held(), [0, 2]);
});

test('with lambda 0, each of them is LRU', () => {
  const requests = uniform(100, 3000).map((line, i) => (i % 5 ? line : { line, kind: WRITEBACK }));
  const expected = play(lru, requests, { sets: 8 }).outcomes;
  for (const policy of [lin, sbar, cbsLocal, cbsGlobal]) {
    const { outcomes, cache } = play(policy, requests, { sets: 8, parameters: { lambda: 0 } });
    assert.deepEqual(outcomes, expected);
    if (policy !== lin) assert.equal(cache.counters().selector, policy === cbsGlobal ? 63 : 31);
  }
});

test('PSEL moves by the cost of a miss, so a contest ends on either side', () => {
  const sets = [0, 1, 2, 3];
  for (const policy of [sbar, cbsLocal, cbsGlobal]) {
    const run = (bursts) => play(policy, inBursts(inSets(bursts, 4, sets)), { sets: 4 });
    // Both have six misses a lap: only their cost tells them apart.
    const loop = run(repeat(FIGURE_1, 30));
    assert.equal(loop.cache.counters().linWins, 1, policy.id);
    assert.deepEqual(
      loop.held(1).toSorted((a, b) => a - b),
      [P1, S1, S2, S3].map((line) => line * 4 + 1),
    );
    const stale = run(STALE);
    assert.equal(stale.cache.counters().linWins, 0, policy.id);
    assert.ok(stale.held(1).includes(P1 * 4 + 1) && stale.held(1).includes(P2 * 4 + 1));
  }
});

test('one miss that only LRU has adds its cost, and one that only LIN has takes its cost away', () => {
  // Line 0 costs 7. LIN replaces the cheap line 1 by line 2, and LRU replaces line 0.
  const start = [0, { line: 1, kind: WRITEBACK }, 2];
  const selector = (line) => play(sbar, [...start, line, line], { ways: 2 }).cache.counters().selector;
  assert.equal(selector(0), 31 + 7);
  assert.equal(selector(1), 31 - 7);
});

test('CBS-local lets sets disagree', () => {
  const bursts = [...inSets(repeat(FIGURE_1, 30), 2, [0]), ...inSets(STALE, 2, [1])];
  assert.equal(play(cbsLocal, inBursts(bursts), { sets: 2 }).cache.counters().linWins, 0.5);
});

/** The sets that keep a costly line against a cheap one while PSEL favours LRU. */
function leadersOf(llc, sets, firstTag = 0) {
  return Array.from({ length: sets }, (_, set) => set).filter((set) => {
    const [costly, cheap, third] = [0, 1, 2].map((tag) => (firstTag + tag) * sets + set);
    for (const request of [costly, { line: cheap, kind: WRITEBACK }, third]) llc.request(request);
    return llc.held(set).includes(costly);
  });
}

test('the leaders of 1,024 sets are 0, 33, 66 and so on', () => {
  const expected = Array.from({ length: 32 }, (_, i) => 33 * i);
  assert.deepEqual(leadersOf(bench(sbar, { sets: 1024, ways: 2 }), 1024), expected);
});

test('rand-dynamic draws one leader from each constituency, and draws again', () => {
  const parameters = { selection: 'rand-dynamic', leaders: 8, redrawInstructions: 1e6 };
  const [first, second] = [0, 1e6].map((instructions) => {
    const llc = bench(sbar, { sets: 256, ways: 2, parameters });
    llc.instructions[0] = instructions;
    return leadersOf(llc, 256);
  });
  for (const leaders of [first, second])
    assert.deepEqual(
      leaders.map((set) => set >> 5),
      [0, 1, 2, 3, 4, 5, 6, 7],
    );
  assert.notDeepEqual(first, second);
});

test("SBAR's storage is Table 4's, and CBS has 64 times its entries", () => {
  const paper = { sets: 1024, ways: 16 };
  assert.equal(storageBits(sbar, paper) / 8, 1856);
  assert.equal(storageBits(cbsGlobal, paper), 64 * 1856 * 8 + 3 * 16384);
});

test('an isolated miss costs 7 whatever the state of its row, and a slow one is not scaled down', () => {
  const cost = (latencyCycles, sharedCycles) =>
    new CostQuantiser({ missLatencyCycles: 190 }, 0).quantise({ latencyCycles, sharedCycles });
  assert.deepEqual([cost(70, 70), cost(130, 130), cost(190, 190)], [7, 7, 7]);
  assert.deepEqual([cost(70, 35), cost(190, 95), cost(380, 190)], [3, 3, 7]);
});
