import { scramble } from '../../random.ts';
import { SaturatingCounters } from './saturating-counters.ts';

const TABLES = 3;
const COUNTER_BITS = 2;

export interface SkewedPredictorOptions {
  /** Each table has 2 to this power counters. */
  readonly indexBits: number;
  /** The least sum of counters that predicts a dead block. */
  readonly threshold: number;
  /** Whether a reuse halves the counter of an odd-numbered table, in place of decrementing it. */
  readonly halves: boolean;
}

/** Three tables of 2-bit counters, each indexed by its own hash of a trace, whose sum predicts dead blocks. */
export class SkewedPredictor {
  private readonly indexBits: number;
  private readonly threshold: number;
  private readonly halves: boolean;
  private readonly counters: SaturatingCounters;

  constructor({ indexBits, threshold, halves }: SkewedPredictorOptions) {
    this.indexBits = indexBits;
    this.threshold = threshold;
    this.halves = halves;
    this.counters = new SaturatingCounters({ count: TABLES << indexBits, bits: COUNTER_BITS });
  }

  static storageBits(indexBits: number): number {
    return (TABLES << indexBits) * COUNTER_BITS;
  }

  confidence(trace: number): number {
    const { values } = this.counters;
    return values[this.index(trace, 0)] + values[this.index(trace, 1)] + values[this.index(trace, 2)];
  }

  predictsDead(trace: number): boolean {
    return this.confidence(trace) >= this.threshold;
  }

  /** A block that this trace touched last was evicted. */
  died(trace: number): void {
    for (let table = 0; table < TABLES; table++) this.counters.add(this.index(trace, table), 1);
  }

  /** A block that this trace touched last was used again. */
  lived(trace: number): void {
    for (let table = 0; table < TABLES; table++) {
      const index = this.index(trace, table);
      if (this.halves && table % 2 === 1) this.counters.values[index] >>= 1;
      else this.counters.add(index, -1);
    }
  }

  private index(trace: number, table: number): number {
    return (table << this.indexBits) | (scramble(trace ^ (table << 30)) >>> (32 - this.indexBits));
  }
}
