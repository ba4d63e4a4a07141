import { InputError } from './input-error.ts';

/** A line of SimPoint's output. */
export interface SliceWeight {
  readonly weight: number;
  readonly interval?: number;
  /** In a file that names its slices. */
  readonly name?: string;
}

export interface SlicePairing {
  /** In the order of the slices. */
  readonly weights: number[];
  readonly by: 'name' | 'interval' | 'order';
  /** A sentence on the program's slices that were not given. */
  readonly absent?: string;
}

/** Pairs the slices of one program with their weights: by name or interval where the files have them, or in order. */
export function pairSlices(names: readonly string[], points: readonly SliceWeight[]): SlicePairing {
  const by = points[0].name !== undefined ? 'name' : points[0].interval !== undefined ? 'interval' : 'order';
  if (by === 'order') {
    if (points.length === names.length) return { weights: points.map(({ weight }) => weight), by };
    throw new InputError(
      'weights-unpaired',
      `There are ${points.length} weights for ${names.length} slices.`,
      {
        weights: points.length,
        slices: names.length,
      },
    );
  }

  const paired = names.map((name) => (by === 'name' ? named : ofInterval)(name, points));
  const second = paired.findIndex((point, index) => paired.indexOf(point) < index);
  if (second >= 0) {
    const slices = [names[paired.indexOf(paired[second])], names[second]];
    const message = `Two of the slices are ${label(paired[second])} (${slices.join(' and ')}), which would count twice.`;
    throw new InputError('slices-overlap', message, { slices });
  }
  // A file of names may hold a whole suite.
  const programs = new Set(paired.map(programOf));
  const others = points.filter(
    (point) => !paired.includes(point) && point.weight > 0 && programs.has(programOf(point)),
  );
  const listed = others.map((point) => `${label(point)} (weight ${point.weight})`).join(', ');
  return {
    weights: paired.map(({ weight }) => weight),
    by,
    absent: listed ? `Absent from the slices: ${listed}.` : undefined,
  };
}

/** Without an ending that follows its number: app-900B.champsim2 gives app-900B. */
export function sliceName(name: string): string {
  return name.replace(/(?<=[-_.]\d+[a-z]?)(\.[a-z]+\d?)+$/i, '');
}

function named(name: string, points: readonly SliceWeight[]): SliceWeight {
  const point = points.find((point) => sliceName(point.name!) === sliceName(name));
  if (point) return point;
  throw new InputError('slice-not-named', `The weights name no slice "${name}".`, { path: name });
}

/** The number before a B, as in 605.mcf_s-665B, or else the last. */
function ofInterval(name: string, points: readonly SliceWeight[]): SliceWeight {
  const [, digits] = /.*(?<!\d)(\d+)B(?![a-z\d])/.exec(name) ?? /(\d+)\D*$/.exec(sliceName(name)) ?? [];
  const point = points.find(({ interval }) => interval === Number(digits));
  if (point) return point;
  const intervals = points.map(({ interval }) => interval).join(', ');
  throw new InputError(
    'slice-not-an-interval',
    `The name "${name}" does not end in one of the intervals (${intervals}).`,
    {
      path: name,
    },
  );
}

function programOf({ name = '' }: SliceWeight): string {
  return sliceName(name).replace(/\d+\D*$/, '');
}

function label({ name, interval }: SliceWeight): string {
  return name ?? `interval ${interval}`;
}

/** Weights that look like shares of a program, and do not make up one. Others, such as 3 and 1, are only ratios. */
export function coverageWarning(weights: readonly number[]): string | undefined {
  const percent = Math.round(100 * weights.reduce((sum, weight) => sum + weight, 0));
  if (Math.abs(percent - 100) <= 1 || weights.some((weight) => weight >= 1)) return undefined;
  return percent < 100
    ? `By their weights the slices cover ${percent}% of the program, and the result is of that part alone.`
    : `By their weights the slices cover ${percent}% of the program: they overlap, or are of several programs.`;
}
