import assert from 'node:assert/strict';
import { test } from 'node:test';
import { explainRun } from '../../../src/sim/explain/run.ts';
import { sum } from '../../../src/sim/metrics/multiprogram.ts';
import { CATALOGUE } from '../../../src/sim/policies/catalogue.ts';
import { geometryOf } from '../../../src/sim/policies/geometry.ts';
import { defaultValues } from '../../../src/sim/policies/parameters.ts';
import { whyUnsuitable } from '../../../src/sim/policies/suitability.ts';
import { Random } from '../../../src/sim/random.ts';
import { simulate } from '../../../src/sim/simulate.ts';
import { gpuMachine, gpuProgram, lanes } from '../../support/gpu.ts';
import { hierarchy } from '../../support/hierarchy.ts';
import { policyNamed, programOf, randomSteps } from '../../support/random-runs.ts';
import { letters } from '../../support/workloads.ts';

const TWO_WAYS = hierarchy({
  private: 'none',
  core: { fetch: false },
  llc: { size: 128, ways: 2 },
  dram: { model: 'fixed', fixedLatencyCycles: 200 },
});

const jobOf = (machine, programs, policy = policyNamed('lru'), parameters = {}) => ({
  ...{ hierarchy: machine, programs, policy, seed: 1 },
  parameters: { ...defaultValues(policy.parameters), ...parameters },
});
const explain = (...given) => explainRun(jobOf(...given)).explanation;
const reads = (text, fields = {}) => letters(text).map((line) => ({ loads: [4096 + 64 * line], ...fields }));

test('lines are counted by their hits when they leave, in the measured window only', () => {
  // A leaves with 2 hits, B and C with none, and D with 6. E and F stay.
  const steps = reads('AAA B C DDDDDDD E F');
  assert.deepEqual(explain(TWO_WAYS, [programOf(steps)]).departed, [[2, 0, 1, 0, 1]]);
  assert.deepEqual(explain(TWO_WAYS, [programOf(steps, { warmup: 6 })]).departed, [[1, 0, 0, 0, 1]]);
});

test('a write-back is no use of a line', () => {
  const one = { size: 64, ways: 1 };
  const machine = { ...TWO_WAYS, private: 'l1', l1d: { ...TWO_WAYS.l1d, ...one } };
  // B pushes the dirty A out of L1, which hits in the LLC. Then C and D evict A and B.
  const { simulation, explanation } = explainRun(
    jobOf(machine, [programOf([{ stores: [4096] }, ...reads('B C D')])]),
  );
  assert.equal(simulation.cores[0].writebacks, 1);
  assert.deepEqual(explanation.departed, [[2, 0, 0, 0, 0]]);
});

test('a reuse cache’s lines are those of its data array', () => {
  const machine = { ...TWO_WAYS, llc: { ...TWO_WAYS.llc, size: 512, ways: 8 } };
  // One entry of data, filled at a line's second read. A is then hit twice, and B never.
  const program = programOf(reads('AAAA BB CC D'));
  const seen = explain(machine, [program], policyNamed('reuse-cache'), { tags: 1, data: 1 / 8 });
  assert.deepEqual(
    [seen.capacityLines, seen.departed, seen.occupancy.at(-1).lines],
    [1, [[1, 0, 1, 0, 0]], [1]],
  );
});

test('PCs keep all 64 bits', () => {
  const [low, high] = [0x80401000n, 0xffffffff80401000n];
  const steps = [...reads('A B C', { pc: high }), ...reads('C A', { pc: low })];
  assert.deepEqual(explain(TWO_WAYS, [programOf(steps)]).pcMisses, [
    { '0xffffffff80401000': 3, '0x80401000': 1 },
  ]);
});

test('dependent misses cost their whole latency, and misses in flight together share it', () => {
  const chained = explainRun(
    jobOf(TWO_WAYS, [programOf(reads('A B C D', { pc: 4, reads: [1], writes: [1] }))]),
  );
  const latency = chained.simulation.cores[0].missCycles / 4;
  const { binCycles, misses, totalCycles } = chained.explanation.missCosts;
  assert.deepEqual([misses[Math.floor(latency / binCycles)], totalCycles], [4, 4 * latency]);
  // Two loads issue in a cycle, so the four are in flight for one cycle more than one latency.
  const together = explain(TWO_WAYS, [
    programOf(reads('A B C D', { pc: 4, reads: [1], writes: [2] })),
  ]).missCosts;
  assert.deepEqual(
    [together.misses[Math.floor(latency / 4 / binCycles)], Math.round(together.totalCycles)],
    [4, latency + 1],
  );
});

test('each core holds the lines that it brought', () => {
  const machine = { ...TWO_WAYS, llc: { ...TWO_WAYS.llc, size: 512, ways: 8 } };
  const programs = ['ABC', 'AAA'].map((text) => programOf(reads(text.repeat(3000))));
  const { capacityLines, occupancy } = explain(machine, programs);
  assert.equal(capacityLines, 8);
  assert.ok(occupancy.length > 2);
  for (const { lines } of occupancy) assert.deepEqual(lines, [3, 1]);
});

test('under every CPU policy and organisation, the observed run is the ordinary one, and its misses add up', () => {
  const tiny = { size: 128, ways: 2 };
  const machines = ['non-inclusive', 'inclusive', 'exclusive'].flatMap((inclusion) =>
    ['none', 'stream'].map((prefetcher) =>
      hierarchy({
        l1i: tiny,
        l1d: tiny,
        l2: { size: 512, ways: 2 },
        llc: { size: 64 << 9, ways: 8, inclusion, prefetcher },
      }),
    ),
  );
  const random = new Random(1);
  const programs = [0, 1].map(() => {
    const steps = randomSteps(random, { count: 3000, lines: 4000, lineSize: 64 }).map((step) => ({
      ...step,
      contents: [...step.loads, ...step.stores].map(() => new Int32Array(16).fill(random.below(900))),
    }));
    return programOf(steps, { warmup: 500, traits: { contents: true } });
  });
  const sharing = { traits: programs.map(({ trace }) => trace.traits), sharedAddressSpace: false };
  for (const [index, policy] of CATALOGUE.filter(({ needs }) => !needs?.gpu).entries()) {
    const jobs = machines
      .map((machine) => jobOf(machine, policy.needs?.singleCore ? programs.slice(1) : programs, policy))
      .filter(
        (job) =>
          !whyUnsuitable(policy, job.parameters, geometryOf(job.hierarchy, job.programs.length), sharing),
      );
    assert.ok(jobs.length > 0, `${policy.id} suits none of the machines`);
    const job = jobs[index % jobs.length];
    const { simulation, explanation } = explainRun(job);
    assert.deepEqual(simulation, simulate(job), policy.id);
    const misses = simulation.cores.map((core) => core.misses);
    assert.deepEqual(
      explanation.pcMisses.map((counts) => sum(Object.values(counts))),
      misses,
      policy.id,
    );
    assert.equal(sum(explanation.missCosts.misses), sum(misses), policy.id);
    for (const { lines } of explanation.occupancy)
      assert.ok(Math.min(...lines) >= 0 && sum(lines) <= explanation.capacityLines, policy.id);
  }
});

/** LRU that bypasses the reads of one PC, and calls those of another dead. */
const [BYPASSING, DOOMED] = [0x10, 0x20];
const predictor = {
  ...policyNamed('lru'),
  create(context) {
    const lru = policyNamed('lru').create(context, {});
    let pc = 0;
    return {
      ...lru,
      observe: (access) => (pc = access.pc),
      bypass: () => pc === BYPASSING,
      predictsDead: () => pc === DOOMED,
    };
  },
};

test('a call is judged by the next read of its line, whether or not the line was kept', () => {
  // A returns after one other line, which two ways would have held. C returns after three, and D never.
  const steps = [
    ...reads('A', { pc: BYPASSING }),
    ...reads('B A'),
    ...reads('C D', { pc: DOOMED }),
    ...reads('E F C C'),
  ];
  const {
    calledDead,
    calledLive,
    distances,
    reads: count,
  } = explain(TWO_WAYS, [programOf(steps)], predictor).nextUses;
  assert.deepEqual(calledDead, { soon: 1, later: 1, never: 1 });
  assert.deepEqual(calledLive, { soon: 1, later: 0, never: 5 });
  assert.deepEqual([count, distances.slice(0, 5)], [9, [1, 1, 0, 1, 0]]);
  const late = explain(TWO_WAYS, [programOf(steps, { warmup: 4 })], predictor).nextUses;
  assert.deepEqual(late.calledDead, { soon: 0, later: 0, never: 1 });
});

test('under LRU the calls that are read soon are exactly the hits', () => {
  const machine = { ...TWO_WAYS, llc: { ...TWO_WAYS.llc, size: 64 * 12, ways: 4 } };
  const program = programOf(randomSteps(new Random(3), { count: 3000, lines: 400, lineSize: 64 }));
  const { simulation, explanation } = explainRun(jobOf(machine, [program]));
  const { soon, later, never } = explanation.nextUses.calledLive;
  assert.deepEqual([soon, later + never], [simulation.cores[0].hits, simulation.cores[0].misses]);
});

test('a line is live while a hit is still to come', () => {
  // Of the two ways, A's is live throughout, and the other holds a stream.
  const lines = Array.from({ length: 400 }, (_, step) => (step % 2 === 0 ? 0 : step));
  const steps = lines.map((line) => ({ loads: [4096 + 64 * line], gap: 200 }));
  const samples = explain(TWO_WAYS, [programOf(steps)]).occupancy;
  assert.ok(samples.length > 10);
  for (const { live, undecided } of samples.slice(0, -2)) assert.deepEqual([live, undecided], [1, 0]);
  assert.deepEqual([samples.at(-1).live, samples.at(-1).undecided], [0, 2]);
});

test('an exclusive LLC’s fills are followed by their trip and use counts', () => {
  const one = { size: 64, ways: 1 };
  const machine = hierarchy({
    ...TWO_WAYS,
    private: 'l1+l2',
    l1d: one,
    l2: one,
    llc: { ...TWO_WAYS.llc, inclusion: 'exclusive' },
  });
  // A and B come down from memory. A is recalled and comes down again, and then C and D replace B and A.
  const { victimBins } = explain(machine, [programOf(reads('A B A C D E', { gap: 2000 }))]);
  assert.deepEqual(victimBins[1], { filled: 4, bypassed: 0, recalled: 1, replaced: 1 });
  assert.deepEqual(victimBins[5], { filled: 1, bypassed: 0, recalled: 0, replaced: 1 });
});

test('on a GPU, the calls of a policy in the L1s are its bypasses there', () => {
  const stream = Array.from({ length: 400 }, (_, at) => ({
    op: 'LDG.E',
    pc: 16,
    to: [1],
    at: lanes(64 * at, 4, 1),
  }));
  const job = jobOf(
    gpuMachine({ l1d: { size: 256, ways: 2 } }),
    [gpuProgram([[[stream]]])],
    policyNamed('gpu-bypass'),
  );
  const { simulation, explanation } = explainRun(job);
  const { l1Bypasses } = simulation.cores[0];
  assert.ok(l1Bypasses > 300);
  assert.deepEqual(explanation.l1NextUses.calledDead, { soon: 0, later: 0, never: l1Bypasses });
});
