import assert from 'node:assert/strict';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { edit, loopProject, projectJson, sandbox, sharedService, until } from '../../support/projects.ts';
import { writeLoop } from '../../support/runs.ts';

const newFolder = sandbox();
const service = sharedService();
const { call } = service;

const create = async () => (await call('projects.create', { parent: newFolder() })).folder;
const add = async (paths, options) => (await call('traces.add', { paths, options })).traces;
const status = (id, isReady) =>
  until(async () => {
    const now = (await call('traces.state')).traces[id];
    return isReady(now) && now;
  });
const incoming = async () =>
  (await call('traces.state')).incoming.map(({ name, state, message }) => `${name} ${state}: ${message}`);

test('a folder gives its traces in order, and says what became of the other files', async () => {
  const folder = await create();
  const source = join(dirname(folder), 'source');
  fs.mkdirSync(join(source, 'more'), { recursive: true });
  writeLoop(join(source, 'a-10.txt'), 10, 2);
  writeLoop(join(source, 'a-9.txt'), 9, 2);
  writeLoop(join(source, 'more', 'copy.txt'), 9, 2);
  writeLoop(join(source, 'more', 'a-9.txt'), 9, 3);
  fs.writeFileSync(join(source, 'README.md'), '# Traces');
  fs.writeFileSync(join(source, 'page.xz'), '<!DOCTYPE html><html><body>404</body></html>');
  fs.symlinkSync(source, join(source, 'more', 'loop'), 'junction');

  assert.deepEqual(await add([source]), ['a-9', 'a-10', 'a-9-2']);
  assert.deepEqual(
    projectJson(folder).traces.map(({ path }) => path),
    ['../source/a-9.txt', '../source/a-10.txt', '../source/more/a-9.txt'],
  );
  const [copy, page, ...others] = await incoming();
  assert.match(copy, /^copy\.txt duplicate: .* as a-9\./);
  assert.match(page, /^page\.xz failed: .*(HTML|web page)/);
  assert.deepEqual(others, []);
  assert.deepEqual((await call('projects.undo')).project.traces, []);
});

test('a trace shows its format, length, footprint and baseline MPKI', async () => {
  const folder = await create();
  // No line comes twice, so every read misses.
  const [id] = await add([writeLoop(join(folder, 'scan.txt'), 1000, 1)]);
  const { state, facts } = await status(id, (now) => now.facts?.baselineMpki !== undefined);
  assert.deepEqual(
    [state, facts.instructions, facts.complete, facts.baselineMpki],
    ['ready', 1000, true, 1000],
  );
  assert.ok(Math.abs(facts.footprintBytes / 64_000 - 1) < 0.03, `${facts.footprintBytes}`);
  assert.ok((await call('traces.formats')).some((format) => format.id === facts.format));

  // A co-author has neither the file nor the store.
  await call('projects.close');
  const copy = newFolder();
  for (const name of ['project.json', 'results.sqlite'])
    fs.copyFileSync(join(folder, name), join(copy, name));
  fs.rmSync(join(process.env.WAYBENCH_HOME, 'traces'), { recursive: true });
  await call('projects.open', { path: copy });
  assert.deepEqual(
    (await status(id, (now) => now.state === 'missing')).facts,
    JSON.parse(JSON.stringify(facts)),
  );

  fs.rmSync(join(folder, 'results.sqlite'));
  await call('projects.open', { path: folder });
  await status(id, (now) => now.facts?.baselineMpki !== undefined);
  assert.equal(fs.existsSync(join(folder, 'results.sqlite')), false, 'opening alone writes nothing');
});

test('other options make another trace of the same file, and a wrong format is reported', async () => {
  const folder = await create();
  const path = writeLoop(join(folder, 'twice.txt'), 7, 1);
  assert.deepEqual([await add([path]), await add([path], { radix: 16 })], [['twice'], ['twice-2']]);
  await edit(service, {
    kind: 'update',
    list: 'traces',
    id: 'twice',
    fields: { options: { format: 'champsim' } },
  });
  assert.match((await status('twice', (now) => now.state === 'failed')).message, /twice\.txt/);
});

test('relinking one moved file finds its neighbours, and refuses other content', async () => {
  const parent = newFolder();
  const folder = await loopProject(service, parent);
  fs.renameSync(join(parent, 'traces'), join(parent, 'moved'));
  await status('fits', (now) => !now.fileFound);
  const relink = (name) => call('traces.relink', { trace: 'fits', path: join(parent, 'moved', name) });
  await assert.rejects(relink('thrashes.txt'), /is not the trace fits: its content differs/);
  assert.deepEqual((await relink('fits.txt')).traces, ['fits', 'thrashes']);
  assert.deepEqual(
    projectJson(folder).traces.map(({ path }) => path),
    ['../moved/fits.txt', '../moved/thrashes.txt'],
  );

  fs.renameSync(join(parent, 'moved', 'fits.txt'), join(parent, 'renamed.txt'));
  assert.deepEqual(await add([join(parent, 'renamed.txt')]), ['fits']);
  assert.equal(projectJson(folder).traces[0].path, '../renamed.txt');

  fs.renameSync(join(parent, 'renamed.txt'), join(parent, 'again.txt'));
  await assert.rejects(relink('.'), /no file in that folder has its content/);
  await assert.rejects(relink('absent.txt'), /there is no such file/);
  assert.deepEqual((await relink('..')).traces, ['fits']);
});

test('an upload keeps its name as text, and stays only if it becomes a trace', async () => {
  const folder = await create();
  const upload = (name, text) => service.upload(name, [Buffer.from(text)]);
  const paths = [
    await upload('=1+1 Müller 缓存.txt', 'R 0x1040\n'),
    await upload('../../escape.txt', 'R 0x1080\n'),
    await upload('again.txt', 'R 0x1040\n'),
    await upload('..', '<html>'),
  ];
  assert.deepEqual([...new Set(paths.map(dirname))], [join(folder, 'traces')]);
  await add(paths);
  assert.deepEqual(
    projectJson(folder).traces.map(({ name }) => name),
    ['=1+1 Müller 缓存', 'escape'],
  );
  await call('projects.close');
  assert.deepEqual(fs.readdirSync(join(folder, 'traces')).sort(), ['1-1-muller-txt', 'escape.txt']);
});

test('the store keeps the only copy of a trace until that is confirmed', async () => {
  const folder = await create();
  const [id] = await add([writeLoop(join(folder, 'only.txt'), 13, 1)]);
  await status(id, (now) => now.facts?.baselineMpki !== undefined);
  fs.rmSync(join(folder, 'only.txt'));
  await status(id, (now) => !now.fileFound && now.facts?.baselineMpki !== undefined);
  const mine = ({ traces }) => traces.filter(({ inProject }) => inProject);
  const [entry] = mine(await call('store.usage'));
  assert.deepEqual([entry.name, entry.onlyCopy, entry.sizeBytes > 0], ['only', true, true]);
  assert.deepEqual(mine(await call('store.clear')), [entry]);
  assert.deepEqual(mine(await call('store.clear', { traces: [entry.id], onlyCopies: true })), []);
  assert.equal((await call('traces.state')).traces[id].state, 'missing');
});
