import { InputError } from '../../input-error.ts';
import { RECORDS_BASE64 } from '../../machine/kernel-binary.js';
import { compiledModule, fixedMemory } from '../../machine/wasm.ts';
import type { ChunkBuilder } from '../chunk-builder.ts';
import {
  CONDITIONAL_BRANCH,
  MAX_CHUNK_STEPS,
  NOT_BRANCH,
  SHAPE_WORDS,
  STEP_FETCHES,
  STEP_TAKEN,
  type TraceChunk,
} from '../chunk.ts';
import { CutShortError, type TraceReader } from '../format.ts';
import type { RecordLayout } from './champsim-layout.ts';
import { branchKind, trueReads, trueWrites } from './champsim-registers.ts';

type Numbers =
  | `${'INPUT' | 'STEPS' | 'SHAPES' | 'ADDRESSES'}_AT`
  | 'INPUT_BYTES'
  | `${'step' | 'shape'}Count`
  | 'addressesEnd';

/** The exports of ../../kernel/records/, where they are described. */
interface Calls extends Record<Numbers, { readonly value: number }> {
  startChunk(): void;
  read(at: number, end: number, recordBytes: number, storesAt: number, storeSlots: number): number;
}

/** The module's tables, and a chunk with eight addresses for every step. */
const MEMORY_BYTES = 10 * 2 ** 20;
/** A quarter of a stretch without PCs or registers, in a trace that began with PCs, means that records have slipped. */
const STRETCH_RECORDS = 512;

export class RecordReader implements TraceReader {
  readonly countsInstructions = true;
  readonly namesThreads = false;

  private readonly layout: RecordLayout;
  private readonly builder: ChunkBuilder;
  private readonly expectsPcs: boolean;
  private readonly calls: Calls;
  private readonly bytes: Uint8Array;
  private readonly words: Int32Array;
  /** Of a record that straddles two writes. */
  private pendingBytes = 0;
  /** Before those in the module's input. */
  private records = 0;
  private stretch = 0;
  private blanksInStretch = 0;

  constructor(layout: RecordLayout, builder: ChunkBuilder, expectsPcs: boolean) {
    this.layout = layout;
    this.builder = builder;
    this.expectsPcs = expectsPcs;
    const memory = fixedMemory(MEMORY_BYTES);
    const index = { decode: this.decode.bind(this), countBlank: this.countBlank.bind(this) };
    const { exports } = new WebAssembly.Instance(compiledModule(RECORDS_BASE64), { env: { memory }, index });
    this.calls = exports as unknown as Calls;
    this.bytes = new Uint8Array(memory.buffer);
    this.words = new Int32Array(memory.buffer);
    builder.takeChunksFrom(() => this.takeChunk());
  }

  assumptions(): string[] {
    return [];
  }

  write(input: Uint8Array): void {
    const { calls, layout } = this;
    const [start, room] = [calls.INPUT_AT.value, calls.INPUT_BYTES.value];
    for (let taken = 0; taken < input.length;) {
      const piece = input.subarray(taken, taken + room - this.pendingBytes);
      this.bytes.set(piece, start + this.pendingBytes);
      taken += piece.length;
      const end = start + this.pendingBytes + piece.length;
      let at = start;
      while (at + layout.bytes <= end) {
        at = calls.read(at, end, layout.bytes, layout.storesAt, layout.destinations);
        if (calls.stepCount.value === MAX_CHUNK_STEPS) this.builder.flush();
      }
      this.records += (at - start) / layout.bytes;
      this.pendingBytes = end - at;
      this.bytes.copyWithin(start, at, end);
    }
  }

  end(): void {
    if (this.pendingBytes === 0) return;
    throw new CutShortError(`its last record has ${this.pendingBytes} of ${this.layout.bytes} bytes`);
  }

  private takeChunk(): TraceChunk {
    const { calls, words } = this;
    const chunk = {
      steps: new Uint16Array(words.buffer, calls.STEPS_AT.value, calls.stepCount.value),
      shapes: new Int32Array(words.buffer, calls.SHAPES_AT.value, calls.shapeCount.value * SHAPE_WORDS),
      addresses: words.subarray(calls.ADDRESSES_AT.value / 4, calls.addressesEnd.value / 4),
    };
    calls.startChunk();
    return chunk;
  }

  private decode(record: number, touchesMemory: number, to: number): void {
    const { words } = this;
    const at = record / 4;
    const word2 = words[at + 2];
    if ((word2 & 0xfefe) !== 0) throw this.misaligned(record, 'its branch flags are neither 0 nor 1');
    const isWide = this.layout.destinations === 4;
    const writes = (word2 >>> 16) | (isWide ? words[at + 3] << 16 : 0);
    const reads = isWide ? (words[at + 3] >>> 16) | (words[at + 4] << 16) : words[at + 3];

    const kind = branchKind(reads, writes);
    const isTaken = kind === CONDITIONAL_BRANCH ? (word2 & 0x100) !== 0 : kind !== NOT_BRANCH;
    const flags = kind | STEP_FETCHES | (isTaken ? STEP_TAKEN : 0);
    words.set([flags, trueReads(reads), trueWrites(reads, writes, touchesMemory !== 0)], to / 4);
  }

  private countBlank(record: number): void {
    if (!this.expectsPcs) return;
    const stretch = Math.floor(this.indexOf(record) / STRETCH_RECORDS);
    this.blanksInStretch = stretch === this.stretch ? this.blanksInStretch + 1 : 1;
    this.stretch = stretch;
    if (this.blanksInStretch > STRETCH_RECORDS / 4) {
      throw this.misaligned(record, 'it and many before it have neither a PC nor registers');
    }
  }

  /** In the trace, of the record at this address. */
  private indexOf(record: number): number {
    return this.records + (record - this.calls.INPUT_AT.value) / this.layout.bytes;
  }

  private misaligned(record: number, evidence: string): InputError {
    const number = (this.indexOf(record) + 1).toLocaleString('en-US');
    return new InputError('trace-damaged', `Record ${number} is damaged or misaligned: ${evidence}.`, {
      record: number,
    });
  }
}
