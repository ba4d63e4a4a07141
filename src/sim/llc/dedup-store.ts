import { fold } from '../policies/parts/bits.ts';
import { Share } from '../policies/parts/share.ts';
import type { Random } from '../random.ts';
import type { Access } from './access.ts';

const NONE = -1;

export interface DedupShape {
  readonly tagSlots: number;
  readonly entries: number;
  readonly buckets: number;
  readonly bucketNodes: number;
  readonly hash: 'xor' | 'digest';
  /** How many entries a replacement may look at. */
  readonly picks: number;
}

/** The data array and the hash table of a deduplicated LLC. A slot is a place in its tag array. */
export class DedupStore {
  /** The paper's Tptr and Ctr. */
  readonly entryOfSlot: Int32Array;
  readonly sharers: Int32Array;
  /** Among detections, those that found a duplicate, and those that found their bucket full. */
  readonly duplicates = new Share();
  readonly collisions = new Share();
  hasReplaced = false;
  /** What the latest detection did. */
  readonly work = { hashLookups: 0, merges: 0 };
  private readonly shape: DedupShape;
  private readonly random: Random;
  /** Must evict the slot's line from the tag array, and so lead to `detach`. */
  private readonly evictTag: (slot: number) => void;
  /** Each entry's doubly linked list of tags. */
  private readonly firstSlot: Int32Array;
  private readonly nextSlot: Int32Array;
  private readonly previousSlot: Int32Array;
  private readonly contentLow: Int32Array;
  private readonly contentHigh: Int32Array;
  private readonly bucketOf: Int32Array;
  /** The hash table's nodes, each with an entry or `NONE`, and the node of each entry. */
  private readonly nodes: Int32Array;
  private readonly nodeOf: Int32Array;
  private readonly freeEntries: Int32Array;
  private free: number;
  /** The entries written since the last detection, oldest first. Some may have been freed since. */
  private readonly unanalysed: Int32Array;
  private readonly isListed: Uint8Array;
  private listed = 0;

  constructor(shape: DedupShape, random: Random, evictTag: (slot: number) => void) {
    const { tagSlots, entries } = shape;
    this.shape = shape;
    this.random = random;
    this.evictTag = evictTag;
    this.entryOfSlot = new Int32Array(tagSlots).fill(NONE);
    this.nextSlot = new Int32Array(tagSlots);
    this.previousSlot = new Int32Array(tagSlots);
    this.sharers = new Int32Array(entries);
    this.firstSlot = new Int32Array(entries).fill(NONE);
    this.contentLow = new Int32Array(entries);
    this.contentHigh = new Int32Array(entries);
    this.bucketOf = new Int32Array(entries);
    this.nodes = new Int32Array(shape.buckets * shape.bucketNodes).fill(NONE);
    this.nodeOf = new Int32Array(entries).fill(NONE);
    this.freeEntries = new Int32Array(entries).map((_, index) => entries - 1 - index);
    this.free = entries;
    this.unanalysed = new Int32Array(entries);
    this.isListed = new Uint8Array(entries);
  }

  occupied(): number {
    return this.shape.entries - this.free;
  }

  /** Gives a tag an entry of its own, with the access's contents (section 6.3.2.1). */
  place(slot: number, access: Access): void {
    if (this.free === 0) {
      this.hasReplaced = true;
      this.evictEntry(this.distinctFirstVictim());
    }
    const entry = this.freeEntries[--this.free];
    this.attach(slot, entry);
    this.contentLow[entry] = access.contentLow;
    this.contentHigh[entry] = access.contentHigh;
    this.bucketOf[entry] = this.hashOf(access) % this.shape.buckets;
    if (this.isListed[entry] === 0) this.unanalysed[this.listed++] = entry;
    this.isListed[entry] = 1;
  }

  /** Section 6.3.2.2. Data with one tag frees its entry and takes it back, so only shared data is copied. */
  write(slot: number, access: Access): void {
    this.detach(slot);
    this.place(slot, access);
  }

  detach(slot: number): void {
    const entry = this.entryOfSlot[slot];
    const previous = this.previousSlot[slot];
    const next = this.nextSlot[slot];
    if (previous === NONE) this.firstSlot[entry] = next;
    else this.nextSlot[previous] = next;
    if (next !== NONE) this.previousSlot[next] = previous;
    this.entryOfSlot[slot] = NONE;
    if (--this.sharers[entry] > 0) return;
    if (this.nodeOf[entry] !== NONE) this.nodes[this.nodeOf[entry]] = NONE;
    this.nodeOf[entry] = NONE;
    this.freeEntries[this.free++] = entry;
  }

  /** Section 6.3.3: the detection that runs while a miss waits for memory. */
  detectDuplicates(): void {
    this.work.hashLookups = this.work.merges = 0;
    for (let index = 0; index < this.listed; index++) {
      const entry = this.unanalysed[index];
      this.isListed[entry] = 0;
      if (this.sharers[entry] > 0) this.analyse(entry);
    }
    this.listed = 0;
  }

  private hashOf(access: Access): number {
    const { hash, buckets } = this.shape;
    if (hash === 'digest') return access.contentHigh >>> 0;
    // Five levels of exclusive-or leave 16 bits, which are too few to index a larger table.
    return buckets > 1 << 16 ? access.contentParity >>> 0 : fold(access.contentParity, 16);
  }

  private analyse(entry: number): void {
    const { nodes, sharers, contentLow, contentHigh } = this;
    const first = this.bucketOf[entry] * this.shape.bucketNodes;
    this.work.hashLookups++;
    let empty = NONE;
    let distinct = NONE;
    for (let node = first; node < first + this.shape.bucketNodes; node++) {
      const other = nodes[node];
      if (other === NONE) {
        if (empty === NONE) empty = node;
      } else if (contentLow[other] === contentLow[entry] && contentHigh[other] === contentHigh[entry]) {
        return this.merge(entry, other);
      } else if (distinct === NONE && sharers[other] === 1) {
        distinct = node;
      }
    }
    this.duplicates.record(false);
    this.collisions.record(empty === NONE);
    // Section 6.3.4: a full bucket gives up a line that has no duplicate, or else this one stays out of the table.
    const node = empty !== NONE ? empty : distinct;
    if (node === NONE) return;
    if (empty === NONE) this.evictEntry(nodes[node]);
    nodes[node] = entry;
    this.nodeOf[entry] = node;
  }

  /** An entry that has not been analysed has one tag. */
  private merge(entry: number, original: number): void {
    const slot = this.firstSlot[entry];
    this.detach(slot);
    this.attach(slot, original);
    this.work.merges++;
    this.duplicates.record(true);
    this.collisions.record(false);
  }

  /** DFRR (section 6.3.2.3): the first random entry with one tag, or else the least shared of those picked. */
  private distinctFirstVictim(): number {
    const { sharers, random, shape } = this;
    let victim = random.below(shape.entries);
    for (let picked = 1; picked < shape.picks && sharers[victim] > 1; picked++) {
      const entry = random.below(shape.entries);
      if (sharers[entry] < sharers[victim]) victim = entry;
    }
    return victim;
  }

  private evictEntry(entry: number): void {
    while (this.sharers[entry] > 0) this.evictTag(this.firstSlot[entry]);
  }

  private attach(slot: number, entry: number): void {
    const next = this.firstSlot[entry];
    this.entryOfSlot[slot] = entry;
    this.previousSlot[slot] = NONE;
    this.nextSlot[slot] = next;
    if (next !== NONE) this.previousSlot[next] = slot;
    this.firstSlot[entry] = slot;
    this.sharers[entry]++;
  }
}
