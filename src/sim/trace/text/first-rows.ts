// What can be told of a table without knowing its format, to help the user name its columns.
import { InputError } from '../../input-error.ts';
import type { Head } from '../format.ts';
import { DELIMITERS, rivalsOf, type Role, rolesOfHeader } from './columns.ts';
import { LineSplitter, textEncoding } from './line-splitter.ts';
import { Line, printable } from './line.ts';
import { type Column, Sample } from './sample.ts';
import { SHOWN_RECORDS } from './text-reader.ts';

const SAMPLE_BYTES = 64 * 1024;

export interface FirstRows {
  readonly rows: readonly { readonly number: number; readonly cells: readonly string[] }[];
  /** Only ever offered to the user. Absent unless the text is mostly rows, and has a column like addresses. */
  readonly guess?: readonly Role[];
}

export function firstRows(head: Head): FirstRows {
  const encoding = textEncoding(head.bytes);
  if (!encoding) return { rows: [] };
  const rows: FirstRows['rows'][number][] = [];
  const sample = new Sample();
  const line = new Line();
  let otherLines = 0;
  const splitter = new LineSplitter(encoding, (bytes, start, end) => {
    line.load(bytes, start, end);
    if (line.fieldCount === 0) return;
    const isProse = sample.rows === 0 && line.texts().filter((text) => /^[g-z]{2}/i.test(text)).length > 2;
    const isRow = !isProse && line.texts().some((text) => /^[\da-f]*\d/i.test(text));
    keepEmptyCells(line);
    if (isRow) sample.addRow(line);
    else otherLines++;
    if (sample.rows === 0) rows.length = 0;
    if (sample.rows <= SHOWN_RECORDS)
      rows.push({ number: splitter.lineNumber, cells: line.texts().map(printable) });
  });
  try {
    splitter.write(head.bytes.subarray(0, SAMPLE_BYTES));
    if (head.isWhole && head.bytes.length <= SAMPLE_BYTES) splitter.end();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  // The line above the first row stays if it may be their header.
  const above = rows.length > Math.min(sample.rows, SHOWN_RECORDS) ? rows[0].cells : undefined;
  const header = above?.length === sample.columns.length ? above : undefined;
  if (above && !header) rows.shift();
  return {
    rows: rows.slice(0, SHOWN_RECORDS + 1),
    guess: sample.rows > otherLines ? guessRoles(sample, header) : undefined,
  };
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

function guessRoles(sample: Sample, header?: readonly string[]): Role[] | undefined {
  const columns = sample.columns.filter(
    (column, field) => field === 0 || column.length + column.words > sample.rows / 4,
  );
  const named = header ? rolesOfHeader(header) : [];
  const roles = columns.map((_, field): Role => named[field] ?? 'skip');
  const take = (role: Role, ...choices: ((column: Column) => boolean)[]): void => {
    if (roles.some((taken) => rivalsOf(role).includes(taken))) return;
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
    (column) => column.isFlag && !header,
  );
  take('cycle', (column) => column.isClock && !column.every((value) => value <= 3));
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
