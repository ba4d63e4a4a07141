import { SampledSets, UNSAMPLED } from './sampler.ts';
import { SaturatingCounters } from './saturating-counters.ts';
import { Share } from './share.ts';

export interface SignatureHistoryOptions {
  readonly sets: number;
  readonly ways: number;
  /** The sets whose lines keep a signature and an outcome. */
  readonly sampledSets: number;
  readonly entries: number;
  readonly counterBits: number;
}

/** SHiP's signature history counter table (SHCT), with the signature and outcome of the lines that train it. */
export class SignatureHistory {
  readonly maximum: number;
  /** Of the tracked lines that have left, those whose outcome was as predicted at their fill. */
  readonly accuracy = new Share();
  private readonly counters: SaturatingCounters;
  private readonly sampled: SampledSets;
  private readonly ways: number;
  private readonly signatures: Int32Array;
  private readonly outcomes: Uint8Array;
  private readonly predictions: Uint8Array;

  constructor({ sets, ways, sampledSets, entries, counterBits }: SignatureHistoryOptions) {
    this.counters = new SaturatingCounters({ count: entries, bits: counterBits, initial: 1 });
    this.maximum = this.counters.max;
    this.sampled = new SampledSets(sets, sampledSets);
    this.ways = ways;
    this.signatures = new Int32Array(this.sampled.count * ways);
    this.outcomes = new Uint8Array(this.signatures.length);
    this.predictions = new Uint8Array(this.signatures.length);
  }

  counter(signature: number): number {
    return this.counters.get(signature);
  }

  /** The number of a line among the tracked ones, or -1 outside the sampled sets. */
  lineOf(set: number, way: number): number {
    const sample = this.sampled.sampleOf(set);
    return sample === UNSAMPLED ? -1 : sample * this.ways + way;
  }

  wasReused(line: number): boolean {
    return this.outcomes[line] !== 0;
  }

  inserted(line: number, signature: number): void {
    this.signatures[line] = signature;
    this.outcomes[line] = 0;
    this.predictions[line] = this.counters.get(signature) > 0 ? 1 : 0;
  }

  /** Sets the line's outcome, and credits the signature that brought it. */
  reused(line: number): void {
    this.outcomes[line] = 1;
    this.counters.add(this.signatures[line], 1);
  }

  /** Counts a line that leaves without a reuse against the signature that brought it. */
  evicted(line: number): void {
    if (this.outcomes[line] === 0) this.counters.add(this.signatures[line], -1);
    this.accuracy.record(this.outcomes[line] === this.predictions[line]);
  }
}
