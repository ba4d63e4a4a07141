import { at, InputError } from '../../../shared/input-error.ts';
import { parseNumber } from '../../../shared/quantity.ts';
import { traceName } from '../../traces/identity.ts';
import { printNote } from './terminal.ts';

export interface WeightFlags {
  readonly weights?: string;
  readonly simpoints?: string;
}

/** A weight for each slice, in the order of `paths`. */
export async function weightsOf(
  paths: readonly string[],
  { weights, simpoints }: WeightFlags,
): Promise<number[] | undefined> {
  const isList = weights === undefined || /^[-\d.,e\s]*$/.test(weights);
  if (isList && simpoints !== undefined)
    throw new InputError('conflicting-options', '--simpoints needs --weights with a file', {
      option: 'simpoints',
    });
  if (isList) return weights?.split(',').map((text) => at('--weights', () => parseNumber(text)));

  const { readSimPointFiles } = await import('../../traces/simpoint-files.ts');
  const points = readSimPointFiles(weights, simpoints);
  if (simpoints === undefined && points.length !== paths.length) {
    throw new InputError(
      'weights-unpaired',
      `${weights} has ${points.length} weights for ${paths.length} slices. Add --simpoints to pair them.`,
      { path: weights, weights: points.length, slices: paths.length },
    );
  }
  const paired = paths.map((path, index) => {
    if (simpoints === undefined) return points[index];
    const interval = Number(/(\d+)\D*$/.exec(traceName(path))?.[1]);
    const point = points.find((point) => point.interval === interval);
    if (!point)
      throw new InputError(
        'slice-not-an-interval',
        `the last number in the name of ${path} is not an interval of ${simpoints}`,
        { path, simpoints },
      );
    return point;
  });
  // A shell sorts 1152B before 665B, so a pairing by order is easy to get wrong unseen.
  printNote(
    `Weights: ${paired.map(({ weight }, index) => `${traceName(paths[index])} ${weight}`).join(', ')}.`,
  );
  return paired.map(({ weight }) => weight);
}
