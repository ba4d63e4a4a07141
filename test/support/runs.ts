import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { identifyTrace } from '../../src/main/traces/identify.ts';
import { DEFAULT_HIERARCHY } from '../../src/shared/hierarchy/hierarchy.ts';
import { expandHierarchy } from '../../src/shared/hierarchy/validate.ts';

export const LAUNCHER = join(import.meta.dirname, '..', '..', 'bin', 'waybench.js');

const folders = [];
process.on('exit', () => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A folder that lasts as long as the test file's process. */
export function scratchFolder() {
  folders.push(mkdtempSync(join(tmpdir(), 'waybench-test-')));
  return folders.at(-1);
}

/** One set of four ways with nothing above it, on which counts can be worked out by hand. */
export const ONE_SET = { private: 'none', 'llc.size': 256, 'llc.ways': 4 };
export const ONE_SET_FLAGS = Object.entries(ONE_SET).flatMap(([path, value]) => [
  '--set',
  `${path}=${value}`,
]);

export function hierarchies(sweeps = ONE_SET) {
  return expandHierarchy('test', DEFAULT_HIERARCHY, sweeps);
}

/** Writes a trace that reads `lines` lines in turn, `laps` times. */
export function writeLoop(path, lines, laps) {
  const lap = Array.from({ length: lines }, (_, line) => `R 0x${(0x10000 + 64 * line).toString(16)}\n`);
  writeFileSync(path, lap.join('').repeat(laps));
  return path;
}

export async function loopTrace(folder, name, lines, laps) {
  return { ...(await identifyTrace(writeLoop(join(folder, `${name}.txt`), lines, laps))), name };
}

/** Runs the command line in `folder`, which also holds its data folder. */
export function waybench(folder, args, options = {}) {
  const env = { ...process.env, WAYBENCH_HOME: join(folder, 'home'), NO_COLOR: '1', FORCE_COLOR: undefined };
  return spawnSync(process.execPath, [LAUNCHER, ...args], { cwd: folder, env, encoding: 'utf8', ...options });
}
