import { lineShift, pageShift } from '../settings';

const SMALL_PAGE_SHIFT = 12;
const MAX_PROPOSALS = 64;

// Where a prefetcher wants a line.
export const HERE = 0;
export const BELOW = 1;
/** Here, unless half of this level's miss registers are taken. */
export const HERE_IF_IDLE = 2;

/** Proposes lines for a cache to prefetch. */
export abstract class Prefetcher {
  /** Proposed by the latest `observe`, and where each is wanted. */
  readonly lines: StaticArray<u64> = new StaticArray<u64>(MAX_PROPOSALS);
  readonly places: StaticArray<u8> = new StaticArray<u8>(MAX_PROPOSALS);
  count: i32 = 0;

  /** On virtual addresses, the next page is the program's next page too. */
  constructor(private readonly isVirtual: bool) {}

  /** Learns from a reference, and returns how many lines it proposes. */
  @inline
  observe(line: u64, pc: u64): i32 {
    this.count = 0;
    this.learn(line, pc);
    return this.count;
  }

  /** The cache has evicted a line. */
  evicted(_line: u64): void {}

  protected abstract learn(line: u64, pc: u64): void;

  protected propose(line: u64, place: i32): void {
    if (this.count === MAX_PROPOSALS) return;
    this.lines[this.count] = line;
    this.places[this.count++] = u8(place);
  }

  /** Proposes up to `count` lines, `stride` apart, after `from`. Physical ones stay in its page. */
  protected proposeRun(from: u64, stride: i64, count: i32, place: i32): void {
    for (let i = 1; i <= count; i++) {
      const line = from + stride * i;
      if (!this.isVirtual && (line ^ from) >> (pageShift - lineShift) !== 0) return;
      this.propose(line, place);
    }
  }
}

/** Prefetchers keep their history by regions of 4 KiB. */
export function regionBits(): i32 {
  return SMALL_PAGE_SHIFT - lineShift;
}

export function regionOf(line: u64): u64 {
  return line >> regionBits();
}

/** A line's place in its region. */
export function placeOf(line: u64): i32 {
  return i32(line) & ((1 << regionBits()) - 1);
}
