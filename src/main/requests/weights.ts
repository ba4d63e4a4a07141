import { at, InputError } from '../../shared/input-error.ts';
import { parseNumber } from '../../shared/quantity.ts';
import { traceName } from '../traces/identity.ts';
import type { WorkloadOptions } from './options.ts';
import type { Host } from './request.ts';

/** A weight for each slice, in the order of the traces. */
export async function weightsOf(
  { traces: paths, weights, simpoints }: WorkloadOptions,
  host: Host,
): Promise<number[] | undefined> {
  const isList = typeof weights !== 'string' || /^[-\d.,e\s]*$/.test(weights);
  if (isList && simpoints !== undefined)
    throw new InputError(
      'conflicting-options',
      `${host.nameOf('simpoints')} needs ${host.nameOf('weights')} with a file`,
      {
        option: 'simpoints',
      },
    );
  if (typeof weights !== 'string') return weights && [...weights];
  if (isList) return weights.split(',').map((text) => at(host.nameOf('weights'), () => parseNumber(text)));

  const { readSimPointFiles } = await import('../traces/simpoint-files.ts');
  const points = readSimPointFiles(weights, simpoints);
  if (simpoints === undefined && points.length !== paths.length) {
    throw new InputError(
      'weights-unpaired',
      `${weights} has ${points.length} weights for ${paths.length} slices. Add ${host.nameOf('simpoints')} to pair them.`,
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
  host.note(
    `Weights: ${paired.map(({ weight }, index) => `${traceName(paths[index])} ${weight}`).join(', ')}.`,
  );
  return paired.map(({ weight }) => weight);
}
