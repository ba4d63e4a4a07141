import { at, InputError } from '../../shared/input-error.ts';
import { parseNumber } from '../../shared/quantity.ts';
import { pairSlices } from '../../shared/simpoint-pairs.ts';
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
  const names = paths.map(traceName);
  const { weights: paired, absent } = at(weights, () => pairSlices(names, points));
  // A shell sorts 1152B before 665B, so a pairing by order is easy to get wrong unseen.
  host.note(`Weights: ${paired.map((weight, index) => `${names[index]} ${weight}`).join(', ')}.`);
  if (absent) host.warn(absent);
  return paired;
}
