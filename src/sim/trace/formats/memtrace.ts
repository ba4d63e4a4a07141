// The text that DynamoRIO's sample clients memtrace_x86 and memtrace_simple write.
import type { Line } from '../text/line.ts';
import { READ_OR_WRITE } from '../text/operations.ts';
import type { References } from '../text/references.ts';
import { fixedRows } from '../text/rows.ts';
import { textFormat } from '../text/text-format.ts';

export const memtrace = textFormat({
  id: 'memtrace',
  title: "DynamoRIO's memtrace sample",
  radix: 16,
  start(references) {
    const readRow = fixedRows(['pc', 'operation', 'size', 'address'], READ_OR_WRITE)(references);
    return (line) => void (isLegend(line, '<instr address>', references) || readRow(line));
  },
});

export const simpleMemtrace = textFormat({
  id: 'memtrace-simple',
  title: "DynamoRIO's simple memtrace sample",
  radix: 16,
  start(references) {
    const readRow = fixedRows(['address', 'size', 'operation'], READ_OR_WRITE)(references);
    return (line) => {
      if (isLegend(line, '<data address>', references)) return;
      // An opcode marks an instruction. Only those with references are there, so they give PCs but no count.
      const isOpcode = references.isSigned && line.fieldCount >= 3 && READ_OR_WRITE.find(line, 2) === 0;
      if (isOpcode) references.pc(line, 0);
      else readRow(line);
    };
  },
});

function isLegend(line: Line, firstName: string, references: References): boolean {
  if (line.isNumber(0) || !line.wholeText().toLowerCase().startsWith(`format: ${firstName}`)) return false;
  return (references.isSigned = true);
}
