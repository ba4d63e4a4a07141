import type { Access } from './access.ts';
import { SPACE_STRIDE_LINES } from './line-state.ts';

/** The tag array of a shared cache. A line's slot is `set * ways + way`. Policies may read it, never write it. */
export class Lines {
  readonly sets: number;
  readonly ways: number;
  readonly valid: Uint8Array;
  readonly dirty: Uint8Array;
  /** The core whose request brought the line. */
  readonly owner: Uint8Array;
  readonly space: Uint8Array;
  readonly tag: Int32Array;
  readonly lineLow: Int32Array;
  readonly lineHigh: Int32Array;
  /** In an inclusive LLC, a bit for each core whose private caches hold the line. */
  readonly holders: Int32Array;
  /** 1 from a prefetch's fill until the first demand hit. */
  readonly prefetched: Uint8Array;
  /** How many lines are valid. */
  occupied = 0;
  private readonly occupiedInSet: Int32Array;
  /** A byte of each valid line's hashed tag, or 0, so that `find` can try four ways at once. */
  private readonly signatures: Uint8Array;
  private readonly signatureWords: Int32Array;
  private readonly wordsPerSet: number;
  /** log2 of `sets`, or -1 when that is not whole. */
  private readonly setBits: number;
  /** Renumbers the sets. */
  private readonly setOrder: Int32Array | undefined;

  constructor(sets: number, ways: number, setOrder?: Int32Array) {
    this.setOrder = setOrder;
    const slots = sets * ways;
    this.sets = sets;
    this.ways = ways;
    this.valid = new Uint8Array(slots);
    this.dirty = new Uint8Array(slots);
    this.owner = new Uint8Array(slots);
    this.space = new Uint8Array(slots);
    this.tag = new Int32Array(slots);
    this.lineLow = new Int32Array(slots);
    this.lineHigh = new Int32Array(slots);
    this.holders = new Int32Array(slots);
    this.prefetched = new Uint8Array(slots);
    this.occupiedInSet = new Int32Array(sets);
    this.wordsPerSet = Math.ceil(ways / 4);
    this.signatureWords = new Int32Array(sets * this.wordsPerSet);
    this.signatures = new Uint8Array(this.signatureWords.buffer);
    this.setBits = (sets & (sets - 1)) === 0 ? 31 - Math.clz32(sets) : -1;
  }

  /** Fills in the set and tag of an access from its line number. */
  locate(access: Access): void {
    this.split(access);
    if (this.setOrder !== undefined) access.set = this.setOrder[access.set];
  }

  private split(access: Access): void {
    const { sets, setBits } = this;
    const { lineLow, lineHigh, space } = access;
    if (setBits >= 0) {
      access.set = (lineLow + Math.imul(space, SPACE_STRIDE_LINES)) & (sets - 1);
      access.tag = setBits === 0 ? lineLow : (lineLow >>> setBits) | (lineHigh << (32 - setBits));
      return;
    }
    // Long division in 16-bit digits keeps every intermediate exact.
    const upper = (lineHigh % sets) * 65536 + (lineLow >>> 16);
    const upperQuotient = Math.floor(upper / sets);
    const lower = (upper - upperQuotient * sets) * 65536 + (lineLow & 0xffff);
    const lowerQuotient = Math.floor(lower / sets);
    access.tag = (upperQuotient * 65536 + lowerQuotient) | 0;
    const placed = lower + space * SPACE_STRIDE_LINES;
    access.set = (placed - Math.floor(placed / sets) * sets) | 0;
  }

  /** The way that holds a located access's line, or -1. */
  find(access: Access): number {
    const { signatureWords, wordsPerSet } = this;
    const firstWord = access.set * wordsPerSet;
    const wanted = Math.imul(signatureOf(access.tag), 0x01010101);
    for (let word = 0; word < wordsPerSet; word++) {
      // The top bit of each byte in which the word equals the signature, and now and then of another.
      const difference = signatureWords[firstWord + word] ^ wanted;
      let matches = ((difference - 0x01010101) | 0) & ~difference & 0x80808080;
      for (; matches !== 0; matches &= (matches - 1) | 0) {
        const way = word * 4 + ((31 - Math.clz32(matches & (-matches | 0))) >> 3);
        if (this.holds(access.set * this.ways + way, access)) return way;
      }
    }
    return -1;
  }

  /** The lowest invalid way of a set, or -1. */
  freeWay(set: number): number {
    if (this.occupiedInSet[set] === this.ways) return -1;
    const first = set * this.ways;
    let way = 0;
    while (this.valid[first + way] !== 0) way++;
    return way;
  }

  install(access: Access, way: number, dirty: boolean): void {
    const slot = access.set * this.ways + way;
    this.valid[slot] = 1;
    this.signatures[access.set * this.wordsPerSet * 4 + way] = signatureOf(access.tag);
    this.dirty[slot] = dirty ? 1 : 0;
    this.owner[slot] = access.core;
    this.space[slot] = access.space;
    this.tag[slot] = access.tag;
    this.lineLow[slot] = access.lineLow;
    this.lineHigh[slot] = access.lineHigh;
    this.holders[slot] = 0;
    this.prefetched[slot] = 0;
    this.occupiedInSet[access.set]++;
    this.occupied++;
  }

  remove(set: number, way: number): void {
    this.valid[set * this.ways + way] = 0;
    this.signatures[set * this.wordsPerSet * 4 + way] = 0;
    this.occupiedInSet[set]--;
    this.occupied--;
  }

  private holds(slot: number, access: Access): boolean {
    return (
      this.lineLow[slot] === access.lineLow &&
      this.lineHigh[slot] === access.lineHigh &&
      this.space[slot] === access.space
    );
  }
}

/** Its top bit is set, so that an empty way never matches. */
function signatureOf(tag: number): number {
  return (Math.imul(tag, 0x9e3779b1) >>> 25) | 0x80;
}
