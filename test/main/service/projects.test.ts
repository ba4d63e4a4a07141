import assert from 'node:assert/strict';
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import {
  edit,
  LOOP_MISSES,
  loopProject,
  projectJson,
  runToEnd,
  sandbox,
  sharedService,
  storedMisses,
} from '../../support/projects.ts';
import { writeLoop } from '../../support/runs.ts';

const newFolder = sandbox();
const service = sharedService();
const { call } = service;

test('a message is checked before it reaches a handler', async () => {
  for (const [name, input, message] of [
    ['constructor', {}, /no method "constructor"/],
    [undefined, {}, /no method/],
    ['projects.open', { path: 7 }, /^path: /],
    ['projects.open', { path: 'a', extra: 1 }, /"extra"/],
    [
      'projects.edit',
      { label: '', changes: [{ kind: 'put', list: 'name', item: {} }] },
      /changes\[0\]\.list/,
    ],
    ['projects.undo', {}, /no project is open/],
  ]) {
    const { error } = await service.answer(name, input);
    assert.match(error.message, message);
    assert.equal(error.isInput, true);
  }
});

test('a notice from before the page existed is repeated for it, once', async (t) => {
  service.events.emit('app.notice', { level: 'warning', message: 'early' });
  const heard = [];
  t.after(service.on('app.notice', ({ message }) => heard.push(message)));
  await service.answer('projects.current');
  await service.answer('projects.current');
  assert.deepEqual(heard, ['early']);
});

test('names stay text, and never decide where a project goes', async () => {
  const parent = join(newFolder(), 'projects');
  const names = ['=1+1', '<b>', 'a_b & 5%', '../x', 'Müller 缓存', '/x', '..', 'x'.repeat(200)];
  for (const name of names) {
    const { folder } = await call('projects.create', { name, parent });
    assert.deepEqual([dirname(folder), projectJson(folder).name], [parent, name]);
    assert.match(basename(folder), /^[a-z0-9-]{1,70}$/);
  }
  assert.deepEqual(
    [fs.readdirSync(dirname(parent)), fs.readdirSync(parent).length],
    [['projects'], names.length],
  );
});

test('recent projects follow opening, renaming, deleting and forgetting', async () => {
  const parent = newFolder();
  const first = await call('projects.create', { name: 'First', parent });
  const second = await call('projects.create', { name: 'Second', parent });
  await call('projects.open', { path: join(first.folder, 'project.json') });
  await edit(service, { kind: 'rename', name: 'Renamed' });
  fs.rmSync(second.folder, { recursive: true });
  const shown = (list) => list.slice(0, 2).map(({ name, missing }) => [name, missing]);
  assert.deepEqual(shown(await call('projects.recent')), [
    ['Renamed', false],
    ['Second', true],
  ]);
  assert.ok(
    (await call('projects.forget', { folder: second.folder })).every(({ name }) => name !== 'Second'),
  );
});

test('a project that cannot be opened leaves the open one alone', async () => {
  const { folder } = await call('projects.create', { parent: newFolder() });
  await assert.rejects(
    call('projects.open', { path: newFolder() }),
    /is not a project: it has no project\.json/,
  );
  await assert.rejects(call('projects.open', { path: join(folder, 'nowhere') }), /no such project/);
  assert.equal((await call('projects.current')).folder, folder);
  await call('projects.close');
  assert.equal(await call('projects.current'), null);
});

test('a duplicate has the results and the files inside, and finds the files outside', async () => {
  const original = await loopProject(service, newFolder());
  await call('traces.add', { paths: [writeLoop(join(original, 'inner.txt'), 3, 3)] });
  await runToEnd(service);
  const { folder, project } = await call('projects.duplicate', { parent: newFolder() });
  fs.rmSync(original, { recursive: true });
  assert.equal(project.name, 'Loops copy');
  assert.deepEqual(
    project.traces.map(({ path }) => fs.existsSync(join(folder, path))),
    [true, true, true],
  );
  assert.deepEqual(await storedMisses(service), LOOP_MISSES);
});

test("merging brings another copy's results home, once, and leaves that copy as it is", async () => {
  const home = await loopProject(service, newFolder());
  const { folder: away } = await call('projects.duplicate');
  await runToEnd(service);
  const bytes = fs.readFileSync(join(away, 'results.sqlite'));
  await call('projects.open', { path: home });
  assert.deepEqual(await storedMisses(service), {});
  assert.deepEqual(await call('projects.merge', { path: away }), { added: 4, damaged: false });
  assert.deepEqual(await storedMisses(service), LOOP_MISSES);
  assert.equal((await call('projects.merge', { path: join(away, 'project.json') })).added, 0);
  assert.deepEqual(fs.readFileSync(join(away, 'results.sqlite')), bytes);
  await assert.rejects(call('projects.merge', { path: newFolder() }), /has no results/);
});

test('a folder lists its projects and folders before its files', async () => {
  const parent = newFolder();
  await call('projects.create', { name: 'z', parent });
  for (const name of ['t10', 't9', '.hidden']) fs.writeFileSync(join(parent, name), 'abc');
  const { entries } = await call('app.listFolder', { path: parent });
  assert.deepEqual(
    entries.map(({ name, kind, sizeBytes }) => [name, kind, sizeBytes]),
    [
      ['z', 'project', undefined],
      ['t9', 'file', 3],
      ['t10', 'file', 3],
    ],
  );
});

test('preferences are kept, and a damaged file of them is no obstacle', async () => {
  fs.writeFileSync(join(process.env.WAYBENCH_HOME, 'preferences.json'), '{"theme');
  await call('app.setPreferences', { values: { theme: 'dark' } });
  await call('app.setPreferences', { values: { width: 3 } });
  assert.deepEqual(await call('app.preferences'), { theme: 'dark', width: 3 });
});

test("a file's path can be pasted as shells and file managers copy it", async () => {
  const file = join(newFolder(), 'a trace.xz');
  fs.writeFileSync(file, 'abc');
  for (const path of [file, ` "${file}" `, `'${file}'`, file.replace(' ', '\\ '), pathToFileURL(file).href])
    assert.partialDeepStrictEqual(
      await call('app.listFolder', { path }),
      { file, path: dirname(file) },
      path,
    );
});
