import { CATALOGUE } from '../../src/sim/policies/catalogue.ts';
import { defaultValues } from '../../src/sim/policies/parameters.ts';
import { filterProgram, simulate } from '../../src/sim/simulate.ts';
import { CONDITIONAL_BRANCH, STEP_FETCHES, STEP_TAKEN } from '../../src/sim/trace/chunk.ts';
import { hierarchy } from './hierarchy.ts';
import { buildTrace } from './trace.ts';

export const pick = (random, options) => options[random.below(options.length)];
export const policyNamed = (id) => CATALOGUE.find((policy) => policy.id === id);

/** Caches of a few lines, so that a short program evicts from all of them. */
export function randomMachine(random, changes = {}) {
  const lineSize = changes.lineSize ?? pick(random, [8, 32, 64, 256]);
  const level = (sets, ways) => {
    const chosen = pick(random, ways);
    return { ways: chosen, size: pick(random, sets) * chosen * lineSize, mshrs: pick(random, [1, 4, 16]) };
  };
  return hierarchy({
    lineSize,
    private: changes.private ?? 'l1+l2',
    core: { robEntries: pick(random, [1, 16, 128]), width: pick(random, [1, 4]), ...changes.core },
    l1i: level([1, 2], [1, 2]),
    l1d: { ...level([1, 2, 3], [1, 2]), ...changes.l1d },
    l2: { ...level([2, 3, 4], [2, 3]), ...changes.l2 },
    llc: { ...level([4, 7, 16], [1, 4, 11]), ...changes.llc },
    dram: { channels: pick(random, [1, 3]), writeQueueEntries: pick(random, [1, 8, 64]), ...changes.dram },
    ...changes.others,
  });
}

const PREFETCHERS = [
  'none',
  'next-line',
  'stride',
  'stream',
  'champsim-next-line',
  'ip-stride',
  'spp',
  'ampm',
];

/** Changes for `randomMachine` that switch on the mechanisms of ChampSim's machine, each with a chance. */
export function randomDetails(random) {
  const prefetching = () => ({
    prefetcher: pick(random, PREFETCHERS),
    prefetchFill: pick(random, ['chosen', 'here']),
    prefetchVirtual: random.chance(0.3),
  });
  const tlb = { entries: pick(random, [1, 2]), ways: 1 };
  return {
    core: {
      timing: pick(random, ['simple', 'detailed', 'detailed']),
      executeWidth: pick(random, [0, 1, 4]),
      physicalRegisters: pick(random, [0, 1, 24]),
      schedulerEntries: pick(random, [0, 1, 8]),
      storesPerCycle: pick(random, [0, 1]),
      branchPredictor: 'hashed-perceptron',
    },
    l1d: { ...prefetching(), ports: pick(random, [0, 1, 2]) },
    l2: { ...prefetching(), prefetchQueueEntries: pick(random, [0, 2]) },
    dram: { timing: 'detailed', banks: pick(random, [1, 32]) },
    others: {
      mix: { method: pick(random, ['restart', 'champsim']) },
      translation: { placement: pick(random, ['random', 'in-order']), walks: pick(random, [1, 8]) },
      itlb: tlb,
      dtlb: tlb,
      stlb: { entries: 2, ways: 2 },
    },
  };
}

/** Instructions with branches, dependences and references to `lines` lines, half of them in the kernel's half. */
export function randomSteps(random, { count, lines, lineSize, gaps = false }) {
  const address = () => {
    const line = random.below(random.chance(0.5) ? 8 : lines);
    return (
      BigInt((1000 + (line >> 1)) * lineSize + random.below(2) * 4) + (line % 2 ? 0xffff880000000000n : 0n)
    );
  };
  const some = (chance, make) =>
    random.chance(chance) ? [make(), ...(random.chance(0.1) ? [make()] : [])] : [];
  const register = () => 1 + random.below(6);
  let pc = 0x400000;
  return Array.from({ length: count }, () => {
    const branch = random.chance(0.15);
    const taken = branch && random.chance(0.5);
    const step = {
      pc,
      flags: STEP_FETCHES | (branch ? CONDITIONAL_BRANCH : 0) | (taken ? STEP_TAKEN : 0),
      loads: some(0.4, address),
      stores: some(0.2, address),
      reads: some(0.8, register),
      writes: some(0.8, register),
      gap: gaps && random.chance(0.002) ? random.below(400_000) : 0,
    };
    pc = taken ? 0x400000 + 4 * random.below(2 * lineSize) : pc + 4;
    return step;
  });
}

export function programOf(steps, { warmup = 0, instructions, runOn, ...options } = {}) {
  const length = steps.reduce((sum, step) => sum + 1 + (step.gap ?? 0), 0);
  return {
    trace: buildTrace(steps, options),
    window: { warmup, instructions: instructions ?? length - warmup, runOn },
  };
}

export function filtered(program, machine) {
  const segments = [...filterProgram(program, machine)];
  return { ...program, filtered: () => segments.values() };
}

export function run(machine, programs, { policy = policyNamed('lru'), parameters = {}, ...job } = {}) {
  const values = { ...defaultValues(policy.parameters), ...parameters };
  return simulate({ hierarchy: machine, policy, parameters: values, seed: 1, programs, ...job });
}
