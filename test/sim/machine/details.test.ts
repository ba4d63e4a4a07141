// The mechanisms of ChampSim's machine, one at a time. A figure that is not worked out beside its assertion is
// what ChampSim at 2ff25011 gives.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { presetById } from '../../../src/main/hierarchies/presets.ts';
import { withFields } from '../../../src/shared/hierarchy/hierarchy.ts';
import { LOAD, PREFETCH, STORE } from '../../../src/sim/llc/access.ts';
import { CONDITIONAL_BRANCH, STEP_TAKEN } from '../../../src/sim/trace/chunk.ts';
import { policyNamed, programOf, run } from '../../support/random-runs.ts';

const stock = (changes = {}) => withFields(changes, presetById('champsim').hierarchy);
/** A miss takes 30 + 200 cycles. */
const plain = (changes = {}) => stock({ 'translation.placement': 'none', 'dram.model': 'fixed', ...changes });
const MISS = 230;
const PAGE = 4096;
const repeat = (count, body) => Array.from({ length: count }, (_, i) => body(i)).flat();
const fresh = (i) => 0x10000000 + 64 * i;
const chained = (address) => ({ loads: [address], reads: [1], writes: [1] });

function assertNear(actual, expected, share = 0.02) {
  assert.ok(Math.abs(actual / expected - 1) <= share, `${actual} is not within ${share} of ${expected}`);
}

function cyclesEach(machine, body, count = 2000) {
  return run(machine, [programOf(repeat(count, body))]).cores[0].cycles / count;
}

/** The requests that reach the LLC, and the first core's counts. */
function observed(machine, ...programs) {
  const requests = [];
  const lru = policyNamed('lru');
  const create = (context) => ({
    ...lru.create(context, {}),
    observe: (access) => requests.push({ ...access }),
  });
  return { requests, ...run(machine, programs, { policy: { ...lru, create } }).cores[0] };
}

test('a pointer chase takes 5 cycles in L1, 14 in L2 and 30 in the LLC', () => {
  const warm = (lines) => {
    const window = { warmup: 2 * lines, instructions: 20_000 };
    return (
      run(plain(), [
        programOf(
          repeat(lines, (i) => chained(fresh(i))),
          window,
        ),
      ]).cores[0].cycles / 20_000
    );
  };
  assertNear(warm(512), 5);
  assertNear(warm(2048), 14);
  assertNear(warm(16_384), 30);
  assertNear(
    cyclesEach(plain(), (i) => chained(fresh(i))),
    MISS,
    0.001,
  );
});

test('the narrowest of the widths sets the pace', () => {
  const each = (changes, step = {}) => cyclesEach(plain(changes), () => repeat(60, () => step), 200);
  assertNear(each({}), 60 / 4);
  assertNear(each({ 'core.executeWidth': 0 }), 60 / 5);
  assertNear(each({ 'core.executeWidth': 0, 'core.retireWidth': 0 }), 60 / 6);
  // L1D holds 4 look-ups of 2 cycles each, and takes a cycle to start others in their place.
  assertNear(each({}, { loads: [64] }), (60 * 3) / 4, 0.03);
  assertNear(each({}, { stores: [64] }), 60, 0.03);
});

test('physical registers, and then the scheduler, bound the overlap before the reorder buffer does', () => {
  const overlap = (changes, filler) =>
    MISS /
    cyclesEach(plain(changes), (i) => [{ loads: [fresh(i)], writes: [1] }, ...repeat(43, () => filler)], 500);
  const unlimited = { 'core.physicalRegisters': 0, 'core.schedulerEntries': 0 };
  // 44 results lie between two misses. 123 spare registers reach a third, and 352 entries an eighth.
  assertNear(overlap({}, { writes: [2] }), 3, 0.06);
  assertNear(overlap(unlimited, { writes: [2] }), 8, 0.06);
  assertNear(overlap({}, {}), 8, 0.06);
  assertNear(overlap({ ...unlimited, 'core.schedulerEntries': 100 }, { reads: [1] }), 3, 0.06);
});

test('a store asks for its line only when the loads before it are back', () => {
  const gap = (machine) => {
    const { requests } = observed(machine, programOf([{ loads: [fresh(0)] }, { stores: [fresh(1) + 8] }]));
    assert.deepEqual(
      requests.slice(0, 2).map(({ kind, offset }) => [kind, offset]),
      [
        [LOAD, 0],
        [STORE, 8],
      ],
    );
    return requests[1].lookupCycle - requests[0].lookupCycle;
  };
  assertNear(gap(plain()), MISS, 0.01);
  assert.ok(gap(plain({ 'core.timing': 'simple' })) <= 1);
});

test('pages get the frames that ChampSim gives them with the same seed', () => {
  const steps = repeat(5, (page) => ({ pc: 0x401000, gap: 5000, loads: [fresh(0) + page * PAGE] }));
  const frames = (machine) =>
    observed(machine, programOf(steps))
      .requests.filter(({ isWalk }) => !isWalk)
      .map(({ lineLow }) => lineLow >> 6);
  assert.deepEqual(frames(stock()), [2068894, 4056276, 2771009, 3954355, 2705484, 2102680]);
  assert.notDeepEqual(frames(stock({ 'translation.seed': 2 })), frames(stock()));
  // After the first MiB: the root and four levels, then the code; two levels, then a node and a frame for each page.
  assert.deepEqual(frames(stock({ 'translation.placement': 'in-order' })), [261, 264, 266, 268, 270, 272]);
});

test('a walk is a chain of reads without a PC, which results count apart', () => {
  const steps = repeat(100, (page) => ({ pc: 0x401000, flags: 0, ...chained(fresh(0) + 8 * page * PAGE) }));
  const { requests, misses, walkMisses, walkHits, cycles } = observed(
    stock({ 'dram.model': 'fixed' }),
    programOf(steps),
  );
  const walks = requests.filter(({ isWalk }) => isWalk);
  assert.ok(walks.every(({ kind, pc }) => kind === LOAD && pc === 0));
  assert.deepEqual([misses, walkMisses + walkHits], [100, walks.length]);
  // Two reads, two minor faults of 200 cycles, 13 in the TLBs, and then the load itself.
  assertNear(walkMisses, 200, 0.03);
  assertNear(cycles / 100, 2 * (MISS - 1) + 400 + 13 + MISS);
});

test('a hit in the STLB adds 8 cycles', () => {
  const each = (pages) => {
    const steps = repeat(pages, (page) => chained(fresh(page) + page * PAGE));
    return (
      run(stock(), [programOf(steps, { warmup: 4 * pages + 1000, instructions: 10_000 })]).cores[0].cycles /
      10_000
    );
  };
  assertNear(each(32), 5);
  assertNear(each(256), 13);
});

test('the copies of a program in a mix have frames of their own, and threads share theirs', () => {
  const program = programOf(repeat(40, (page) => ({ gap: 1000, loads: [fresh(0) + page * PAGE] })));
  const { requests } = observed(stock(), program, program);
  const sets = (core) =>
    requests
      .filter((access) => access.core === core && !access.isWalk)
      .slice(0, 40)
      .map(({ set }) => set);
  assert.notDeepEqual(sets(0), sets(1));
  const { cores } = run(stock(), [program, program], { sharedAddressSpace: true });
  assert.equal(cores[0].misses + cores[1].misses, 40);
});

/** Dependent loads of some lines of each of 50 pages, far enough apart for every prefetch to be timely. */
function perPage(changes, lines, machine = plain) {
  const steps = repeat(50, (page) =>
    lines.map((line) => ({ pc: 4, flags: 0, gap: 9999, ...chained(fresh(line) + page * PAGE) })),
  );
  const window = { warmup: 10 * lines.length * 10_000 };
  const counts = observed(machine(changes), programOf(steps, window));
  return { ...counts, misses: counts.misses / 40 };
}
const strided = (count, stride) => repeat(count, (i) => i * stride);

test("ChampSim's next-line follows hits too, and misses the next page unless it works on virtual addresses", () => {
  const next = { 'l1d.prefetcher': 'champsim-next-line' };
  assert.equal(perPage(next, strided(64, 1)).misses, 0);
  assert.equal(perPage(next, strided(64, 1), stock).misses, 1);
  assert.equal(perPage({ ...next, 'l1d.prefetchVirtual': true }, strided(64, 1), stock).misses, 0);
  assert.ok(perPage(next, strided(64, 1)).requests.every(({ kind, pc }) => kind !== PREFETCH || pc === 0));
});

test('each of the other prefetchers covers a stride, at each level', () => {
  for (const level of ['l1d', 'l2', 'llc']) {
    const misses = (prefetcher) =>
      perPage({ [`${level}.prefetcher`]: prefetcher }, strided(16, 4), stock).misses;
    // A new frame breaks the stride, which is confirmed at the third line. AMPM does not mark a page's first line.
    assert.equal(misses('ip-stride'), 3, level);
    assert.equal(misses('ampm'), 4, level);
    // SPP carries its path into the next page, unless two lines collide in its filter.
    const spp = misses('spp');
    // The LLC has no level below for the lines that SPP is unsure of, so it covers fewer of a page's 16.
    if (level === 'llc') assert.ok(spp > 1.1 && spp < 8, `${spp}`);
    else assertNear(spp, 1, 0.1);
  }
});

test('a prefetch that fills only the level below leaves the demand to hit there', () => {
  const hits = (fill) =>
    perPage({ 'l2.prefetcher': 'ip-stride', 'l2.prefetchFill': fill }, strided(16, 4), stock).hits / 40;
  assert.deepEqual([hits('here'), hits('below')], [0, 13]);
});

test('a demand that is ready before its prefetch is the miss', () => {
  const steps = repeat(100, (i) => [{ gap: 4000, loads: [fresh(4 * i)] }, { loads: [fresh(4 * i + 1)] }]);
  const core = observed(plain({ 'l1d.prefetcher': 'champsim-next-line' }), programOf(steps));
  assert.deepEqual([core.misses, core.prefetchMisses, core.l2PrefetchesUsed], [200, 100, 0]);
});

test('the hashed perceptron learns a loop that is longer than 64 branches', () => {
  const steps = repeat(39_000, (i) => [
    { pc: 64, flags: CONDITIONAL_BRANCH | (i % 130 ? STEP_TAKEN : 0) },
    { pc: 68, flags: 0 },
  ]);
  const wrong = (predictor) =>
    run(plain({ 'core.branchPredictor': predictor }), [programOf(steps, { warmup: 52_000 })]).cores[0]
      .branchMispredictions;
  assert.deepEqual([wrong('perceptron'), wrong('hashed-perceptron')], [100, 0]);
});

test('once the write queue is three quarters full, each further write holds up a read', () => {
  const missCycles = (stores) => {
    const machine = stock({
      'translation.placement': 'none',
      private: 'none',
      'llc.size': 1024,
      'dram.refreshIntervalNs': 0,
      'dram.banks': 1,
    });
    const steps = repeat(3000, (i) => [
      chained(fresh(200 * i)),
      ...(stores ? [{ stores: [fresh(200 * i)] }] : []),
      ...repeat(20, () => ({ reads: [1], writes: [1] })),
    ]);
    const [core] = run(machine, [programOf(steps, { warmup: 20_000 })]).cores;
    return core.missCycles / core.misses;
  };
  // A row conflict is 180 cycles, the burst and the fill 10 each, and the controller's clock 2.
  assert.equal(missCycles(false), 202);
  // The write takes the bus after 130 cycles of turning, and the read at least as long to get it back.
  assert.ok(missCycles(true) >= 140 + 140 - 40 && missCycles(true) <= 140 + 202, `${missCycles(true)}`);
});
