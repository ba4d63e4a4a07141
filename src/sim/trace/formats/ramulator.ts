import { doubtGaps, TELLING_ROWS } from '../text/doubts.ts';
import { LOAD, READ_OR_WRITE, STORE } from '../text/operations.ts';
import { fixedRows } from '../text/rows.ts';
import { textFormat } from '../text/text-format.ts';

export const ramulatorCpu = textFormat({
  id: 'ramulator-cpu',
  title: "Ramulator's CPU trace",
  radix: 10,
  isBelowPrivate: true,
  doubt(sample) {
    const [gaps, reads] = sample.columns;
    const writebacks = sample.at(2);
    if (reads.isHex && !reads.isPrefixed) return 'its addresses are hexadecimal without 0x';
    if (reads.isSmall && !reads.areDecimalLines)
      return `${sample.name('address', 'addresses')} look like counts`;
    if (writebacks.isSmall && !writebacks.areDecimalLines)
      return 'its write-backs (column 3) are not addresses';
    if (writebacks.length === sample.rows && sample.rows >= TELLING_ROWS)
      return 'every one of its reads has a write-back';
    if (gaps.every((gap) => gap <= 3) && !reads.areDecimalLines) return 'its first column looks like labels';
    return doubtGaps(sample, reads.areDecimalLines);
  },
  start(references) {
    references.columns = ['gap', 'address'];
    return (line) => {
      line.expectFields(2, 3, 'instructions read-address [write-back-address]');
      references.gap(line.count(0, 'a number of instructions'));
      references.add(LOAD, line, 1);
      if (line.fieldCount === 2) return;
      references.continueInstruction();
      references.add(STORE, line, 2);
    };
  },
});

/** What Ramulator takes when it simulates the caches itself. */
export const ramulatorUnfiltered = textFormat({
  id: 'ramulator-unfiltered',
  title: "Ramulator's unfiltered CPU trace",
  radix: 10,
  doubt: (sample) =>
    sample.of('address').isSmall && !sample.of('address').isHex
      ? 'its addresses look like counts'
      : doubtGaps(sample),
  start: fixedRows(['gap', 'address', 'operation'], READ_OR_WRITE),
});

export const ramulatorMemory = textFormat({
  id: 'ramulator-memory',
  title: "Ramulator's memory trace",
  radix: 16,
  isBelowPrivate: true,
  // Lists from courses, which are of a program's own references, do not have it.
  doubt: (sample) => (sample.of('address').isPrefixed ? undefined : 'its addresses lack 0x'),
  start: fixedRows(['address', 'operation'], READ_OR_WRITE),
});
