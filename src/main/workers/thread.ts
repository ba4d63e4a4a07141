// The command line loads this before all else, so it imports nothing heavy.
import { getCompileCacheDir } from 'node:module';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { PACKAGE_FOLDER } from '../installation.ts';
import { threadLimits } from './address-space.ts';
import type { WorkerData } from './protocol.ts';

export interface Thread extends WorkerData {
  readonly worker: Worker;
}

/** Every bundle, Electron's too, uses the worker that the build puts beside the command line. */
export const WORKER_ENTRY = import.meta.url.endsWith('.ts')
  ? join(PACKAGE_FOLDER, 'src', 'main', 'tasks', 'worker.ts')
  : join(PACKAGE_FOLDER, 'dist', 'node', 'worker.js');

let early: Thread | undefined;

/** Starts the first worker of a pool that does not exist yet, so that it loads while the command does. */
export function startThreadEarly(): void {
  early = startThread(WORKER_ENTRY);
  // The pool will meet the same fault in a worker of its own, and report it.
  early.worker.on('error', () => {}).on('exit', () => (early = undefined));
}

/** It does not keep the process alive. */
export function startThread(entry: string | URL): Thread {
  if (early && entry === WORKER_ENTRY) {
    const thread = early;
    early = undefined;
    return thread;
  }
  const workerData: WorkerData = { stop: new Int32Array(new SharedArrayBuffer(4)) };
  const cache = getCompileCacheDir();
  const env = cache ? { ...process.env, NODE_COMPILE_CACHE: cache } : undefined;
  const worker = new Worker(entry, { workerData, env, resourceLimits: threadLimits() });
  worker.unref();
  return { worker, ...workerData };
}
