import { pageShift } from '../settings';
import { frameAt } from './frames';

export const LEVELS = 5;
const INDEX_BITS = 9;
const NODE_SHIFT = 12;
const ENTRY_BYTES = 8;

/**
 * One process's pages, each given a frame on its first use. The table is laid out as ChampSim's is, which is less
 * compact than a real one: the lowest level has a node of 4 KiB for each page, where a real table has an entry.
 */
export class PageTable {
  /** Whether the latest answer had to be made. */
  faulted: bool = false;
  root: u64 = 0;
  /** By level and the part of the page number that decides it. Level 0 is the pages' own frames. */
  private readonly placed: Map<u64, u64> = new Map<u64, u64>();
  private framesTaken: i64 = 0;
  private nextNode: u64 = 0;

  constructor() {
    this.root = this.node(0, LEVELS);
  }

  /** The address of the node that a page's entry at a level leads to. */
  node(page: u64, level: i32): u64 {
    // With 4 KiB pages this passes over a frame at every step of a walk, as ChampSim does.
    if ((this.nextNode & ((u64(1) << pageShift) - 1)) === 0) this.nextNode = this.takeFrame() << pageShift;
    const key = (prefixOf(page, level) << 3) | level;
    this.faulted = !this.placed.has(key);
    if (this.faulted) {
      this.placed.set(key, this.nextNode);
      this.nextNode += 1 << NODE_SHIFT;
    }
    return this.placed.get(key);
  }

  frame(page: u64): u64 {
    this.faulted = !this.placed.has(page << 3);
    if (this.faulted) this.placed.set(page << 3, this.takeFrame());
    return this.placed.get(page << 3);
  }

  private takeFrame(): u64 {
    return frameAt(this.framesTaken++);
  }
}

/** The part of a page number that a level and those above it decide. */
export function prefixOf(page: u64, level: i32): u64 {
  return page >> (INDEX_BITS * (level - 1));
}

/** Where a page's entry at a level lies within a node. */
export function entryOffset(page: u64, level: i32): u64 {
  return (prefixOf(page, level) & ((1 << INDEX_BITS) - 1)) * ENTRY_BYTES;
}
