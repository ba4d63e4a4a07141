import { isDemand, type Access } from '../../llc/access.ts';
import { choice, integer } from '../parameters.ts';
import { bitsFor } from './bits.ts';
import { partialTag, SampledSets, TagDirectory, UNSAMPLED } from './sampler.ts';

export const MONITOR_PARAMETERS = {
  epochCycles: integer(5_000_000, 1000, 1e12, 'Cycles between allocations.'),
  samples: integer(32, 1, 65536, "Sets that each core's utility monitor watches."),
  tagBits: integer(44, 1, 64, "The width of the monitor's tags."),
  counterBits: integer(10, 1, 32, "The width of the monitor's hit counters."),
};

export const MONITOR_OVERFLOW = choice(
  'halve',
  ['halve', 'saturate'],
  "A full hit counter halves every core's, which keeps their ratios, or stops, which can hide the core that gains most.",
);

export interface MonitorOptions {
  readonly sets: number;
  readonly ways: number;
  readonly cores: number;
  /** Sampled sets. */
  readonly samples: number;
  readonly tagBits: number;
  readonly counterBits: number;
  /** When a hit counter is full it saturates, by default, or every core's are halved, which keeps their ratios. */
  readonly overflow?: 'saturate' | 'halve';
}

/** UMON: what each core would hit at each LRU depth if it had the cache to itself, from sampled sets. */
export class UtilityMonitor {
  /** Hits at `core * ways + depth`, where depth 0 is the most recent. */
  readonly hits: Float64Array;
  readonly accesses: Float64Array;
  readonly misses: Float64Array;
  /** The hits that have found their counter full. */
  overflows = 0;
  private readonly halvesWhenFull: boolean;
  private readonly sampled: SampledSets;
  private readonly directory: TagDirectory;
  private readonly tagBits: number;
  private readonly counterMax: number;

  constructor({ sets, ways, cores, samples, tagBits, counterBits, overflow }: MonitorOptions) {
    this.halvesWhenFull = overflow === 'halve';
    this.hits = new Float64Array(cores * ways);
    this.accesses = new Float64Array(cores);
    this.misses = new Float64Array(cores);
    this.sampled = new SampledSets(sets, samples);
    this.directory = new TagDirectory(cores * this.sampled.count, ways);
    this.tagBits = tagBits;
    this.counterMax = 2 ** counterBits - 1;
  }

  /** The tags and the hit counters. */
  static storageBits({ sets, ways, cores, samples, tagBits, counterBits }: MonitorOptions): number {
    return cores * ways * (Math.min(sets, samples) * tagBits + counterBits);
  }

  /** Each tag's valid bit and LRU rank. */
  static stateBits({ sets, ways, cores, samples }: MonitorOptions): number {
    return cores * ways * Math.min(sets, samples) * (1 + bitsFor(ways));
  }

  /** Call it for every request: it picks out the demand requests to sampled sets. */
  observe(access: Access): void {
    const sample = this.sampled.sampleOf(access.set);
    if (sample === UNSAMPLED || !isDemand(access)) return;
    const { core } = access;
    const depth = this.directory.access(core * this.sampled.count + sample, partialTag(access, this.tagBits));
    const counter = core * this.directory.ways + depth;
    this.accesses[core]++;
    if (depth < 0) this.misses[core]++;
    else if (this.hits[counter] < this.counterMax) this.hits[counter]++;
    else this.overflow(counter);
  }

  /** Ends an epoch: the hit counters are halved, and the accesses and misses start again. */
  halve(): void {
    this.halveHits();
    this.accesses.fill(0);
    this.misses.fill(0);
  }

  /** Ends an epoch: every counter starts again. The tags stay. */
  reset(): void {
    this.hits.fill(0);
    this.halve();
  }

  private overflow(counter: number): void {
    this.overflows++;
    if (!this.halvesWhenFull) return;
    this.hits[counter]++;
    this.halveHits();
  }

  private halveHits(): void {
    const { hits } = this;
    for (let counter = 0; counter < hits.length; counter++) hits[counter] = Math.floor(hits[counter] / 2);
  }
}
