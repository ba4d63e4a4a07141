import { rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { homeFolder } from '../home.ts';
import { explainFileError } from '../files/file-errors.ts';
import { isSourceOf } from './identity.ts';
import { storeLimit } from './limit.ts';
import { listFolder, sweepScratch } from './scratch.ts';
import { infoInFolder, originOf, type TraceInfo, tracesFolder } from './store.ts';

export interface StoredEntry {
  /** As `traceId` gives it. */
  readonly id: string;
  readonly name: string;
  /** The file that it was last imported from. */
  readonly path?: string;
  /** With its filtered streams. */
  readonly sizeBytes: number;
  /** No file is known from which it could be imported again. */
  readonly onlyCopy: boolean;
  /** Absent if the import is damaged, or was dropped for the store's limit. */
  readonly info?: TraceInfo;
  readonly isDamaged: boolean;
}

export interface Usage {
  readonly folder: string;
  readonly totalBytes: number;
  /** Null for none. */
  readonly limitBytes: number | null;
  /** Largest first. */
  readonly traces: readonly StoredEntry[];
}

export interface Clearing {
  /** Ids. Without them, every trace. */
  readonly traces?: readonly string[];
  /** Also deletes the traces that cannot be imported again. Warn the user first. */
  readonly onlyCopies?: boolean;
}

export async function storeUsage(): Promise<Usage> {
  const traces: StoredEntry[] = [];
  try {
    for (const id of listFolder(tracesFolder()))
      if (/^[0-9a-f]{32}$/.test(id)) traces.push(await entryOf(id));
  } catch (error) {
    throw explainFileError(error, `Cannot read the store in ${homeFolder()}`);
  }
  traces.sort((first, second) => second.sizeBytes - first.sizeBytes);
  const totalBytes = traces.reduce((sum, { sizeBytes }) => sum + sizeBytes, 0);
  return { folder: homeFolder(), totalBytes, limitBytes: storeLimit(), traces };
}

/** Deletes traces with their filtered streams. Results are not touched. */
export async function clearStore({ traces, onlyCopies = false }: Clearing = {}): Promise<{
  deleted: StoredEntry[];
  kept: StoredEntry[];
}> {
  const chosen = (await storeUsage()).traces.filter(({ id }) => traces?.includes(id) ?? true);
  const deleted = chosen.filter(({ onlyCopy }) => onlyCopies || !onlyCopy);
  try {
    for (const { id } of deleted) rmSync(join(tracesFolder(), id), { recursive: true, force: true });
    sweepScratch();
  } catch (error) {
    throw explainFileError(error, `Cannot clear the store in ${homeFolder()}`);
  }
  return { deleted, kept: chosen.filter((entry) => !deleted.includes(entry)) };
}

async function entryOf(id: string): Promise<StoredEntry> {
  const folder = join(tracesFolder(), id);
  const { name = id.slice(0, 8), path } = originOf(folder) ?? {};
  const info = infoInFolder(folder);
  const sizeOf = (file: string): number => statSync(join(folder, file), { throwIfNoEntry: false })?.size ?? 0;
  const sizeBytes = listFolder(folder).reduce((sum, file) => sum + sizeOf(file), 0);
  const onlyCopy = info !== undefined && !(await isSourceOf(path, info.hash));
  const isDamaged = !info && listFolder(folder).some((file) => file.endsWith('.chunks'));
  return { id, name, path, sizeBytes, onlyCopy, info, isDamaged };
}
