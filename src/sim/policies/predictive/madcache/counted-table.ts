import { scramble } from '../../../random.ts';

export const NO_ENTRY = -1;

/**
 * A fully associative table whose entries live as long as something refers to them. A key is four words.
 * An entry's number is stable, so a policy can keep its own fields in arrays of `capacity` elements.
 */
export class CountedTable {
  /** How many entries are in use. */
  size = 0;
  private readonly keys: Int32Array;
  private readonly references: Int32Array;
  /** Hash chains stand in for the hardware's parallel search. Free entries form a chain of their own. */
  private readonly heads: Int32Array;
  private readonly next: Int32Array;
  private firstFree = 0;

  constructor(capacity: number) {
    this.keys = new Int32Array(4 * capacity);
    this.references = new Int32Array(capacity);
    this.heads = new Int32Array(2 << (32 - Math.clz32(capacity))).fill(NO_ENTRY);
    this.next = new Int32Array(capacity).map((_, entry) => (entry + 1 < capacity ? entry + 1 : NO_ENTRY));
  }

  find(a: number, b: number, c: number, d: number): number {
    const { keys } = this;
    let entry = this.heads[this.chainOf(a, b, c, d)];
    for (; entry !== NO_ENTRY; entry = this.next[entry]) {
      const at = 4 * entry;
      if (keys[at] === a && keys[at + 1] === b && keys[at + 2] === c && keys[at + 3] === d) break;
    }
    return entry;
  }

  /** An entry for a new key, for the caller to `retain`; or `NO_ENTRY` when the table is full. */
  add(a: number, b: number, c: number, d: number): number {
    const { keys, heads, next } = this;
    const entry = this.firstFree;
    if (entry === NO_ENTRY) return NO_ENTRY;
    const chain = this.chainOf(a, b, c, d);
    this.firstFree = next[entry];
    next[entry] = heads[chain];
    heads[chain] = entry;
    keys[4 * entry] = a;
    keys[4 * entry + 1] = b;
    keys[4 * entry + 2] = c;
    keys[4 * entry + 3] = d;
    this.size++;
    return entry;
  }

  retain(entry: number): void {
    this.references[entry]++;
  }

  /** Frees the entry with its last reference. */
  release(entry: number): void {
    if (--this.references[entry] > 0) return;
    const { keys, heads, next } = this;
    const at = 4 * entry;
    const chain = this.chainOf(keys[at], keys[at + 1], keys[at + 2], keys[at + 3]);
    if (heads[chain] === entry) {
      heads[chain] = next[entry];
    } else {
      let before = heads[chain];
      while (next[before] !== entry) before = next[before];
      next[before] = next[entry];
    }
    next[entry] = this.firstFree;
    this.firstFree = entry;
    this.size--;
  }

  private chainOf(a: number, b: number, c: number, d: number): number {
    return scramble(a ^ scramble(b ^ (c << 20) ^ Math.imul(d, 0x9e3779b1))) & (this.heads.length - 1);
  }
}
