// A file can have a format's shape and be something else. Each check here returns why the columns do not behave like
// what they were taken for, as a clause, or nothing if they do.
import type { Column, Sample } from './sample.ts';

/** Fewer rows than this can look like anything. */
export const TELLING_ROWS = 8;
/** No program runs this many references without a loop. */
const STRAIGHT_ROWS = 64;
/** Programs make fewer references than this to an instruction. */
const MAX_REFERENCES_PER_FETCH = 8;
/** Programs lie above this, and a count of instructions between references lies below. */
const LOWEST_CODE = 2 ** 16;
const MAX_THREAD_IDS = 16;
const MAX_SIZE_BYTES = 512;

export function doubtAddresses(sample: Sample): string | undefined {
  const addresses = sample.of('address');
  const name = sample.name('address', 'addresses');
  if (addresses.isFlag && addresses.length >= 4) return `${name} are all 0 or 1`;
  // A trace that was written by hand for a tiny cache fits a line too, but it has no other column to choose.
  const hasRival = sample.columns.some(
    (column) => column !== addresses && column.share((value) => value > 64) > 0.5,
  );
  const isTelling = addresses.length >= (addresses.isSmall ? 2 : TELLING_ROWS);
  return hasRival && isTelling && addresses.lines === 1 ? `${name} all fall in one line` : undefined;
}

export function doubtPcs(sample: Sample): string | undefined {
  const [pcs, addresses] = [sample.of('pc'), sample.of('address')];
  if (pcs.share((pc) => pc !== 0) === 0) return undefined;
  const name = sample.name('pc', 'PCs');
  if (pcs.rises && pcs.length >= (!pcs.isHex ? 4 : pcs.isSmall ? TELLING_ROWS : STRAIGHT_ROWS))
    return `${name} only rise`;
  // With 0x, small values are likelier to be the labels of a trace that was written by hand.
  const isTiny = pcs.isPrefixed
    ? pcs.length >= TELLING_ROWS && pcs.every((pc) => pc < 16)
    : pcs.share((pc) => pc < LOWEST_CODE) > 0.5 && (!pcs.isHex || pcs.isSmall);
  if (isTiny) return `${name} are too small for a program's`;
  if (!pcs.isHex && addresses.isPrefixed && pcs.length >= TELLING_ROWS && pcs.distinct() <= MAX_THREAD_IDS)
    return `${name} are a few decimal numbers, as threads' are`;
  if (
    !addresses.isHex &&
    (addresses.isSmall || (addresses.isClock && addresses.length >= 4 && (pcs.isHex || !addresses.isAligned)))
  )
    return `${sample.name('address', 'addresses')} look like counts`;
  const alignment = addresses.isAligned ? 8 : 4;
  const isMoreAligned = pcs.share((pc) => pc % alignment === 0) > 0.9;
  if (pcs.length >= TELLING_ROWS && isMoreAligned && pcs.lines > 2 * addresses.lines)
    return `${name} look more like addresses of data than its addresses do`;
  return undefined;
}

/** With `mayBeSteady`, something else shows that they are gaps, and they may be those of one loop. */
export function doubtGaps(sample: Sample, mayBeSteady = false): string | undefined {
  const gaps = sample.of('gap');
  const name = sample.name('gap', 'instruction counts');
  if (gaps.share((gap) => gap >= LOWEST_CODE) > 0.9) return `${name} are as large as addresses`;
  if (gaps.length < TELLING_ROWS) return undefined;
  // A few short gaps in a row can rise by chance.
  if (gaps.rises && (gaps.length >= 2 * TELLING_ROWS || gaps.share((gap) => gap > 255) > 0))
    return `${name} only rise, as a clock does`;
  if (mayBeSteady) return undefined;
  if (gaps.distinct() > 1 && gaps.every((gap) => gap <= 3))
    return `${name} look like labels or cores' numbers`;
  if (gaps.every((gap) => [1, 2, 4, 8, 16, 32, 64].includes(gap)) && !gaps.every((gap) => gap <= 2))
    return `${name} look like sizes`;
  return undefined;
}

export function areSizes(sizes: Column): boolean {
  return sizes.words === 0 && sizes.share((size) => size === 0 || size > MAX_SIZE_BYTES) <= 0.1;
}

/** For a format that passes over the rest of a line. */
export function doubtIgnored(sample: Sample): string | undefined {
  const addresses = sample.of('address');
  const hasLabels = sample.of('operation').length > 0;
  for (const [field, column] of sample.columns.entries()) {
    if ((sample.roles[field] ?? 'skip') !== 'skip' || column.length + column.words < sample.rows / 2)
      continue;
    const name = `column ${field + 1}, which it would ignore,`;
    if (column.holdsOperations || (hasLabels && column.isFlag && column.length >= TELLING_ROWS))
      return `${name} looks like the operation`;
    if (column.length === 0 || column.isSmall || (column.isClock && addresses.isHex)) continue;
    if (
      addresses.isSmall ||
      (addresses.isClock && !column.isClock) ||
      (column.isAligned && column.lines >= addresses.lines)
    )
      return `${name} looks as much like the address`;
  }
  return undefined;
}

export function hasFewFetches({ fetches, rows }: Sample): boolean {
  return fetches.length > 0 && rows >= MAX_REFERENCES_PER_FETCH * fetches.length;
}

/** Only a small machine has code in its first page, and it steps through that by whole instructions. */
export function isNoProgram(fetches: Column): boolean {
  return (
    fetches.length >= 3 && fetches.isSmall && fetches.shareOfSteps((step) => step === 2 || step === 4) < 0.4
  );
}
