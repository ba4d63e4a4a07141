import { LOOSE } from '../format.ts';
import { isNoProgram } from '../text/doubts.ts';
import { COMMON_WORDS, Operations } from '../text/operations.ts';
import { textFormat } from '../text/text-format.ts';

const OPERATIONS = new Operations(COMMON_WORDS);

/** The lists of university courses, and Ramulator 2's: an operation and an address, in either order. */
export const list = textFormat({
  id: 'list',
  title: 'a list of references',
  rank: LOOSE,
  doubt(sample) {
    if (isNoProgram(sample.fetches)) return 'no program runs at the addresses of its fetches';
    const [addresses, third] = [sample.of('address'), sample.at(2)];
    if (third.length === 0) return undefined;
    const isClear = addresses.isHex
      ? third.isSmall || third.isClock
      : third.isSmall && (!addresses.isSmall || third.every((size) => size <= 64));
    return isClear ? undefined : 'column 3, which it would ignore, looks as much like the address';
  },
  start: (references) => (line) => {
    line.expectFields(2, 3, 'R|W address');
    const operationField = OPERATIONS.find(line, 0) === 0 && OPERATIONS.find(line, 1) !== 0 ? 1 : 0;
    const operation = OPERATIONS.read(line, operationField);
    if (line.fieldCount === 3) {
      line.count(2, 'a number');
      references.notes.add("The trace's third column is ignored.");
    }
    if (references.added === 0)
      references.columns = operationField === 0 ? ['operation', 'address'] : ['address', 'operation'];
    references.add(operation, line, 1 - operationField);
  },
});
