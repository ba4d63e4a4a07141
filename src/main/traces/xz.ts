// The xz container, by version 1.2 of its specification: streams of blocks, each stream ending in an index of them.
import { createHash } from 'node:crypto';
import { crc32 } from 'node:zlib';
import { InputError } from '../../sim/input-error.ts';
import { type ByteStream, Cursor } from './byte-stream.ts';
import { DamagedXz, Lzma2Decoder } from './lzma2.ts';
import {
  blocksInIndex,
  endsInCrc,
  FOOTER_BYTES,
  HEADER_BYTES,
  indexBytesOf,
  type XzBlock,
  XzNumbers,
} from './xz-index.ts';

const MAGIC = Buffer.from('fd377a585a00', 'hex');
const [CRC32, CRC64, SHA256] = [1, 4, 10];
const LZMA2 = 0x21;
/** The largest that the xz program writes. */
const MAX_DICTIONARY_BYTES = 3 * 2 ** 29;
/** In a block's flags. */
const [FURTHER_FILTERS, RESERVED, HAS_PACKED_SIZE, HAS_UNPACKED_SIZE] = [0x03, 0x3c, 0x40, 0x80];

/** Whether the first block passes through a filter, such as `--delta` or `--x86`, that only the program can undo. */
export function needsXzProgram(head: Buffer): boolean {
  return head[HEADER_BYTES] > 0 && (head[HEADER_BYTES + 1] & FURTHER_FILTERS) !== 0;
}

export async function* unxz(input: ByteStream, damaged: () => Error): ByteStream {
  const reader = new XzReader(new Cursor(input, 'its xz data stops early'));
  try {
    yield* reader.streams();
  } catch (error) {
    throw error instanceof DamagedXz ? damaged() : error;
  } finally {
    await reader.input.close();
  }
}

class XzReader {
  readonly input: Cursor;
  private decoder?: Lzma2Decoder;

  constructor(input: Cursor) {
    this.input = input;
  }

  async *streams(): ByteStream {
    const { input } = this;
    while (await input.hasMore()) {
      const start = await input.read(4);
      // Padding may follow a stream.
      if (start.readUInt32LE() === 0) continue;
      demand(start.equals(MAGIC.subarray(0, 4)));
      const header = Buffer.concat([start, await input.read(HEADER_BYTES - 4)]);
      demand(header.subarray(0, 6).equals(MAGIC) && endsInCrc(header.subarray(6)));
      const flags = header.readUInt16BE(6);
      demand(flags < 16);

      const blocks: XzBlock[] = [];
      for (let words; (words = await input.byte()) > 0;) {
        const blockHeader = Buffer.concat([Buffer.of(words), await input.read(4 * words + 3)]);
        blocks.push(yield* this.block(blockHeader, flags));
      }
      const index = await this.index(blocks.length);
      demand(JSON.stringify(blocksInIndex(index)) === JSON.stringify(blocks));
      const footer = await input.read(FOOTER_BYTES);
      demand(indexBytesOf(footer) === index.length && footer.readUInt16BE(8) === flags);
    }
  }

  private async *block(header: Buffer, check: number): AsyncGenerator<Uint8Array, XzBlock> {
    const { input } = this;
    demand(endsInCrc(header));
    const numbers = new XzNumbers(header, 2);
    const statedPacked = header[1] & HAS_PACKED_SIZE ? numbers.next() : undefined;
    const statedUnpacked = header[1] & HAS_UNPACKED_SIZE ? numbers.next() : undefined;
    if (header[1] & (FURTHER_FILTERS | RESERVED) || numbers.next() !== LZMA2 || numbers.next() !== 1) {
      const message = 'It is packed with xz options that need the xz program. Unpack it with XZ Utils.';
      throw new InputError('unpacker-missing', message, { program: 'xz' });
    }
    const decoder = this.decoderFor(numbers.next());

    const start = input.position;
    const sha256 = createHash('sha256');
    let [unpackedBytes, crc] = [0, 0];
    for await (const piece of decoder.unpack(input)) {
      unpackedBytes += piece.length;
      if (check === CRC32 && piece.length > 0) crc = crc32(piece, crc);
      if (check === SHA256) sha256.update(piece);
      yield piece;
    }
    const packedBytes = input.position - start;
    demand(
      (statedPacked ?? packedBytes) === packedBytes && (statedUnpacked ?? unpackedBytes) === unpackedBytes,
    );
    demand((await input.read(-packedBytes & 3)).every((byte) => byte === 0));

    // A check of a kind that is not yet defined has a known length, and is skipped.
    const stated = await input.read(check && 4 << Math.floor((check - 1) / 3));
    if (check === CRC32) demand(stated.readUInt32LE() === crc);
    if (check === CRC64) demand(stated.equals(decoder.crc64()));
    if (check === SHA256) demand(stated.equals(sha256.digest()));
    return { storedBytes: header.length + packedBytes + stated.length, unpackedBytes };
  }

  private decoderFor(sizeCode: number): Lzma2Decoder {
    demand(sizeCode <= 40);
    const bytes = Math.min((2 + (sizeCode & 1)) * 2 ** (11 + (sizeCode >> 1)), MAX_DICTIONARY_BYTES);
    try {
      if (this.decoder?.dictionaryBytes !== bytes) this.decoder = new Lzma2Decoder(bytes);
      return this.decoder;
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      const message = `There is not enough memory for its xz dictionary of ${Math.ceil(bytes / 2 ** 20)} MiB.`;
      throw new InputError('unpacker-failed', message, { program: 'xz' });
    }
  }

  /** Its first byte has been read. It has a count, and two numbers for each block. */
  private async index(blocks: number): Promise<Buffer> {
    const bytes = [0];
    for (let numbers = 0; numbers < 1 + 2 * blocks;) {
      bytes.push(await this.input.byte());
      if (bytes.at(-1)! < 0x80) numbers++;
    }
    return Buffer.concat([Buffer.from(bytes), await this.input.read((-bytes.length & 3) + 4)]);
  }
}

function demand(isSound: boolean): void {
  if (!isSound) throw new DamagedXz();
}
