import { statSync, type Stats } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { InputError, isInputError } from '../../shared/input-error.ts';
import type { Change } from '../../shared/project/changes.ts';
import type { ProjectTrace } from '../../shared/project/schema.ts';
import { hashFile } from '../traces/identity.ts';
import { storedPath, tracePath } from './location.ts';
import type { Opened } from './source.ts';
import { traceFiles } from './trace-files.ts';

export interface Search {
  readonly signal?: AbortSignal;
  /** Told how far it has read each file. */
  readonly onProgress?: (fraction: number, file: string) => void;
}

/** Each file, by the id of the trace that it holds. */
export type Found = Map<string, string>;

export function hasFile(folder: string, trace: ProjectTrace): boolean {
  return statsOf(tracePath(folder, trace))?.isFile() ?? false;
}

/** Looks through folders, by content. Files with the traces' names are read first, and the rest only if need be. */
export async function searchFolders(
  traces: readonly ProjectTrace[],
  folders: readonly string[],
  search: Search = {},
): Promise<Found> {
  const names = new Set(traces.map(({ path = '' }) => basename(path.replaceAll('\\', '/'))));
  const isLikely = (file: string): number => Number(names.has(basename(file)));
  const found: Found = new Map();
  for (const file of (await traceFiles(folders)).sort((a, b) => isLikely(b) - isLikely(a))) {
    if (found.size === traces.length) break;
    const hash = await hashOf(file, search);
    for (const { id } of traces.filter((trace) => trace.hash === hash && !found.has(trace.id)))
      found.set(id, file);
  }
  return found;
}

/** In a folder, the traces whose files are lost. For a file, the traces that it holds, and the lost ones that moved with it. */
export async function findMoved(
  { folder, project }: Opened,
  given: string,
  search: Search = {},
): Promise<Found> {
  const path = resolve(given);
  const lost = project.traces.filter((trace) => !hasFile(folder, trace));
  if (statsOf(path)?.isDirectory()) return searchFolders(lost, [path], search);

  const hash = await hashFile(path, progressOf(path, search));
  const held = project.traces.filter((trace) => trace.hash === hash);
  const found: Found = new Map(held.map(({ id }) => [id, path]));
  if (held.length === 0) {
    const message = `${given} is none of the project's traces: its content differs. To use it, add it as a new trace.`;
    throw new InputError('trace-differs', message, { file: given });
  }
  const oldFolder = dirname(tracePath(folder, held[0]) ?? path);
  for (const trace of lost) {
    const old = tracePath(folder, trace);
    if (!old || found.has(trace.id)) continue;
    for (const way of new Set([relative(oldFolder, old), basename(old)])) {
      const file = join(dirname(path), way);
      if ((await hashOf(file, search)) === trace.hash) found.set(trace.id, file);
    }
  }
  return found;
}

export function relinking(folder: string, found: Found): Change[] {
  return [...found].map(([id, file]) => ({
    kind: 'update',
    list: 'traces',
    id,
    fields: { path: storedPath(folder, file) },
  }));
}

/** A file that cannot be read is not the one sought. */
async function hashOf(file: string, search: Search): Promise<string | undefined> {
  try {
    return statsOf(file)?.isFile() ? await hashFile(file, progressOf(file, search)) : undefined;
  } catch (error) {
    if (isInputError(error)) return undefined;
    throw error;
  }
}

function progressOf(file: string, { signal, onProgress }: Search): Parameters<typeof hashFile>[1] {
  return { signal, onProgress: (fraction) => onProgress?.(fraction, file) };
}

function statsOf(path: string | undefined): Stats | undefined {
  try {
    return path === undefined ? undefined : statSync(path);
  } catch {
    return undefined;
  }
}
