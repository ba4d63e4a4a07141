// A filtered stream is one file of segments, each packed with zstd after a header: its packed bytes, its unpacked bytes
// and its CRC-32. An empty segment ends it.
import { closeSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { constants, crc32, zstdCompressSync, zstdDecompressSync } from 'node:zlib';
import type { Hierarchy } from '../../shared/hierarchy/hierarchy.ts';
import { filterSettings } from '../../sim/simulate.ts';
import { ENGINE_REVISION } from '../../sim/simulation.ts';
import { digest } from '../results/spec.ts';
import { errorCode, explainFileError } from '../files/file-errors.ts';
import { explainStoreError, moveIntoPlace, scratchPath, sweepScratch } from '../traces/scratch.ts';
import { traceFolder } from '../traces/store.ts';
import type { ProgramInput } from './task.ts';

const HEADER_BYTES = 12;
/** Far above what the filter makes, so that a damaged length cannot ask for gigabytes. */
const MAX_SEGMENT_BYTES = 1 << 26;
const PACKING = { chunkSize: 1 << 19, params: { [constants.ZSTD_c_compressionLevel]: 3 } };

export class DamagedStream extends Error {
  readonly path: string;

  constructor(path: string) {
    super(`the filtered stream ${path} is damaged or missing`);
    this.path = path;
  }
}

export function streamPath({ trace, program }: ProgramInput, hierarchy: Hierarchy): string {
  // A core of a mix that has no room to run on shares the stream of its run alone.
  const window = { ...program, runOn: program.runOn === 0 ? undefined : program.runOn };
  const key = digest([window, filterSettings(hierarchy), ENGINE_REVISION]);
  return join(traceFolder(trace), `${key}.filtered`);
}

/** Nothing is at `path` until all is written. What a power cut leaves there fails its checksums. */
export function writeStream(path: string, segments: Iterable<Int32Array>): void {
  let scratch: string | undefined;
  try {
    sweepScratch();
    scratch = scratchPath();
    const descriptor = openSync(scratch, 'wx');
    try {
      let position = 0;
      const write = (words: Int32Array): void => {
        const packed = zstdCompressSync(words, PACKING);
        writeFileSync(
          descriptor,
          Uint32Array.of(packed.length, words.byteLength, checksumOf(packed, position, words.byteLength)),
        );
        writeFileSync(descriptor, packed);
        position += HEADER_BYTES + packed.length;
      };
      for (const words of segments) if (words.length > 0) write(words);
      write(new Int32Array());
    } finally {
      closeSync(descriptor);
    }
    moveIntoPlace(scratch, path);
  } catch (error) {
    throw explainStoreError(error, 'a filtered stream');
  } finally {
    if (scratch) rmSync(scratch, { force: true });
  }
}

export function* readStream(path: string): Generator<Int32Array> {
  const descriptor = openStream(path);
  try {
    for (const { position, packedBytes, bytes, checksum } of headersOf(descriptor, path)) {
      const packed = Buffer.allocUnsafe(packedBytes);
      const isWhole = readSync(descriptor, packed, 0, packedBytes, position + HEADER_BYTES) === packedBytes;
      if (!isWhole || checksumOf(packed, position, bytes) !== checksum) throw new DamagedStream(path);
      if (bytes === 0) return;
      // An output buffer with room to spare comes back whole and aligned, where smaller ones would be joined.
      const { buffer, byteOffset } = zstdDecompressSync(packed, {
        chunkSize: Math.max(bytes + 1, Buffer.poolSize),
      });
      yield new Int32Array(buffer, byteOffset, bytes / 4);
    }
  } finally {
    closeSync(descriptor);
  }
}

/** What all of a stream takes in memory. */
export function unpackedBytes(path: string): number {
  const descriptor = openStream(path);
  try {
    return [...headersOf(descriptor, path)].reduce((total, { bytes }) => total + bytes, 0);
  } finally {
    closeSync(descriptor);
  }
}

function* headersOf(
  descriptor: number,
  path: string,
): Generator<Record<'position' | 'packedBytes' | 'bytes' | 'checksum', number>> {
  const header = new Uint32Array(HEADER_BYTES / 4);
  for (let position = 0; ; position += HEADER_BYTES + header[0]) {
    const isWhole = readSync(descriptor, header, 0, HEADER_BYTES, position) === HEADER_BYTES;
    const [packedBytes, bytes, checksum] = header;
    if (!isWhole || Math.max(packedBytes, bytes) > MAX_SEGMENT_BYTES) throw new DamagedStream(path);
    yield { position, packedBytes, bytes, checksum };
    if (bytes === 0) return;
  }
}

/** It covers the position too, so that neither a block of zeros nor a misplaced segment passes. */
function checksumOf(packed: Uint8Array, position: number, bytes: number): number {
  return crc32(packed, crc32(`${position} ${bytes}`));
}

function openStream(path: string): number {
  try {
    return openSync(path, 'r');
  } catch (error) {
    throw errorCode(error) === 'ENOENT'
      ? new DamagedStream(path)
      : explainFileError(error, `Cannot read ${path}`);
  }
}
