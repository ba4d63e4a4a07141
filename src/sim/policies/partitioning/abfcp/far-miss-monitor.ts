import { SaturatingCounters } from '../../parts/saturating-counters.ts';

/** The counters of a row. */
export const FAR_MISSES = 0;
export const LRU_HITS = 1;
export const HITS = 2;
export const ACCESSES = 3;
export const COUNTERS = 4;

/**
 * ABFCP's monitors. A row, for one core in one monitored set, has saturating counters and a partial-address
 * Bloom filter: a bit for each value of the low bits of the tags that the core has lost.
 */
export class FarMissMonitor {
  /** At `row * COUNTERS + counter`. */
  readonly counts: Int32Array;
  private readonly filters: Int32Array;
  private readonly filterWords: number;
  private readonly tagMask: number;
  private readonly counters: SaturatingCounters;

  constructor(rows: number, filterBits: number, counterBits: number) {
    this.counters = new SaturatingCounters({ count: rows * COUNTERS, bits: counterBits });
    this.counts = this.counters.values;
    this.filterWords = Math.ceil(2 ** filterBits / 32);
    this.filters = new Int32Array(rows * this.filterWords);
    this.tagMask = 2 ** filterBits - 1;
  }

  count(row: number, counter: number): void {
    this.counters.add(row * COUNTERS + counter, 1);
  }

  evicted(row: number, tag: number): void {
    const bit = tag & this.tagMask;
    this.filters[row * this.filterWords + (bit >> 5)] |= 1 << (bit & 31);
  }

  /** A miss on a tag that seems to have been evicted is a far miss: more ways might have made it a hit. */
  missed(row: number, tag: number): void {
    const bit = tag & this.tagMask;
    if ((this.filters[row * this.filterWords + (bit >> 5)] & (1 << (bit & 31))) !== 0)
      this.count(row, FAR_MISSES);
  }

  age(how: 'reset' | 'halve'): void {
    if (how === 'reset') this.counts.fill(0);
    else this.counters.halve();
  }

  clearFilters(): void {
    this.filters.fill(0);
  }
}
