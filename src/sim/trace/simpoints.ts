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
  /** Where the weights file has the slices' names in place of clusters. */
  readonly name?: string;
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
  const named = namedWeights(weights);
  if (named && simpoints) {
    const message = `${weights.name} names its slices, so it takes no ${simpoints.name}.`;
    throw new InputError('invalid-simpoints', message, { path: weights.name });
  }
  if (named) return named;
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
  const repeated = [...intervalOf.values()].find((interval, at, all) => all.indexOf(interval) < at);
  if (repeated !== undefined) {
    const message = `${simpoints.name} gives interval ${repeated} to two clusters.`;
    throw new InputError('invalid-simpoints', message, { path: simpoints.name });
  }
  return [...weightOf].map(([cluster, weight]) => ({ cluster, interval: intervalOf.get(cluster), weight }));
}

interface Row {
  readonly fields: readonly string[];
  fault(cause: string): InputError;
}

/** Nothing unless the last row is a name and a weight, in either order. */
function namedWeights(file: NamedBytes): SimPoint[] | undefined {
  const parted = ({ fields }: Row): { name?: string; weight: number } => ({
    name: fields.length === 2 ? fields.find((field) => Number.isNaN(Number(field))) : undefined,
    weight: Number(fields.find((field) => !Number.isNaN(Number(field)))),
  });
  const isNamed = (row?: Row): boolean =>
    row !== undefined && parted(row).name !== undefined && parted(row).weight >= 0;
  const rows = rowsOf(file);
  if (!isNamed(rows.at(-1))) return undefined;
  const names = new Set<string>();
  return withoutTitles(rows, isNamed).map((row, cluster) => {
    if (!isNamed(row)) throw row.fault("it is not a slice's name and its weight");
    const { name, weight } = parted(row);
    if (weight > 1) throw row.fault('a weight is from 0 to 1');
    if (names.has(name!)) throw row.fault('the slice comes twice');
    names.add(name!);
    return { cluster, name, weight };
  });
}

function readColumn(
  file: NamedBytes,
  what: string,
  isValid: (value: number) => boolean,
): Map<number, number> {
  const values = new Map<number, number>();
  for (const { fields, fault } of withoutTitles(rowsOf(file), () => false)) {
    const [value, cluster = values.size] = fields.map(Number);
    if (fields.length > 2 || !isValid(value) || !Number.isSafeInteger(cluster))
      throw fault(`it is not ${what} and a cluster's number`);
    if (values.has(cluster)) throw fault(`cluster ${cluster} comes twice`);
    values.set(cluster, value);
  }
  if (values.size === 0)
    throw new InputError('invalid-simpoints', `${file.name} lists no slices.`, { path: file.name });
  return values;
}

function withoutTitles(rows: Row[], isData: (row: Row) => boolean): Row[] {
  const first = rows.findIndex((row) => isData(row) || /^[\d.+-]/.test(row.fields[0]));
  return first < 0 ? [] : rows.slice(first);
}

function rowsOf({ name, bytes }: NamedBytes): Row[] {
  const encoding = textEncoding(bytes);
  if (!encoding) throw new InputError('not-text', `${name} is not a text file.`, { path: name });
  const rows: Row[] = [];
  const splitter = new LineSplitter(encoding, (line, start, end) => {
    const text = new TextDecoder()
      .decode(line.subarray(start, end))
      .replace(/(#|\/\/).*/, '')
      .trim();
    const fields = text.split(/[\s,;"=]+|:(?![\\/])/).filter(Boolean);
    const number = splitter.lineNumber;
    const fault = (cause: string): InputError =>
      new InputError(
        'invalid-simpoints',
        `${name}: Cannot read line ${number} (${quoted(text)}): ${cause}.`,
        {
          path: name,
          line: number,
        },
      );
    if (fields.length > 0) rows.push({ fields, fault });
  });
  splitter.write(bytes);
  splitter.end();
  return rows;
}
