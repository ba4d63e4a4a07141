import { LineError } from '../text/line.ts';
import { LOAD, Operations, STORE } from '../text/operations.ts';
import { fixedRows } from '../text/rows.ts';
import { textFormat } from '../text/text-format.ts';

const LABELS = new Operations({ 0: LOAD, 1: STORE });

/** A course's form, in which every record looks like a comment: `# 0 7fffed80 1`. */
export const hashRecords = textFormat({
  id: 'hash-records',
  title: 'a list of # records',
  radix: 16,
  readsComments: true,
  start(references) {
    const readRow = fixedRows(['operation', 'address', 'gap'], LABELS)(references);
    return (line) => {
      if (!line.isComment) throw new LineError('it does not begin with #');
      if (line.length(0) === 1 && line.isNumber(0)) readRow(line);
    };
  },
});
