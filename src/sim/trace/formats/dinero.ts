import { doubtIgnored, isNoProgram, TELLING_ROWS } from '../text/doubts.ts';
import type { Line } from '../text/line.ts';
import { FETCH, LOAD, Operations, STORE } from '../text/operations.ts';
import type { References } from '../text/references.ts';
import type { Sample } from '../text/sample.ts';
import { textFormat } from '../text/text-format.ts';

/** A copy-back or an invalidation: an order to the cache, and not a reference. */
const MAINTENANCE = 100;
const MAX_SIZE_DIGITS = 6;

// Dinero treats a miscellaneous reference (3, m) as a read.
const LABELS = new Operations({ 0: LOAD, 1: STORE, 2: FETCH, 3: LOAD, 4: MAINTENANCE, 5: MAINTENANCE });
const LETTERS = new Operations({ r: LOAD, w: STORE, i: FETCH, m: LOAD, c: MAINTENANCE, v: MAINTENANCE });
const WORK_LABELS = new Operations({ 0: LOAD, 1: STORE, 2: FETCH });

/** Both forms ignore the rest of a line. */
export const dinero = textFormat({
  id: 'din',
  title: 'Dinero',
  radix: 16,
  doubt(sample, { lines, records }) {
    if (isNoProgram(sample.fetches)) return 'no program runs at the addresses of its fetches';
    const unusual = lines - records + sample.rows * sample.of('operation').share((label) => label === 3);
    if (unusual > Math.max(1, lines / 8) && sample.fetches.length < lines / 3)
      return 'many of its labels are above 2';
    return isRamulators(sample) ? 'its addresses are lines, in decimal' : doubtIgnored(sample);
  },
  start(references) {
    references.columns = ['operation', 'address'];
    return (line) => {
      line.expectFields(2, Infinity, 'label address');
      add(references, LABELS.read(line, 0), line);
    };
  },
});

export const extendedDinero = textFormat({
  id: 'xdin',
  title: 'extended Dinero',
  radix: 16,
  doubt: (sample) =>
    isNoProgram(sample.fetches) ? 'no program runs at the addresses of its fetches' : doubtIgnored(sample),
  start(references) {
    references.columns = ['operation', 'address', 'size'];
    return (line) => {
      line.expectFields(3, Infinity, 'operation address size');
      if (!line.isNumber(2) || line.length(2) > MAX_SIZE_DIGITS) throw line.notA(2, 'a size');
      add(references, LETTERS.read(line, 0), line);
    };
  },
});

/** A course's form, in which label 2 counts the work between references. */
export const dineroWithWork = textFormat({
  id: 'din-work',
  title: 'a list of references and work',
  radix: 16,
  doubt: ({ fetches }) =>
    isNoProgram(fetches) && fetches.isHex ? undefined : 'label 2 is not plainly a count',
  start(references) {
    references.columns = ['operation', 'address'];
    references.notes.add('Label 2 is taken as a count of instructions without references.');
    return (line) => {
      line.expectFields(2, 2, 'label value');
      const operation = WORK_LABELS.read(line, 0);
      if (operation === FETCH) references.work(line, 1);
      else references.add(operation, line, 1);
    };
  },
});

/** Ramulator's CPU traces look the same while they skip few instructions. */
function isRamulators(sample: Sample): boolean {
  const addresses = sample.of('address');
  const areLines =
    addresses.length >= 3 &&
    addresses.areDecimalLines &&
    (sample.fetches.length === 0 || sample.fetches.areDecimalLines);
  return areLines && (sample.fetches.length > 0 || addresses.length < TELLING_ROWS);
}

function add(references: References, operation: number, line: Line): void {
  if (operation !== MAINTENANCE) return references.add(operation, line, 1);
  if (!line.isNumber(1)) throw line.notA(1, 'an address');
  references.notes.add("The trace's copy-back and invalidate records are left out.");
}
