import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Kernel } from '../../../src/sim/machine/kernel.ts';
import { Random } from '../../../src/sim/random.ts';
import { CONDITIONAL_BRANCH, STEP_BELOW_PRIVATE, STEP_TAKEN } from '../../../src/sim/trace/chunk.ts';
import { hierarchy } from '../../support/hierarchy.ts';
import { programOf, run } from '../../support/random-runs.ts';

/** A miss takes 4 + 10 + 20 + 200 cycles. */
const MISS = 234;
const fixed = (changes = {}) => hierarchy({ dram: { model: 'fixed', fixedLatencyCycles: 200 }, ...changes });
const repeat = (count, body) => Array.from({ length: count }, (_, i) => body(i)).flat();
const filler = (count) => repeat(count, () => ({}));
const fresh = (i) => 0x100000 + 64 * i;

function assertNear(actual, expected, share = 0.02) {
  assert.ok(
    Math.abs(actual / expected - 1) <= share,
    `${actual} is not within ${share * 100}% of ${expected}`,
  );
}

function cyclesEach(machine, body, count = 2000) {
  return run(machine, [programOf(repeat(count, body))]).cores[0].cycles / count;
}

test('independent instructions run at the width, and a chain at one a cycle', () => {
  assertNear(
    cyclesEach(fixed(), () => filler(4)),
    1,
  );
  assertNear(
    cyclesEach(fixed(), () => ({ reads: [1], writes: [1] })),
    1,
  );
  assertNear(
    cyclesEach(fixed(), () => ({ gap: 99_999 }), 200),
    25_000,
    0.001,
  );
});

test('a pointer chase pays each level in full', () => {
  const chase = (lines) => (i) => ({ loads: [fresh(i % lines)], reads: [1], writes: [1] });
  const warm = (lines) =>
    run(fixed(), [programOf(repeat(lines, chase(lines)), { warmup: 2 * lines, instructions: 20_000 })])
      .cores[0].cycles / 20_000;
  assertNear(warm(512), 4);
  assertNear(warm(2048), 14);
  assertNear(warm(8192), 34);
  assertNear(cyclesEach(fixed(), chase(Infinity)), MISS, 0.001);
});

test('independent misses overlap as far as the reorder buffer reaches', () => {
  // A miss leaves the buffer 3 cycles after it and its latency, and lets in the miss that is 128 behind it.
  for (const inWindow of [2, 4, 8]) {
    const each = cyclesEach(fixed(), (i) => [{ loads: [fresh(i)] }, ...filler(128 / inWindow - 1)]);
    assertNear(each, (MISS + 3) / inWindow, 0.03);
  }
});

test('miss registers limit the overlap, of loads and of stores', () => {
  assertNear(
    cyclesEach(fixed(), (i) => ({ loads: [fresh(i)] })),
    MISS / 16,
  );
  assertNear(
    cyclesEach(fixed({ l1d: { mshrs: 2 } }), (i) => ({ loads: [fresh(i)] })),
    MISS / 2,
  );
  assertNear(
    cyclesEach(fixed({ llc: { mshrs: 4 } }), (i) => ({ loads: [fresh(i)] })),
    200 / 4,
  );
  assertNear(
    cyclesEach(fixed(), (i) => ({ stores: [fresh(i)] }), 20_000),
    MISS / 16,
  );
  assertNear(
    cyclesEach(fixed(), (i) => [{ stores: [fresh(i)] }, ...filler(99)]),
    25,
  );
});

test('a dependence is followed through arithmetic, through memory and through a line in flight', () => {
  const load = (i) => ({ loads: [fresh(i)], reads: [1], writes: [2] });
  assertNear(
    cyclesEach(fixed(), (i) => [
      load(i),
      ...repeat(9, () => ({ reads: [2], writes: [2] })),
      { reads: [2], writes: [1] },
    ]),
    MISS + 10,
    0.005,
  );
  assertNear(
    cyclesEach(fixed(), (i) => [load(i), { stores: [64], reads: [2] }, { loads: [64], writes: [1] }]),
    MISS + 1,
    0.005,
  );
  assertNear(
    cyclesEach(fixed(), (i) => [load(i), { loads: [fresh(i) + 8], writes: [1] }]),
    MISS,
    0.005,
  );
});

test('a mispredicted branch stops the overlap only if it waits for the miss', () => {
  const random = new Random(1);
  const measure = (reads, branchPredictor) => {
    const branch = () => ({
      pc: 64,
      flags: CONDITIONAL_BRANCH | (random.chance(0.5) ? STEP_TAKEN : 0),
      reads,
    });
    const steps = repeat(4000, (i) => [{ pc: 60, flags: 0, loads: [fresh(i)], writes: [1] }, branch()]);
    return run(fixed({ core: { branchPredictor } }), [programOf(steps)]).cores[0];
  };
  const waiting = measure([1], 'bimodal');
  assertNear(waiting.branchMispredictions, 2000, 0.1);
  // Resolve 1, penalty 8, front end 4, issue 2.
  assertNear(waiting.cycles / waiting.branchMispredictions, MISS + 15);
  assertNear(measure([2], 'bimodal').cycles / 4000, MISS / 16, 0.1);
  assertNear(measure([1], 'perfect').cycles / 4000, MISS / 16);
});

test('history predicts a pattern that counters alone cannot', () => {
  const steps = repeat(3000, (i) => [
    { pc: 64, flags: CONDITIONAL_BRANCH | (i % 3 ? STEP_TAKEN : 0) },
    { pc: 68, flags: 0 },
  ]);
  const wrong = (branchPredictor) =>
    run(fixed({ core: { branchPredictor } }), [programOf(steps, { warmup: 3000 })]).cores[0]
      .branchMispredictions;
  assertNear(wrong('bimodal'), 500);
  assert.deepEqual([wrong('gshare'), wrong('perceptron')], [0, 0]);
});

test('instruction misses overlap within the fetch buffer', () => {
  // 16 instructions a line, so four lines are in flight; each needs the front end's 4 cycles as well.
  assertNear(
    cyclesEach(fixed(), (i) => repeat(16, (n) => ({ pc: fresh(i) + 4 * n }))),
    (MISS + 4) / 4,
    0.03,
  );
});

const quietDram = { refreshIntervalNs: 0 };

test('DRAM is faster for an open row than for another row of the same bank', () => {
  const missCycles = (stride) => {
    const machine = hierarchy({ private: 'none', dram: { ...quietDram, banks: 1, rowSize: 1 << 20 } });
    const steps = repeat(500, (i) => ({ loads: [i * stride], reads: [1], writes: [1] }));
    const [core] = run(machine, [programOf(steps, { warmup: 1 })]).cores;
    return core.missCycles / core.misses;
  };
  // 15 ns are 60 cycles; the burst and the LLC's fill are 10 each.
  assert.equal(missCycles(64), 60 + 20);
  assert.equal(missCycles(1 << 20), 180 + 20);
});

test('refresh takes its share of the time', () => {
  const machine = (dram) => hierarchy({ private: 'none', dram });
  const each = (dram) =>
    cyclesEach(machine(dram), (i) => ({ loads: [fresh(i)], reads: [1], writes: [1] }), 20_000);
  const share = each({ refreshIntervalNs: 100_000, refreshNs: 25_000 }) / each(quietDram);
  assertNear(share, 4 / 3, 0.05);
});

test('neither reads nor writes pass the bandwidth of the bus', () => {
  const rate = (step, cores, dram = {}, count = 20_000) => {
    const machine = hierarchy({ llc: { size: 1 << 16, mshrs: 256 }, dram: { ...quietDram, ...dram } });
    return run(machine, Array(cores).fill(programOf(repeat(count, step)))).dram.gbPerSecond;
  };
  const read = (i) => ({ loads: [fresh(i)] });
  const write = (i) => ({ flags: STEP_BELOW_PRIVATE, stores: [fresh(i)] });
  const peak = 25.6;
  for (const [actual, limit] of [
    [rate(read, 8), peak],
    [rate(read, 8, { channels: 2 }), 2 * peak],
    [rate(write, 1), peak],
    [rate(read, 8, { timing: 'detailed' }), peak],
    [rate(write, 1, { timing: 'detailed' }, 100_000), peak],
  ]) {
    assert.ok(actual <= limit * 1.01 && actual > limit * 0.6, `${actual} GB/s on a bus of ${limit}`);
  }
});

test('a core that misses more runs slower beside a core that uses the bus', () => {
  const chase = programOf(repeat(3000, (i) => ({ loads: [fresh(37 * i)], reads: [1], writes: [1] })));
  const stream = programOf(repeat(20_000, (i) => ({ loads: [fresh(i)] })));
  const cycles = (programs) => run(hierarchy(), programs).cores[0].cycles;
  assert.ok(cycles([chase, stream, stream, stream]) > 1.5 * cycles([chase]));
});

test('DRAM answers every read, however bursts of writes and requests out of order come', () => {
  for (let seed = 1; seed <= 30; seed++) {
    const random = new Random(seed);
    const dram = { timing: 'detailed', writeQueueEntries: [1, 8, 64][seed % 3], banks: [1, 32][seed % 2] };
    const kernel = new Kernel(hierarchy({ dram, llc: { mshrs: 4 } }), 1, false);
    for (let burst = 0, clock = 0; burst < 200; burst++) {
      const cycle = () => (clock += random.below(seed * 20)) + random.below(3000);
      for (let left = random.below(300); left > 0; left--)
        kernel.calls.writeMemory(random.below(1 << 20), 0, 0, cycle());
      const asked = cycle();
      assert.ok(kernel.calls.readMemory(random.below(1 << 20), 0, 0, asked) >= asked + 80, `seed ${seed}`);
    }
    kernel.release();
  }
});
