import { scramble } from '../../../random.ts';

/** The deepest queue whose slots have 16-bit numbers. */
export const MAX_QUEUE_DEPTH = 16384;

/**
 * For each set, the last `depth` distinct tags in order of recency. A search of a long queue would be slow, so
 * tags are appended to a log with a hash index, and a position is a count of the live slots after a tag's own.
 * A full log is compacted.
 */
export class RecencyQueue {
  private readonly depth: number;
  /** The slots of one set's log: a power of two. Slot 0 is never used, and ends a hash chain. */
  private readonly slots: number;
  private readonly tags: Int32Array;
  private readonly earlierInChain: Uint16Array;
  private readonly chainHeads: Uint16Array;
  private readonly liveBits: Int32Array;
  private readonly newest: Uint16Array;

  constructor(sets: number, depth: number) {
    this.depth = depth;
    this.slots = Math.max(32, 2 ** Math.ceil(Math.log2(2 * depth)));
    this.tags = new Int32Array(sets * this.slots);
    this.earlierInChain = new Uint16Array(sets * this.slots);
    this.chainHeads = new Uint16Array(sets * this.slots);
    this.liveBits = new Int32Array((sets * this.slots) / 32);
    this.newest = new Uint16Array(sets);
  }

  /** 1 for the most recent tag, and `depth + 1` for any that is not in the queue. */
  positionOf(set: number, tag: number): number {
    return this.positionOfSlot(set, this.find(set, tag));
  }

  /** Takes a tag out, and returns the position that it had. */
  remove(set: number, tag: number): number {
    const slot = this.find(set, tag);
    const position = this.positionOfSlot(set, slot);
    if (slot !== 0) this.liveBits[(set * this.slots + slot) >>> 5] &= ~(1 << slot);
    return position;
  }

  /** Adds a tag that is not in the queue, as the most recent. */
  push(set: number, tag: number): void {
    if (this.newest[set] === this.slots - 1) this.compact(set);
    this.append(set, tag);
  }

  private append(set: number, tag: number): void {
    const first = set * this.slots;
    const slot = ++this.newest[set];
    const chain = first + (scramble(tag) & (this.slots - 1));
    this.tags[first + slot] = tag;
    this.earlierInChain[first + slot] = this.chainHeads[chain];
    this.chainHeads[chain] = slot;
    this.liveBits[(first + slot) >>> 5] |= 1 << slot;
  }

  private find(set: number, tag: number): number {
    const first = set * this.slots;
    let slot = this.chainHeads[first + (scramble(tag) & (this.slots - 1))];
    while (slot !== 0 && this.tags[first + slot] !== tag) slot = this.earlierInChain[first + slot];
    return this.isLive(first + slot) ? slot : 0;
  }

  private isLive(index: number): boolean {
    return (this.liveBits[index >>> 5] & (1 << index)) !== 0;
  }

  private positionOfSlot(set: number, slot: number): number {
    if (slot === 0) return this.depth + 1;
    const first = set * this.slots;
    const lastWord = (first + this.newest[set]) >>> 5;
    let word = (first + slot) >>> 5;
    let position = countBits(this.liveBits[word] & (-1 << slot));
    while (word < lastWord) position += countBits(this.liveBits[++word]);
    return Math.min(position, this.depth + 1);
  }

  /** Keeps the most recent `depth` tags. */
  private compact(set: number): void {
    const { tags, slots } = this;
    const first = set * slots;
    const end = first + slots;
    let oldest = end;
    for (let index = end - 1; index > first && end - oldest < this.depth; index--) {
      if (this.isLive(index)) tags[--oldest] = tags[index];
    }
    this.chainHeads.fill(0, first, end);
    this.liveBits.fill(0, first >>> 5, end >>> 5);
    this.newest[set] = 0;
    for (let index = oldest; index < end; index++) this.append(set, tags[index]);
  }
}

function countBits(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
