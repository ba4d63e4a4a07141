import { real } from '../parameters.ts';
import type { CompletedMiss, Geometry } from '../policy.ts';

export const COST_BITS = 3;
export const MAX_COST = (1 << COST_BITS) - 1;

export const STEP_CYCLES = real(
  0,
  0,
  100_000,
  "The cycles of MLP cost in one quantised step. 0 takes 60/444 of the idle miss latency, or of the miss's own if that is less.",
);

/** The MLP-based cost of Qureshi et al. (ISCA 2006) in three bits: 0 for a well-hidden miss, 7 for an isolated one. */
export class CostQuantiser {
  private readonly stepCycles: number;
  private readonly idleCycles: number;
  private total = 0.0;
  private count = 0.0;

  constructor({ missLatencyCycles }: Geometry, stepCycles: number) {
    this.stepCycles = stepCycles;
    this.idleCycles = missLatencyCycles;
  }

  /** The 9.5 fixed-point accumulator that each MSHR needs. */
  static storageBits({ hierarchy }: Geometry): number {
    return 14 * hierarchy.llc.mshrs;
  }

  quantise(miss: CompletedMiss): number {
    // The paper has 60-cycle steps, and every isolated miss takes 444 cycles. Here one that finds its row open is faster.
    const isolatedCycles = Math.max(1, Math.min(this.idleCycles, miss.latencyCycles));
    const stepCycles = this.stepCycles || isolatedCycles * (60 / 444);
    const cost = Math.min(MAX_COST, Math.floor(miss.sharedCycles / stepCycles));
    this.total += cost;
    this.count++;
    return cost;
  }

  /** Over all misses so far. */
  meanCost(): number {
    return this.total / Math.max(1, this.count);
  }
}
