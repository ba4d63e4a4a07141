import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PREFETCH } from '../../../../src/sim/llc/access.ts';
import { harmony } from '../../../../src/sim/policies/predictive/harmony.ts';
import { hawkeye } from '../../../../src/sim/policies/predictive/hawkeye.ts';
import { loop, play } from '../../../support/llc.ts';
import { HOT_PC, SCAN_PC } from '../../../support/programs.ts';
import { uniform } from '../../../support/workloads.ts';

const prefetches = (lines) => lines.map((line) => ({ line, pc: SCAN_PC, kind: PREFETCH }));
const loads = (lines) => lines.map((line) => ({ line, pc: HOT_PC }));
const laps = (count, lap) => Array(count).fill(lap).flat();

test('without prefetching it is Hawkeye', () => {
  const requests = uniform(200, 4000).map((line) => ({ line, pc: line % 7 }));
  const shape = { sets: 8, ways: 16 };
  assert.deepEqual(play(harmony, requests, shape).outcomes, play(hawkeye, requests, shape).outcomes);
});

test('it gives up lines that will be prefetched again, for lines that will be demanded', () => {
  // The 12 demanded lines fit in OPTgen's 14 ways. With the 12 prefetched ones they do not fit in the set.
  const requests = laps(
    40,
    loop(12, 1).flatMap((line) => [...loads([line]), ...prefetches([100 + line])]),
  );
  const { outcomes } = play(harmony, requests, { ways: 16 });
  assert.deepEqual(
    outcomes.slice(-24).filter((_, i) => i % 2 === 0),
    Array(12).fill(true),
  );
});

test('a prefetch interval at or over the threshold detrains its PC, where Hawkeye learns nothing', () => {
  const requests = (interval) => [
    ...laps(4, prefetches(loop(interval, 1))),
    ...loads(loop(16, 1, 100).slice(interval)),
    ...loads([200]),
  ];
  // An averse line is the leftmost victim. Otherwise the set is friendly, and the first load to come is not yet the oldest.
  const friendlyVictims = (policy, interval) =>
    play(policy, requests(interval), { ways: 16 }).cache.counters().friendlyVictims;
  assert.deepEqual(
    [friendlyVictims(harmony, 4), friendlyVictims(harmony, 5), friendlyVictims(hawkeye, 5)],
    [1, 0, 1],
  );
});

test("the threshold is 2.5 times a core's mean missed demand interval over its mean prefetch interval", () => {
  // A line is prefetched at every second access. The loop's intervals are 40 accesses, and the optimum misses some.
  const requests = laps(
    10,
    loop(20, 1).flatMap((line) => [...loads([line]), ...prefetches([99])]),
  );
  const threshold = (stream, parameters) =>
    play(harmony, stream, { ways: 16, parameters: { epochCycles: 399_000, ...parameters } }).cache.counters()[
      'threshold.core0'
    ];
  assert.equal(threshold(requests, { epochCycles: 1e9 }), 5);
  assert.equal(threshold(requests), (2.5 * 40) / 2);
  assert.equal(threshold(loads(loop(20, 20))), 0);
});
