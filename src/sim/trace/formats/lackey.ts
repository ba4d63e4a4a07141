import type { Line } from '../text/line.ts';
import { FETCH, LOAD, MODIFY, Operations, STORE } from '../text/operations.ts';
import { textFormat } from '../text/text-format.ts';

const OPERATIONS = new Operations({ i: FETCH, l: LOAD, s: STORE, m: MODIFY });

/** The output of `valgrind --tool=lackey --trace-mem=yes`. */
export const lackey = textFormat({
  id: 'lackey',
  title: 'Valgrind lackey',
  radix: 16,
  start(references) {
    references.columns = ['operation', 'address', 'size'];
    return (line) => {
      if (line.length(0) > 1 && isValgrindRemark(line)) {
        references.isSigned ||= /lackey/i.test(line.wholeText());
        return;
      }
      line.expectFields(3, 3, 'I|L|S|M address,size');
      line.count(2, 'a size');
      references.add(OPERATIONS.read(line, 0), line, 1);
    };
  },
});

/** Lines marked with the process's number, and those of `--trace-superblocks`. */
function isValgrindRemark(line: Line): boolean {
  return /^((==|--|\*\*)[\d:. ]+\2|SB [\da-f]+$)/i.test(line.wholeText());
}
