import { InputError } from '../input-error.ts';
import { Census, type TraceCounts, traitsOf } from './census.ts';
import { ChunkBuilder } from './chunk-builder.ts';
import type { TraceChunk, TraceTraits } from './chunk.ts';
import { chosenFormat, detectFormat } from './detect.ts';
import {
  type FirstLine,
  HEAD_BYTES,
  type ReadOptions,
  type TraceFormat,
  type TraceReader,
} from './format.ts';
import { describeLookalike } from './not-a-trace.ts';

export interface TraceSummary extends TraceCounts {
  readonly format: string;
  readonly formatTitle: string;
  readonly traits: TraceTraits;
  /** Sentences for a result's warnings. */
  readonly assumptions: readonly string[];
  /** Of a text. */
  readonly columns?: readonly string[];
  readonly firstLines?: readonly FirstLine[];
}

/** Turns a trace's unpacked bytes, in any format, into chunks. */
export class TraceParser {
  private readonly options: ReadOptions;
  private readonly census = new Census();
  private readonly builder: ChunkBuilder;
  private readonly head = new Uint8Array(HEAD_BYTES);
  private headBytes = 0;
  private format?: TraceFormat;
  private reader?: TraceReader;
  private traits?: TraceTraits;

  constructor(options: ReadOptions, emit: (chunk: TraceChunk) => void) {
    this.options = options;
    this.format = chosenFormat(options);
    this.builder = new ChunkBuilder((chunk) => {
      this.traits ??= traitsOf(chunk, this.reader!.countsInstructions);
      this.census.add(chunk);
      emit(chunk);
    });
  }

  /** In the chunks emitted so far. */
  get instructions(): number {
    return this.census.instructions;
  }

  get namesThreads(): boolean {
    return this.reader?.namesThreads ?? false;
  }

  write(bytes: Uint8Array): void {
    if (this.reader) return this.reader.write(bytes);
    const taken = bytes.subarray(0, HEAD_BYTES - this.headBytes);
    this.head.set(taken, this.headBytes);
    this.headBytes += taken.length;
    if (this.headBytes === HEAD_BYTES) this.start(false).write(bytes.subarray(taken.length));
  }

  /** The input ended properly. After a `CutShortError` from here, `cut` keeps what was read. */
  end(): void {
    if (this.headBytes === 0) throw new InputError('trace-empty', 'It is empty.');
    (this.reader ?? this.start(true)).end();
    this.builder.flush();
  }

  /** The input was cut short: keeps every whole record. */
  cut(): void {
    if (!this.reader && this.headBytes > 0) this.start(false);
    this.builder.flush();
  }

  /** Describes the chunks emitted so far. */
  summary(): TraceSummary {
    const { format, reader, traits } = this;
    if (!format || !reader || !traits)
      throw new InputError('trace-empty', 'It holds no instructions or references.');
    const counts = this.census.counts();
    const assumptions = [...reader.assumptions(), ...standIns(traits, counts)];
    return {
      format: format.id,
      formatTitle: format.title,
      traits,
      ...counts,
      assumptions,
      columns: reader.columns,
      firstLines: reader.firstLines,
    };
  }

  private start(isWhole: boolean): TraceReader {
    const head = { bytes: this.head.subarray(0, this.headBytes), isWhole };
    const lookalike = describeLookalike(head.bytes);
    if (lookalike) throw new InputError('not-a-trace', lookalike);
    this.format ??= detectFormat(head, this.options);
    this.reader = this.format.open(head, this.builder, this.options);
    if (this.options.belowPrivate && !this.reader.firstLines) {
      const { title } = this.format;
      const message = `It is in the format of ${title}, which has a program's own references, and not those below its caches.`;
      throw new InputError('wrong-trace-format', message, { format: title });
    }
    this.reader.write(head.bytes);
    return this.reader;
  }
}

/** What a simulation assumes in place of the things that a trace does not record. */
function standIns(traits: TraceTraits, counts: TraceCounts): string[] {
  const sentences: string[] = [];
  if (!traits.instructions) {
    sentences.push(
      'The trace has no instruction counts: in IPC and MPKI each reference counts as one instruction.',
    );
  }
  if (!traits.pcs) {
    const lack = counts.fetches > 0 ? "The trace's PCs are all zero" : 'The trace has no PCs';
    sentences.push(`${lack}: policies that learn from PCs cannot run on it.`);
  }
  if (!traits.registers) {
    const branches = traits.branches ? '' : ', and no branch is mispredicted';
    sentences.push(`The trace has no registers: timing assumes that no load waits for another${branches}.`);
  }
  if (traits.belowPrivate) {
    sentences.push(
      'The trace was recorded below the private caches: its reads enter at the LLC, and its writes are write-backs.',
    );
  }
  if (counts.loads + counts.stores === 0) {
    sentences.push('The trace has no loads or stores: its tracer may have written zero for every address.');
  }
  return sentences;
}
