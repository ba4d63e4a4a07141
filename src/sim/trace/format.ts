import { InputError } from '../input-error.ts';
import type { ChunkBuilder } from './chunk-builder.ts';

/** A format is recognised, and its conventions are settled, from this many bytes at the start of a trace. */
export const HEAD_BYTES = 256 * 1024;

export interface ReadOptions {
  /** The radix of addresses written without `0x`. */
  readonly radix?: 10 | 16;
}

/** The first `HEAD_BYTES` of a trace, or all of a shorter one. */
export interface Head {
  readonly bytes: Uint8Array;
  readonly isWhole: boolean;
}

export interface TraceFormat {
  /** The value of `--trace-format`. */
  readonly id: string;
  readonly title: string;
  /** From 0 (not this format) to 1 (certainly this format). The best score wins; of equals, the first listed. */
  score(head: Head): number;
  /** The reader is then given the whole trace, its head included. */
  open(head: Head, builder: ChunkBuilder, options: ReadOptions): TraceReader;
}

/** Throws `InputError`s that name the place and the cause; the caller adds the file's name. */
export interface TraceReader {
  /** False when each reference has to stand for one instruction. */
  readonly countsInstructions: boolean;
  /** The trace names threads, so that their number is known only at its end. */
  readonly namesThreads: boolean;
  /** What the reader has had to assume or leave out so far, as sentences. */
  assumptions(): string[];
  /** Takes the next bytes, cut anywhere. They are valid only during the call. */
  write(bytes: Uint8Array): void;
  /** The trace ended properly. Not called on one that was cut short, whose unfinished record is dropped. */
  end(): void;
}

/** The input stops early, and all that came before is sound. The message completes "The file is cut short: …". */
export class CutShortError extends InputError {
  constructor(message: string) {
    super('trace-cut-short', message);
  }
}
