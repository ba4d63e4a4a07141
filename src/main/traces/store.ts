import { existsSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../sim/input-error.ts';
import type { TraceChunk, TraceSource } from '../../sim/trace/chunk.ts';
import type { TraceSummary } from '../../sim/trace/parser.ts';
import { homeFolder } from '../home.ts';
import { DamagedFileError, readBlock, readDescription, unpackChunk } from './chunk-file.ts';
import { errorCode } from '../files/file-errors.ts';
import { type ImportOptions, READER_REVISION, traceId, type TraceRef } from './identity.ts';
import { readReceipt } from './receipt.ts';
import { explainStoreError, listFolder, writeNote } from './scratch.ts';

/** The counts are of the part that is stored. */
export interface TraceInfo extends TraceSummary {
  readonly hash: string;
  readonly options: ImportOptions;
  /** The whole trace is stored, so `instructions` is its length. */
  readonly complete: boolean;
  /** Outermost first, such as `['xz', 'tar']`. */
  readonly packing: readonly string[];
  readonly chunks: number;
}

/** Where a stored trace came from. A pipe or a recording has no path. */
export interface Origin {
  readonly name: string;
  readonly path?: string;
}

/**
 * A trace's folder can hold several imports for a moment, each a prefix of the longer ones. A file is named by
 * its length and never changes, which is why processes need no lock.
 */
const WHOLE_FILE = 'whole.chunks';
const FILE_NAME = /^(whole|\d+)\.chunks$/;

/** Those that every `READER_REVISION` so far has read alike. */
const UNCHANGED_FORMATS = ['champsim', 'accel-sim'];

export function tracesFolder(): string {
  return join(homeFolder(), 'traces');
}

/** All that is derived from one trace belongs here, so that it is counted and cleared with the trace. */
export function traceFolder(trace: TraceRef): string {
  return join(tracesFolder(), traceId(trace));
}

export function chunkFilePath(info: TraceInfo): string {
  return join(traceFolder(info), info.complete ? WHOLE_FILE : `${info.chunks}.chunks`);
}

/** What the store knows of a trace, if it has any of it. */
export function storedTrace(trace: TraceRef): TraceInfo | undefined {
  return infoInFolder(traceFolder(trace)) ?? inherit(trace);
}

/** An earlier reader's import is taken over where the reader would make the same, or there is nothing to read again. */
function inherit(trace: TraceRef): TraceInfo | undefined {
  for (const folder of earlierFolders(trace)) {
    const info = infoInFolder(folder);
    if (!info) continue;
    const hasFile = [trace.path, originOf(folder)?.path].some(
      (path) => path && existsSync(path) && !readReceipt(path),
    );
    if (hasFile && !UNCHANGED_FORMATS.includes(info.format)) continue;
    try {
      renameSync(folder, traceFolder(trace));
    } catch (error) {
      // Another process came first.
      if (!existsSync(traceFolder(trace))) throw explainStoreError(error, trace.path ?? trace.hash);
    }
    return infoInFolder(traceFolder(trace));
  }
  return undefined;
}

function earlierFolders(trace: TraceRef): string[] {
  return Array.from({ length: READER_REVISION - 1 }, (_, age) =>
    join(tracesFolder(), traceId(trace, READER_REVISION - 1 - age)),
  );
}

export function infoInFolder(folder: string): TraceInfo | undefined {
  for (const path of chunkFiles(folder)) {
    try {
      return readDescription(path) as TraceInfo;
    } catch (error) {
      if (errorCode(error) === 'ENOENT' && !chunkFiles(folder).includes(path)) return infoInFolder(folder);
      if (!(error instanceof DamagedFileError)) throw error;
    }
  }
  return undefined;
}

/** Whether the store has a file for the trace, sound or not. */
export function hasChunkFile(trace: TraceRef): boolean {
  return chunkFiles(traceFolder(trace)).length > 0;
}

/** Checks every chunk against its checksum. */
export function isIntact(info: TraceInfo): boolean {
  try {
    for (const block of blocks(info)) void block;
    return true;
  } catch (error) {
    if (error instanceof DamagedFileError) return false;
    throw error;
  }
}

/** Deletes the imports that a longer, readable one has superseded, whichever of them finished last, and earlier readers'. */
export function dropShorterImports(info: TraceInfo): void {
  const longest = chunkFilePath(storedTrace(info) ?? info);
  const paths = chunkFiles(traceFolder(info));
  const index = paths.indexOf(longest);
  if (index >= 0) for (const path of paths.slice(index + 1)) rmSync(path, { force: true });
  for (const folder of earlierFolders(info)) rmSync(folder, { recursive: true, force: true });
}

/** Reads what `importTrace` stored. Reading past the end of a partial import throws: it never passes for the end. */
export function openTrace(trace: TraceRef): Required<TraceSource> {
  const name = trace.path ?? originOf(traceFolder(trace))?.name ?? trace.hash.slice(0, 12);
  const info = storedTrace(trace);
  if (!info) throw new InputError('trace-missing', `The trace ${name} is not in the store.`, { trace: name });
  const positions = [0];
  function* chunksFrom(first: number): Generator<TraceChunk> {
    try {
      for (const block of blocks(info!, first, positions)) yield unpackChunk(block);
    } catch (error) {
      if (!(error instanceof DamagedFileError)) throw error;
      throw new InputError(
        'store-damaged',
        `The stored copy of ${name} was damaged or deleted during the run. Run again to rebuild it.`,
        { trace: name },
      );
    }
    if (!info!.complete) throw new Error(`Only ${info!.instructions} instructions of ${name} were imported.`);
  }
  return { traits: info.traits, chunks: () => chunksFrom(0), chunksFrom };
}

export function originOf(folder: string): Origin | undefined {
  try {
    const { name, path } = JSON.parse(readFileSync(join(folder, 'origin.json'), 'utf8'));
    return { name: String(name), path: typeof path === 'string' ? path : undefined };
  } catch {
    return undefined;
  }
}

export function noteOrigin(trace: TraceRef, origin: Origin): void {
  const folder = traceFolder(trace);
  const known = originOf(folder);
  if (known && (origin.path === undefined || origin.path === known.path)) return;
  writeNote(join(folder, 'origin.json'), JSON.stringify(origin));
}

/** `positions` remembers where the blocks begin, as far as they have been read. */
function* blocks(info: TraceInfo, first = 0, positions = [0]): Generator<Buffer> {
  let path = chunkFilePath(info);
  for (let index = Math.min(first, positions.length - 1); index < info.chunks;) {
    let block;
    try {
      block = readBlock(path, positions[index]);
    } catch (error) {
      if (errorCode(error) !== 'ENOENT') throw error;
      // Another process has replaced the file with a longer import, which begins with the same blocks.
      const longer = storedTrace(info);
      if (!longer || longer.chunks < info.chunks) throw new DamagedFileError();
      path = chunkFilePath(longer);
      continue;
    }
    positions[index + 1] = block.next;
    if (index++ >= first) yield block.bytes;
  }
}

/** Longest first. */
function chunkFiles(folder: string): string[] {
  const length = (name: string): number => (name === WHOLE_FILE ? Number.MAX_VALUE : parseInt(name));
  return listFolder(folder)
    .filter((name) => FILE_NAME.test(name))
    .sort((first, second) => length(second) - length(first))
    .map((name) => join(folder, name));
}
