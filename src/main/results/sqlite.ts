import { createRequire } from 'node:module';
import type Sqlite from 'better-sqlite3';
import { errorCode } from '../files/file-errors.ts';
import { NodeConnection } from './node-sqlite.ts';

export interface Statement<Parameters extends unknown[], Row> {
  get(...values: Parameters): Row | undefined;
  all(...values: Parameters): Row[];
  iterate(...values: Parameters): IterableIterator<Row>;
  run(...values: Parameters): { changes: number };
}

export interface Transaction<Parameters extends unknown[], Result> {
  (...values: Parameters): Result;
  /** Locks other writers out from the start. */
  immediate(...values: Parameters): Result;
}

/** The part of better-sqlite3 that Waybench uses. An error's `code` is SQLite's name for it, such as `SQLITE_FULL`. */
export interface Connection {
  readonly memory: boolean;
  prepare<Parameters extends unknown[] = unknown[], Row = unknown>(sql: string): Statement<Parameters, Row>;
  exec(sql: string): void;
  /** With `simple`, the first value and not the rows. */
  pragma(text: string, options?: { simple: boolean }): unknown;
  transaction<Parameters extends unknown[], Result>(
    action: (...values: Parameters) => Result,
  ): Transaction<Parameters, Result>;
  serialize(): Buffer;
  close(): void;
}

const BUSY_TIMEOUT_MS = 30_000;

let canLoadAddon = true;

/**
 * Opens a file, or a copy in memory of what `serialize` gave. better-sqlite3's binary needs glibc 2.34, which many
 * clusters lack, so Node's own SQLite stands in wherever it does not load.
 *
 * SQLite's default rollback journal is kept on purpose. Unlike a write-ahead log it leaves one file, which can be
 * copied, zipped, committed or read from a read-only folder at any time between writes.
 */
export function connect(source: string | Buffer, { readonly = false } = {}): Connection {
  const options = { readonly, timeout: BUSY_TIMEOUT_MS };
  try {
    if (canLoadAddon) {
      const Database: typeof Sqlite = createRequire(import.meta.url)('better-sqlite3');
      return new Database(source, options) as Connection;
    }
  } catch (error) {
    if (!/^(ERR_DLOPEN_FAILED|MODULE_NOT_FOUND)$/.test(errorCode(error) ?? '')) throw error;
    canLoadAddon = false;
  }
  return new NodeConnection(source, options);
}
