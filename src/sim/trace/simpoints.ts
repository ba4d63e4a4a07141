import { InputError } from '../input-error.ts';
import { LineSplitter, textEncoding } from './text/line-splitter.ts';
import { quoted } from './text/line.ts';

/** One of the slices that SimPoint chose to stand for a program. */
export interface SimPoint {
  readonly cluster: number;
  /** The slice's place in the program, in intervals. Absent without a simpoints file. */
  readonly interval?: number;
  /** As written: the weights of the slices in use need not sum to one. */
  readonly weight: number;
}

export interface NamedBytes {
  /** For messages. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

/**
 * Reads SimPoint's weights file ("weight cluster" on each line) and its simpoints file ("interval cluster"), in
 * the order of the weights. Files with one column, as those beside ChampSim's traces, pair up by line.
 */
export function readSimPoints(weights: NamedBytes, simpoints?: NamedBytes): SimPoint[] {
  const weightOf = readColumn(weights, 'a weight from 0 to 1', (value) => value >= 0 && value <= 1);
  if ([...weightOf.values()].every((weight) => weight === 0)) {
    throw new InputError(
      'invalid-simpoints',
      `${weights.name}: Every weight is zero. Write fractions with a point, not a comma.`,
      { path: weights.name },
    );
  }
  if (!simpoints) return [...weightOf].map(([cluster, weight]) => ({ cluster, weight }));

  const intervalOf = readColumn(
    simpoints,
    "an interval's number",
    (value) => Number.isSafeInteger(value) && value >= 0,
  );
  const unpaired = [...weightOf.keys(), ...intervalOf.keys()].find(
    (each) => !weightOf.has(each) || !intervalOf.has(each),
  );
  if (unpaired !== undefined) {
    throw new InputError(
      'invalid-simpoints',
      `${weights.name} and ${simpoints.name} do not match: only one has cluster ${unpaired}.`,
      { path: weights.name, cluster: unpaired },
    );
  }
  return [...weightOf].map(([cluster, weight]) => ({ cluster, interval: intervalOf.get(cluster), weight }));
}

function readColumn(
  { name, bytes }: NamedBytes,
  what: string,
  isValid: (value: number) => boolean,
): Map<number, number> {
  const encoding = textEncoding(bytes);
  if (!encoding) throw new InputError('not-text', `${name} is not a text file.`, { path: name });
  const values = new Map<number, number>();
  const splitter = new LineSplitter(encoding, (line, start, end) => {
    const text = new TextDecoder()
      .decode(line.subarray(start, end))
      .replace(/(#|\/\/).*/, '')
      .trim();
    const fields = text.split(/[\s,;"]+/).filter(Boolean);
    const isTitle = values.size === 0 && /^[^\d.+-]/.test(fields[0]);
    if (fields.length === 0 || isTitle) return;

    const fault = (cause: string): InputError =>
      new InputError(
        'invalid-simpoints',
        `${name}: Cannot read line ${splitter.lineNumber} (${quoted(text)}): ${cause}.`,
        { path: name, line: splitter.lineNumber },
      );
    const [value, cluster = values.size] = fields.map(Number);
    if (fields.length > 2 || !isValid(value) || !Number.isSafeInteger(cluster)) {
      throw fault(`it is not ${what} and a cluster's number`);
    }
    if (values.has(cluster)) throw fault(`cluster ${cluster} comes twice`);
    values.set(cluster, value);
  });
  splitter.write(bytes);
  splitter.end();
  if (values.size === 0)
    throw new InputError('invalid-simpoints', `${name} lists no slices.`, { path: name });
  return values;
}
