import {
  CONTENT_WORDS,
  MAX_CHUNK_STEPS,
  SHAPE_FLAGS,
  SHAPE_GAP,
  SHAPE_PC_HIGH,
  SHAPE_PC_LOW,
  SHAPE_READS,
  SHAPE_REFERENCES,
  SHAPE_THREAD,
  SHAPE_WORDS,
  SHAPE_WRITES,
  type TraceChunk,
} from './chunk.ts';

const TABLE_BITS = 17;
const TABLE_MASK = (1 << TABLE_BITS) - 1;

/** The value of `SHAPE_REFERENCES`. */
export function packReferences(loads: number, stores: number): number {
  return loads | (stores << 16);
}

/** Collects steps into chunks. For each step, give its addresses (loads first), then call `step(shape(…))`. */
export class ChunkBuilder {
  addressWords = 0;

  private readonly emit: (chunk: TraceChunk) => void;
  private take = (): TraceChunk => this.takeChunk();
  private readonly steps = new Uint16Array(MAX_CHUNK_STEPS);
  private readonly shapes = new Int32Array(MAX_CHUNK_STEPS * SHAPE_WORDS);
  /** Double hashing: a shape's index plus one, or zero. */
  private readonly table = new Int32Array(1 << TABLE_BITS);
  private contents: Int32Array = new Int32Array(1024);
  private addresses: Int32Array = new Int32Array(1024);
  private stepCount = 0;
  private shapeCount = 0;
  private contentWords = 0;

  /** A chunk is valid only during the call of `emit`. */
  constructor(emit: (chunk: TraceChunk) => void) {
    this.emit = emit;
  }

  address(low: number, high: number): void {
    const at = this.addressWords;
    if (at === this.addresses.length) this.addresses = doubled(this.addresses);
    this.addresses[at] = low;
    this.addresses[at + 1] = high;
    this.addressWords = at + 2;
  }

  /** A trace gives contents for every address or for none. */
  lineContents(words: Int32Array): void {
    if (this.contentWords === this.contents.length) this.contents = doubled(this.contents);
    this.contents.set(words, this.contentWords);
    this.contentWords += CONTENT_WORDS;
  }

  /** Finds or adds a shape, whose index holds for this chunk. Every argument is a signed 32-bit word. */
  shape(
    pcLow: number,
    pcHigh: number,
    flags: number,
    references: number,
    reads: number,
    writes: number,
    gap: number,
    thread: number,
  ): number {
    const { shapes, table } = this;
    const mixed = mix(mix(mix(mix(pcLow, pcHigh ^ gap), flags ^ (thread << 8)), references ^ reads), writes);
    const stride = (mixed >>> (32 - TABLE_BITS)) | 1;
    // The first probe follows the PC, so that neighbouring instructions share the table's cache lines.
    for (let slot = (pcLow + gap) & TABLE_MASK; ; slot = (slot + stride) & TABLE_MASK) {
      const isNew = table[slot] === 0;
      if (isNew) table[slot] = ++this.shapeCount;
      const index = table[slot] - 1;
      const at = index * SHAPE_WORDS;
      if (isNew) {
        shapes[at + SHAPE_PC_LOW] = pcLow;
        shapes[at + SHAPE_PC_HIGH] = pcHigh;
        shapes[at + SHAPE_FLAGS] = flags;
        shapes[at + SHAPE_REFERENCES] = references;
        shapes[at + SHAPE_READS] = reads;
        shapes[at + SHAPE_WRITES] = writes;
        shapes[at + SHAPE_GAP] = gap;
        shapes[at + SHAPE_THREAD] = thread;
        return index;
      }
      if (
        shapes[at + SHAPE_PC_LOW] === pcLow &&
        shapes[at + SHAPE_PC_HIGH] === pcHigh &&
        shapes[at + SHAPE_FLAGS] === flags &&
        shapes[at + SHAPE_REFERENCES] === references &&
        shapes[at + SHAPE_READS] === reads &&
        shapes[at + SHAPE_WRITES] === writes &&
        shapes[at + SHAPE_GAP] === gap &&
        shapes[at + SHAPE_THREAD] === thread
      ) {
        return index;
      }
    }
  }

  step(shape: number): void {
    this.steps[this.stepCount++] = shape;
    if (this.stepCount === MAX_CHUNK_STEPS) this.flush();
  }

  /** For a reader that collects the steps itself: `take` gives those so far, and starts a new chunk. */
  takeChunksFrom(take: () => TraceChunk): void {
    this.take = take;
  }

  /** Emits the steps collected so far, if any. */
  flush(): void {
    const chunk = this.take();
    if (chunk.steps.length > 0) this.emit(chunk);
  }

  private takeChunk(): TraceChunk {
    const chunk: TraceChunk = {
      steps: this.steps.subarray(0, this.stepCount),
      shapes: this.shapes.subarray(0, this.shapeCount * SHAPE_WORDS),
      addresses: this.addresses.subarray(0, this.addressWords),
      ...(this.contentWords > 0 && { contents: this.contents.subarray(0, this.contentWords) }),
    };
    this.stepCount = this.shapeCount = this.addressWords = this.contentWords = 0;
    this.table.fill(0);
    return chunk;
  }
}

function mix(hash: number, word: number): number {
  return Math.imul(Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) ^ word, 0x9e3779b1);
}

function doubled(words: Int32Array): Int32Array {
  const larger = new Int32Array(words.length * 2);
  larger.set(words);
  return larger;
}
