// The database's tests once more, as on a machine whose glibc is too old for better-sqlite3's binary.
import assert from 'node:assert/strict';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { ResultsDatabase } from '../../../src/main/results/database.ts';
import { NodeConnection } from '../../../src/main/results/node-sqlite.ts';
import { connect } from '../../../src/main/results/sqlite.ts';
import { scratchFolder } from '../../support/runs.ts';

process.dlopen = () => {
  throw Object.assign(new Error("libc.so.6: version `GLIBC_2.34' not found"), { code: 'ERR_DLOPEN_FAILED' });
};

test("Node's own SQLite stands in", () => {
  assert.ok(connect(':memory:') instanceof NodeConnection);
});

test('a file that was left in the middle of a write is read as it was before, and not touched', () => {
  const [folder, left] = [scratchFolder(), scratchFolder()];
  const database = new ResultsDatabase(join(folder, 'results.sqlite'));
  database.save([{ key: 'a', lineage: 'a', spec: {}, outcome: {}, timeline: { samples: [1] } }]);
  const writer = connect(database.path);
  writer.exec(
    "PRAGMA cache_size = 1; BEGIN; DELETE FROM runs; INSERT INTO traces VALUES ('k', zeroblob(1000000), 0)",
  );
  cpSync(folder, left, { recursive: true });
  writer.close();
  const contents = () => readdirSync(left).map((name) => readFileSync(join(left, name)));
  const before = contents();
  const target = new ResultsDatabase(join(scratchFolder(), 'results.sqlite'));
  assert.deepEqual(target.merge(left), { added: 1, damaged: false });
  assert.deepEqual([target.timeline('a'), contents()], [{ samples: [1] }, before]);
});

await import('./database.test.ts');
