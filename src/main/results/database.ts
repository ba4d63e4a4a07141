import { existsSync, mkdirSync, renameSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { deflateSync, inflateSync } from 'node:zlib';
import { InputError, messageOf } from '../../shared/input-error.ts';
import type { Timeline } from '../../shared/result.ts';
import { homeFolder } from '../home.ts';
import type { PolicyVersion } from '../own-policies/version.ts';
import type { StoredRun } from './spec.ts';
import type { TraceFacts } from './trace-facts.ts';
import { errorCode, explainFileError } from '../files/file-errors.ts';
import {
  connect,
  connectWithoutWriting,
  DamagedDatabase,
  explainDatabaseError,
  formatVersion,
  isDamage,
  migrate,
  MIGRATIONS,
  unusedName,
  type Connection,
} from './connection.ts';
import { copyRows, rowWriter, selectRows } from './rows.ts';

export const DATABASE_FILE = 'results.sqlite';

export interface FinishedRun extends StoredRun {
  readonly timeline: Timeline;
  /** Its source is kept with the run. */
  readonly own?: PolicyVersion;
}

/** When two copies are merged, the facts that reach further are kept. */
type Reach = Pick<TraceFacts, 'instructions' | 'complete'>;

export interface DatabaseOptions {
  /** Told when a damaged file has been kept aside. */
  readonly onNotice?: (message: string) => void;
  readonly migrations?: readonly string[];
}

/**
 * Results by key, in one SQLite file. Each call opens and closes it, so there is nothing to close, and the file may be
 * moved, replaced or used by other processes between calls. Reading never creates it.
 */
export class ResultsDatabase {
  readonly path: string;
  private readonly onNotice?: (message: string) => void;
  private readonly migrations: readonly string[];

  /** By default, the cache of runs outside any project. */
  constructor(path = join(homeFolder(), DATABASE_FILE), options: DatabaseOptions = {}) {
    this.path = path;
    this.onNotice = options.onNotice;
    this.migrations = options.migrations ?? MIGRATIONS;
  }

  /** Throws now if the file is from a newer release. */
  check(): void {
    this.read(() => undefined);
  }

  /** Every revision's run of these lineages, the earliest stored first. */
  runs(lineages: readonly string[]): StoredRun[] {
    const rows = this.read((connection) => selectRows(connection, 'runs', 'lineage', lineages)) ?? [];
    return rows.map(({ key, lineage, body }) => ({ key, lineage, ...JSON.parse(body.toString()) }));
  }

  /** Which of these runs are stored, without reading or checking them. */
  storedKeys(keys: readonly string[]): Set<string> {
    const sql = 'SELECT key FROM runs WHERE key IN (SELECT value FROM json_each(?))';
    const rows = this.read((connection) =>
      connection.prepare<[string], { key: string }>(sql).all(JSON.stringify(keys)),
    );
    return new Set(rows?.map(({ key }) => key));
  }

  /** A result that combines SimPoint slices has none of its own: each slice has. */
  timeline(key: string): Timeline | undefined {
    const row = this.read((connection) => selectRows(connection, 'timelines', 'key', [key]))?.[0];
    return row && JSON.parse(inflateSync(row.body).toString());
  }

  /** What planning needs, or under other keys what the workbench shows. */
  traceFacts<Facts extends Reach = TraceFacts>(keys: readonly string[]): Map<string, Facts> {
    const rows = this.read((connection) => selectRows(connection, 'traces', 'key', keys)) ?? [];
    return new Map(rows.map(({ key, body }) => [key, JSON.parse(body.toString())]));
  }

  /** Each version of an own policy that has been run, unchecked: `historyOf` checks them. */
  policyVersions(id: string): unknown[] {
    const rows = this.read((connection) => selectRows(connection, 'policies', 'lineage', [id])) ?? [];
    return rows.map(({ body }) => JSON.parse(body.toString()));
  }

  /** Every revision's explanation of a lineage by its key, the earliest stored first. */
  explanations<Explanation>(lineage: string): Map<string, Explanation> {
    const rows =
      this.read((connection) => selectRows(connection, 'explanations', 'lineage', [lineage])) ?? [];
    return new Map(rows.map(({ key, body }) => [key, JSON.parse(inflateSync(body).toString())]));
  }

  saveExplanation({ key, lineage }: Pick<StoredRun, 'key' | 'lineage'>, explanation: object): void {
    const body = deflateSync(JSON.stringify(explanation));
    this.write((connection) => rowWriter(connection, 'explanations', 'REPLACE')({ key, lineage, body }));
  }

  /** All or nothing. */
  save(runs: readonly FinishedRun[], facts: ReadonlyMap<string, Reach> = new Map()): void {
    this.write((connection) => {
      const writeRun = rowWriter(connection, 'runs', 'REPLACE');
      const writeTimeline = rowWriter(connection, 'timelines', 'REPLACE');
      const writeFacts = rowWriter(connection, 'traces', 'REPLACE');
      for (const { key, lineage, spec, outcome, timeline } of runs) {
        writeRun({ key, lineage, body: JSON.stringify({ spec, outcome }) });
        writeTimeline({ key, body: deflateSync(JSON.stringify(timeline), { level: 1 }) });
      }
      for (const own of new Set(runs.flatMap(({ own }) => own ?? []))) {
        const { hash, source, declaration, storedAs: id = own.id } = own;
        const body = JSON.stringify({ id, hash, source, declaration, firstRunAt: Date.now() });
        rowWriter(connection, 'policies', 'IGNORE')({ key: `${hash} ${id}`, lineage: id, body });
      }
      for (const [key, value] of facts) writeFacts({ key, body: JSON.stringify(value) });
    });
  }

  /** Adds the runs of another database, which is left as it is. `damaged` says that some were unreadable. */
  merge(path: string): { added: number; damaged: boolean } {
    let source: Connection | undefined;
    try {
      if (statSync(path).isDirectory()) return this.merge(join(path, DATABASE_FILE));
      source = this.openToRead(path);
      if (existsSync(this.path) && isSameFile(path, this.path)) return { added: 0, damaged: false };
      return this.write((connection) => copyRows(source!, connection));
    } catch (error) {
      if (isDamage(error))
        throw new InputError(
          'database-damaged',
          `${path} is damaged, or is not a Waybench results database.`,
          { path },
        );
      throw explainFileError(explainDatabaseError(error, path), `Cannot read ${path}`);
    } finally {
      source?.close();
    }
  }

  private read<Result>(action: (connection: Connection) => Result): Result | undefined {
    return this.guarded(() => {
      if (!statSync(this.path, { throwIfNoEntry: false })?.size) return undefined;
      const inTransaction = (connection: Connection): Result => connection.transaction(action)(connection);
      try {
        return this.use(inTransaction);
      } catch (error) {
        // An older format cannot be migrated where the user cannot write.
        if (
          !/^(EACCES|EPERM|EROFS|ENOSPC|EDQUOT|SQLITE_(READONLY|FULL|CANTOPEN|IOERR).*)$/.test(
            errorCode(error) ?? '',
          )
        )
          throw error;
        const copy = this.openToRead(this.path);
        try {
          return inTransaction(copy);
        } finally {
          copy.close();
        }
      }
    });
  }

  private write<Result>(action: (connection: Connection) => Result): Result {
    return this.guarded(() => {
      mkdirSync(dirname(this.path), { recursive: true });
      return this.use((connection) => connection.transaction(action).immediate(connection));
    });
  }

  private use<Result>(action: (connection: Connection) => Result): Result {
    const connection = connect(this.path);
    try {
      const { path, migrations } = this;
      if (formatVersion(connection, path, migrations) < migrations.length)
        migrate(connection, path, migrations);
      return action(connection);
    } finally {
      connection.close();
    }
  }

  /** Tries once more after keeping a damaged file aside. */
  private guarded<Result>(action: () => Result): Result {
    try {
      const inode = inodeOf(this.path);
      try {
        return action();
      } catch (error) {
        if (!isDamage(error) && errorCode(error) !== 'SQLITE_READONLY_DBMOVED') throw error;
        // Another process may have met the same damage first, and started a sound file.
        if (isDamage(error) && inodeOf(this.path) === inode) this.keepAside(messageOf(error));
        return action();
      }
    } catch (error) {
      throw explainFileError(explainDatabaseError(error, this.path), `Cannot use ${this.path}`);
    }
  }

  private keepAside(cause: string): void {
    const aside = unusedName(this.path, 'damaged');
    try {
      renameSync(this.path, aside);
      if (existsSync(`${this.path}-journal`)) renameSync(`${this.path}-journal`, `${aside}-journal`);
    } catch (error) {
      throw explainFileError(error, `${this.path} is damaged (${cause}), and cannot be moved aside`);
    }
    let added = 0;
    try {
      added = this.merge(aside).added;
    } catch {
      // Nothing in it is readable, which the notice says.
    }
    this.onNotice?.(
      `${this.path} was damaged (${cause}). It is kept as ${aside}. ` +
        `Runs recovered from it: ${added}. Any others are computed again when they are needed.`,
    );
  }

  /** An older format is migrated in memory. */
  private openToRead(path: string): Connection {
    const file = connectWithoutWriting(path);
    try {
      const version = formatVersion(file, path, this.migrations);
      if (version === this.migrations.length) return file;
      if (version === 0) throw new DamagedDatabase();
      const copy = connect(file.serialize());
      migrate(copy, path, this.migrations);
      file.close();
      return copy;
    } catch (error) {
      file.close();
      throw error;
    }
  }
}

function inodeOf(path: string): bigint | undefined {
  return statSync(path, { bigint: true, throwIfNoEntry: false })?.ino;
}

function isSameFile(first: string, second: string): boolean {
  return statSync(first).dev === statSync(second).dev && inodeOf(first) === inodeOf(second);
}
