import { STRICT } from '../format.ts';
import type { Role } from '../text/columns.ts';
import { LineError } from '../text/line.ts';
import { LOAD, Operations, STORE } from '../text/operations.ts';
import { rowReader } from '../text/rows.ts';
import type { Sample } from '../text/sample.ts';
import { textFormat } from '../text/text-format.ts';

/** Any command but a plain read or write request. */
const UNKNOWN = 100;
const COMMANDS = new Operations({ r: LOAD, w: STORE, u: UNKNOWN });
const FORM = '[id,]r|w,address,size,[flags,]tick[,pc]';

/** What gem5's util/decode_packet_trace.py writes. */
export const gem5 = textFormat({
  id: 'gem5',
  title: "gem5's packet trace",
  radix: 10,
  rank: STRICT,
  doubt(sample, { records, lines }) {
    if (sample.columns.some((column) => column.isHex)) return 'its numbers are not decimal';
    if (records < 0.9 * lines) return 'many of its commands are "u", which may be reads or writes';
    const ticks = sample.at(sample.columns.length - (hasPcs(sample) ? 2 : 1));
    const isTime = ticks.shareOfSteps((step) => step < 0) === 0 && ticks.distinct() > 1;
    return isTime ? undefined : 'its ticks do not rise';
  },
  start(references) {
    const survey = references.conventions?.survey;
    references.notes.add("gem5's ticks are not used.");
    let readRow: ReturnType<typeof rowReader> | undefined;
    let fields = 0;
    return (line) => {
      const command = line.isNumber(0) ? 1 : 0;
      line.expectFields(command + 4, command + 6, FORM);
      if (readRow && line.fieldCount !== fields) throw new LineError(`the first row has ${fields} columns`);
      if (COMMANDS.read(line, command) === UNKNOWN) {
        references.notes.add('Packets with the command "u" are left out: they may be reads or writes.');
        return;
      }
      line.count(command + 3, 'a number');
      if (!readRow) {
        fields = line.fieldCount;
        const roles = Array<Role>(fields).fill('skip');
        roles.splice(command, 3, 'operation', 'address', 'size');
        if (survey ? hasPcs(survey) : fields === command + 6) roles[fields - 1] = 'pc';
        readRow = rowReader(roles, references, COMMANDS);
      }
      readRow(line);
    };
  },
});

/** Two numbers after the size are the flags and the tick, or the tick and the PC. */
function hasPcs({ columns, roles }: Sample): boolean {
  const after = columns.slice(roles.indexOf('size') + 1);
  return after.length === 3 || (after.length === 2 && after[0].rises && !after[1].isSmall);
}
