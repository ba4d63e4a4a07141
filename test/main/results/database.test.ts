import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { connect, explainDatabaseError, migrate, MIGRATIONS } from '../../../src/main/results/connection.ts';
import { ResultsDatabase } from '../../../src/main/results/database.ts';
import { scratchFolder } from '../../support/runs.ts';

const run = (key) => ({
  key,
  lineage: key,
  spec: { seed: 1 },
  outcome: { marker: `${key}=12345` },
  timeline: { samples: [key] },
});
const keysIn = (database, keys) => database.runs(keys).map(({ key }) => key);

function fresh(...keys) {
  const notices = [];
  const database = new ResultsDatabase(join(scratchFolder(), 'results.sqlite'), {
    onNotice: (text) => notices.push(text),
  });
  if (keys.length > 0) database.save(keys.map(run));
  return { database, notices, path: database.path };
}

function execute(path, sql) {
  const connection = connect(path);
  connection.exec(sql);
  connection.close();
}

function dump(source) {
  const connection = connect(source);
  const schema = connection.prepare('SELECT type, name, sql FROM sqlite_master ORDER BY name').all();
  const rows = schema
    .filter(({ type }) => type === 'table')
    .map(({ name }) => connection.prepare(`SELECT * FROM ${name} ORDER BY rowid`).all());
  const header = ['user_version', 'application_id'].map((name) => connection.pragma(name));
  connection.close();
  return { header, schema, rows };
}

test('it is one file, which reading does not create', () => {
  const { database, path } = fresh();
  assert.deepEqual(database.runs(['a']), []);
  assert.equal(existsSync(path), false);
  database.save([run("a'; DROP TABLE runs; --")]);
  const { timeline, ...rest } = run("a'; DROP TABLE runs; --");
  assert.deepEqual(database.runs([rest.lineage]), [rest]);
  assert.deepEqual(database.timeline(rest.key), timeline);
  assert.deepEqual(readdirSync(dirname(path)), ['results.sqlite']);
});

test('a save that fails part-way stores nothing', () => {
  const { database } = fresh('a');
  assert.throws(() => database.save([run('b'), { ...run('c'), lineage: null }]));
  assert.deepEqual(keysIn(database, ['a', 'b']), ['a']);
});

test('a newer format is refused untouched', () => {
  const { database, path } = fresh('a');
  execute(path, 'PRAGMA user_version = 99');
  const before = readFileSync(path);
  for (const use of [
    () => database.check(),
    () => database.save([run('b')]),
    () => fresh().database.merge(path),
  ]) {
    assert.throws(use, { name: 'InputError', message: /newer Waybench/ });
  }
  assert.deepEqual(readFileSync(path), before);
});

test('a migration backs up first, and one that fails changes nothing', () => {
  const { path } = fresh('a');
  const before = readFileSync(path);
  assert.throws(() =>
    new ResultsDatabase(path, { migrations: [...MIGRATIONS, 'DELETE FROM runs; NONSENSE'] }).check(),
  );
  assert.deepEqual(readFileSync(path), before);
  const newer = new ResultsDatabase(path, { migrations: [...MIGRATIONS, 'CREATE TABLE later (x)'] });
  assert.deepEqual(keysIn(newer, ['a']), ['a']);
  assert.deepEqual(dump(`${path}.backup-v${MIGRATIONS.length}-2`), dump(before));
  assert.throws(
    () => new ResultsDatabase(path).check(),
    new RegExp(`format version ${MIGRATIONS.length + 1}`),
  );
});

test('other processes stay locked out from the backup to the end of the migration', () => {
  const { path } = fresh('a');
  const connection = connect(path);
  const exec = connection.exec.bind(connection);
  const intruder = `new (require('node:sqlite').DatabaseSync)(process.argv[1]).exec('BEGIN IMMEDIATE')`;
  let complaint;
  connection.exec = (sql) => {
    if (sql.includes('later')) complaint = spawnSync(process.execPath, ['-e', intruder, path]).stderr;
    exec(sql);
  };
  migrate(connection, path, [...MIGRATIONS, 'CREATE TABLE later (x)']);
  connection.close();
  assert.match(String(complaint), /database is locked/);
});

test('a file that is no database is kept aside, and so is the next', () => {
  const { database, notices, path } = fresh();
  for (const [text, suffix] of [
    ['<<<<<<< HEAD', 'damaged'],
    ['second', 'damaged-2'],
  ]) {
    writeFileSync(path, text.repeat(50));
    database.save([run('a')]);
    assert.equal(readFileSync(`${path}.${suffix}`, 'utf8'), text.repeat(50));
  }
  assert.deepEqual(keysIn(database, ['a']), ['a']);
  assert.equal(notices.length, 2);
});

test('one changed digit is noticed, and the other runs are recovered', () => {
  const { database, notices, path } = fresh('a', 'b', 'c');
  const bytes = readFileSync(path);
  bytes.write('9', bytes.indexOf('b=12345') + 2);
  writeFileSync(path, bytes);
  assert.deepEqual(keysIn(database, ['a', 'b', 'c']), ['a', 'c']);
  assert.deepEqual(readFileSync(`${path}.damaged`), bytes);
  assert.match(notices[0], /checksum.*recovered from it: 2/);
});

test('runs on both sides of a broken page are recovered', () => {
  const keys = Array.from({ length: 600 }, (_, index) => `key${index}`);
  const { database, path } = fresh(...keys);
  const bytes = readFileSync(path);
  const page = bytes.indexOf('key300=12345') & ~4095;
  writeFileSync(path, bytes.fill(0xee, page, page + 4096));
  const left = keysIn(database, keys);
  assert.ok(
    left.includes('key0') && left.includes('key599') && !left.includes('key300') && left.length > 500,
  );
});

test('merging adds what is missing, and leaves the other copy alone', () => {
  const [mine, theirs] = [fresh('a', 'b'), fresh('b', 'c')];
  mine.database.save(
    [],
    new Map([
      ['x', { instructions: 10 }],
      ['y', { instructions: 10, complete: true }],
    ]),
  );
  theirs.database.save(
    [],
    new Map([
      ['x', { instructions: 20 }],
      ['y', { instructions: 5 }],
    ]),
  );
  const before = readFileSync(theirs.path);
  assert.deepEqual(mine.database.merge(dirname(theirs.path)), { added: 1, damaged: false });
  assert.deepEqual(mine.database.timeline('c'), { samples: ['c'] });
  assert.deepEqual(
    [...mine.database.traceFacts(['x', 'y']).values()].map((facts) => facts.instructions),
    [20, 10],
  );
  assert.deepEqual(readFileSync(theirs.path), before);
  assert.equal(mine.database.merge(mine.path).added, 0);
  assert.throws(() => mine.database.merge(import.meta.filename), /not a Waybench results database/);
  assert.throws(() => mine.database.merge(`${theirs.path}x`), /no such file/);
});

test('a full disk is explained', () => {
  const connection = connect(fresh('a').path);
  connection.pragma('max_page_count = 1');
  try {
    connection.exec("INSERT INTO traces VALUES ('big', zeroblob(100000), 0)");
    assert.fail('the write fitted');
  } catch (error) {
    assert.match(explainDatabaseError(error, 'results.sqlite').message, /results.sqlite: the disk is full/);
  }
  connection.close();
});

test('a read-only folder can be read, and a write to it is explained', { skip: !process.seteuid }, () => {
  const { database, path } = fresh('a');
  const isRoot = process.geteuid() === 0;
  chmodSync(dirname(path), 0o555);
  // Permissions do not bind root.
  if (isRoot) process.seteuid(65534);
  try {
    assert.deepEqual(keysIn(database, ['a']), ['a']);
    assert.throws(() => database.save([run('b')]), { name: 'InputError', message: /read-only/ });
  } finally {
    if (isRoot) process.seteuid(0);
    chmodSync(dirname(path), 0o755);
  }
});
