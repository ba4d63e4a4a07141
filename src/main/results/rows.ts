import { crc32 } from 'node:zlib';
import { reachOf } from './trace-facts.ts';
import { DamagedDatabase, isDamage, type Connection } from './connection.ts';

export type Table = 'runs' | 'timelines' | 'traces' | 'policies' | 'explanations';

export interface Row {
  readonly key: string;
  /** Only in `runs` and `explanations`, and in `policies`, where it is the id. */
  readonly lineage?: string;
  readonly body: string | Buffer;
  readonly checksum: number;
}

const TABLES: readonly Table[] = ['runs', 'timelines', 'traces', 'policies', 'explanations'];

/** SQLite notices a broken page, but not a changed digit inside a value. */
function checksumOf({ key, body }: Omit<Row, 'checksum'>): number {
  return crc32(body, crc32(key));
}

function isSound(row: Row): boolean {
  const hasValues =
    typeof row.key === 'string' && (typeof row.body === 'string' || Buffer.isBuffer(row.body));
  return hasValues && row.checksum === checksumOf(row);
}

export function selectRows(
  connection: Connection,
  table: Table,
  column: 'key' | 'lineage',
  values: Iterable<string>,
): Row[] {
  const select = connection.prepare<[string], Row>(
    `SELECT * FROM ${table} WHERE ${column} = ? ORDER BY rowid`,
  );
  const rows = [...new Set(values)].flatMap((value) => select.all(value));
  if (!rows.every(isSound)) throw new DamagedDatabase('a checksum is wrong');
  return rows;
}

/** Returns a function that writes one row, and says whether it was written. */
export function rowWriter(
  connection: Connection,
  table: Table,
  onConflict: 'REPLACE' | 'IGNORE',
): (row: Omit<Row, 'checksum'>) => boolean {
  const values = `:key, ${table === 'timelines' || table === 'traces' ? '' : ':lineage, '}:body, :checksum`;
  const insert = connection.prepare(`INSERT OR ${onConflict} INTO ${table} VALUES (${values})`);
  return (row) => insert.run({ ...row, checksum: checksumOf(row) }).changes > 0;
}

/** Copies every sound row that `target` lacks, and returns how many runs those were. */
export function copyRows(source: Connection, target: Connection): { added: number; damaged: boolean } {
  const outcome = { added: 0, damaged: false };
  for (const table of TABLES) {
    const write = rowWriter(target, table, table === 'traces' ? 'REPLACE' : 'IGNORE');
    for (const row of readableRows(source, table)) {
      if (!row || !isSound(row)) outcome.damaged = true;
      else if (table === 'traces' && !knowsMore(row, target)) continue;
      else if (write(row) && table === 'runs') outcome.added++;
    }
  }
  return outcome;
}

/** Two copies may have read a trace to different lengths, and the longer settles the windows of both. */
function knowsMore(row: Row, target: Connection): boolean {
  const [known] = selectRows(target, 'traces', 'key', [row.key]);
  return !known || reachOf(JSON.parse(row.body.toString())) > reachOf(JSON.parse(known.body.toString()));
}

/** A broken page ends a scan, which yields `undefined` and then starts again from the other end. */
function* readableRows(source: Connection, table: Table): Generator<Row | undefined> {
  for (const order of ['ASC', 'DESC']) {
    try {
      yield* source.prepare<[], Row>(`SELECT * FROM ${table} ORDER BY rowid ${order}`).iterate();
      return;
    } catch (error) {
      if (!isDamage(error)) throw error;
      yield undefined;
    }
  }
}
