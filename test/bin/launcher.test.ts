import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { LAUNCHER, ONE_SET_FLAGS, scratchFolder, writeLoop } from '../support/runs.ts';

const folder = scratchFolder();
const env = { ...process.env, WAYBENCH_HOME: folder };
const skip = process.platform === 'win32';

// The first process claims to be Node 20, whichever Node runs the tests. Its flags do not reach the second.
writeFileSync(
  join(folder, 'old.mjs'),
  "Object.defineProperty(process.versions, 'node', { value: '20.0.0' });",
);
const AS_NODE_20 = [`--import=${pathToFileURL(join(folder, 'old.mjs'))}`, LAUNCHER];

test('on an old Node, input, output and the exit code pass through', { skip }, () => {
  const descriptor = openSync(writeLoop(join(folder, 'loop.txt'), 5, 10), 'r');
  const args = [
    ...AS_NODE_20,
    'run',
    '/dev/fd/3',
    '-',
    '--policy',
    'lru,ship',
    ...ONE_SET_FLAGS,
    '--format',
    'json',
  ];
  const stdio = ['pipe', 'pipe', 'pipe', descriptor];
  const { status, stdout } = spawnSync(process.execPath, args, { env, stdio, input: 'R 0x40\n'.repeat(20) });
  closeSync(descriptor);
  assert.deepEqual(
    [status, JSON.parse(stdout).results.map(({ cores }) => cores[0].instructions)],
    [1, [40, 16]],
  );
});

for (const signal of ['SIGTERM', 'SIGKILL']) {
  test(`${signal} to the launcher ends the command too`, { skip }, async () => {
    const child = spawn(process.execPath, [...AS_NODE_20, 'run', '-', '--trace-format', 'list'], { env });
    // This is more than a pipe holds, so the command has begun to read. It then waits for an end that never comes.
    await new Promise((resolve) => child.stdin.write('R 0x1040\nR 0x2080\n'.repeat(60_000), resolve));
    child.stdin.destroy = () => child.stdin;
    child.kill(signal);
    // The pipes close only when both processes have gone.
    assert.deepEqual(await once(child, 'close'), [null, signal]);
    delete child.stdin.destroy;
    child.stdin.destroy();
  });
}

const underCap = (kibibytes, ...args) =>
  spawnSync('sh', ['-c', `ulimit -v ${kibibytes}; exec "$@"`, 'sh', process.execPath, LAUNCHER, ...args], {
    env,
    encoding: 'utf8',
  });

test(
  "a login node's cap on virtual memory is enough to run, and a lower one is named",
  { skip: process.platform !== 'linux' },
  () => {
    const args = ['run', writeLoop(join(folder, 'capped.txt'), 5, 10), ...ONE_SET_FLAGS, '--format', 'json'];
    const run = underCap(2_000_000, ...args, '--policy', 'lru,fifo,srrip');
    assert.equal(run.status, 0, run.stderr);
    // Five lines in turn through four ways: LRU misses every time.
    assert.equal(JSON.parse(run.stdout).results[0].cores[0].llc.misses, 40);
    const refusal = underCap(1_500_000, ...args);
    assert.equal(refusal.status, 1);
    assert.match(refusal.stderr, /^error: .*1500000 KiB \("ulimit -v"\)/);
  },
);
