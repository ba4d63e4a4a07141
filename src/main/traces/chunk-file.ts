// A stored trace is one file: a block for each chunk, a block that describes the trace, and that block's position.
// A block is its length, its CRC-32 and its bytes.
import { closeSync, fstatSync, fsyncSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { constants, crc32, zstdCompressSync, zstdDecompressSync } from 'node:zlib';
import type { TraceChunk } from '../../sim/trace/chunk.ts';
import { moveIntoPlace, scratchPath } from './scratch.ts';

const BLOCK_HEADER_BYTES = 8;
const POSITION_BYTES = 8;
/** The unpacked size of a chunk, then the lengths of its shapes, addresses, contents and steps. */
const LENGTHS_BYTES = 20;
/** On chunks, level 1 packs as tightly as the default level, and faster. */
const PACKING = { chunkSize: 64 * 1024, params: { [constants.ZSTD_c_compressionLevel]: 1 } };

export class DamagedFileError extends Error {}

export class ChunkFileWriter {
  /** Its blocks can be read from here as they are added. */
  readonly scratch = scratchPath();
  private readonly descriptor = openSync(this.scratch, 'wx');
  private isOpen = true;
  private position = 0;

  add({ shapes, addresses, contents = new Int32Array(), steps }: TraceChunk): void {
    const parts = [shapes, addresses, contents, steps];
    const unpacked = Buffer.concat(parts.map(bytesOf));
    const lengths = Uint32Array.of(unpacked.length, ...parts.map((part) => part.length));
    const packed = zstdCompressSync(unpacked, PACKING);
    this.writeBlock(Buffer.concat([bytesOf(lengths), packed]));
  }

  /** Nothing is at `path` until all is on the disk. */
  commit(description: unknown, path: string): void {
    const position = bytesOf(Float64Array.of(this.position));
    this.writeBlock(Buffer.from(JSON.stringify(description)));
    writeFileSync(this.descriptor, position);
    fsyncSync(this.descriptor);
    this.close();
    moveIntoPlace(this.scratch, path);
  }

  /** Does nothing after `commit`. */
  discard(): void {
    this.close();
    rmSync(this.scratch, { force: true });
  }

  private close(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    closeSync(this.descriptor);
  }

  private writeBlock(bytes: Uint8Array): void {
    writeFileSync(
      this.descriptor,
      Buffer.concat([bytesOf(Uint32Array.of(bytes.length, crc32(bytes))), bytes]),
    );
    this.position += BLOCK_HEADER_BYTES + bytes.length;
  }
}

export function readDescription(path: string): unknown {
  return withFile(path, (descriptor, sizeBytes) => {
    const position = readBytes(
      descriptor,
      sizeBytes - POSITION_BYTES,
      POSITION_BYTES,
      sizeBytes,
    ).readDoubleLE();
    return JSON.parse(blockAt(descriptor, position, sizeBytes).toString());
  });
}

/** Opens the file anew for each block, so that a reader that is abandoned half-way holds nothing open. */
export function readBlock(path: string, position: number): { bytes: Buffer; next: number } {
  const bytes = withFile(path, (descriptor, sizeBytes) => blockAt(descriptor, position, sizeBytes));
  return { bytes, next: position + BLOCK_HEADER_BYTES + bytes.length };
}

/** Or else it is the description, which is text. */
export function holdsChunk(block: Buffer): boolean {
  return block.subarray(0, LENGTHS_BYTES).includes(0);
}

export function unpackChunk(block: Buffer): TraceChunk {
  const [unpackedBytes, shapeWords, addressWords, contentWords, stepCount] = [0, 4, 8, 12, 16].map((at) =>
    block.readUInt32LE(at),
  );
  // An output buffer with room to spare comes back whole and aligned, where smaller ones would be joined.
  const chunkSize = Math.max(unpackedBytes + 1, Buffer.poolSize);
  const { buffer, byteOffset } = zstdDecompressSync(block.subarray(LENGTHS_BYTES), { chunkSize });
  const addressesAt = byteOffset + 4 * shapeWords;
  const contentsAt = addressesAt + 4 * addressWords;
  return {
    steps: new Uint16Array(buffer, contentsAt + 4 * contentWords, stepCount),
    shapes: new Int32Array(buffer, byteOffset, shapeWords),
    addresses: new Int32Array(buffer, addressesAt, addressWords),
    contents: contentWords > 0 ? new Int32Array(buffer, contentsAt, contentWords) : undefined,
  };
}

function blockAt(descriptor: number, position: number, sizeBytes: number): Buffer {
  const header = readBytes(descriptor, position, BLOCK_HEADER_BYTES, sizeBytes);
  const bytes = readBytes(descriptor, position + BLOCK_HEADER_BYTES, header.readUInt32LE(0), sizeBytes);
  if (bytes.length === 0 || crc32(bytes) !== header.readUInt32LE(4)) throw new DamagedFileError();
  return bytes;
}

function readBytes(descriptor: number, position: number, length: number, sizeBytes: number): Buffer {
  if (!Number.isInteger(position) || position < 0 || position + length > sizeBytes || length >= 2 ** 30) {
    throw new DamagedFileError();
  }
  const bytes = Buffer.allocUnsafe(length);
  if (readSync(descriptor, bytes, 0, length, position) !== length) throw new DamagedFileError();
  return bytes;
}

function withFile<Result>(path: string, use: (descriptor: number, sizeBytes: number) => Result): Result {
  const descriptor = openSync(path, 'r');
  try {
    return use(descriptor, fstatSync(descriptor).size);
  } finally {
    closeSync(descriptor);
  }
}

function bytesOf(view: ArrayBufferView): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}
