import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PREFETCH, WRITEBACK } from '../../../../src/sim/llc/access.ts';
import { pacman } from '../../../../src/sim/policies/adaptive/pacman.ts';
import { tadrrip } from '../../../../src/sim/policies/baseline/rrip.ts';
import { loop, play } from '../../../support/llc.ts';
import { readTwice, uniform } from '../../../support/workloads.ts';

const prefetch = (line) => ({ line, kind: PREFETCH });

test('without prefetching, the static variants are TA-DRRIP', () => {
  const requests = uniform(200, 3000).map((line, i) => ({ line, core: i % 2, kind: i % 5 ? 0 : WRITEBACK }));
  const shape = { sets: 16, ways: 8, cores: 2 };
  const { outcomes } = play(tadrrip, requests, shape);
  for (const variant of ['m', 'h', 'hm'])
    assert.deepEqual(play(pacman, requests, { ...shape, parameters: { variant } }).outcomes, outcomes);
});

test("M inserts a prefetch's line as distant, and H does not promote on a prefetch's hit", () => {
  // With epsilon 1 both sides of the duel are SRRIP.
  const held = (variant, requests) =>
    play(pacman, requests, { sets: 2, ways: 2, parameters: { variant, epsilon: 1 } }).held();
  const miss = [0, prefetch(2), 4];
  const hit = [0, 2, prefetch(0), 4];
  assert.deepEqual(
    [held('m', miss), held('m', hit)],
    [
      [0, 4],
      [0, 4],
    ],
  );
  assert.deepEqual(
    [held('h', miss), held('h', hit)],
    [
      [4, 2],
      [4, 2],
    ],
  );
  assert.deepEqual(
    [held('hm', miss), held('hm', hit)],
    [
      [0, 4],
      [4, 2],
    ],
  );
});

test("DYN's duel ends on each of its three sides", () => {
  const winner = (requests) => play(pacman, requests, { sets: 32, ways: 8 }).cache.counters()['winner.core0'];
  // Prefetches that are used a while later, useless ones beside lines that are read twice, and a loop that is too large.
  const timely = loop(6000, 1).flatMap((line) => [prefetch(line + 100), line]);
  let fresh = 1e6;
  const polluted = readTwice(160, 40).flatMap((line) => [line, prefetch(fresh++), prefetch(fresh++)]);
  assert.deepEqual([winner(timely), winner(polluted), winner(loop(400, 30))], [0, 1, 2]);
});
