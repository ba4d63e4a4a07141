import { randomBytes } from 'node:crypto';
import { mkdirSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { dirname, join } from 'node:path';
import { homeFolder } from '../home.ts';
import { errorCode, explainFileError } from '../files/file-errors.ts';

/** A file of another machine that shares the folder is abandoned once it has not grown for this long. */
const ABANDONED_AFTER_MS = 24 * 60 * 60 * 1000;

export const scratchFolder = (): string => join(homeFolder(), 'scratch');
const machine = (): string => hostname().replace(/\W/g, '_');

/** Where to write a file of the store until it is whole and can be moved into its place. */
export function scratchPath(): string {
  mkdirSync(scratchFolder(), { recursive: true });
  return join(scratchFolder(), `${machine()}-${process.pid}-${randomBytes(6).toString('hex')}`);
}

export function moveIntoPlace(scratch: string, path: string): void {
  mkdirSync(dirname(path), { recursive: true });
  renameSync(scratch, path);
}

/** Explains a full disk, or the like, that stopped `what` from being stored. */
export function explainStoreError(error: unknown, what: string): unknown {
  const advice = 'Free some room with "waybench store", or set WAYBENCH_HOME to another folder.';
  return explainFileError(error, `Cannot store ${what} in ${homeFolder()}`, advice);
}

/** Writes a small file of the store whose loss costs only time, so a failure is ignored. */
export function writeNote(path: string, text: string): void {
  let scratch: string | undefined;
  try {
    scratch = scratchPath();
    writeFileSync(scratch, text);
    moveIntoPlace(scratch, path);
  } catch {
    if (scratch) rmSync(scratch, { force: true });
  }
}

/** Deletes what killed processes left behind. */
export function sweepScratch(): void {
  for (const name of listFolder(scratchFolder())) {
    const path = join(scratchFolder(), name);
    const [owner, pid] = name.split('-');
    const modified = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    const isAbandoned =
      owner === machine() ? !isRunning(Number(pid)) : Date.now() - modified > ABANDONED_AFTER_MS;
    if (isAbandoned) rmSync(path, { force: true });
  }
}

/** A folder that is missing has no entries. */
export function listFolder(path: string): string[] {
  try {
    return readdirSync(path);
  } catch (error) {
    if (errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR') return [];
    throw error;
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}
