import { execFileSync } from 'node:child_process';
import { closeSync, openSync, writeFileSync } from 'node:fs';
import { extname } from 'node:path';
import { gzipSync, zstdCompressSync } from 'node:zlib';
import { InputError } from '../../shared/input-error.ts';
import type { Simulation, SimulationJob } from '../../sim/simulation.ts';
import { recordStream } from '../../sim/stream/record.ts';
import { errorCode, explainFileError } from '../files/file-errors.ts';

/** The file is written as `partial`, and the caller gives it its name. */
export interface StreamFile {
  readonly path: string;
  readonly partial: string;
}

/** Each of these formats reads pieces that were compressed apart as one file. */
const COMPRESSORS: Readonly<Record<string, (text: string) => Uint8Array>> = {
  '.gz': (text) => gzipSync(text, { level: 3 }),
  '.zst': (text) => zstdCompressSync(text),
  '.xz': (text) => {
    try {
      return execFileSync('xz', ['-1'], { input: text, maxBuffer: Infinity });
    } catch (error) {
      if (errorCode(error) !== 'ENOENT') throw error;
      throw new InputError(
        'missing-program',
        'writing .xz needs the xz program. Install it, or write .zst or .gz',
        { program: 'xz' },
      );
    }
  },
};

export function checkStreamPath(path: string): void {
  if (!/\.(bz2|zip|7z|lz4|lzma|tar|tgz|parquet|zstd|gzip)$/i.test(path)) return;
  const endings = Object.keys(COMPRESSORS).join(', ');
  throw new InputError(
    'invalid-value',
    `${path}: a stream is written as CSV, plain or compressed as ${endings}`,
    { path },
  );
}

export function exportStream(job: SimulationJob, { path, partial }: StreamFile): Simulation {
  const compress = COMPRESSORS[extname(path).toLowerCase()];
  try {
    // The caller made the file, and has deleted it if the export was stopped.
    const file = openSync(partial, 'r+');
    try {
      return recordStream(job, (text) => writeFileSync(file, compress ? compress(text) : text));
    } finally {
      closeSync(file);
    }
  } catch (error) {
    throw explainFileError(error, `Cannot write ${path}`);
  }
}
