import assert from 'node:assert/strict';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import Database from 'better-sqlite3';
import { traceFolder } from '../../src/main/traces/store.ts';
import { startWaybench } from '../support/processes.ts';
import {
  edit,
  experimentChange,
  LOOP_MISSES,
  loopProject,
  projectJson,
  runToEnd,
  sandbox,
  sharedService,
  storedMisses,
} from '../support/projects.ts';

const newFolder = sandbox();
const service = sharedService();
const { call } = service;

async function finishedProject() {
  const folder = await loopProject(service, newFolder());
  await runToEnd(service);
  await call('projects.close');
  return folder;
}

function change(path, alter) {
  fs.writeFileSync(path, alter(fs.readFileSync(path)));
  return fs.readFileSync(path);
}

function contents(folder) {
  return fs.readdirSync(folder).map((name) => [name, fs.readFileSync(join(folder, name))]);
}

const DAMAGE = {
  'a lost header': (bytes) => bytes.fill(0, 0, 100),
  'a lost end': (bytes) => bytes.subarray(0, 6000),
  'one changed digit': (bytes) =>
    Buffer.from(bytes.toString('latin1').replaceAll('"misses":14', '"misses":11'), 'latin1'),
  'a Git LFS pointer in its place': () => 'version https://git-lfs.github.com/spec/v1\n',
};
for (const [name, damage] of Object.entries(DAMAGE)) {
  test(`a database with ${name} is kept aside, and gives no wrong number`, async (t) => {
    const folder = await finishedProject();
    const damaged = change(join(folder, 'results.sqlite'), damage);
    fs.writeFileSync(join(folder, 'results.sqlite.damaged'), 'from an earlier mishap');
    const notices = [];
    t.after(service.on('app.notice', ({ message }) => notices.push(message)));
    await call('projects.open', { path: folder });
    for (const [result, misses] of Object.entries(await storedMisses(service)))
      assert.equal(misses, LOOP_MISSES[result]);
    await runToEnd(service);
    assert.deepEqual(await storedMisses(service), LOOP_MISSES);
    assert.match(notices.join(), /kept as .*results\.sqlite\.damaged-2/);
    assert.deepEqual(fs.readFileSync(join(folder, 'results.sqlite.damaged-2')), damaged);
    assert.equal(fs.readFileSync(join(folder, 'results.sqlite.damaged'), 'utf8'), 'from an earlier mishap');
  });
}

test('stored traces and filtered streams with a flipped bit are rebuilt', async () => {
  const folder = await finishedProject();
  fs.rmSync(join(folder, 'results.sqlite'));
  const files = projectJson(folder).traces.flatMap((trace) =>
    fs
      .globSync('*.{chunks,filtered}', { cwd: traceFolder(trace) })
      .map((name) => join(traceFolder(trace), name)),
  );
  const chunks = files.filter((path) => path.endsWith('.chunks'));
  const sound = chunks.map((path) => fs.readFileSync(path));
  for (const path of files) change(path, (bytes) => bytes.with(20, bytes[20] ^ 1));
  const run = startWaybench(['run', folder, '--jobs', '1']);
  assert.equal(await run.ended, 0, run.stderr);
  assert.deepEqual([chunks.length, chunks.map((path) => fs.readFileSync(path))], [2, sound]);
  await call('projects.open', { path: folder });
  assert.deepEqual(await storedMisses(service), LOOP_MISSES);
});

const NEWER = {
  'project.json': (path) =>
    change(path, (bytes) => String(bytes).replace('"version": 2', '"version": 3, "novelty": 1')),
  'results.sqlite': (path) => new Database(path).exec('PRAGMA user_version = 99').close(),
};
for (const [name, makeNewer] of Object.entries(NEWER)) {
  test(`a newer ${name} is refused, and nothing is touched`, async () => {
    const folder = await finishedProject();
    makeNewer(join(folder, name));
    const before = contents(folder);
    await assert.rejects(call('projects.open', { path: folder }), /newer Waybench/);
    const run = startWaybench(['run', folder]);
    assert.deepEqual([await run.ended, run.stdout], [1, '']);
    assert.match(run.stderr, /^error: .*newer Waybench[^\n]*\n$/);
    assert.deepEqual(contents(folder), before);
  });
}

test('a copy that was left in the middle of a write merges as it was before that write', async () => {
  const folder = await finishedProject();
  const left = newFolder();
  // With a cache of one page, the transaction reaches the file before it commits.
  const writer = new Database(join(folder, 'results.sqlite'));
  writer.exec(
    "PRAGMA cache_size = 1; BEGIN; DELETE FROM runs; INSERT INTO traces VALUES ('k', zeroblob(1000000), 0)",
  );
  fs.cpSync(folder, left, { recursive: true });
  writer.close();
  const before = contents(left);
  await loopProject(service, newFolder());
  await edit(service, experimentChange({ notes: 'at home' }));
  assert.deepEqual(await call('projects.merge', { path: left }), { added: 4, damaged: false });
  assert.deepEqual(contents(left), before);
});
