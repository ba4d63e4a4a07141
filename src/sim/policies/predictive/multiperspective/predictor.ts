import { PREFETCH, type Access } from '../../../llc/access.ts';
import { bitsFor } from '../../parts/bits.ts';
import { PriorityStack } from '../../parts/priority-stack.ts';
import { partialTag, SampledSets, UNSAMPLED } from '../../parts/sampler.ts';
import { SaturatingCounters } from '../../parts/saturating-counters.ts';
import { Share } from '../../parts/share.ts';
import type { Geometry } from '../../policy.ts';
import {
  ADDRESS,
  BIAS,
  BURST,
  INSERTION,
  LAST_MISS,
  OFFSET,
  PC,
  WITH_PC,
  WITH_PREFETCH,
  type Feature,
  type Tuning,
} from './tunings.ts';

const INDEX_BITS = 8;
const WEIGHT_BITS = 6;
const CONFIDENCE_BITS = 9;
const TAG_BITS = 16;
/** The PCs that each core remembers: a power of two. */
const PATH_LENGTH = 16;
const SAMPLER_DEPTH = 18;
const EMPTY = -1;

/**
 * A table of weights for each feature, whose sum is the confidence that a block is dead, and the LRU sampler that
 * trains them. Each feature judges by its own associativity: a block is dead to it on reaching its depth.
 */
export class MultiperspectivePredictor {
  /** The sampler's hits that it took for live, and its evictions that it took for dead. */
  readonly accuracy = new Share();
  private readonly tuning: Tuning;
  private readonly lineBits: number;
  private readonly depths: Int32Array;
  private readonly weights: SaturatingCounters;
  /** By source, the values that the features of the current access read, and by feature, the weights that they choose. */
  private readonly sources = new Int32Array(LAST_MISS + 1);
  private readonly chosen: Uint16Array;
  private readonly paths: Int32Array;
  private readonly pathEnds: Int32Array;
  private readonly lastMissed: Uint8Array;
  private readonly sampled: SampledSets;
  private readonly samplerWays: number;
  private readonly stack: PriorityStack;
  private readonly tags: Int32Array;
  private readonly confidences: Int16Array;
  private readonly entryWeights: Uint16Array;

  constructor(geometry: Geometry, tuning: Tuning) {
    const { sets, ways, cores } = geometry;
    const count = tuning.features.length;
    this.tuning = tuning;
    this.lineBits = bitsFor(geometry.lineSizeBytes);
    this.depths = Int32Array.from(tuning.features, ({ depth }) => scaledDepth(depth, ways));
    this.weights = new SaturatingCounters({
      count: count << INDEX_BITS,
      bits: WEIGHT_BITS,
      signed: true,
      initial: 1,
    });
    this.chosen = new Uint16Array(count);
    this.paths = new Int32Array(cores * PATH_LENGTH);
    this.pathEnds = new Int32Array(cores);
    this.lastMissed = new Uint8Array(sets);
    this.sampled = new SampledSets(sets, Math.round(cores * tuning.sampledSets));
    this.samplerWays = scaledDepth(SAMPLER_DEPTH - 1, ways) + 1;
    this.stack = new PriorityStack(this.sampled.count, this.samplerWays);
    this.tags = new Int32Array(this.sampled.count * this.samplerWays).fill(EMPTY);
    this.confidences = new Int16Array(this.tags.length);
    this.entryWeights = new Uint16Array(this.tags.length * count);
  }

  static storageBits({ sets, ways, cores }: Geometry, { features, sampledSets }: Tuning): number {
    const total = (bitsOf: (feature: Feature) => number): number =>
      features.reduce((sum, each) => sum + bitsOf(each), 0);
    const entries =
      Math.min(sets, Math.round(cores * sampledSets)) * (scaledDepth(SAMPLER_DEPTH - 1, ways) + 1);
    const pathBits = Math.max(
      ...features.map(({ source, firstBit, bits }) => (source === PC ? firstBit + bits : 0)),
    );
    return (
      total((feature) => WEIGHT_BITS << indexBits(feature)) +
      entries * (bitsFor(ways) + TAG_BITS + total(indexBits) + CONFIDENCE_BITS) +
      cores * PATH_LENGTH * pathBits +
      sets
    );
  }

  /** From -256 to 255. `pc` stands for the access's own. */
  confidence(access: Access, pc: number, isBurst: boolean, isInsertion: boolean): number {
    const { sources, chosen, paths, weights } = this;
    const { features } = this.tuning;
    const path = access.core * PATH_LENGTH;
    const pathEnd = this.pathEnds[access.core];
    const prefetchBit = access.kind === PREFETCH ? 2 : 0;
    sources[PC] = pc;
    sources[ADDRESS] = access.lineLow << this.lineBits;
    sources[OFFSET] = access.offset;
    sources[BURST] = +isBurst;
    sources[INSERTION] = +isInsertion;
    sources[LAST_MISS] = this.lastMissed[access.set];
    let sum = 0;
    for (let table = 0; table < chosen.length; table++) {
      const { source, age, firstBit, bits, mixes } = features[table];
      const word = age === 0 ? sources[source] : paths[path + ((pathEnd - age) & (PATH_LENGTH - 1))];
      const value = (word >>> firstBit) & ((1 << bits) - 1);
      const mixed = value ^ (mixes & WITH_PC ? pc : 0) ^ (mixes & WITH_PREFETCH ? prefetchBit : 0);
      chosen[table] = (table << INDEX_BITS) | (mixed & ((1 << INDEX_BITS) - 1));
      sum += weights.get(chosen[table]);
    }
    return Math.max(-256, Math.min(255, sum));
  }

  /** Ends an access: it joins its core's path, and is its set's last. */
  remember({ core, set }: Access, pc: number, isMiss: boolean): void {
    this.paths[core * PATH_LENGTH + this.pathEnds[core]] = pc;
    this.pathEnds[core] = (this.pathEnds[core] + 1) & (PATH_LENGTH - 1);
    this.lastMissed[set] = +isMiss;
  }

  /** Plays an access in the sampler, if its set is sampled. */
  learn(access: Access, pc: number): void {
    const sample = this.sampled.sampleOf(access.set);
    if (sample === UNSAMPLED) return;
    const { stack, tags, samplerWays } = this;
    const first = sample * samplerWays;
    const top = samplerWays - 1;
    const tag = partialTag(access, TAG_BITS);
    let depth = 0;
    while (depth < top && tags[first + stack.wayAt(sample, top - depth)] !== tag) depth++;
    const way = stack.wayAt(sample, top - depth);
    const entry = first + way;
    const isHit = tags[entry] === tag;
    if (tags[entry] !== EMPTY) this.accuracy.record(isHit === this.confidences[entry] < this.tuning.deadFrom);
    if (isHit) this.train(entry, false, depth);
    for (let above = 0; above < depth; above++)
      this.train(first + stack.wayAt(sample, top - above), true, above + 1);
    stack.moveTo(sample, way, top);
    tags[entry] = tag;
    this.confidences[entry] = this.confidence(access, pc, depth === 0, !isHit);
    this.entryWeights.set(this.chosen, entry * this.chosen.length);
  }

  /** A block is live to the features deeper than its hit, and dead to those whose depth it has just reached. */
  private train(entry: number, isDead: boolean, depth: number): void {
    const { depths, tuning } = this;
    const confidence = this.confidences[entry];
    const isSure = confidence <= tuning.unsure[0] || confidence >= tuning.unsure[1];
    if (this.tags[entry] === EMPTY || (isSure && confidence >= tuning.deadFrom === isDead)) return;
    for (let table = 0; table < depths.length; table++) {
      if (isDead ? depths[table] !== depth : depths[table] <= depth) continue;
      this.weights.add(this.entryWeights[entry * depths.length + table], isDead ? 1 : -1);
    }
  }
}

function scaledDepth(depthAt16Ways: number, ways: number): number {
  return Math.ceil((depthAt16Ways * ways) / 16);
}

/** The width of the index that a sampler entry keeps for a feature. */
function indexBits({ source, bits, mixes }: Feature): number {
  if (mixes & WITH_PC) return INDEX_BITS;
  return Math.max(source === BIAS ? 0 : bits, mixes & WITH_PREFETCH ? 2 : 0);
}
