import { InputError } from '../../shared/input-error.ts';

interface SimPoint {
  readonly interval?: number;
  readonly weight: number;
}

/**
 * The weight of each slice. With intervals, a slice is known by the last number in its name, as in 605.mcf_s-665B.
 * Without them the weights pair up in order, which needs one for each slice.
 */
export function sliceWeights(names: readonly string[], points: readonly SimPoint[]): number[] {
  if (points.some(({ interval }) => interval === undefined)) {
    if (points.length === names.length) return points.map(({ weight }) => weight);
    throw new InputError(
      'weights-unpaired',
      `The file has ${points.length} weights for ${names.length} slices. Choose the simpoints file too.`,
      { weights: points.length, slices: names.length },
    );
  }
  return names.map((name) => {
    const number = Number(/(\d+)\D*$/.exec(name)?.[1]);
    const point = points.find(({ interval }) => interval === number);
    if (point) return point.weight;
    const intervals = points.map(({ interval }) => interval).join(', ');
    throw new InputError(
      'slice-not-an-interval',
      `The name “${name}” does not end in one of the file’s intervals (${intervals}).`,
      { path: name },
    );
  });
}
