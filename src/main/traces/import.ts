import { createHash } from 'node:crypto';
import { createReadStream, existsSync, rmSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { within } from '../../shared/input-error.ts';
import { formatWhole } from '../../shared/quantity.ts';
import { InputError } from '../../sim/input-error.ts';
import { CutShortError } from '../../sim/trace/format.ts';
import { FILE_KEY } from '../../sim/trace/formats/accel-sim.ts';
import type { ByteStream } from './byte-stream.ts';
import { explainFileError } from '../files/file-errors.ts';
import {
  changedWhileRead,
  hashFile,
  isSourceOf,
  type ImportOptions,
  type Progress,
  traceName,
  type TraceRef,
} from './identity.ts';
import { type ImportRequest, importStream, MARGIN_INSTRUCTIONS } from './import-stream.ts';
import { readKernelList } from './kernel-list.ts';
import { readReceipt } from './receipt.ts';
import {
  chunkFilePath,
  hasChunkFile,
  isIntact,
  noteOrigin,
  originOf,
  storedTrace,
  traceFolder,
  type TraceInfo,
} from './store.ts';
import { mayBeCutShort, unpack } from './unpack.ts';

/**
 * Makes sure that the store holds a sound copy of enough of a trace, importing or rebuilding it if need be.
 * A trace that names threads is always imported whole. Any number of threads and processes may call this at once.
 */
export async function importTrace(trace: TraceRef, request: ImportRequest = {}): Promise<TraceInfo> {
  const needed = (request.instructions ?? Infinity) + MARGIN_INSTRUCTIONS;
  const stored = storedTrace(trace);
  const isSound = stored !== undefined && isIntact(stored);
  const isEnough = isSound && (stored.complete || stored.instructions >= needed);
  if (isEnough && trace.path === originOf(traceFolder(trace))?.path) return stored;

  const path = await findSource(trace, request.signal);
  if (!isEnough) {
    if (!path) throw noSource(trace, isSound ? stored : undefined);
    if (stored && !isSound) rmSync(chunkFilePath(stored), { force: true });
  }
  const info = isEnough ? stored : await importFile(trace, path!, request);
  if (path) noteOrigin(trace, { name: traceName(path), path });
  return info;
}

/** Imports all of a named pipe, or of standard input (`-`). */
export async function importPipe(
  path: string,
  options: ImportOptions,
  progress: Progress,
): Promise<TraceRef> {
  if (path === '-' && process.stdin.isTTY)
    throw new InputError('no-trace', 'No trace is piped to standard input.', { path: '-' });
  const name = path === '-' ? 'standard input' : path;
  const input = reading(path === '-' ? process.stdin : createReadStream(path), name);
  const { hash } = await importOnce(input, name, options, progress);
  noteOrigin({ hash, options }, { name: traceName(path) });
  return { hash, options };
}

/** Imports all of a stream that cannot be read again, and hashes it on the way. */
export function importOnce(
  input: ByteStream,
  name: string,
  options: ImportOptions,
  progress: Progress,
): Promise<TraceInfo> {
  const hasher = createHash('sha256');
  const iterator = input[Symbol.asyncIterator]();
  const next = async (): Promise<IteratorResult<Uint8Array>> => {
    const result = await iterator.next();
    if (!result.done) hasher.update(result.value);
    return result;
  };
  const hash = async (): Promise<string> => {
    // An archive can go on after the trace.
    while (!(await next()).done);
    return hasher.digest('hex');
  };
  const hashed = { [Symbol.asyncIterator]: () => ({ next }) };
  return importStream(hashed, { ...progress, name, options, hash }).finally(() => void iterator.return?.());
}

async function importFile(trace: TraceRef, path: string, request: ImportRequest): Promise<TraceInfo> {
  const kernels = readKernelList(path);
  if (kernels) return importKernels(trace, path, kernels, request);
  const { size, mtimeMs } = statSync(path);
  const file = createReadStream(path);
  try {
    return await importStream(reading(file, path), {
      ...request,
      instructions: mayBeCutShort(path, size) ? undefined : request.instructions,
      name: path,
      options: trace.options ?? {},
      fractionRead: () => file.bytesRead / size,
      async hash() {
        const now = statSync(path, { throwIfNoEntry: false });
        if (now && (now.size !== size || now.mtimeMs !== mtimeMs)) throw changedWhileRead(path);
        return trace.hash;
      },
    });
  } finally {
    file.destroy();
  }
}

function importKernels(
  trace: TraceRef,
  list: string,
  kernels: string[],
  request: ImportRequest,
): Promise<TraceInfo> {
  let done = 0;
  async function* joined(): ByteStream {
    for (const kernel of kernels) {
      const file = createReadStream(kernel);
      try {
        yield Buffer.from(`\n-${FILE_KEY} = ${basename(kernel)}\n`);
        yield* unpack(reading(file, kernel), {}, []);
      } catch (error) {
        if (error instanceof CutShortError)
          throw new CutShortError(`in ${basename(kernel)}, ${error.message}`);
        throw within(basename(kernel), error);
      } finally {
        file.destroy();
      }
      done++;
    }
  }
  return importStream(joined(), {
    ...request,
    name: list,
    options: trace.options ?? {},
    fractionRead: () => done / kernels.length,
    async hash() {
      if ((await hashFile(list, { signal: request.signal })) !== trace.hash) throw changedWhileRead(list);
      return trace.hash;
    },
  });
}

async function* reading(input: ByteStream, name: string): ByteStream {
  try {
    yield* input;
  } catch (error) {
    throw explainFileError(error, `Cannot read ${name}`);
  }
}

/** The trace's own path or the one it was last imported from, if the same content is still there. */
async function findSource(trace: TraceRef, signal?: AbortSignal): Promise<string | undefined> {
  for (const path of [trace.path, originOf(traceFolder(trace))?.path]) {
    if (await isSourceOf(path, trace.hash, signal)) return path;
  }
  return undefined;
}

function noSource(trace: TraceRef, sound: TraceInfo | undefined): InputError {
  const origin = originOf(traceFolder(trace));
  const path = trace.path ?? origin?.path;
  const name = path ?? origin?.name ?? `with hash ${trace.hash.slice(0, 12)}`;
  let store = 'it is not in the store';
  if (sound) store = `the store has only its first ${formatWhole(sound.instructions)} instructions`;
  else if (hasChunkFile(trace)) store = 'its stored copy is damaged';

  let source = 'its file is missing';
  if (path === undefined) source = 'it has no file to read';
  else if (existsSync(path)) {
    const isRecording = readReceipt(path)?.hash === trace.hash;
    source = isRecording ? 'the file is only the receipt of a recording' : 'the file now has other content';
  }
  return new InputError('trace-missing', `Cannot use the trace ${name}: ${store}, and ${source}.`, {
    trace: name,
  });
}
