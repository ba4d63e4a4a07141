import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runOnOf, spanOf } from '../../../src/main/runs/window.ts';
import { Random } from '../../../src/sim/random.ts';
import { hierarchy } from '../../support/hierarchy.ts';
import {
  filtered,
  pick,
  policyNamed,
  programOf,
  randomDetails,
  randomMachine,
  randomSteps,
  run,
} from '../../support/random-runs.ts';

const machine = (method, changes = {}) =>
  hierarchy({ mix: { method }, dram: { model: 'fixed' }, ...changes });
/** A new line every so many instructions, each waiting for the one before. */
const chase = (every, window) =>
  programOf(
    Array.from({ length: 40_000 / every }, (_, i) => ({
      gap: every - 1,
      loads: [64 * i],
      reads: [1],
      writes: [1],
    })),
    window,
  );

/** The furthest line that each core asks for, and the result. */
function reach(hierarchy, programs) {
  const furthest = programs.map(() => 0);
  const lru = policyNamed('lru');
  const observe = ({ core, lineLow }) => (furthest[core] = Math.max(furthest[core], lineLow));
  const create = (context) => ({ ...lru.create(context, {}), observe });
  return { furthest, ...run(hierarchy, programs, { policy: { ...lru, create } }) };
}

test("under ChampSim's method a fast core runs on through its trace, and otherwise it repeats its window", () => {
  const window = { warmup: 4000, instructions: 8000 };
  const repeated = reach(machine('restart'), [chase(10, window), chase(1000, window)]);
  const ranOn = reach(
    machine('champsim'),
    [10, 1000].map((every) => chase(every, { ...window, runOn: 28_000 })),
  );
  assert.deepEqual([repeated.furthest[1], ranOn.furthest[1]], [11, 39]);
  // The warm-up ignores latency, so it takes its instructions over the width.
  assert.equal(ranOn.measuredFromCycle, 4000 / 4);
  assert.deepEqual(
    ranOn.cores.map(({ instructions, misses }) => [instructions, misses]),
    [
      [8000, 800],
      [8000, 8],
    ],
  );
});

test('the warm-up lasts until the core with the most page faults has had its share', () => {
  const window = { warmup: 8000, instructions: 8000, runOn: 24_000 };
  const faulting = programOf(
    Array.from({ length: 40 }, (_, i) => ({ gap: 999, loads: [4096 * i] })),
    window,
  );
  // It is quiet up to instruction 9,000, and then takes a new line every 100.
  const late = programOf(
    Array.from({ length: 310 }, (_, i) => ({ gap: i === 0 ? 9000 : 99, loads: [64 * i] })),
    window,
  );
  const { cores, measuredFromCycle } = run(machine('champsim', { translation: { placement: 'random' } }), [
    faulting,
    late,
  ]);
  // Five faults for the first page, and two for each of the next seven.
  assert.equal(measuredFromCycle, 8000 / 4 + (5 + 2 * 7) * 200);
  assert.equal(cores[1].misses, 80);
});

test('a core runs on for three windows, or to the end of its trace, and always has room to start late', () => {
  const window = { warmup: 3e6, instructions: 5e6 };
  assert.deepEqual(
    [1e9, 20e6, 8e6].map((length) => runOnOf(window, length)),
    [15e6, 12e6, 1.5e6],
  );
  assert.deepEqual([spanOf(window), spanOf({ ...window, runsOn: true })], [8e6, 23e6]);
});

test('the bound stays below the online policies while cores run on', () => {
  const random = new Random(5);
  const small = randomMachine(random, {
    lineSize: 64,
    others: { mix: { method: 'champsim' }, translation: { placement: 'random' } },
  });
  const programs = [60, 150, 400].map((lines) =>
    programOf(randomSteps(random, { count: 4000, lines, lineSize: 64 }), {
      warmup: 500,
      instructions: 1200,
      runOn: 2300,
    }),
  );
  const misses = (id) =>
    run(small, programs, { policy: policyNamed(id) }).cores.reduce((sum, core) => sum + core.misses, 0);
  assert.ok(misses('noptb-miss') < Math.min(...['lru', 'srrip', 'tadrrip', 'noptb-fair'].map(misses)));
});

test('with every mechanism, the fast and the direct path give the same result, to the cycle', () => {
  for (let seed = 1; seed <= 50; seed++) {
    const random = new Random(seed);
    const inclusion = pick(random, ['non-inclusive', 'non-inclusive', 'exclusive']);
    const levels = inclusion === 'exclusive' ? 'l1+l2' : pick(random, ['none', 'l1', 'l1+l2', 'l1+l2']);
    const prefetcher =
      inclusion === 'exclusive' ? 'none' : pick(random, ['none', 'none', 'spp', 'ip-stride']);
    const small = randomMachine(random, {
      ...randomDetails(random),
      private: levels,
      llc: { inclusion, prefetcher },
    });
    const cores = pick(random, [1, 2, 4]);
    const programs = Array.from({ length: cores }, () => {
      const steps = randomSteps(random, {
        count: 900,
        lines: 200,
        lineSize: small.lineSize,
        gaps: seed % 10 === 0,
      });
      const runOn = cores > 1 && small.mix.method === 'champsim' ? random.below(700) : 0;
      return programOf(steps, { warmup: random.below(400), runOn, chunkSteps: 211 });
    });
    const result = run(small, programs);
    assert.deepEqual(
      run(
        small,
        programs.map((program) => filtered(program, small)),
      ),
      result,
      `seed ${seed}`,
    );
    for (const core of result.cores)
      assert.ok(core.cycles > 0 && Object.values(core).every((count) => count >= 0), `seed ${seed}`);
  }
});
