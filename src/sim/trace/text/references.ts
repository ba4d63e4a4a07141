import { type ChunkBuilder, packReferences } from '../chunk-builder.ts';
import { CONTENT_WORDS, STEP_BELOW_PRIVATE, STEP_CONTINUES, STEP_FETCHES, STEP_LLC_KIND } from '../chunk.ts';
import { AddressColumn, type Radix } from './address-column.ts';
import type { Role } from './columns.ts';
import { DIGIT_VALUES, type Line, LineError } from './line.ts';
import { FETCH, LOAD, MODIFY, PREFETCH, RFO, STORE, WRITEBACK } from './operations.ts';
import type { Sample } from './sample.ts';

const MAX_THREADS = 1024;
const MAX_GAP = 2 ** 31 - 1;
/** A first count above this is where recording began, and not a run of instructions without references. */
const MAX_LEADING_GAP = 100_000;
const CONTENT_DIGITS = CONTENT_WORDS * 8;

/** What the head of a file and the user's options have settled. */
export interface Conventions {
  readonly radix: Radix;
  readonly pcRadix: Radix;
  readonly isBelowPrivate: boolean;
  readonly isLevelSaid: boolean;
  /** The fetches are a cache's misses, so they neither count instructions nor give PCs. */
  readonly areFetchesLoads: boolean;
  readonly survey: Sample;
}

class Thread {
  readonly index: number;
  pcLow = 0;
  pcHigh = 0;
  hasFetched = false;
  /** The latest value of a running instruction count. */
  count = NaN;

  constructor(index: number) {
    this.index = index;
  }
}

/**
 * Where the text formats put what they read, one step for each reference. For each line, call those of `thread`,
 * `pc`, `contents` and `gap`, `cycle` or `runningCount` that apply, `thread` first, and then `add`. In a trial it has
 * no builder or conventions, and only takes note.
 */
export class References {
  readonly addresses = new AddressColumn();
  readonly pcs = new AddressColumn();
  readonly conventions?: Conventions;
  /** Sentences for the user. */
  readonly notes = new Set<string>();
  /** What the format takes a line's fields for. */
  columns: readonly Role[] = [];
  /** The file bears the format's own mark, such as a header. */
  isSigned = false;
  countsInstructions = false;
  /** The lines count instructions themselves, and not through fetches. */
  hasOwnCounts = false;
  namesThreads = false;
  hasNonZeroAddress = false;
  added = 0;
  readonly operationCounts = Array<number>(WRITEBACK + 1).fill(0);
  /** Of the latest `add`. */
  operation = 0;
  addressField = 0;
  /** While this is set, each step is also told in words. */
  story?: string[];

  private readonly builder?: ChunkBuilder;
  private readonly flags: number;
  private readonly threads = new Map<string, Thread>();
  private current = new Thread(0);
  /** Instructions since the thread's previous reference, this one's included, where the line tells. */
  private advance = -1;
  private readonly lineBytes = new Uint8Array(CONTENT_WORDS * 4);
  private readonly lineWords = new Int32Array(this.lineBytes.buffer);
  private hasContents?: boolean;

  constructor(builder?: ChunkBuilder, conventions?: Conventions) {
    this.builder = builder;
    this.conventions = conventions;
    this.flags = conventions?.isBelowPrivate ? STEP_BELOW_PRIVATE : 0;
    this.addresses.radix = conventions?.radix;
    this.pcs.radix = conventions?.pcRadix;
  }

  /** A program has prefetch instructions too, but then its stores are called stores. */
  get looksBelowPrivate(): boolean {
    const counts = this.operationCounts;
    const hasLlcKinds = counts[RFO] + counts[WRITEBACK] > 0 || (counts[PREFETCH] > 0 && counts[STORE] === 0);
    return hasLlcKinds || this.columns.includes('llc_type');
  }

  thread(line: Line, field: number): void {
    const name = line.isNumber(field) ? line.text(field).toLowerCase() : line.wholeDigits(field);
    if (name === undefined) throw line.notA(field, "a thread's number");
    if (!this.threads.has(name)) {
      if (this.threads.size === MAX_THREADS)
        throw new LineError(`a trace can have at most ${MAX_THREADS} threads`);
      this.threads.set(name, new Thread(this.threads.size));
    }
    this.current = this.threads.get(name)!;
    this.namesThreads = true;
  }

  pc(line: Line, field: number): void {
    this.pcs.read(line, field);
    this.current.pcLow = this.pcs.low;
    this.current.pcHigh = this.pcs.high;
  }

  lackPc(): void {
    this.current.pcLow = this.current.pcHigh = 0;
  }

  /** The first line settles whether the field holds whole lines. */
  contents(line: Line, field: number): void {
    const start = line.starts[field] + (line.hasHexPrefix(field) ? 2 : 0);
    const isWholeLine = line.ends[field] - start === CONTENT_DIGITS && line.isNumber(field);
    this.hasContents ??= isWholeLine;
    if (!this.hasContents) {
      this.notes.add('The data in the trace is ignored: it is not 64-byte lines in hexadecimal.');
      return;
    }
    if (!isWholeLine) throw line.notA(field, `a line's contents (${CONTENT_DIGITS} hexadecimal digits)`);
    for (let byte = 0, at = start; byte < this.lineBytes.length; byte++, at += 2) {
      this.lineBytes[byte] = (DIGIT_VALUES[line.bytes[at]] << 4) | DIGIT_VALUES[line.bytes[at + 1]];
    }
  }

  /** Instructions without references came before this one. */
  gap(instructions: number): void {
    if (instructions > MAX_GAP) throw new LineError('it skips more than 2 billion instructions at once');
    this.advance = instructions + 1;
    this.countsInstructions = this.hasOwnCounts = true;
  }

  /** A line that only counts instructions without references, in the radix of the addresses. */
  work(line: Line, field: number): void {
    const { addresses } = this;
    addresses.read(line, field);
    this.count(FETCH, field);
    this.gap(addresses.high === 0 ? addresses.low >>> 0 : Infinity);
    this.story?.push(`${this.advance - 1} instructions without references`);
    if (this.advance > 1) this.step(0, 0, this.advance - 1);
    this.advance = -1;
  }

  /** The next reference is of the same instruction as the last. */
  continueInstruction(): void {
    this.advance = 0;
  }

  /** References with the same count are of one instruction. So is one whose count is lower: that returns false. */
  runningCount(count: number): boolean {
    const thread = this.current;
    if (Number.isNaN(thread.count)) thread.count = count === 0 || count > MAX_LEADING_GAP ? count - 1 : 0;
    const advance = count - thread.count;
    this.gap(Math.max(advance, 0) - 1);
    thread.count = Math.max(count, thread.count);
    return advance >= 0;
  }

  /** A cycle stands for an instruction, but every reference is one. */
  cycle(cycle: number): void {
    if (this.added === 0)
      this.notes.add("The trace's cycles are taken as instruction counts, in its timing, IPC and MPKI.");
    if (!this.runningCount(cycle))
      this.notes.add('Where time runs backwards, requests keep the order of the file.');
    this.advance = Math.max(this.advance, 1);
  }

  /** Another file was appended, whose counts begin again. */
  restartCounts(): void {
    for (const thread of [this.current, ...this.threads.values()]) thread.count = NaN;
  }

  add(operation: number, line: Line, addressField: number): void {
    const { addresses, current, conventions } = this;
    addresses.read(line, addressField);
    this.count(operation, addressField);
    if ((addresses.low | addresses.high) !== 0) this.hasNonZeroAddress = true;
    if (!conventions) return;

    if (operation === FETCH && !conventions.areFetchesLoads) {
      current.pcLow = addresses.low;
      current.pcHigh = addresses.high;
      current.hasFetched = this.countsInstructions = true;
      this.story?.push(`fetch ${hexadecimal(addresses.low, addresses.high)}`);
      this.step(STEP_FETCHES, 0, this.advance < 0 ? 1 : this.advance);
    } else {
      const untold = current.hasFetched ? 0 : 1;
      const kind = operation <= STORE ? operation : this.kindOf(operation, conventions);
      this.data(kind, this.advance < 0 ? untold : this.advance);
      if (operation === MODIFY) this.data(STORE, this.advance < 0 ? untold : 0);
    }
    this.advance = -1;
  }

  private count(operation: number, addressField: number): void {
    this.added++;
    this.operationCounts[operation]++;
    this.operation = operation;
    this.addressField = addressField;
  }

  /** Above the private caches there are only loads and stores. */
  private kindOf(operation: number, { isBelowPrivate, isLevelSaid }: Conventions): number {
    if (operation === FETCH)
      this.notes.add(
        "The trace's fetches are taken as a cache's misses, not as its instructions, and read as loads.",
      );
    if (operation === FETCH || operation === MODIFY) return LOAD;
    if (isBelowPrivate) return operation;
    if (operation === PREFETCH) {
      this.notes.add("The trace's prefetches are taken as loads.");
      return LOAD;
    }
    if (isLevelSaid) return STORE;
    throw new LineError(
      "it is a cache's request, and the trace began like a program's own references",
      'trace-level-unknown',
    );
  }

  private data(kind: number, advance: number): void {
    const { low, high } = this.addresses;
    this.builder!.address(low, high);
    if (this.hasContents) this.builder!.lineContents(this.lineWords);
    this.story?.push(this.inWords(kind, advance));
    const references = kind === LOAD || kind === PREFETCH ? packReferences(1, 0) : packReferences(0, 1);
    this.step(kind === RFO || kind === PREFETCH ? STEP_LLC_KIND : 0, references, advance);
  }

  private inWords(kind: number, advance: number): string {
    const { addresses, current } = this;
    const names = { [LOAD]: 'load', [RFO]: 'RFO', [PREFETCH]: 'prefetch' } as Record<number, string>;
    const name = names[kind] ?? (this.flags === 0 ? 'store' : 'write-back');
    const parts = [
      `${name} ${hexadecimal(addresses.low, addresses.high)}`,
      (current.pcLow | current.pcHigh) !== 0 && `PC ${hexadecimal(current.pcLow, current.pcHigh)}`,
      advance > 1 && `gap ${advance - 1}`,
      this.namesThreads && `thread ${current.index}`,
    ];
    return parts.filter(Boolean).join(', ');
  }

  private step(flags: number, references: number, advance: number): void {
    const { builder, current } = this;
    const allFlags = this.flags | flags | (advance === 0 ? STEP_CONTINUES : 0);
    const gap = Math.max(advance - 1, 0);
    builder?.step(
      builder.shape(current.pcLow, current.pcHigh, allFlags, references, 0, 0, gap, current.index),
    );
  }
}

function hexadecimal(low: number, high: number): string {
  return `0x${((BigInt(high >>> 0) << 32n) | BigInt(low >>> 0)).toString(16)}`;
}
