import { isVictim, type Access } from '../../../llc/access.ts';
import { scramble } from '../../../random.ts';
import { bitsFor } from '../../parts/bits.ts';
import { partialTag, SampledSets, TagDirectory, UNSAMPLED } from '../../parts/sampler.ts';
import { Share } from '../../parts/share.ts';
import type { SkewedPredictor } from '../../parts/skewed-predictor.ts';

export interface DeadBlockSamplerShape {
  readonly sampledSets: number;
  readonly ways: number;
  readonly tagBits: number;
  readonly traceBits: number;
}

/** Partial tags of a few sets, each with the trace that touched it last. Their fates train a predictor. */
export class DeadBlockSampler {
  /** The predictions made for sampled blocks that came true in the sampler. */
  readonly accuracy = new Share();
  private readonly predictor: SkewedPredictor;
  private readonly tagBits: number;
  private readonly traceMask: number;
  private readonly sampled: SampledSets;
  private readonly directory: TagDirectory;
  private readonly traces: Int32Array;
  private readonly predictedDead: Uint8Array;

  constructor(cacheSets: number, shape: DeadBlockSamplerShape, predictor: SkewedPredictor) {
    this.predictor = predictor;
    this.tagBits = shape.tagBits;
    this.traceMask = (1 << shape.traceBits) - 1;
    this.sampled = new SampledSets(cacheSets, shape.sampledSets);
    this.directory = new TagDirectory(this.sampled.count, shape.ways);
    this.traces = new Int32Array(this.directory.entries);
    this.predictedDead = new Uint8Array(this.directory.entries);
  }

  /** An entry has a tag, a trace, an LRU position, a prediction and a valid bit. */
  static storageBits({ sampledSets, ways, tagBits, traceBits }: DeadBlockSamplerShape): number {
    return sampledSets * ways * (tagBits + traceBits + bitsFor(ways) + 2);
  }

  /** The low bits of the PC, made different for each program of a mix. */
  traceOf(access: Access): number {
    return (access.pc ^ scramble(access.space)) & this.traceMask;
  }

  /** A write-back is not a reuse, but is followed like any block if the sampler lacks it. */
  observe(access: Access): void {
    const row = this.sampled.sampleOf(access.set);
    if (row !== UNSAMPLED) this.learn(access, row);
  }

  private learn(access: Access, row: number): void {
    const { directory, predictor, traces, predictedDead } = this;
    const tag = partialTag(access, this.tagBits);
    const found = directory.find(row, tag);
    if (found >= 0 && isVictim(access)) return;
    const entry = found >= 0 ? found : this.victim(row);
    if (directory.valid[entry] !== 0) {
      if (found >= 0) predictor.lived(traces[entry]);
      else predictor.died(traces[entry]);
      this.accuracy.record(found < 0 === (predictedDead[entry] !== 0));
    }
    directory.place(row, entry, tag);
    traces[entry] = this.traceOf(access);
    predictedDead[entry] = +predictor.predictsDead(traces[entry]);
  }

  /** An invalid entry, or else one predicted dead, or else the least recent. */
  private victim(row: number): number {
    const { directory } = this;
    const leastRecent = directory.victim(row);
    if (directory.valid[leastRecent] === 0) return leastRecent;
    for (let entry = row * directory.ways; entry < (row + 1) * directory.ways; entry++) {
      if (this.predictedDead[entry] !== 0) return entry;
    }
    return leastRecent;
  }
}
