// The package's own stream reads one file at a time, so an xz file inside another would wait for ever. This drives
// its WebAssembly build of XZ Embedded directly, which is why package.json pins the version. Native bindings are
// faster, but lzma-native aborts the process in worker threads, and npm on Node 20 skips @napi-rs/lzma's binary.
import xzDecompress from 'xz-decompress';
import { InputError } from '../../sim/input-error.ts';
import type { ByteStream } from './byte-stream.ts';

interface Decoder {
  readonly memory: { readonly buffer: ArrayBuffer };
  create_context(): number;
  supply_input(context: number, bytes: number): void;
  get_next_output(context: number): number;
}

interface Loader {
  _getModuleInstance(): Promise<void>;
  readonly _moduleInstance: { readonly exports: Decoder };
}

/** The words of a context. */
const [BUFFER_BYTES, INPUT, INPUT_USED, OUTPUT, OUTPUT_BYTES] = [0, 1, 2, 4, 5];
const [OK, STREAM_END, MEMORY_LIMIT, UNSUPPORTED_OPTIONS] = [0, 1, 4, 6];

export async function* unxz(input: ByteStream, fault: (isCut: boolean) => Error): ByteStream {
  const loader = xzDecompress.XzReadableStream as unknown as Loader;
  await loader._getModuleInstance();
  const decoder = loader._moduleInstance.exports;
  const context = decoder.create_context();
  // Views are made anew because the decoder's memory can grow at any call.
  const words = (): Uint32Array => new Uint32Array(decoder.memory.buffer, context, OUTPUT_BYTES + 1);
  const memory = (start: number, length: number): Uint8Array =>
    new Uint8Array(decoder.memory.buffer, start, length);
  const bufferBytes = words()[BUFFER_BYTES];

  /** Returns the decoder's status. An empty piece tells it that the input has ended. */
  function* decode(piece: Uint8Array): Generator<Uint8Array, number> {
    memory(words()[INPUT], piece.length).set(piece);
    decoder.supply_input(context, piece.length);
    for (;;) {
      const status = decoder.get_next_output(context);
      const length = words()[OUTPUT_BYTES];
      words()[OUTPUT_BYTES] = 0;
      yield memory(words()[OUTPUT], length);
      if (status !== OK || (length < bufferBytes && words()[INPUT_USED] === piece.length)) return status;
    }
  }

  for await (const bytes of input) {
    for (let at = 0; at < bytes.length; at += bufferBytes) {
      const status = yield* decode(bytes.subarray(at, at + bufferBytes));
      if (status === MEMORY_LIMIT || status === UNSUPPORTED_OPTIONS) {
        throw new InputError(
          'unpacker-missing',
          'It is damaged, or packed with xz options that need the xz program. Install XZ Utils.',
          { program: 'xz' },
        );
      }
      if (status > STREAM_END) throw fault(false);
    }
  }
  if ((yield* decode(new Uint8Array())) !== STREAM_END) throw fault(true);
}
