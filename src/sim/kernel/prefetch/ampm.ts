import { Entry, LruTable } from '../core/lru-table';
import { HERE_IF_IDLE, placeOf, Prefetcher, regionBits, regionOf } from './prefetcher';

const REGIONS = 128;
const MAX_STRIDE = 256;
/** In each direction. */
const DEGREE = 2;

const USED: u8 = 1;
const PREFETCHED: u8 = 2;

/**
 * Access map pattern matching (Ishii, Inaba and Hiraki, 2009) in ChampSim's light form. It keeps a map of the
 * lines of 128 regions, and proposes the line one stride ahead wherever those one and two strides behind were used.
 */
export class AmpmPrefetcher extends Prefetcher {
  private readonly regions: LruTable<Entry> = new LruTable<Entry>(1, REGIONS);
  private readonly maps: StaticArray<u8> = new StaticArray<u8>(REGIONS << regionBits());

  protected learn(line: u64, _pc: u64): void {
    // The reference that opens a region is not marked.
    const isKnown = this.mapOf(line) >= 0;
    this.mark(line, isKnown ? USED : 0);
    if (!isKnown) return;
    this.match(line, 1);
    this.match(line, -1);
  }

  private match(line: u64, direction: i64): void {
    const last = this.count + DEGREE;
    let map = -1;
    let region = u64.MAX_VALUE;
    for (let stride = 1; stride <= MAX_STRIDE && this.count < last; stride++) {
      const step = direction * stride;
      if (regionOf(line - step) !== region) {
        region = regionOf(line - step);
        map = this.mapOf(line - step);
      }
      if (map < 0 || (this.maps[map + placeOf(line - step)] & USED) === 0) continue;
      if ((this.marksOf(line - 2 * step) & USED) === 0 || this.marksOf(line + step) !== 0) continue;
      this.propose(line + step, HERE_IF_IDLE);
      this.mark(line + step, PREFETCHED);
    }
  }

  /** Where the map of a line's region starts, or -1. Looking makes a region the most recent. */
  private mapOf(line: u64): i32 {
    const region = this.regions.find(regionOf(line));
    if (region === null) return -1;
    this.regions.touch(region);
    return region.slot << regionBits();
  }

  private marksOf(line: u64): u8 {
    const map = this.mapOf(line);
    return map < 0 ? 0 : this.maps[map + placeOf(line)];
  }

  private mark(line: u64, marks: u8): void {
    let map = this.mapOf(line);
    if (map < 0) {
      map = this.regions.claim(regionOf(line), null).slot << regionBits();
      this.maps.fill(0, map, map + (1 << regionBits()));
    }
    this.maps[map + placeOf(line)] |= marks;
  }
}
