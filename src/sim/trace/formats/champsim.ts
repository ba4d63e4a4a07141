import { InputError } from '../../input-error.ts';
import { type ChunkBuilder, packReferences } from '../chunk-builder.ts';
import { CONDITIONAL_BRANCH, MAX_CHUNK_STEPS, NOT_BRANCH, STEP_FETCHES, STEP_TAKEN } from '../chunk.ts';
import { CutShortError, type TraceFormat, type TraceReader } from '../format.ts';
import {
  CLOUDSUITE_LAYOUT,
  guessRecordBytes,
  hasPcs,
  holdsRecords,
  type RecordLayout,
  STANDARD_LAYOUT,
} from './champsim-layout.ts';
import { branchKind, trueReads, trueWrites } from './champsim-registers.ts';

export const champsim = recordFormat('champsim', 'ChampSim', STANDARD_LAYOUT);
export const cloudsuite = recordFormat('cloudsuite', 'ChampSim, CloudSuite form', CLOUDSUITE_LAYOUT);

function recordFormat(id: string, title: string, layout: RecordLayout): TraceFormat {
  return {
    id,
    title,
    score({ bytes }) {
      if (!holdsRecords(bytes, layout)) return 0;
      return hasPcs(bytes, layout.bytes) ? 1 : 0.9;
    },
    open({ bytes }, builder) {
      if (bytes.length >= layout.bytes && !holdsRecords(bytes, layout)) {
        const size = guessRecordBytes(bytes);
        const guess = size && size !== layout.bytes ? ` They seem to be ${size} bytes long.` : '';
        throw new InputError(
          'wrong-trace-format',
          `Its records are not the ${layout.bytes}-byte records of ${title}.${guess}`,
          { format: title, recordBytes: size },
        );
      }
      return new RecordReader(layout, builder, hasPcs(bytes, layout.bytes));
    },
  };
}

const LOAD_SLOTS = 4;
const RECORDS_PER_BATCH = 1024;
/** A quarter of a stretch without PCs or registers, in a trace that began with PCs, means that records have slipped. */
const STRETCH_RECORDS = 512;

// Most records are spared their decoding: a table indexed by PC guesses the shape, and the guess is checked against
// the words of the record that last had that shape.
const GUESS_MASK = 0xffff;
/** A key is the record's first two 64-bit fields, and then these words. */
const KEY_WORDS = 8;
const KEY_FIELDS = KEY_WORDS / 2;
const WORD_4 = 4;
const REFERENCES = 5;
const GENERATION = 6;

class RecordReader implements TraceReader {
  readonly countsInstructions = true;
  readonly namesThreads = false;

  private readonly layout: RecordLayout;
  private readonly builder: ChunkBuilder;
  private readonly expectsPcs: boolean;
  private readonly guesses = new Uint16Array(GUESS_MASK + 1);
  private readonly keys = new Int32Array(MAX_CHUNK_STEPS * KEY_WORDS).fill(-1);
  private readonly keyFields = new BigInt64Array(this.keys.buffer);
  /** Input is copied here, which aligns it and joins the records that straddle two writes. */
  private readonly bytes: Uint8Array;
  private readonly words: Int32Array;
  /** V8 keeps these in registers, so that they halve the reads of a record. */
  private readonly fields: BigInt64Array;
  private pendingBytes = 0;
  private records = 0;
  private stretch = 0;
  private blanksInStretch = 0;

  constructor(layout: RecordLayout, builder: ChunkBuilder, expectsPcs: boolean) {
    this.layout = layout;
    this.builder = builder;
    this.expectsPcs = expectsPcs;
    this.bytes = new Uint8Array(RECORDS_PER_BATCH * layout.bytes);
    this.words = new Int32Array(this.bytes.buffer);
    this.fields = new BigInt64Array(this.bytes.buffer);
  }

  assumptions(): string[] {
    return [];
  }

  write(input: Uint8Array): void {
    for (let at = 0; at < input.length;) {
      const piece = input.subarray(at, at + this.bytes.length - this.pendingBytes);
      this.bytes.set(piece, this.pendingBytes);
      at += piece.length;
      const filled = this.pendingBytes + piece.length;
      const count = Math.floor(filled / this.layout.bytes);
      for (let first = 0; first < count;) first = this.readRecords(first, count);
      this.records += count;
      this.pendingBytes = filled - count * this.layout.bytes;
      this.bytes.copyWithin(0, filled - this.pendingBytes, filled);
    }
  }

  end(): void {
    if (this.pendingBytes === 0) return;
    throw new CutShortError(`its last record has ${this.pendingBytes} of ${this.layout.bytes} bytes`);
  }

  /** Stops at the end of a chunk. Returns the first record that is left. */
  private readRecords(first: number, count: number): number {
    const { words, fields, guesses, keys, keyFields, builder, layout } = this;
    const end = first + builder.reserve(count - first, LOAD_SLOTS + layout.destinations);
    const { steps, addresses, generation } = builder;
    let { stepCount, addressWords } = builder;
    const recordWords = layout.bytes >> 2;
    const storesAt = layout.storesAt >> 2;
    const loadsAt = storesAt + 2 * layout.destinations;
    const isWide = layout.destinations === 4;

    for (let record = first, at = first * recordWords; record < end; record++, at += recordWords) {
      const load = at + loadsAt;
      const store = at + storesAt;
      const later =
        fields[(load >> 1) + 1] |
        fields[(load >> 1) + 2] |
        fields[(load >> 1) + 3] |
        fields[(store >> 1) + 1];
      let loads: number;
      let stores: number;
      if (isWide || later !== 0n) {
        loads = copyAddresses(words, load, LOAD_SLOTS, addresses, addressWords);
        stores = copyAddresses(words, store, layout.destinations, addresses, addressWords + 2 * loads);
      } else {
        loads = copyAddress(words, load, addresses, addressWords);
        stores = copyAddress(words, store, addresses, addressWords + 2 * loads);
      }
      addressWords += 2 * (loads + stores);

      const references = packReferences(loads, stores);
      const pcLow = words[at];
      const word2 = words[at + 2];
      const pc = fields[at >> 1];
      const operands = fields[(at >> 1) + 1];
      // Only the CloudSuite form's registers reach into the fifth word, and the rest of it is padding.
      const word4 = isWide ? words[at + 4] & 0xffff : 0;
      if ((pc | operands) === 0n) this.countBlank(record);

      // Adding the taken flag gives a branch's two outcomes a guess each.
      const slot = (pcLow + (pcLow >>> 16) * 64 + ((word2 >>> 8) & 1)) & GUESS_MASK;
      let shape = guesses[slot];
      let key = shape * KEY_WORDS;
      const isRight =
        keyFields[shape * KEY_FIELDS] === pc &&
        keyFields[shape * KEY_FIELDS + 1] === operands &&
        keys[key + REFERENCES] === references &&
        keys[key + GENERATION] === generation &&
        (!isWide || keys[key + WORD_4] === word4);
      if (!isRight) {
        shape = guesses[slot] = this.decode(record, at, references);
        key = shape * KEY_WORDS;
        for (let word = 0; word < WORD_4; word++) keys[key + word] = words[at + word];
        keys[key + WORD_4] = word4;
        keys[key + REFERENCES] = references;
        keys[key + GENERATION] = generation;
      }
      steps[stepCount++] = shape;
    }
    builder.advance(stepCount, addressWords);
    return end;
  }

  private decode(record: number, at: number, references: number): number {
    const { words } = this;
    const word2 = words[at + 2];
    if ((word2 & 0xfefe) !== 0) throw this.misaligned(record, 'its branch flags are neither 0 nor 1');
    const isWide = this.layout.destinations === 4;
    const writes = (word2 >>> 16) | (isWide ? words[at + 3] << 16 : 0);
    const reads = isWide ? (words[at + 3] >>> 16) | (words[at + 4] << 16) : words[at + 3];

    const kind = branchKind(reads, writes);
    const isTaken = kind === CONDITIONAL_BRANCH ? (word2 & 0x100) !== 0 : kind !== NOT_BRANCH;
    const flags = kind | STEP_FETCHES | (isTaken ? STEP_TAKEN : 0);
    const written = trueWrites(reads, writes, references !== 0);
    return this.builder.shape(words[at], words[at + 1], flags, references, trueReads(reads), written, 0, 0);
  }

  private countBlank(record: number): void {
    const stretch = Math.floor((this.records + record) / STRETCH_RECORDS);
    this.blanksInStretch = stretch === this.stretch ? this.blanksInStretch + 1 : 1;
    this.stretch = stretch;
    if (this.expectsPcs && this.blanksInStretch > STRETCH_RECORDS / 4) {
      throw this.misaligned(record, 'it and many before it have neither a PC nor registers');
    }
  }

  private misaligned(record: number, evidence: string): InputError {
    const number = (this.records + record + 1).toLocaleString('en-US');
    return new InputError('trace-damaged', `Record ${number} is damaged or misaligned: ${evidence}.`, {
      record: number,
    });
  }
}

/** Always copies, and returns 1 if the slot is in use: a branch on that would be mispredicted for much of a trace. */
function copyAddress(words: Int32Array, from: number, addresses: Int32Array, to: number): number {
  const bits = (addresses[to] = words[from]) | (addresses[to + 1] = words[from + 1]);
  return (bits | (0 - bits)) >>> 31;
}

function copyAddresses(
  words: Int32Array,
  from: number,
  slots: number,
  addresses: Int32Array,
  to: number,
): number {
  let count = 0;
  for (let slot = 0; slot < slots; slot++)
    count += copyAddress(words, from + 2 * slot, addresses, to + 2 * count);
  return count;
}
