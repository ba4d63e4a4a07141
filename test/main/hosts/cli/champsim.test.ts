import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { gunzipSync } from 'node:zlib';
import { textOutput } from '../../../support/champsim-outputs.ts';
import { writeFiles } from '../../../support/cpp-policies.ts';
import { ONE_SET_FLAGS, scratchFolder, waybench, writeLoop } from '../../../support/runs.ts';

const folder = scratchFolder();

test("check repeats an output's run, and gives the errors", () => {
  writeLoop(join(folder, 'five.trace'), 5, 20);
  const theirs = { trace: 'five', instructions: 50, cycles: 100, load: [0, 40] };
  writeFiles(folder, { 'lru.five.txt': textOutput(2025, [theirs], 10).replace('champsimtrace.xz', 'trace') });
  const { stdout, stderr, status } = waybench(folder, [
    'champsim',
    'check',
    'lru.five.txt',
    '--hierarchy',
    'reference',
    ...ONE_SET_FLAGS,
    '--format',
    'json',
  ]);
  assert.equal(status, 0, stderr);
  const [run] = JSON.parse(stdout).runs;
  // LRU misses every read of five lines in four ways.
  assert.partialDeepStrictEqual(run, {
    warmup: 10,
    instructions: 50,
    waybench: { mpki: 1000 },
    champsim: { ipc: 0.5, mpki: 800 },
    mpkiError: 0.25,
  });
  assert.equal(run.ipcError, run.waybench.ipc / 0.5 - 1);
});

test("the stream has LRU's and the optimum's decisions, and reads back with the same misses", () => {
  const lines = [1, 2, 3, 1, 4, 2, 1];
  writeFiles(folder, {
    'seven.csv': `pc,address,operation\n${lines.map((line) => `0x40,0x${line}008,R\n`).join('')}`,
  });
  const machine = [
    '--set',
    'private=none',
    '--set',
    'llc.size=128',
    '--set',
    'llc.ways=2',
    '--warmup',
    '0',
    '--quiet',
  ];
  const { status, stderr } = waybench(folder, ['stream', 'seven.csv', ...machine, '--out', 'llc.csv.gz']);
  assert.equal(status, 0, stderr);
  const [header, ...rows] = gunzipSync(readFileSync(join(folder, 'llc.csv.gz')))
    .toString()
    .trim()
    .split('\n')
    .map((row) => row.split(','));
  const column = (name) => rows.map((row) => row[header.indexOf(name)] || '-').join(' ');
  assert.equal(column('address'), lines.map((line) => `0x${line}008`).join(' '));
  assert.equal(column('hit'), '0 0 0 0 0 0 0');
  assert.equal(column('victim_address'), '- - 0x1000 0x2000 0x3000 0x1000 0x4000');
  // The optimum keeps lines 1 and 2, and leaves out the two that never return.
  assert.equal(column('optimum_hit'), '0 0 0 1 0 1 1');
  assert.equal(column('optimum_bypass'), '0 0 1 0 1 0 0');
  assert.equal(column('optimum_keeps'), '1 1 0 1 0 0 0');
  const { results } = JSON.parse(
    waybench(folder, ['run', 'llc.csv.gz', ...machine, '--policy', 'lru,optb', '--format', 'json']).stdout,
  );
  assert.deepEqual(
    results.map(({ cores }) => cores[0].llc.misses),
    [7, 4],
  );
});
