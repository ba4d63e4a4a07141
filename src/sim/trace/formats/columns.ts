import { InputError } from '../../input-error.ts';
import type { TraceFormat } from '../format.ts';
import { DELIMITERS, parseColumns } from '../text/columns.ts';
import { type Line, LineError } from '../text/line.ts';
import { rowReader } from '../text/rows.ts';
import { textFormat } from '../text/text-format.ts';

/** A table whose columns the user has named, as in "pc,operation,skip,address". */
export function namedColumns(columns: string, format = 'csv'): TraceFormat {
  if (format.toLowerCase() !== 'csv')
    throw new InputError('invalid-columns', 'Give either a format or the columns, not both.', { columns });
  const roles = parseColumns(columns);
  const least = roles.findLastIndex((role) => !['pc', 'size', 'skip'].includes(role)) + 1;
  const most = roles.at(-1) === 'skip' ? Infinity : roles.length;

  return textFormat({
    id: 'csv',
    title: `a table of ${roles.join(', ')}`,
    start(references) {
      const readRow = rowReader(roles, references);
      let delimiter: string | undefined;
      return (line) => {
        if (references.added === 0) delimiter = delimiterOf(line, roles.length);
        if (delimiter) line.splitAt(delimiter);
        while (line.fieldCount > least && line.length(line.fieldCount - 1) === 0) line.fieldCount--;
        if (line.fieldCount < least || line.fieldCount > most)
          throw new LineError(`${roles.length} columns are named, and it has ${line.fieldCount}`);
        readRow(line);
      };
    },
  });
}

/** The one that parts a row into so many cells, some of which may be empty or hold spaces. */
function delimiterOf(line: Line, cells: number): string | undefined {
  const delimiter = DELIMITERS.find((each) => {
    line.splitAt(each);
    return cells > 1 && line.fieldCount === cells;
  });
  line.splitLoosely();
  return delimiter;
}
