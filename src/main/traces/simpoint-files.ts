import { readSimPoints, type NamedBytes, type SimPoint } from '../../sim/trace/simpoints.ts';
import { readTextFile } from '../files/json-file.ts';
import { traceName } from './identity.ts';

export function readSimPointFiles(weights: string, simpoints?: string): SimPoint[] {
  const read = (name: string): NamedBytes => ({ name, bytes: Buffer.from(readTextFile(name)) });
  const points = readSimPoints(read(weights), simpoints === undefined ? undefined : read(simpoints));
  return points.map((point) =>
    point.name === undefined ? point : { ...point, name: traceName(point.name) },
  );
}
