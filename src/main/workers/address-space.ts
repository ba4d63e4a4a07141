// Login nodes often cap a process's address space (`ulimit -v`), and V8 aborts when it cannot reserve what it wants.
// bin/waybench.js does the part that has to precede Node's start.
import { readFileSync } from 'node:fs';
import type { ResourceLimits } from 'node:worker_threads';

/** What Node reserves before the first worker, and what each worker then needs with its WebAssembly memories. */
const MAIN_THREAD_BYTES = 1.2e9;
const WORKER_BYTES = 0.7e9;

/** Only Linux enforces such a cap. */
export function addressSpaceBytes(): number {
  try {
    return Number(
      /^Max address space +(\d+)/m.exec(readFileSync('/proc/self/limits', 'latin1'))?.[1] ?? Infinity,
    );
  } catch {
    return Infinity;
  }
}

export function workersInAddressSpace(): number {
  return Math.max(1, Math.floor((addressSpaceBytes() - MAIN_THREAD_BYTES) / WORKER_BYTES));
}

/** By default each thread reserves 512 MiB for compiled code, of which a worker fills a few. */
export function threadLimits(): ResourceLimits {
  return addressSpaceBytes() < Infinity ? { codeRangeSizeMb: 32 } : {};
}
