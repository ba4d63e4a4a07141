import { isDemand, type Access } from '../../../llc/access.ts';
import type { Random } from '../../../random.ts';
import { Nru } from '../../parts/nru.ts';
import { partialTag, SampledSets, UNSAMPLED } from '../../parts/sampler.ts';
import type { MonitorOptions } from '../../parts/utility-monitor.ts';

/** A tag directory of one associativity under bimodal NRU, with a row for each core and sampled set. */
interface Directory {
  readonly ways: number;
  readonly tags: Int32Array;
  readonly filled: Int32Array;
  readonly bits: Nru;
  /** By core. */
  readonly hits: Float64Array;
}

/** What each core would hit under bimodal NRU. That has no stack property, so several sizes are simulated. */
export class BimodalProfiler {
  private readonly sampled: SampledSets;
  private readonly directories: Directory[];
  private readonly options: MonitorOptions;
  private readonly epsilon: number;
  private readonly random: Random;

  constructor(options: MonitorOptions, epsilon: number, random: Random) {
    this.sampled = new SampledSets(options.sets, options.samples);
    const rows = options.cores * this.sampled.count;
    this.directories = profiledWays(options.ways).map((ways) => ({
      ways,
      tags: new Int32Array(rows * ways),
      filled: new Int32Array(rows),
      bits: new Nru(rows, ways),
      hits: new Float64Array(options.cores),
    }));
    this.options = options;
    this.epsilon = epsilon;
    this.random = random;
  }

  /** An entry has a tag, a valid bit and an NRU bit. COOP's total also has a counter for each way. */
  static storageBits({ sets, ways, cores, samples, tagBits, counterBits }: MonitorOptions): number {
    const allWays = profiledWays(ways).reduce((sum, each) => sum + each, 0);
    return cores * allWays * (Math.min(sets, samples) * (tagBits + 2) + counterBits);
  }

  observe(access: Access): void {
    const sample = this.sampled.sampleOf(access.set);
    if (sample === UNSAMPLED || !isDemand(access)) return;
    const row = access.core * this.sampled.count + sample;
    const tag = partialTag(access, this.options.tagBits);
    for (const directory of this.directories) {
      if (this.lookUp(directory, row, tag)) directory.hits[access.core]++;
    }
  }

  /** Hits with 0, 1, 2… ways: straight lines between the profiled sizes. With one way all policies agree. */
  curve(core: number, hitsWithOneWay: number): number[] {
    const curve = [0, hitsWithOneWay];
    for (const { ways, hits } of this.directories) {
      const from = curve.length - 1;
      const rise = Math.min(hits[core], 2 ** this.options.counterBits - 1) - curve[from];
      for (let step = 1; step <= ways - from; step++) curve.push(curve[from] + (rise * step) / (ways - from));
    }
    return curve;
  }

  reset(): void {
    for (const { hits } of this.directories) hits.fill(0);
  }

  private lookUp({ ways, tags, filled, bits }: Directory, row: number, tag: number): boolean {
    for (let way = 0; way < filled[row]; way++) {
      if (tags[row * ways + way] !== tag) continue;
      bits.use(row, way);
      return true;
    }
    const way = filled[row] < ways ? filled[row]++ : bits.victim(row);
    tags[row * ways + way] = tag;
    bits.stale[row * ways + way] = this.random.chance(this.epsilon) ? 0 : 1;
    return false;
  }
}

/** 2, 4, 8… and the whole associativity. */
function profiledWays(ways: number): number[] {
  const sizes = [];
  for (let size = 2; size < ways; size *= 2) sizes.push(size);
  return ways > 1 ? [...sizes, ways] : [];
}
