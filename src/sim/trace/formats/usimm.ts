import { doubtGaps } from '../text/doubts.ts';
import { LOAD, READ_OR_WRITE } from '../text/operations.ts';
import { rowReader } from '../text/rows.ts';
import { textFormat } from '../text/text-format.ts';

/** The Memory Scheduling Championship's traces. Only a read has a PC. */
export const usimm = textFormat({
  id: 'usimm',
  title: "USIMM's trace",
  radix: 16,
  isBelowPrivate: true,
  doubt(sample) {
    const reads = sample.of('pc').length;
    if (reads === 0) return 'it has no read';
    return doubtGaps(sample, reads < sample.rows);
  },
  start(references) {
    const readRow = rowReader(['gap', 'operation', 'address', 'pc'], references, READ_OR_WRITE);
    return (line) => {
      line.expectFields(3, 4, 'instructions R|W address [pc]');
      if (READ_OR_WRITE.read(line, 1) === LOAD) line.expectFields(4, 4, 'instructions R address pc');
      else line.expectFields(3, 3, 'instructions W address');
      readRow(line);
    };
  },
});
