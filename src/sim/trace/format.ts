import { InputError } from '../input-error.ts';
import type { ChunkBuilder } from './chunk-builder.ts';

/** A format is recognised, and its conventions are settled, from this many bytes at the start of a trace. */
export const HEAD_BYTES = 256 * 1024;

export interface ReadOptions {
  /** A format's id, in place of recognition by content. */
  readonly format?: string;
  /** The columns of a table, such as "pc,operation,skip,address", in place of a format. */
  readonly columns?: string;
  /** Whether the trace was recorded below the private caches, in place of what its format suggests. */
  readonly belowPrivate?: boolean;
  /** The radix of addresses written without `0x`. */
  readonly radix?: 10 | 16;
}

/** The first `HEAD_BYTES` of a trace, or all of a shorter one. */
export interface Head {
  readonly bytes: Uint8Array;
  readonly isWhole: boolean;
}

// How much a format's shape says of a file. A convincing reading gives way to one of a higher rank.
export const LOOSE = 0;
export const SHAPED = 1;
export const STRICT = 2;
/** The file identifies itself. */
export const MARKED = 3;

/** How well the head of a file fits a format whose shape it has. */
export interface Fit {
  readonly rank: number;
  /** The lines of a text that fit. */
  readonly lines?: number;
  /** The same for formats that make the same of the file. */
  readonly reading?: string;
  /** Why the reading does not convince, as a clause. */
  readonly doubt?: string;
  /** That doubt holds whatever the format. */
  readonly isDoubtOfHeader?: boolean;
}

/** One of a text's first lines, and what was made of it. */
export interface FirstLine {
  readonly number: number;
  readonly text: string;
  readonly meaning: string;
}

export interface TraceFormat {
  /** The value of `--trace-format`. */
  readonly id: string;
  readonly title: string;
  assess(head: Head, options: ReadOptions): Fit | undefined;
  /** The reader is then given the whole trace, its head included. */
  open(head: Head, builder: ChunkBuilder, options: ReadOptions): TraceReader;
}

/** Throws `InputError`s that name the place and the cause; the caller adds the file's name. */
export interface TraceReader {
  /** False when each reference has to stand for one instruction. */
  readonly countsInstructions: boolean;
  /** The trace names threads, so that their number is known only at its end. */
  readonly namesThreads: boolean;
  /** Of a text. */
  readonly columns?: readonly string[];
  readonly firstLines?: readonly FirstLine[];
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
