import { InputError } from '../input-error.ts';
import {
  SHAPE_FLAGS,
  SHAPE_REFERENCES,
  SHAPE_WORDS,
  type TraceChunk,
  type TraceSource,
} from '../trace/chunk.ts';

export interface TracePosition {
  readonly chunk: number;
  readonly step: number;
  readonly addressWord: number;
}

/** Reads a trace step by step from any position, and starts it again at its end. */
export class StepCursor {
  chunk: TraceChunk;
  /** Where the current step's addresses begin. */
  addressWord: number;
  private readonly trace: TraceSource;
  private chunks: Iterator<TraceChunk>;
  private chunkIndex: number;
  private step: number;

  constructor(trace: TraceSource, { chunk, step, addressWord }: TracePosition) {
    this.trace = trace;
    this.chunks = trace.chunksFrom?.(chunk) ?? trace.chunks();
    if (!trace.chunksFrom) for (let passed = 0; passed < chunk; passed++) this.chunks.next();
    const first = this.chunks.next();
    if (first.done) throw new InputError('trace-empty', 'the trace has no instructions to run');
    this.chunk = first.value;
    this.chunkIndex = chunk;
    this.step = step;
    this.addressWord = addressWord;
  }

  /** A word of the current step's shape. The next chunk is read only here, since the store may not have it. */
  shape(offset: number): number {
    if (this.step === this.chunk.steps.length) this.nextChunk();
    return this.chunk.shapes[this.chunk.steps[this.step] * SHAPE_WORDS + offset];
  }

  flags(): number {
    return this.shape(SHAPE_FLAGS);
  }

  addressCount(): number {
    const references = this.shape(SHAPE_REFERENCES);
    return (references & 0xffff) + (references >>> 16);
  }

  advance(): void {
    const count = this.addressCount();
    this.addressWord += 2 * count;
    this.step++;
  }

  position(): TracePosition {
    return { chunk: this.chunkIndex, step: this.step, addressWord: this.addressWord };
  }

  close(): void {
    this.chunks.return?.();
  }

  private nextChunk(): void {
    let next = this.chunks.next();
    this.chunkIndex++;
    if (next.done) {
      this.chunks = this.trace.chunks();
      next = this.chunks.next();
      this.chunkIndex = 0;
    }
    this.chunk = next.value;
    this.step = this.addressWord = 0;
  }
}
