import {
  accessSync,
  chmodSync,
  constants,
  copyFileSync,
  existsSync,
  mkdtempSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../shared/input-error.ts';
import { errorCode } from '../files/file-errors.ts';
import { connect, type Connection } from './sqlite.ts';

export { connect, type Connection };

/** "WayB", in the file's header. */
const APPLICATION_ID = 0x57617942;

/** Step N takes a database from format version N to N + 1. A released step never changes. */
export const MIGRATIONS: readonly string[] = [
  `CREATE TABLE runs (key TEXT PRIMARY KEY, lineage TEXT NOT NULL, body TEXT NOT NULL, checksum INTEGER NOT NULL);
   CREATE INDEX runs_by_lineage ON runs (lineage);
   CREATE TABLE timelines (key TEXT PRIMARY KEY, body BLOB NOT NULL, checksum INTEGER NOT NULL);
   CREATE TABLE traces (key TEXT PRIMARY KEY, body TEXT NOT NULL, checksum INTEGER NOT NULL);
   CREATE TABLE policies (key TEXT PRIMARY KEY, lineage TEXT NOT NULL, body TEXT NOT NULL, checksum INTEGER NOT NULL);
   CREATE INDEX policies_by_lineage ON policies (lineage);
   CREATE TABLE explanations (key TEXT PRIMARY KEY, lineage TEXT NOT NULL, body BLOB NOT NULL, checksum INTEGER NOT NULL);
   CREATE INDEX explanations_by_lineage ON explanations (lineage);`,
];

export class DamagedDatabase extends Error {}

export function isDamage(error: unknown): boolean {
  return error instanceof DamagedDatabase || /^SQLITE_(CORRUPT|NOTADB)/.test(errorCode(error) ?? '');
}

/** A file whose writer was killed must be rolled back before it is read, so that is done to a copy. */
export function connectWithoutWriting(path: string): Connection {
  const file = connect(path, { readonly: true });
  try {
    file.pragma('schema_version');
    return file;
  } catch (error) {
    file.close();
    if (errorCode(error) !== 'SQLITE_READONLY_ROLLBACK') throw error;
  }
  const folder = mkdtempSync(join(tmpdir(), 'waybench-'));
  let copy: Connection | undefined;
  try {
    for (const suffix of ['', '-journal']) {
      copyFileSync(`${path}${suffix}`, join(folder, `copy${suffix}`));
      chmodSync(join(folder, `copy${suffix}`), 0o600);
    }
    copy = connect(join(folder, 'copy'));
    copy.pragma('schema_version');
    return connect(copy.serialize());
  } finally {
    copy?.close();
    rmSync(folder, { recursive: true });
  }
}

/** Throws for a file from a newer release or another program. An empty file is version 0. */
export function formatVersion(connection: Connection, path: string, migrations: readonly string[]): number {
  const { version, id, tables } = connection
    .prepare(
      `SELECT user_version AS version, application_id AS id, (SELECT count(*) FROM sqlite_master) AS tables
       FROM pragma_user_version, pragma_application_id`,
    )
    .get() as Record<string, number>;
  if (version > migrations.length) {
    throw new InputError(
      'newer-format',
      `${path} comes from a newer Waybench (format version ${version}; this one reads up to ${migrations.length}). ` +
        'It has not been touched. Update Waybench to open it.',
      { path, version, supported: migrations.length },
    );
  }
  if (id !== APPLICATION_ID && tables > 0) throw new DamagedDatabase('it holds no Waybench results');
  return version;
}

/** Brings a database to the current format. A file that holds results is copied first, while writers are locked out. */
export function migrate(connection: Connection, path: string, migrations: readonly string[]): void {
  const steps = connection.transaction(() => {
    const version = formatVersion(connection, path, migrations);
    if (version === migrations.length) return;
    if (version > 0 && !connection.memory) {
      // Or each look at a write-protected file would leave another copy.
      accessSync(path, constants.W_OK);
      backUp(path, unusedName(path, `backup-v${version}`));
    }
    for (const step of migrations.slice(version)) connection.exec(step);
    connection.pragma(`application_id = ${APPLICATION_ID}`);
    connection.pragma(`user_version = ${migrations.length}`);
  });
  steps.immediate();
}

/**
 * SQLite must make the copy: when any other code closes a descriptor of the file, the process loses its POSIX locks on
 * it. It takes a second connection, since the first is inside its transaction.
 */
function backUp(path: string, backup: string): void {
  const partial = `${path}.backup-partial`;
  const reader = connect(path, { readonly: true });
  try {
    rmSync(partial, { force: true });
    reader.prepare('VACUUM INTO ?').run(partial);
    chmodSync(partial, statSync(path).mode);
    renameSync(partial, backup);
  } finally {
    reader.close();
    rmSync(partial, { force: true });
  }
}

/** Such as results.sqlite.damaged, then results.sqlite.damaged-2. */
export function unusedName(path: string, suffix: string): string {
  for (let copy = 1; ; copy++) {
    const name = `${path}.${suffix}${copy > 1 ? `-${copy}` : ''}`;
    if (!existsSync(name)) return name;
  }
}

const CAUSES: readonly [RegExp, string][] = [
  [/^SQLITE_FULL/, 'the disk is full. Free some space and run again; earlier results are safe'],
  [
    /^SQLITE_(READONLY|CANTOPEN|PERM)/,
    'it or its folder is read-only. Copy the folder to where you can write',
  ],
  [/^SQLITE_(BUSY|LOCKED)/, 'another program has kept it locked. Close that program and try again'],
  [/^SQLITE_IOERR/, 'the disk reported an error. Is it full, or over its quota? Earlier results are safe'],
];

/** An InputError for a fault of the disk or the folder. Any other error comes back as it is. */
export function explainDatabaseError(error: unknown, path: string): unknown {
  const cause = CAUSES.find(([code]) => code.test(errorCode(error) ?? ''))?.[1];
  return cause
    ? new InputError('database-unusable', `Cannot use ${path}: ${cause}.`, { path, cause })
    : error;
}
