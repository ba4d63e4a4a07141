import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Duplex } from 'node:stream';
import { constants, createGunzip, createZstdDecompress } from 'node:zlib';
import { InputError } from '../../sim/input-error.ts';
import { CutShortError } from '../../sim/trace/format.ts';
import { type ByteStream, peek } from './byte-stream.ts';
import { errorCode } from '../files/file-errors.ts';
import { zstdFrames } from './zstd-frames.ts';

const OUTPUT_BYTES = 256 * 1024;
/** A library unpacks all that it is given before it pauses, and a trace can shrink several thousandfold. */
const LIBRARY_INPUT_BYTES = 8192;

/** Each reads concatenated streams, and gives all that is readable before it throws. */
export interface Compression {
  readonly name: string;
  /** Matches the first bytes, in hexadecimal. */
  readonly magic: RegExp;
  unpack(input: ByteStream): ByteStream;
}

const COMPRESSIONS: readonly Compression[] = [
  { name: 'xz', magic: /^fd377a585a00/, unpack: xzLibraryOrProgram },
  {
    name: 'gzip',
    magic: /^1f8b08[01]/,
    unpack: (input) => throughLibrary('gzip', input, createGunzip({ chunkSize: OUTPUT_BYTES })),
  },
  // A parallel zstd compressor begins with a skippable frame.
  { name: 'zstd', magic: /^(28b52ffd|5.2a4d18)/, unpack: zstdLibrary },
  {
    name: 'bzip2',
    magic: /^425a683[1-9](314159|177245)/,
    unpack: (input) => throughProgram('bzip2', input, bzip2Library),
  },
];

export function compressionOf(head: Buffer): Compression | undefined {
  return COMPRESSIONS.find(({ magic }) => magic.test(head.toString('hex', 0, 8)));
}

async function* zstdLibrary(input: ByteStream): ByteStream {
  // The default limit refuses the windows of `zstd --long=31`.
  const params = { [constants.ZSTD_d_windowLogMax]: 31 };
  for await (const frame of zstdFrames(input)) {
    yield* throughLibrary('zstd', frame, createZstdDecompress({ chunkSize: OUTPUT_BYTES, params }));
  }
}

async function* xzLibraryOrProgram(input: ByteStream): ByteStream {
  const { needsXzProgram, unxz } = await import('./xz.ts');
  const library = (bytes: ByteStream): ByteStream => unxz(bytes, () => fault('xz', false));
  const { head, stream } = await peek(input, 16);
  yield* needsXzProgram(head) ? throughProgram('xz', stream, library) : library(stream);
}

async function* bzip2Library(input: ByteStream): ByteStream {
  const { bunzip } = await import('./bzip2.ts');
  yield* bunzip(input, (isCut) => fault('bzip2', isCut));
}

/** `fallback` is for a machine that lacks the program. */
async function* throughProgram(
  name: string,
  input: ByteStream,
  fallback: (input: ByteStream) => ByteStream,
): ByteStream {
  const env = { ...process.env, LC_ALL: 'C', XZ_OPT: undefined, XZ_DEFAULTS: undefined, BZIP2: undefined };
  const child = spawn(name, ['-dc'], { env, windowsHide: true });
  try {
    await once(child, 'spawn');
  } catch {
    return yield* fallback(input);
  }
  const closed = once(child, 'close');
  let complaint = '';
  child.stderr.on('data', (text) => (complaint += text));
  let inputError: unknown;
  const feeding = feed(input, child.stdin).catch((error) => (inputError = error));
  try {
    yield* child.stdout;
    const [status, signal] = await closed;
    await feeding;
    if (inputError) throw inputError;
    if (signal)
      throw new InputError(
        'unpacker-failed',
        `The ${name} program was stopped by ${signal} while unpacking it.`,
        { program: name, signal },
      );
    if (/memory/i.test(complaint))
      throw new InputError('unpacker-failed', `The ${name} program ran out of memory while unpacking it.`, {
        program: name,
      });
    if (status !== 0) throw fault(name, /unexpected end|ends unexpectedly/i.test(complaint));
  } finally {
    child.kill();
  }
}

/** A program that stops reading says why by its exit status, so only the input's own errors come out. */
async function feed(input: ByteStream, sink: NodeJS.WritableStream): Promise<void> {
  sink.on('error', () => {});
  try {
    for await (const bytes of input) {
      if (await new Promise((resolve) => sink.write(bytes, resolve))) return;
    }
  } finally {
    sink.end();
  }
}

/** Collects the decoder's output as it comes, because a stream discards what it has buffered when it fails. */
export async function* throughLibrary(name: string, input: ByteStream, decoder: Duplex): ByteStream {
  const output: Uint8Array[] = [];
  let failure: Error | undefined;
  let hasStopped = false;
  let wake = (): void => {};
  const stop = (error?: Error): void => {
    failure ??= error;
    hasStopped = true;
    wake();
  };
  decoder
    .on('data', (bytes) => output.push(bytes))
    .on('error', stop)
    .on('end', stop);
  const after = (start: (done: () => void) => void): Promise<void> =>
    new Promise((resolve) => (hasStopped ? resolve() : start((wake = resolve))));

  try {
    for await (const bytes of input) {
      for (let at = 0; at < bytes.length && !hasStopped; at += LIBRARY_INPUT_BYTES) {
        const written = after((done) =>
          decoder.write(bytes.subarray(at, at + LIBRARY_INPUT_BYTES), () => done()),
        );
        yield* output.splice(0);
        await written;
      }
      if (hasStopped) break;
    }
    await after(() => decoder.end());
    yield* output;
    if (failure) throw fault(name, errorCode(failure) === 'Z_BUF_ERROR');
  } catch (error) {
    if (!hasStopped && error instanceof CutShortError) yield* output;
    throw error;
  } finally {
    decoder.destroy();
  }
}

function fault(name: string, isCut: boolean): InputError {
  if (isCut) return new CutShortError(`its ${name} data stops early`);
  return new InputError('trace-damaged', `Its ${name} data is damaged. Fetch or copy the file again.`, {
    packing: name,
  });
}
