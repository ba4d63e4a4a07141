// DynamoRIO's drmemtrace, as post-processing leaves it: entries of a 16-bit type, a 16-bit size and an address as wide
// as the traced program's pointers. The numbers below are those of its trace_entry.h.
import { InputError } from '../../input-error.ts';
import { type ChunkBuilder, packReferences } from '../chunk-builder.ts';
import {
  CONDITIONAL_BRANCH,
  DIRECT_CALL,
  DIRECT_JUMP,
  INDIRECT_CALL,
  INDIRECT_JUMP,
  NOT_BRANCH,
  RETURN,
  STEP_CONTINUES,
  STEP_FETCHES,
  STEP_TAKEN,
} from '../chunk.ts';
import { CutShortError, MARKED, type TraceFormat, type TraceReader } from '../format.ts';

const READ = 0;
const WRITE = 1;
const INSTRUCTION = 10;
/** Before version 5, only the next PC shows whether it was taken. */
const OLD_CONDITIONAL_JUMP = 13;
const BUNDLE = 17;
const THREAD = 22;
const THREAD_EXIT = 23;
const PROCESS = 24;
const HEADER = 25;
const FOOTER = 26;
const MARKER = 28;
/** A further round of a string instruction, which DynamoRIO does not count as an instruction. */
const NO_FETCH = 29;
const MAYBE_FETCH = 30;
const ENCODING = 47;
const DATA_PREFETCHES = new Set([2, 3, 4, 5, 6, 7, 8, 32, 33, 34, 41, 42, 43, 44, 45, 46]);
/** Prefetches of code, flushes, and a simulator's own prefetches. */
const LEFT_OUT = new Set([9, 18, 19, 20, 21, 27, 35, 36, 37, 38, 39, 40]);

/** A step's flags, by the type of an instruction's entry. */
const INSTRUCTION_FLAGS: readonly (number | undefined)[] = Object.assign([], {
  [INSTRUCTION]: NOT_BRANCH,
  11: DIRECT_JUMP | STEP_TAKEN,
  12: INDIRECT_JUMP | STEP_TAKEN,
  [OLD_CONDITIONAL_JUMP]: CONDITIONAL_BRANCH,
  14: DIRECT_CALL | STEP_TAKEN,
  15: INDIRECT_CALL | STEP_TAKEN,
  16: RETURN | STEP_TAKEN,
  [NO_FETCH]: NOT_BRANCH,
  [MAYBE_FETCH]: NOT_BRANCH,
  31: NOT_BRANCH,
  48: CONDITIONAL_BRANCH | STEP_TAKEN,
  49: CONDITIONAL_BRANCH,
});

const FILE_TYPE_MARKER = 9;
const INSTRUCTIONS_FILTERED = 0x81;
const DATA_FILTERED = 0x100;
const BY_CORE = 0x10000;

const MAX_THREADS = 1024;
/** An instruction with more references, such as a gather, goes on in further steps. */
const STEP_REFERENCES = 8;

export const drmemtrace: TraceFormat = {
  id: 'drmemtrace',
  title: "DynamoRIO's drmemtrace",
  assess: ({ bytes }) => (entryBytesOf(bytes) ? { rank: MARKED } : undefined),
  open({ bytes }, builder) {
    const entryBytes = entryBytesOf(bytes);
    if (entryBytes) return new EntryReader(entryBytes, builder);
    throw new InputError('wrong-trace-format', "It does not begin as DynamoRIO's drmemtrace does.", {
      format: drmemtrace.title,
    });
  },
};

/** The header's entry holds a version, and a marker or a thread follows it. */
function entryBytesOf(bytes: Uint8Array): number | undefined {
  const word = (at: number): number => bytes[at] | (bytes[at + 1] << 8);
  if (word(0) !== HEADER || word(2) !== 0 || word(6) !== 0) return undefined;
  return [8, 12].find((size) => [MARKER, THREAD, PROCESS].includes(word(size)));
}

/** Holds its latest instruction until the references and the next PC are known. */
class Thread {
  readonly index: number;
  /** -1 while it holds none. */
  flags = -1;
  type = INSTRUCTION;
  pcLow = 0;
  pcHigh = 0;
  length = 0;
  readonly loads: number[] = [];
  readonly stores: number[] = [];

  constructor(index: number) {
    this.index = index;
  }
}

class EntryReader implements TraceReader {
  readonly countsInstructions = true;

  private readonly entryBytes: number;
  private readonly builder: ChunkBuilder;
  private readonly notes = new Set<string>();
  private readonly threads = new Map<number, Thread>();
  private thread = new Thread(0);
  private unfinished = new Uint8Array();
  private entries = 0;
  private hasEnded = false;
  /** The file is what one core ran, whichever threads those were. */
  private isOneCore = false;

  constructor(entryBytes: number, builder: ChunkBuilder) {
    this.entryBytes = entryBytes;
    this.builder = builder;
  }

  get namesThreads(): boolean {
    return this.threads.size > 1;
  }

  assumptions(): string[] {
    return [...this.notes];
  }

  write(input: Uint8Array): void {
    const { entryBytes } = this;
    const bytes = new Uint8Array(this.unfinished.length + input.length);
    bytes.set(this.unfinished);
    bytes.set(input, this.unfinished.length);
    const words = new Int32Array(bytes.buffer, 0, bytes.length >> 2);
    const count = Math.floor(bytes.length / entryBytes);
    for (let entry = 0, at = 0; entry < count; entry++, at += entryBytes >> 2) {
      this.entries++;
      this.read(words[at] & 0xffff, words[at] >>> 16, words[at + 1], entryBytes === 12 ? words[at + 2] : 0);
    }
    this.unfinished = bytes.slice(count * entryBytes);
  }

  end(): void {
    if (this.unfinished.length > 0 || !this.hasEnded)
      throw new CutShortError('it lacks the entry that ends a trace');
    for (const thread of [this.thread, ...this.threads.values()]) this.emit(thread);
  }

  private read(type: number, size: number, low: number, high: number): void {
    const { thread } = this;
    this.hasEnded = type === FOOTER;
    if (type === READ) this.reference(thread.loads, low, high);
    else if (type === WRITE) this.reference(thread.stores, low, high);
    else if (INSTRUCTION_FLAGS[type] !== undefined) this.instruction(type, size, low, high);
    else if (type === MARKER) this.marker(size, low);
    else if (type === THREAD) this.switchTo(low);
    else if (type === BUNDLE) this.bundle(size, low, high);
    else if (DATA_PREFETCHES.has(type)) {
      this.notes.add("The program's prefetch instructions are taken as loads.");
      this.reference(thread.loads, low, high);
    } else if (LEFT_OUT.has(type)) this.notes.add("The trace's flushes and prefetches of code are left out.");
    else if (![ENCODING, THREAD_EXIT, PROCESS, HEADER, FOOTER].includes(type))
      throw this.damaged(`drmemtrace has no entry of type ${type}`);
  }

  private instruction(type: number, length: number, low: number, high: number): void {
    const { thread } = this;
    const isRepeat =
      type === NO_FETCH || (type === MAYBE_FETCH && low === thread.pcLow && high === thread.pcHigh);
    if (thread.type === OLD_CONDITIONAL_JUMP && low !== ((thread.pcLow + thread.length) | 0))
      thread.flags |= STEP_TAKEN;
    this.emit(thread);
    // An entry of no length only gives the PC of the references that follow.
    thread.flags = isRepeat || length === 0 ? STEP_CONTINUES : INSTRUCTION_FLAGS[type]! | STEP_FETCHES;
    thread.type = type;
    thread.pcLow = low;
    thread.pcHigh = high;
    thread.length = length;
  }

  /** Instructions without references that follow on from the last, given by a byte each for their lengths. */
  private bundle(count: number, low: number, high: number): void {
    if (count > this.entryBytes - 4) throw this.damaged('its bundle of instructions is too long');
    const { thread } = this;
    for (let index = 0; index < count; index++) {
      const next = (thread.pcLow >>> 0) + thread.length;
      const length = ((index < 4 ? low : high) >>> (8 * (index % 4))) & 0xff;
      this.instruction(INSTRUCTION, length, next | 0, thread.pcHigh + Math.floor(next / 2 ** 32));
    }
  }

  private reference(list: number[], low: number, high: number): void {
    const { thread } = this;
    if (list.length === 2 * STEP_REFERENCES) this.emit(thread);
    if (thread.flags < 0) thread.flags = STEP_CONTINUES;
    list.push(low, high);
  }

  private marker(kind: number, value: number): void {
    if (kind !== FILE_TYPE_MARKER) return;
    if (value & INSTRUCTIONS_FILTERED) {
      throw new InputError(
        'not-a-trace',
        'It is a drmemtrace whose instructions were filtered, so that their number is unknown. Record it without -L0_filter and -L0I_filter.',
      );
    }
    if (value & DATA_FILTERED)
      this.notes.add("DynamoRIO filtered the trace's data references through a small cache of its own.");
    this.isOneCore ||= (value & BY_CORE) !== 0;
  }

  private switchTo(id: number): void {
    if (this.isOneCore) return;
    if (!this.threads.has(id)) {
      if (this.threads.size === MAX_THREADS)
        throw this.damaged(`a trace can have at most ${MAX_THREADS} threads`);
      this.threads.set(id, this.threads.size === 0 ? this.thread : new Thread(this.threads.size));
    }
    this.thread = this.threads.get(id)!;
  }

  private emit(thread: Thread): void {
    const { builder } = this;
    const { flags, loads, stores } = thread;
    if (flags < 0) return;
    for (let at = 0; at < loads.length; at += 2) builder.address(loads[at], loads[at + 1]);
    for (let at = 0; at < stores.length; at += 2) builder.address(stores[at], stores[at + 1]);
    const references = packReferences(loads.length >> 1, stores.length >> 1);
    if (references !== 0 || flags !== STEP_CONTINUES)
      builder.step(builder.shape(thread.pcLow, thread.pcHigh, flags, references, 0, 0, 0, thread.index));
    if (references !== 0) loads.length = stores.length = 0;
    thread.flags = -1;
  }

  private damaged(cause: string): InputError {
    const number = this.entries.toLocaleString('en-US');
    return new InputError('trace-damaged', `Cannot read entry ${number}: ${cause}.`, {
      record: this.entries,
    });
  }
}
