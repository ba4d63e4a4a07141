// What can be told of a table without knowing its format, to help the user name its columns.
import { InputError } from '../../input-error.ts';
import type { Head } from '../format.ts';
import { DELIMITERS, type Role } from './columns.ts';
import { LineSplitter, textEncoding } from './line-splitter.ts';
import { Line } from './line.ts';
import { type Column, Sample } from './sample.ts';

const SHOWN_ROWS = 8;

export interface FirstRows {
  readonly rows: readonly { readonly number: number; readonly cells: readonly string[] }[];
  /** Only ever offered to the user. Absent if no column looks like addresses. */
  readonly guess?: readonly Role[];
}

export function firstRows(head: Head): FirstRows {
  const encoding = textEncoding(head.bytes);
  if (!encoding) return { rows: [] };
  const rows: FirstRows['rows'][number][] = [];
  const sample = new Sample();
  const line = new Line();
  const splitter = new LineSplitter(encoding, (bytes, start, end) => {
    line.load(bytes, start, end);
    const hasNumber = line.texts().some((_, field) => line.wholeDigits(field) ?? line.isNumber(field));
    if (
      !hasNumber ||
      (sample.rows === 0 && line.texts().filter((text) => /^[g-z]{2}/i.test(text)).length > 2)
    )
      return;
    keepEmptyCells(line);
    sample.addRow(line);
    if (rows.length < SHOWN_ROWS) rows.push({ number: splitter.lineNumber, cells: line.texts() });
  });
  try {
    splitter.write(head.bytes.subarray(0, 64 * 1024));
    if (head.isWhole && head.bytes.length <= 64 * 1024) splitter.end();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return { rows, guess: guessRoles(sample) };
}

function keepEmptyCells(line: Line): void {
  const text = line.wholeText();
  const looseCount = line.fieldCount;
  for (const delimiter of DELIMITERS.filter((each) => text.includes(each))) {
    line.splitAt(delimiter);
    if (line.fieldCount > looseCount || text.includes('"')) return;
  }
  line.splitLoosely();
}

function guessRoles(sample: Sample): Role[] | undefined {
  const columns = sample.columns.filter(
    (column, field) => field === 0 || column.length + column.words > sample.rows / 4,
  );
  const roles = columns.map((): Role => 'skip');
  const take = (role: Role, ...choices: ((column: Column) => boolean)[]): void => {
    const free = columns.filter((column, field) => roles[field] === 'skip');
    const chosen = choices.flatMap((fits) =>
      free.filter(fits).sort((one, other) => other.lines - one.lines),
    )[0];
    if (chosen) roles[columns.indexOf(chosen)] = role;
  };
  const isNumeric = (column: Column): boolean => column.length > column.words;
  const isLarge = (column: Column): boolean => isNumeric(column) && !column.isSmall;
  take(
    'address',
    (column) => isLarge(column) && !column.isClock,
    (column) => column.isHex && isNumeric(column),
    isLarge,
    (column) => isNumeric(column) && column.lines > 1,
  );
  take('pc', (column) => isLarge(column) && !column.rises);
  take(
    'operation',
    (column) => column.holdsOperations,
    (column) => column.isFlag,
  );
  take('cycle', (column) => column.isClock);
  take(
    'core',
    (column) =>
      roles.includes('operation') &&
      column.every((value) => value <= 3) &&
      column.values.includes(0) &&
      column.distinct() > 1,
  );
  return roles.includes('address') ? roles : undefined;
}
