// Keeps the store within its size limit, by dropping the files that were used least recently.
import {
  existsSync,
  readFileSync,
  rmdirSync,
  rmSync,
  statfsSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { writeAtomically } from '../files/atomic-file.ts';
import { makeFolder } from '../files/folder.ts';
import { homeFolder } from '../home.ts';
import { isSourceOf } from './identity.ts';
import { listFolder, scratchFolder, scratchPath, sweepScratch } from './scratch.ts';
import { infoInFolder, originOf, tracesFolder } from './store.ts';

export const DEFAULT_LIMIT_BYTES = 20 * 2 ** 30;
const LEASE = '.lease';

interface StoredFile {
  readonly path: string;
  readonly sizeBytes: number;
  readonly usedAtMs: number;
}

const settingsPath = (): string => join(homeFolder(), 'store.json');
const isImport = (path: string): boolean => path.endsWith('.chunks');

/** Null for no limit. A setting that cannot be read must not pass for a lower one, so it means that too. */
export function storeLimit(): number | null {
  try {
    if (!existsSync(settingsPath())) return DEFAULT_LIMIT_BYTES;
    const { limitBytes } = JSON.parse(readFileSync(settingsPath(), 'utf8').trim());
    return Number.isFinite(limitBytes) && limitBytes >= 0 ? limitBytes : null;
  } catch {
    return null;
  }
}

/** Returns the bytes that were dropped for it. */
export function setStoreLimit(limitBytes: number | null): Promise<number> {
  makeFolder(homeFolder());
  writeAtomically(settingsPath(), `${JSON.stringify({ limitBytes })}\n`);
  return trimStore();
}

/** On the store's disk. A quota does not show here, and some network file systems give no size at all. */
export function freeBytes(): number | null {
  try {
    let folder = tracesFolder();
    while (!existsSync(folder) && dirname(folder) !== folder) folder = dirname(folder);
    const { blocks, bavail, bsize } = statfsSync(folder);
    return blocks > 0 ? bavail * bsize : null;
  } catch {
    return null;
  }
}

/** A stored file never changes, so its time of change is free to mean its last use. */
export function noteUse(path: string): void {
  try {
    const now = new Date();
    utimesSync(path, now, now);
  } catch {
    // It is another user's, or has gone.
  }
}

/** Until the returned function is called, or this process ends, nothing of these traces is dropped by any process. */
export function leaseTraces(ids: readonly string[]): () => void {
  try {
    const path = `${scratchPath()}${LEASE}`;
    writeFileSync(path, ids.join('\n'));
    return () => rmSync(path, { force: true });
  } catch {
    // The store is full or read-only, which the run will report if it matters.
    return () => {};
  }
}

/** Returns the bytes that were dropped. */
export async function trimStore(spared: Iterable<string> = []): Promise<number> {
  return drop(await filesOverLimit(0, new Set(spared)));
}

/**
 * What must go for `roomBytes` more to fit within the limit. That is never one of `spared`, a trace that a run has
 * leased, or what could not be made again.
 */
export async function filesOverLimit(roomBytes: number, spared: ReadonlySet<string>): Promise<StoredFile[]> {
  const limitBytes = storeLimit();
  if (limitBytes === null) return [];
  const files = storedFiles().sort((first, second) => first.usedAtMs - second.usedAtMs);
  const chosen: StoredFile[] = [];
  let excessBytes = bytesIn(files) + roomBytes - limitBytes;
  for (const file of files) {
    if (excessBytes <= 0) break;
    if (spared.has(file.path) || !(await mayDrop(file.path).catch(() => false))) continue;
    chosen.push(file);
    excessBytes -= file.sizeBytes;
  }
  return chosen;
}

export function bytesIn(files: readonly StoredFile[]): number {
  return files.reduce((sum, { sizeBytes }) => sum + sizeBytes, 0);
}

/** Returns the bytes that were dropped. */
export function drop(files: readonly StoredFile[]): number {
  let droppedBytes = 0;
  for (const { path, sizeBytes } of files) {
    try {
      rmSync(path);
      droppedBytes += sizeBytes;
      const left = listFolder(dirname(path));
      if (left.join() !== 'origin.json') continue;
      rmSync(join(dirname(path), left[0]));
      rmdirSync(dirname(path));
    } catch {
      // Another process has dropped it, or has it open on Windows.
    }
  }
  return droppedBytes;
}

async function mayDrop(path: string): Promise<boolean> {
  return (await canBeMadeAgain(path)) && !isLeased(basename(dirname(path)));
}

function storedFiles(): StoredFile[] {
  return listFolder(tracesFolder()).flatMap((id) =>
    listFolder(join(tracesFolder(), id)).flatMap((name) => {
      const path = join(tracesFolder(), id, name);
      const stats = /\.(chunks|filtered)$/.test(name) && statSync(path, { throwIfNoEntry: false });
      return stats ? { path, sizeBytes: stats.size, usedAtMs: stats.mtimeMs } : [];
    }),
  );
}

/** An import needs its file, with the same content. A stream needs the import, or else that file. */
async function canBeMadeAgain(path: string): Promise<boolean> {
  const folder = dirname(path);
  const info = infoInFolder(folder);
  if (!isImport(path) && info) return true;
  const source = originOf(folder)?.path;
  if (info) return isSourceOf(source, info.hash);
  return source !== undefined && existsSync(source);
}

function isLeased(id: string): boolean {
  sweepScratch();
  const leases = listFolder(scratchFolder()).filter((name) => name.endsWith(LEASE));
  return leases.some((name) => readFileSync(join(scratchFolder(), name), 'utf8').includes(id));
}
