import { XZ_BASE64 } from '../../sim/machine/kernel-binary.js';
import { compiledModule, fixedMemory } from '../../sim/machine/wasm.ts';
import type { ByteStream, Cursor } from './byte-stream.ts';

/** The exports of src/sim/kernel/xz/, where they are described. */
interface Calls {
  readonly CHUNK_AT: { readonly value: number };
  resetDictionary(bytes: number): void;
  resetState(literalContextBits: number, literalPhaseBits: number, phaseBits: number): void;
  startChunk(packedBytes: number, unpackedBytes: number): number;
  copyChunk(): number;
  decode(limit: number): number;
  isChunkSound(): number;
  startCrc(): void;
  addToCrc(from: number, bytes: number): void;
  finishCrc(): bigint;
}

/** Beside the dictionary: the module's tables, and a chunk of 2 MiB. */
const OTHER_BYTES = 3 * 2 ** 20;
/** Small enough to be still in the processor's cache when it is checked and parsed. */
const PIECE_BYTES = 192 * 1024;

/** A chunk's first byte. From `PACKED` up, each of these also does the resets of those below it. */
const [END, PLAIN_WITH_RESET, PLAIN] = [0, 1, 2];
const [PACKED, RESETS_STATE, SETS_PROPERTIES, RESETS_DICTIONARY] = [0x80, 0xa0, 0xc0, 0xe0];

export class DamagedXz extends Error {}

/** Unpacks the data of xz's blocks, one after another. */
export class Lzma2Decoder {
  readonly dictionaryBytes: number;
  private readonly calls: Calls;
  private readonly memory: Uint8Array;

  constructor(dictionaryBytes: number) {
    this.dictionaryBytes = dictionaryBytes;
    const memory = fixedMemory(dictionaryBytes + OTHER_BYTES);
    const { exports } = new WebAssembly.Instance(compiledModule(XZ_BASE64), { env: { memory } });
    this.calls = exports as unknown as Calls;
    this.memory = new Uint8Array(memory.buffer);
  }

  /** Of all that the latest `unpack` gave. */
  crc64(): Buffer {
    return Buffer.from(BigInt64Array.of(this.calls.finishCrc()).buffer);
  }

  async *unpack(input: Cursor): ByteStream {
    const { calls } = this;
    let hasDictionary = false;
    let properties: number | undefined;
    calls.startCrc();
    for (let control; (control = await input.byte()) !== END;) {
      if (control === PLAIN_WITH_RESET || control >= RESETS_DICTIONARY) {
        calls.resetDictionary(this.dictionaryBytes);
        [hasDictionary, properties] = [true, undefined];
      }
      if (!hasDictionary || (control > PLAIN && control < PACKED)) throw new DamagedXz();
      const sizeBytes = (await input.read(2)).readUInt16BE() + 1;
      if (control < PACKED) {
        yield* this.chunk(input, sizeBytes);
        continue;
      }
      const packedBytes = (await input.read(2)).readUInt16BE() + 1;
      if (control >= SETS_PROPERTIES) properties = await input.byte();
      if (properties === undefined) throw new DamagedXz();
      if (control >= RESETS_STATE) this.resetState(properties);
      yield* this.chunk(input, packedBytes, ((control & 0x1f) << 16) + sizeBytes);
    }
  }

  private resetState(properties: number): void {
    const [context, literalPhase, phase] = [
      properties % 9,
      Math.floor(properties / 9) % 5,
      Math.floor(properties / 45),
    ];
    if (context + literalPhase > 4 || phase > 4) throw new DamagedXz();
    this.calls.resetState(context, literalPhase, phase);
  }

  /** Of a chunk that is cut short it gives every byte that can be had, as the xz program does. */
  private async *chunk(input: Cursor, storedBytes: number, unpackedBytes?: number): ByteStream {
    const { calls } = this;
    let gotBytes = 0;
    let cut: unknown;
    try {
      for await (const piece of input.take(storedBytes)) {
        this.memory.set(piece, calls.CHUNK_AT.value + gotBytes);
        gotBytes += piece.length;
      }
    } catch (error) {
      cut = error;
    }
    let at = calls.startChunk(gotBytes, unpackedBytes ?? gotBytes);
    if (unpackedBytes === undefined) {
      yield this.checked(at, calls.copyChunk());
    } else {
      for (const end = at + unpackedBytes; at < end;) {
        const limit = Math.min(at + PIECE_BYTES, end);
        yield this.checked(at, (at = calls.decode(limit)));
        if (at < limit) throw cut ?? new DamagedXz();
      }
      if (!cut && !calls.isChunkSound()) throw new DamagedXz();
    }
    if (cut) throw cut;
  }

  private checked(start: number, end: number): Uint8Array {
    this.calls.addToCrc(start, end - start);
    return this.memory.subarray(start, end);
  }
}
