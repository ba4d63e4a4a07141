import type { Access } from '../../../llc/access.ts';
import { bitsFor } from '../../parts/bits.ts';
import { partialTag, SampledSets, UNSAMPLED } from '../../parts/sampler.ts';

const TAG_BITS = 16;
const COUNTER_BITS = 16;
const TOTAL_BITS = 32;
const EMPTY = -1;

/** A reuse distance distribution (RDD). Counter `i` has the distances above `i * step`, up to `(i + 1) * step`. */
export class ReuseDistribution {
  readonly step: number;
  readonly hits: Uint16Array;
  /** The accesses that were followed, whether they were reused or not. */
  total = 0;
  private isFrozen = false;

  constructor(maxDistance: number, step: number) {
    this.step = step;
    this.hits = new Uint16Array(Math.ceil(maxDistance / step));
  }

  static storageBits(maxDistance: number, step: number): number {
    return Math.ceil(maxDistance / step) * COUNTER_BITS + TOTAL_BITS;
  }

  countAccess(): void {
    if (!this.isFrozen) this.total++;
  }

  /** When a counter saturates all of them stop, which keeps the distribution's shape. */
  countReuse(distance: number): void {
    const counter = ((distance - 1) / this.step) | 0;
    if (this.isFrozen || counter >= this.hits.length) return;
    this.isFrozen = ++this.hits[counter] === (1 << COUNTER_BITS) - 1;
  }

  reset(): void {
    this.hits.fill(0);
    this.total = 0;
    this.isFrozen = false;
  }
}

export interface ReuseSamplerShape {
  readonly sampledSets: number;
  readonly fifoEntries: number;
  /** One access to a set in so many enters its FIFO. */
  readonly period: number;
}

/** Measures, in a few sets, how many accesses to its set a line waits for its next read. */
export class ReuseSampler {
  private readonly distributions: readonly ReuseDistribution[];
  private readonly fifoEntries: number;
  private readonly period: number;
  private readonly sampled: SampledSets;
  /** Each FIFO has its newest entry first. */
  private readonly tags: Int32Array;
  private readonly cores: Uint8Array;
  private readonly sinceInsertion: Int32Array;

  /** There is a distribution for each core. */
  constructor(sets: number, shape: ReuseSamplerShape, distributions: readonly ReuseDistribution[]) {
    this.distributions = distributions;
    this.fifoEntries = shape.fifoEntries;
    this.period = shape.period;
    this.sampled = new SampledSets(sets, shape.sampledSets);
    this.tags = new Int32Array(this.sampled.count * shape.fifoEntries).fill(EMPTY);
    this.cores = new Uint8Array(this.tags.length);
    // Staggered, so that the sets do not all pick the same access of a periodic program.
    this.sinceInsertion = new Int32Array(this.sampled.count).map((_, sample) => sample % shape.period);
  }

  static storageBits({ sampledSets, fifoEntries, period }: ReuseSamplerShape, cores: number): number {
    return sampledSets * (fifoEntries * (TAG_BITS + bitsFor(cores)) + bitsFor(period));
  }

  /** Every access takes time. It may also end a wait (`isReuse`) and begin one (`startsWait`). */
  observe(access: Access, isReuse: boolean, startsWait: boolean): void {
    const sample = this.sampled.sampleOf(access.set);
    if (sample !== UNSAMPLED) this.measure(access, sample, isReuse, startsWait);
  }

  private measure(access: Access, sample: number, isReuse: boolean, startsWait: boolean): void {
    const { tags, cores, fifoEntries, period } = this;
    const first = sample * fifoEntries;
    const tag = partialTag(access, TAG_BITS);
    const elapsed = ++this.sinceInsertion[sample];
    for (let position = 0; isReuse && position < fifoEntries; position++) {
      if (tags[first + position] !== tag) continue;
      this.distributions[cores[first + position]].countReuse(position * period + elapsed);
      tags[first + position] = EMPTY;
    }
    if (elapsed < period) return;
    this.sinceInsertion[sample] = 0;
    tags.copyWithin(first + 1, first, first + fifoEntries - 1);
    cores.copyWithin(first + 1, first, first + fifoEntries - 1);
    tags[first] = startsWait ? tag : EMPTY;
    cores[first] = access.core;
    if (startsWait) this.distributions[access.core].countAccess();
  }
}
