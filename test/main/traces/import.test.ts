import assert from 'node:assert/strict';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { globSync, readFileSync, rmSync, statSync, truncateSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, test } from 'node:test';
import { crc32 } from 'node:zlib';
import { identifyTrace } from '../../../src/main/traces/identify.ts';
import { hashFile, traceId } from '../../../src/main/traces/identity.ts';
import { importTrace } from '../../../src/main/traces/import.ts';
import { chunkFilePath, openTrace, storedTrace } from '../../../src/main/traces/store.ts';
import { clearStore, storeUsage } from '../../../src/main/traces/usage.ts';
import { scratchFolder } from '../../support/runs.ts';
import { hasProgram, parse, someInstructions } from '../../support/trace-files.ts';
import { champsimBytes, stepsOf } from '../../support/trace.ts';

const LAP = champsimBytes(someInstructions(1000));
const LONG = Buffer.concat(Array(300).fill(LAP));

let folder;
beforeEach(() => {
  folder = scratchFolder();
  process.env.WAYBENCH_HOME = join(folder, 'home');
});

function traceOf(bytes, options, name = 'gcc.champsimtrace') {
  writeFileSync(join(folder, name), bytes);
  return identifyTrace(join(folder, name), options);
}
const storedFiles = () => globSync(['scratch/*', 'traces/*/*.chunks'], { cwd: join(folder, 'home') });
const checksums = (chunks) =>
  Array.from(chunks, ({ steps, shapes, addresses }) => [steps, shapes, addresses].map((part) => crc32(part)));

/** Arguments for Node that import a trace in a process of its own. */
function importer(trace, request = '{}') {
  const module = new URL('../../../src/main/traces/import.ts', import.meta.url);
  return [
    '--input-type=module',
    '-e',
    `await (await import('${module}')).importTrace(${JSON.stringify(trace)}, ${request})`,
  ];
}

test('what is stored reads back as it was parsed, by hash alone once the file is gone', async () => {
  const contents = `address,data\n0xffffffff81000040,${'5a'.repeat(64)}\n`;
  for (const bytes of [LAP, contents]) {
    const trace = await traceOf(bytes);
    assert.equal(trace.hash, createHash('sha256').update(bytes).digest('hex'));
    await importTrace(trace);
    rmSync(trace.path);
    assert.equal((await importTrace({ hash: trace.hash })).complete, true);
    assert.deepEqual([...stepsOf(openTrace({ hash: trace.hash }).chunks())], parse(bytes).steps);
  }
});

test('a file that is rewritten with its old size and time is hashed again', async (context) => {
  const { path, hash } = await traceOf('R 0x40\n');
  utimesSync(path, 1000, 1000);
  context.mock.timers.enable({ apis: ['Date'], now: Date.now() + 60_000 });
  assert.equal(await hashFile(path), hash);
  assert.equal(await hashFile(path, { onProgress: () => assert.fail('read again') }), hash);
  const { ctimeMs } = statSync(path);
  writeFileSync(path, 'R 0x80\n');
  do utimesSync(path, 1000, 1000);
  while (statSync(path).ctimeMs === ctimeMs);
  assert.notEqual(await hashFile(path), hash);
  await assert.rejects(importTrace({ path, hash }), /now has other content/);
});

test('options are part of the identity', () => {
  const ids = [{}, { format: 'list' }, { radix: 16 }, { allowTruncated: true }, { member: '../x' }].map(
    (options) => traceId({ hash: 'a', options }),
  );
  assert.equal(new Set(ids).size, 5);
  assert.equal(traceId({ hash: 'a', options: { allowTruncated: false, radix: undefined } }), ids[0]);
});

test('an import goes only as far as needed, and further later under an open reader', async () => {
  const trace = await traceOf(LONG);
  const first = await importTrace(trace, { instructions: 1000 });
  assert.ok(!first.complete && first.instructions > 1000 && first.instructions < 200_000);
  assert.throws(() => [...openTrace(trace).chunks()], /Only \d+ instructions/);

  const reader = openTrace(trace).chunks();
  reader.next();
  const fractions = [];
  const whole = await importTrace(trace, { onProgress: (fraction) => fractions.push(fraction) });
  assert.deepEqual([whole.complete, whole.instructions, storedFiles().length], [true, 300_000, 1]);
  assert.deepEqual([fractions, fractions.at(-1)], [fractions.toSorted((a, b) => a - b), 1]);
  assert.deepEqual(checksums([reader.next().value])[0], checksums(openTrace(trace).chunks())[1]);
});

test('a cut file is refused even for a short run, and used only when asked', async () => {
  const files = [
    [LONG.subarray(0, 64 * 250_000 + 9), '250,000'],
    ['R 0x40\nW 0x80\nR 0x', '2'],
  ];
  if (hasProgram('xz')) files.push([execFileSync('xz', ['-0'], { input: LONG }).subarray(0, -5), '300,000']);
  for (const [bytes, readable] of files) {
    await clearStore({ onlyCopies: true });
    const refusal = new RegExp(
      `gcc.champsimtrace: The file is cut short.* first ${readable} instructions are readable`,
    );
    await assert.rejects(importTrace(await traceOf(bytes), { instructions: 1 }), refusal);
    assert.deepEqual(storedFiles(), []);
    const info = await importTrace(await traceOf(bytes, { allowTruncated: true }), { instructions: 1 });
    assert.equal(info.instructions.toLocaleString('en-US'), readable);
    assert.match(info.assumptions[0], /cut short/);
  }
});

test('damage is noticed and mended from the file, or reported without one', async () => {
  const trace = await traceOf(LONG);
  const path = chunkFilePath(await importTrace(trace));
  const sound = readFileSync(path);
  const flip = (at) => writeFileSync(path, Buffer.from(sound).fill(~sound.at(at), at, at + 1));
  for (const damage of [
    () => flip(3),
    () => flip(sound.length >> 1),
    () => flip(sound.length - 30),
    () => truncateSync(path, 100),
  ]) {
    damage();
    assert.throws(() => [...openTrace(trace).chunks()], { name: 'InputError' });
    await importTrace({ hash: trace.hash });
    assert.ok(readFileSync(path).equals(sound));
  }
  flip(50);
  rmSync(trace.path);
  await assert.rejects(importTrace(trace), /stored copy is damaged, and its file is missing/);
  assert.equal(storedFiles().length, 1);
});

test('cancelling stores nothing', async () => {
  const stop = new AbortController();
  const request = { signal: stop.signal, onProgress: () => stop.abort() };
  await assert.rejects(importTrace(await traceOf(LONG), request), { name: 'AbortError' });
  assert.deepEqual(storedFiles(), []);
});

test(
  'a killed import and a full disk leave no trace in the store',
  { skip: process.platform === 'win32' },
  async () => {
    const trace = await traceOf(LONG);
    const killed = spawnSync(
      process.execPath,
      importer(trace, `{ onProgress: (done) => done > 0.5 && process.kill(process.pid, 'SIGKILL') }`),
    );
    assert.deepEqual([killed.signal, storedTrace(trace), storedFiles().length], ['SIGKILL', undefined, 1]);

    const limited = spawnSync('sh', [
      '-c',
      'ulimit -f 20; exec "$@"',
      'sh',
      process.execPath,
      ...importer(trace),
    ]);
    assert.match(`${limited.stderr}`, /Cannot store .*gcc.champsimtrace in .*Free some room/);
    assert.deepEqual(storedFiles(), []);
  },
);

test('several processes may import at once', async () => {
  const trace = await traceOf(LONG);
  const children = ['{}', '{ instructions: 10 }', '{}'].map((request) =>
    spawn(process.execPath, importer(trace, request), { stdio: 'inherit' }),
  );
  assert.deepEqual(
    (await Promise.all(children.map((child) => once(child, 'exit')))).map(([status]) => status),
    [0, 0, 0],
  );
  assert.equal(storedFiles().length, 1);
  assert.equal(
    [...openTrace(trace).chunks()].reduce((sum, { steps }) => sum + steps.length, 0),
    300_000,
  );
});

test('clearing spares an only copy unless told otherwise', async () => {
  const [kept, lost] = [await traceOf(LAP), await traceOf('R 0x40\n', {}, 'lost.txt')];
  const paths = [chunkFilePath(await importTrace(kept)), chunkFilePath(await importTrace(lost))];
  writeFileSync(lost.path, 'R 0x80\n');
  const { traces, totalBytes } = await storeUsage();
  assert.deepEqual(
    traces.map(({ name, onlyCopy }) => [name, onlyCopy]),
    [
      ['gcc', false],
      ['lost', true],
    ],
  );
  assert.ok(totalBytes >= statSync(paths[0]).size + statSync(paths[1]).size);
  assert.deepEqual(
    (await clearStore()).kept.map(({ name }) => name),
    ['lost'],
  );
  assert.deepEqual([storedTrace(kept), storedTrace(lost).instructions], [undefined, 1]);
  await clearStore({ traces: [traceId(lost)], onlyCopies: true });
  assert.deepEqual(storedFiles(), []);
});
