// A filtered stream is one file of segments, each its length in words, its CRC-32 and its words. A length of zero ends
// it. It is not compressed: replay reads it faster than anything could unpack it.
import { closeSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import type { Hierarchy } from '../../shared/hierarchy/hierarchy.ts';
import { filterSettings } from '../../sim/simulate.ts';
import { ENGINE_REVISION } from '../../sim/simulation.ts';
import { digest } from '../results/spec.ts';
import { errorCode, explainFileError } from '../files/file-errors.ts';
import { explainStoreError, moveIntoPlace, scratchPath, sweepScratch } from '../traces/scratch.ts';
import { traceFolder } from '../traces/store.ts';
import type { ProgramInput } from './task.ts';

const HEADER_BYTES = 8;
/** Far above what the filter makes, so that a damaged length cannot ask for gigabytes. */
const MAX_SEGMENT_WORDS = 1 << 24;

export class DamagedStream extends Error {
  readonly path: string;

  constructor(path: string) {
    super(`the filtered stream ${path} is damaged or missing`);
    this.path = path;
  }
}

export function streamPath({ trace, program }: ProgramInput, hierarchy: Hierarchy): string {
  const key = digest([program, filterSettings(hierarchy), ENGINE_REVISION]);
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
        writeFileSync(descriptor, Uint32Array.of(words.length, checksumOf(words, position)));
        writeFileSync(descriptor, words);
        position += HEADER_BYTES + words.byteLength;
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

/** `allocate` gives the array that each segment is read into. */
export function* readStream(path: string, allocate: (words: number) => Int32Array): Generator<Int32Array> {
  const descriptor = openStream(path);
  try {
    const header = new Uint32Array(2);
    for (let position = 0; ;) {
      const hasHeader = readSync(descriptor, header, 0, HEADER_BYTES, position) === HEADER_BYTES;
      if (!hasHeader || header[0] > MAX_SEGMENT_WORDS) throw new DamagedStream(path);
      const words = allocate(header[0]);
      const bytes = readSync(descriptor, words, 0, words.byteLength, position + HEADER_BYTES);
      if (bytes !== words.byteLength || checksumOf(words, position) !== header[1])
        throw new DamagedStream(path);
      if (bytes === 0) return;
      yield words;
      position += HEADER_BYTES + bytes;
    }
  } finally {
    closeSync(descriptor);
  }
}

/** It covers the position too, so that neither a block of zeros nor a misplaced segment passes. */
function checksumOf(words: Int32Array, position: number): number {
  const start = crc32(`${position}`);
  return words.length > 0 ? crc32(words, start) : start;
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
