import { within } from '../../shared/input-error.ts';
import { formatWhole } from '../../shared/quantity.ts';
import { InputError } from '../../sim/input-error.ts';
import { MAX_CHUNK_STEPS } from '../../sim/trace/chunk.ts';
import { CutShortError } from '../../sim/trace/format.ts';
import { TraceParser } from '../../sim/trace/parser.ts';
import type { ByteStream } from './byte-stream.ts';
import { ChunkFileWriter } from './chunk-file.ts';
import type { ImportOptions, Progress } from './identity.ts';
import { explainStoreError, sweepScratch } from './scratch.ts';
import { chunkFilePath, dropShorterImports, type TraceInfo } from './store.ts';
import { unpack } from './unpack.ts';

/** Stored beyond what was asked for, so that a reader may look ahead and finish its last instruction. */
export const MARGIN_INSTRUCTIONS = MAX_CHUNK_STEPS;

/** The import of a long trace of one thread has stored its first chunk. */
export interface ImportStart extends Pick<TraceInfo, 'traits' | 'format' | 'packing'> {
  /** The file that it is writing. */
  readonly scratch: string;
}

export interface ImportRequest extends Progress {
  /** How many are needed, from the start. Without it, the whole trace. */
  readonly instructions?: number;
  readonly onStart?: (start: ImportStart) => void;
}

export interface StreamImport extends ImportRequest {
  /** For messages. */
  readonly name: string;
  readonly options: ImportOptions;
  /** Called once reading has stopped. */
  hash(): Promise<string>;
  /** The share of the input that has been read, where its length is known. */
  fractionRead?(): number;
}

/** Unpacks, parses and stores a trace. If this fails in any way, the store is as it was. */
export async function importStream(input: ByteStream, job: StreamImport): Promise<TraceInfo> {
  let writer: ChunkFileWriter | undefined;
  try {
    sweepScratch();
    writer = new ChunkFileWriter();
    const parsed = await parse(input, job, writer).catch((error) => {
      throw within(job.name, error);
    });
    const info: TraceInfo = { hash: await job.hash(), options: job.options, ...parsed };
    writer.commit(info, chunkFilePath(info));
    dropShorterImports(info);
    job.onProgress?.(1);
    return info;
  } catch (error) {
    throw explainStoreError(error, job.name);
  } finally {
    writer?.discard();
  }
}

async function parse(
  input: ByteStream,
  job: StreamImport,
  writer: ChunkFileWriter,
): Promise<Omit<TraceInfo, 'hash' | 'options'>> {
  const packing: string[] = [];
  // Only the end shows how many threads a trace has, and that an archive has no other trace.
  const needed = (): number => {
    const isWholeNeeded =
      parser.namesThreads || (packing.includes('tar') && job.options.member === undefined);
    return isWholeNeeded ? Infinity : (job.instructions ?? Infinity) + MARGIN_INSTRUCTIONS;
  };
  let chunks = 0;
  const parser: TraceParser = new TraceParser(job.options, (chunk) => {
    writer.add(chunk);
    if (++chunks === 1 && chunk.steps.length === MAX_CHUNK_STEPS && !parser.namesThreads) {
      const { traits, format } = parser.summary();
      job.onStart?.({ scratch: writer.scratch, traits, format, packing });
    }
    const fraction = Math.max(parser.instructions / needed(), job.fractionRead?.() ?? 0);
    job.onProgress?.(Math.min(fraction, 1));
  });

  try {
    for await (const bytes of unpack(input, job.options, packing)) {
      job.signal?.throwIfAborted();
      parser.write(bytes);
      if (parser.instructions >= needed()) {
        return { ...parser.summary(), complete: false, packing, chunks };
      }
    }
    parser.end();
    return { ...parser.summary(), complete: true, packing, chunks };
  } catch (error) {
    if (!(error instanceof CutShortError)) throw error;
    parser.cut();
    const cut = `The file is cut short: ${error.message}.`;
    if (parser.instructions === 0) throw new InputError('trace-damaged', `${cut} None of it is readable.`);
    const readable = `${formatWhole(parser.instructions)} instructions`;
    if (!job.options.allowTruncated) {
      throw new InputError('trace-cut-short', `${cut} Its first ${readable} are readable.`, {
        readableInstructions: parser.instructions,
      });
    }
    const summary = parser.summary();
    const assumptions = [`${cut} Only its first ${readable} are used.`, ...summary.assumptions];
    return { ...summary, assumptions, complete: true, packing, chunks };
  }
}
