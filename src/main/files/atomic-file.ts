import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { errorCode, explainFileError } from './file-errors.ts';

const ABANDONED_AFTER_MS = 60 * 60 * 1000;
const PARTIAL_NAME = /^\..*\.[0-9a-f]{12}\.partial$/;
const RENAME_ATTEMPTS = 10;
const STALE_LOCK_MS = 2000;

/** A hidden name beside `path`, for a file that is still being written. */
export function partialPath(path: string): string {
  return join(dirname(path), `.${basename(path).slice(0, 50)}.${randomBytes(6).toString('hex')}.partial`);
}

/**
 * Replaces a file so that a crash leaves the old content or the new. `mayReplace` is asked at the last moment,
 * with the new content on the disk and other such callers locked out, and its answer is returned.
 */
export function writeAtomically(
  path: string,
  content: string | Uint8Array,
  mayReplace?: () => boolean,
): boolean {
  let partial: string | undefined;
  try {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    // A rename would replace a link instead of its target, and would pass over a file's own write protection.
    const target = existing ? fs.realpathSync(path) : path;
    if (existing) fs.accessSync(target, fs.constants.W_OK);
    partial = partialPath(target);
    fs.writeFileSync(partial, content, { flag: 'wx', flush: true });
    if (existing) keepMode(partial, existing.mode);
    const replace = (): boolean => {
      if (mayReplace?.() === false) return false;
      rename(partial!, target);
      return true;
    };
    return mayReplace ? whileLocked(target, replace) : replace();
  } catch (error) {
    throw explainFileError(error, `Cannot write ${path}`);
  } finally {
    if (partial && fs.existsSync(partial)) fs.rmSync(partial);
  }
}

/** Deletes the partial files that killed processes left in a folder. */
export function sweepPartials(folder: string): void {
  try {
    for (const name of fs.readdirSync(folder).filter((name) => PARTIAL_NAME.test(name))) {
      const path = join(folder, name);
      if (Date.now() - fs.statSync(path).mtimeMs > ABANDONED_AFTER_MS) fs.rmSync(path);
    }
  } catch {
    // The folder is missing or read-only, and the files harm nothing.
  }
}

function keepMode(path: string, mode: number): void {
  try {
    fs.chmodSync(path, mode);
  } catch {
    // Some file systems have no modes.
  }
}

/** Windows refuses for as long as a virus scanner or an indexer has the target open. */
function rename(from: string, to: string): void {
  for (let attempt = 1; ; attempt++) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      const isPassing = process.platform === 'win32' && /^(EPERM|EBUSY|EACCES)$/.test(errorCode(error) ?? '');
      if (!isPassing || attempt === RENAME_ATTEMPTS) throw error;
      pause(10 * attempt);
    }
  }
}

/** The lock is held for a moment only, so one that stays is that of a killed process. */
function whileLocked<Result>(path: string, action: () => Result): Result {
  const lock = join(dirname(path), `.${basename(path)}.lock`);
  let seen = { madeAt: 0, since: 0 };
  for (;;) {
    try {
      fs.writeFileSync(lock, '', { flag: 'wx' });
      break;
    } catch (error) {
      if (errorCode(error) !== 'EEXIST') throw error;
    }
    // Timed by this process's clock, since a file server's may differ.
    const madeAt = fs.lstatSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? NaN;
    if (madeAt !== seen.madeAt) seen = { madeAt, since: performance.now() };
    if (performance.now() - seen.since > STALE_LOCK_MS) fs.rmSync(lock, { force: true });
    else pause(1);
  }
  try {
    return action();
  } finally {
    fs.rmSync(lock, { force: true });
  }
}

function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}
