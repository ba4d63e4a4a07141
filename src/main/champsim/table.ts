// ChampSim's results as a table that someone has gathered, with a row for each core of each run.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { at, InputError } from '../../shared/input-error.ts';
import { formatBytes, parseCount, parseNumber } from '../../shared/quantity.ts';
import { readTextFile } from '../files/json-file.ts';
import type { Reference } from './check.ts';

const NEEDED = ['trace', 'instructions', 'ipc'];

/** What the user has given for all rows. */
type Given = Partial<Pick<Reference, 'hierarchy' | 'set' | 'policy' | 'warmup'>>;
type Row = Readonly<Record<string, string | undefined>>;

export function isTable(path: string): boolean {
  return /\.[ct]sv$/i.test(path);
}

export function readTable(path: string, given: Given, usualHierarchy: string): Reference[] {
  const rows = at(path, () => rowsOf(readTextFile(path)));
  const references: Reference[] = [];
  for (let first = 0; first < rows.length; first += references.at(-1)!.cores.length) {
    const { row, line } = rows[first];
    const reference = at(`${path}, line ${line}`, (): Reference => {
      const count = row.cores ? cell(row, 'cores', parseCount) : (row.workload ?? '').split('+').length;
      const members = rows.slice(first, first + count).map((each) => each.row);
      const isAlike = (other: Row): boolean =>
        ['cores', 'workload', 'machine', 'policy', 'llc_kib'].every((name) => other[name] === row[name]);
      if (count < 1 || members.length < count || !members.every(isAlike))
        throw fault(`a run of ${count} cores needs a row for each, one after another`);
      return {
        path,
        hierarchy: given.hierarchy ?? (row.machine ? machineOf(row.machine, dirname(path)) : usualHierarchy),
        set: {
          ...(row.llc_kib && { 'llc.size': formatBytes(1024 * cell(row, 'llc_kib', parseCount)) }),
          ...given.set,
        },
        policy: given.policy ?? cell(row, 'policy', String),
        warmup: given.warmup ?? cell(row, 'warmup', parseCount),
        instructions: cell(row, 'instructions', parseCount),
        cores: members.map((member) => ({
          trace: cell(member, 'trace', String),
          ipc: cell(member, 'ipc', parseRate),
          mpki: member.llc_mpki ? cell(member, 'llc_mpki', parseNumber) : undefined,
        })),
      };
    });
    references.push(reference);
  }
  return references;
}

function rowsOf(text: string): { row: Row; line: number }[] {
  const lines = text.split(/\r\n?|\n/).map((content, index) => ({ content, line: index + 1 }));
  const [header, ...body] = lines.filter(
    ({ content }) => /[^\s,;"]/.test(content) && !content.startsWith('#'),
  );
  const delimiter = /[,;\t]/.exec(header?.content ?? '')?.[0] ?? ',';
  const cellsOf = (content = ''): string[] =>
    content
      .split(new RegExp(`${delimiter}(?=(?:[^"]*"[^"]*")*[^"]*$)`))
      .map((each) => each.trim().replace(/^"(.*)"$/, '$1'));
  const names = cellsOf(header?.content).map((name) => name.toLowerCase());
  const missing = NEEDED.filter((name) => !names.includes(name));
  if (missing.length > 0) throw fault(`its first line names no column ${missing.join(', ')}`);
  if (body.length === 0) throw fault('it has no rows');
  return body.map(({ content, line }) => {
    const cells = cellsOf(content);
    if (cells.length !== names.length)
      throw fault(`line ${line} has ${cells.length} columns, and the header has ${names.length}`);
    return { line, row: Object.fromEntries(names.map((name, index) => [name, cells[index]])) };
  });
}

function cell<Value>(row: Row, name: string, parse: (text: string) => Value): Value {
  if (!row[name]) throw fault(`it has no ${name}`);
  return at(name, () => parse(row[name]!));
}

function parseRate(text: string): number {
  if (parseNumber(text) > 0) return parseNumber(text);
  throw fault(`${text} is not above 0`);
}

/** A configuration near the table, or else a preset. */
function machineOf(name: string, folder: string): string {
  return [join(folder, `${name}.json`), join(folder, 'machines', `${name}.json`)].find(existsSync) ?? name;
}

function fault(cause: string): InputError {
  return new InputError('champsim-table-unreadable', cause);
}
