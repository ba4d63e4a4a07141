import { LOOSE } from '../format.ts';
import { DELIMITERS, isProse, OPERATION_ROLES, type Role, rolesOfHeader } from '../text/columns.ts';
import { type Line, LineError, quoted } from '../text/line.ts';
import type { References } from '../text/references.ts';
import { rowReader } from '../text/rows.ts';
import { textFormat } from '../text/text-format.ts';

interface Header {
  /** Absent where spaces part the columns. */
  readonly delimiter?: string;
  readonly names: readonly string[];
  readonly roles: readonly Role[];
}

export const csv = textFormat({
  id: 'csv',
  title: 'CSV',
  hasHeader: true,
  // A header marks the file. This is the rank of one in a comment, which any format may have.
  rank: LOOSE - 1,
  start(references) {
    let header: Header | undefined;
    let readRow: ((line: Line) => void) | undefined;
    return (line) => {
      // Until the first row a later header replaces an earlier, which was then a title that said "address".
      const found = readRow || (line.isComment && references.isSigned) ? undefined : readHeader(line);
      if (found) {
        header = found;
        references.columns = found.roles;
        references.isSigned = !line.isComment;
      }
      if (found || line.isComment) return;
      if (!header) throw new LineError('no header above it has a column named "address"');
      if (!splitRow(header, line)) return references.restartCounts();
      (readRow ??= startRows(header, line, references))(line);
    };
  },
});

function readHeader(line: Line): Header | undefined {
  const text = line.wholeText();
  for (const delimiter of [...DELIMITERS.filter((each) => text.includes(each)), undefined]) {
    if (delimiter) line.splitAt(delimiter);
    else line.splitLoosely();
    const names = line.texts();
    while (names.at(-1) === '') names.pop();
    const roles = rolesOfHeader(names);
    const isHeader = delimiter !== undefined || !isProse(text);
    if (roles.includes('address') && isHeader) return { delimiter, names, roles };
  }
  return undefined;
}

/** Returns false for the header itself, which files that were joined repeat. */
function splitRow({ delimiter, names, roles }: Header, line: Line): boolean {
  if (delimiter) line.splitAt(delimiter);
  while (line.fieldCount > names.length && line.length(line.fieldCount - 1) === 0) line.fieldCount--;
  if (line.fieldCount !== names.length) {
    throw new LineError(`the header has ${names.length} columns, and it has ${line.fieldCount}`);
  }
  return line.isNumber(roles.indexOf('address')) || names.some((name, field) => line.text(field) !== name);
}

function startRows(header: Header, first: Line, references: References): (line: Line) => void {
  const roles = [...header.roles];
  const unnamed = first
    .texts()
    .findIndex((text, at) => roles[at] === 'skip' && /^(r|w|read|write|load|store)$/i.test(text));
  if (unnamed >= 0 && !roles.some((role) => OPERATION_ROLES.includes(role))) {
    roles[unnamed] = 'operation';
    references.notes.add(`The column ${quoted(header.names[unnamed])} is taken as the operation.`);
  }
  const ignored = header.names.filter((name, at) => name !== '' && roles[at] === 'skip');
  if (ignored.length > 0)
    references.notes.add(`These columns are ignored: ${ignored.slice(0, 20).map(quoted).join(', ')}.`);
  return rowReader(roles, references);
}
