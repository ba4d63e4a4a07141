import { defaultValues } from '../../src/sim/policies/parameters.ts';
import { Random } from '../../src/sim/random.ts';
import { filterProgram, simulate, takesFastPath } from '../../src/sim/simulate.ts';
import { hierarchy } from './hierarchy.ts';
import { buildTrace } from './trace.ts';

/**
 * A seeded program in which four instructions read and write a hot region, a loop, a wider region and a stream.
 * `lines` is the size of the loop, and `gap` the instructions between references.
 */
export function mixedProgram({ seed = 1, lines = 256, steps = 2000, gap = 3, warmup = 0 } = {}) {
  const random = new Random(seed);
  const next = [0, 0, 0, 0];
  const trace = buildTrace(
    Array.from({ length: steps }, () => {
      const kind = random.below(4);
      const line = [random.below(lines / 4), next[1] % lines, random.below(3 * lines), next[3]][kind];
      next[kind]++;
      return {
        pc: 0x401000 + 68 * kind,
        gap,
        [random.chance(0.25) ? 'stores' : 'loads']: [kind * 2 ** 44 + 64 * line],
        contents: [new Int32Array(16).fill(line % 97)],
      };
    }),
  );
  return { trace, window: { warmup, instructions: steps * (gap + 1) - warmup } };
}

/** An LLC of a given shape, under private caches so small that most references reach it. */
export function smallMachine({ sets = 16, ways = 8, llc = {}, l2 = {}, ...changes } = {}) {
  const l1 = { size: 256, ways: 2 };
  return hierarchy({
    l1i: l1,
    l1d: l1,
    l2: { size: 512, ways: 2, ...l2 },
    llc: { size: sets * ways * 64, ways, ...llc },
    ...changes,
  });
}

/** Returns a function that simulates the programs under a policy. They are filtered once, where that is allowed. */
export function runner(machine, programs, job = {}) {
  const prepared = programs.map((program) => {
    if (!takesFastPath(machine, job.sharedAddressSpace)) return program;
    const segments = [...filterProgram(program, machine)];
    return { ...program, filtered: () => segments.values() };
  });
  return (policy, parameters = {}, seed = 1) =>
    simulate({
      ...job,
      hierarchy: machine,
      programs: prepared,
      policy,
      parameters: { ...defaultValues(policy.parameters), ...parameters },
      seed,
    });
}

export function totalMisses({ cores }) {
  return cores.reduce((sum, core) => sum + core.misses, 0);
}

/** Parameters under which a short run sees epochs end all the same. */
export function shortEpochs({ parameters = {} }, scale = 1) {
  const epochs = Object.entries(parameters).filter(([name]) => /^(epoch|interval)[A-Z]/.test(name));
  return Object.fromEntries(
    epochs.map(([name, { min, default: usual }]) => [
      name,
      Math.max(min, Math.min(usual, scale * (/Cycles/.test(name) ? 2000 : 200))),
    ]),
  );
}
