import { OPERATION_ROLES, type Role } from './columns.ts';
import { type Line, LineError } from './line.ts';
import { COMMON_WORDS, FETCH, LOAD, Operations, PREFETCH, RFO, STORE, WRITEBACK } from './operations.ts';
import type { References } from './references.ts';
import type { TextSyntax } from './text-format.ts';

const WORDS = { ...COMMON_WORDS, rfo: RFO, prefetch: PREFETCH, writeback: WRITEBACK, translation: LOAD };
export const TABLE_OPERATIONS = new Operations({ ...WORDS, 0: LOAD, 1: STORE, 2: FETCH });

const flags = (no: number, yes: number): Operations =>
  new Operations({ 0: no, 1: yes, false: no, true: yes, no, yes });

const OPERATIONS: Partial<Record<Role, Operations>> = {
  operation: TABLE_OPERATIONS,
  llc_type: new Operations({ ...WORDS, 0: LOAD, 1: RFO, 2: PREFETCH, 3: WRITEBACK, 4: LOAD }),
  is_write: flags(LOAD, STORE),
  is_read: flags(STORE, LOAD),
};
const NUMBERINGS: Partial<Record<Role, string>> = {
  operation: 'Operation 0 is taken as a load, 1 as a store, and 2 as a fetch.',
  llc_type: "Types are taken as ChampSim's: 0 is a load, 1 an RFO, 2 a prefetch, and 3 a write-back.",
};

/** Returns the function that reads a row whose fields have these roles. A row may lack its PC. */
export function rowReader(
  roles: readonly Role[],
  references: References,
  words?: Operations,
): (line: Line) => void {
  const [address, pc, core, gap, count, cycle, data] = (
    ['address', 'pc', 'core', 'gap', 'instructions', 'cycle', 'data'] as const
  ).map((role) => roles.indexOf(role));
  const kind = roles.findIndex((role) => OPERATION_ROLES.includes(role));
  const operations = words ?? OPERATIONS[roles[kind]];
  let numbering = words ? undefined : NUMBERINGS[roles[kind]];

  references.columns = roles;
  if (!operations)
    references.notes.add('The trace has no operation column: every reference is taken as a load.');

  return (line) => {
    const operation = operations?.read(line, kind) ?? LOAD;
    if (numbering && line.isNumber(kind)) {
      references.notes.add(numbering);
      numbering = undefined;
    }
    if (core >= 0) references.thread(line, core);
    if (pc >= line.fieldCount || (pc >= 0 && line.length(pc) === 0)) references.lackPc();
    else if (pc >= 0) references.pc(line, pc);
    if (gap >= 0) references.gap(line.count(gap, 'a number of instructions'));
    if (cycle >= 0) references.cycle(line.count(cycle, 'a cycle'));
    // An out-of-order core's requests reach the LLC in any order.
    if (count >= 0 && !references.runningCount(line.count(count, 'an instruction count'))) {
      if (references.conventions?.isBelowPrivate === false) {
        throw new LineError(
          'its instruction count is below the one before (name the column "gap" if it counts the instructions between references)',
        );
      }
      references.notes.add(
        'Where the instruction count runs backwards, requests keep the order of the file.',
      );
    }
    if (data >= 0 && operation !== FETCH) references.contents(line, data);
    references.add(operation, line, address);
  };
}

/** As `rowReader`, for a format whose rows all have just these fields. */
export function fixedRows(roles: readonly Role[], words?: Operations): TextSyntax['start'] {
  const form = roles.join(' ');
  return (references) => {
    const readRow = rowReader(roles, references, words);
    return (line) => {
      line.expectFields(roles.length, roles.length, form);
      readRow(line);
    };
  };
}
