import { InputError } from '../input-error.ts';
import { MAX_CORES } from '../hierarchy/validate.ts';
import { identities } from './names.ts';
import type { Mix, Project } from './schema.ts';

export type Intensity = 'low' | 'medium' | 'high';

/** The least baseline MPKI of each class. */
export interface IntensityBounds {
  readonly medium: number;
  readonly high: number;
}

export const DEFAULT_BOUNDS: IntensityBounds = { medium: 1, high: 5 };
export const MAX_DRAWN_MIXES = 1000;

export interface MixDraw {
  readonly count: number;
  /** The class of each core's program. */
  readonly classes: readonly (Intensity | 'any')[];
  readonly seed: number;
  /** The traces and SimPoint groups to draw from. One without an MPKI serves only for `any`. */
  readonly programs: readonly { readonly id: string; readonly mpki?: number }[];
  readonly bounds?: IntensityBounds;
  /** The suite that the programs are from. The mixes are named for it, and join it. */
  readonly suite?: string;
}

/** With this many repeats in a row, the draw has all but surely found every mix that there is. */
const MOST_REPEATS = 2000;

export function intensityOf(mpki: number, bounds = DEFAULT_BOUNDS): Intensity {
  return mpki >= bounds.high ? 'high' : mpki >= bounds.medium ? 'medium' : 'low';
}

/**
 * New mixes for the project, all different; fewer than `count` if there are no more. A program appears twice in a
 * mix only when its class has run out. The same seed and programs give the same mixes, in whatever order they come.
 */
export function drawMixes(project: Project, draw: MixDraw): Mix[] {
  const { count, classes, seed, suite } = draw;
  if (!(count >= 1 && count <= MAX_DRAWN_MIXES))
    throw new InputError('out-of-range', `draw from 1 to ${MAX_DRAWN_MIXES} mixes`, {
      min: 1,
      max: MAX_DRAWN_MIXES,
    });
  if (classes.length < 1 || classes.length > MAX_CORES)
    throw new InputError('out-of-range', `a mix has from 1 to ${MAX_CORES} cores`, {
      min: 1,
      max: MAX_CORES,
    });
  const pools = classes.map((intensity) => poolOf(intensity, draw));
  const below = generator(seed);
  const found = new Map<string, string[]>();
  for (let repeats = 0; found.size < count && repeats < MOST_REPEATS;) {
    const programs = drawPrograms(pools, classes, below);
    const key = JSON.stringify(programs.toSorted());
    repeats = found.has(key) ? repeats + 1 : 0;
    if (repeats === 0) found.set(key, programs);
  }
  const letters = classes.map((intensity) => intensity[0].toUpperCase()).join('');
  const kind = classes.every((intensity) => intensity === 'any') || classes.length > 8 ? 'mix' : letters;
  const prefix = suite ? `${suite} ${kind}` : kind;
  const identity = identities(project, 'mixes');
  const taken = new Set(project.mixes.map((mix) => mix.name));
  let number = 1;
  return [...found.values()].map((cores) => {
    while (taken.has(`${prefix}-${number}`)) number++;
    return {
      ...identity(`${prefix}-${number++}`),
      ...(suite && { suite }),
      cores,
      drawn: { seed, classes: letters },
    };
  });
}

function poolOf(intensity: Intensity | 'any', { programs, bounds }: MixDraw): string[] {
  const pool = programs.filter(
    ({ mpki }) => intensity === 'any' || (mpki !== undefined && intensityOf(mpki, bounds) === intensity),
  );
  if (pool.length > 0) return pool.map(({ id }) => id).sort();
  throw new InputError(
    'no-suitable-trace',
    intensity === 'any' ? 'there is no trace to draw from' : `no trace has ${intensity} memory intensity`,
    { intensity },
  );
}

function drawPrograms(
  pools: string[][],
  classes: MixDraw['classes'],
  below: (bound: number) => number,
): string[] {
  const programs: string[] = [];
  const uses = new Map<string, number>();
  // Cores of a named class choose first, so that a core that takes any program cannot use up their class.
  const order = [...pools.keys()].sort((a, b) => Number(classes[a] === 'any') - Number(classes[b] === 'any'));
  for (const core of order) {
    const fewest = Math.min(...pools[core].map((id) => uses.get(id) ?? 0));
    const candidates = pools[core].filter((id) => (uses.get(id) ?? 0) === fewest);
    programs[core] = candidates[below(candidates.length)];
    uses.set(programs[core], fewest + 1);
  }
  return programs;
}

/** A 64-bit linear congruential generator with Knuth's MMIX constants. Papers cite seeds, so it must never change. */
function generator(seed: number): (bound: number) => number {
  let state = BigInt(seed);
  const below = (bound: number): number => {
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
    return Number(((state >> 32n) * BigInt(bound)) >> 32n);
  };
  below(1);
  return below;
}
