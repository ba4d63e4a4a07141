import type { DatabaseSync, SQLInputValue } from 'node:sqlite';
import { errorCode } from '../files/file-errors.ts';
import type { Connection, Statement, Transaction } from './sqlite.ts';

/** The result codes that Waybench tells apart. An extended code has its primary one in the low byte. */
const RESULT_NAMES: Readonly<Record<number, string>> = {
  3: 'PERM',
  5: 'BUSY',
  6: 'LOCKED',
  8: 'READONLY',
  10: 'IOERR',
  11: 'CORRUPT',
  13: 'FULL',
  14: 'CANTOPEN',
  26: 'NOTADB',
  776: 'READONLY_ROLLBACK',
  1032: 'READONLY_DBMOVED',
};

/** Node's own SQLite, with better-sqlite3's manners. */
export class NodeConnection implements Connection {
  readonly memory: boolean;
  private readonly database: DatabaseSync;

  constructor(source: string | Buffer, { readonly, timeout }: { readonly: boolean; timeout: number }) {
    const { DatabaseSync } = process.getBuiltinModule('node:sqlite');
    const path = typeof source === 'string' ? source : ':memory:';
    this.memory = path === ':memory:';
    this.database = named(() => new DatabaseSync(path, { readOnly: readonly, timeout }));
    if (typeof source !== 'string') this.database.deserialize(source);
  }

  prepare<Parameters extends unknown[], Row>(sql: string): Statement<Parameters, Row> {
    const statement = named(() => this.database.prepare(sql));
    statement.setAllowUnknownNamedParameters(true);
    const bound = (values: Parameters): SQLInputValue[] => values as SQLInputValue[];
    return {
      get: (...values) => named(() => withBuffers(statement.get(...bound(values)))),
      all: (...values) => named(() => statement.all(...bound(values)).map(withBuffers<Row>)),
      run: (...values) => named(() => ({ changes: Number(statement.run(...bound(values)).changes) })),
      *iterate(...values) {
        try {
          for (const row of statement.iterate(...bound(values))) yield withBuffers(row);
        } catch (error) {
          throw withName(error);
        }
      },
    };
  }

  exec(sql: string): void {
    named(() => this.database.exec(sql));
  }

  pragma(text: string, { simple = false } = {}): unknown {
    const rows = this.prepare<[], object>(`PRAGMA ${text}`).all();
    return simple ? Object.values(rows[0] ?? {})[0] : rows;
  }

  transaction<Parameters extends unknown[], Result>(
    action: (...values: Parameters) => Result,
  ): Transaction<Parameters, Result> {
    const begun =
      (mode: string) =>
      (...values: Parameters): Result => {
        this.exec(`BEGIN ${mode}`);
        try {
          const result = action(...values);
          this.exec('COMMIT');
          return result;
        } finally {
          if (this.database.isTransaction) this.exec('ROLLBACK');
        }
      };
    return Object.assign(begun('DEFERRED'), { immediate: begun('IMMEDIATE') });
  }

  serialize(): Buffer {
    return asBuffer(named(() => this.database.serialize()));
  }

  close(): void {
    if (this.database.isOpen) this.database.close();
  }
}

function named<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw withName(error);
  }
}

function withName(error: unknown): unknown {
  // Waybench stores no integer beyond JavaScript's.
  if (errorCode(error) === 'ERR_OUT_OF_RANGE') return Object.assign(error!, { code: 'SQLITE_CORRUPT' });
  const { errcode } = error as { errcode?: number };
  if (errcode === undefined) return error;
  const name = RESULT_NAMES[errcode] ?? RESULT_NAMES[errcode & 0xff] ?? 'ERROR';
  return Object.assign(error!, { code: `SQLITE_${name}` });
}

function withBuffers<Row>(row: Record<string, unknown> | undefined): Row {
  if (!row) return row as Row;
  const entries = Object.entries(row).map(([name, value]) => [
    name,
    value instanceof Uint8Array ? asBuffer(value) : value,
  ]);
  return Object.fromEntries(entries);
}

function asBuffer({ buffer, byteOffset, length }: Uint8Array): Buffer {
  return Buffer.from(buffer, byteOffset, length);
}
