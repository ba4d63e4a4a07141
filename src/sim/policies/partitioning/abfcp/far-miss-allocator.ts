import { ACCESSES, COUNTERS, FAR_MISSES, HITS, LRU_HITS } from './far-miss-monitor.ts';
import { Lookahead } from '../../parts/lookahead.ts';

/**
 * ABFCP's ways of turning counters into quotas. Each takes the cores' rows of counters, which start at
 * `counts[first]`, and changes `quotas` in place. The numbers of sections and equations are those of Agriomallos.
 */
export class FarMissAllocator {
  /** After `rebuildCurves`: hits at `core * ways + depth`. */
  readonly curves: Float64Array;
  private readonly ways: number;
  private readonly usesNewEstimator: boolean;
  private readonly lookahead: Lookahead;
  private readonly gains: Float64Array;
  private readonly losses: Float64Array;

  constructor(cores: number, ways: number, estimator: 'old' | 'new') {
    this.ways = ways;
    this.usesNewEstimator = estimator === 'new';
    this.curves = new Float64Array(cores * ways);
    this.lookahead = new Lookahead(cores, ways);
    this.gains = new Float64Array(cores);
    this.losses = new Float64Array(cores);
  }

  /** The linear algorithm of appendix A.2: the core that gains most takes a way from the one that loses least. */
  moveOneWay(counts: Int32Array, first: number, quotas: Int32Array): void {
    const { gains, losses } = this;
    const cores = quotas.length;
    for (let core = 0, row = first; core < cores; core++, row += COUNTERS) {
      gains[core] = this.gain(counts, row, quotas[core]);
      losses[core] =
        quotas[core] === 1 ? Infinity : this.usesNewEstimator ? gains[core] : counts[row + LRU_HITS];
    }
    for (;;) {
      let taker = 0;
      for (let core = 1; core < cores; core++) if (gains[core] > gains[taker]) taker = core;
      losses[taker] = Infinity;
      let donor = 0;
      for (let core = 1; core < cores; core++) if (losses[core] < losses[donor]) donor = core;
      if (gains[taker] <= losses[donor]) return;
      quotas[taker]++;
      quotas[donor]--;
      gains[taker] = gains[donor] = -Infinity;
      losses[donor] = Infinity;
    }
  }

  /** Section 4.3.1: lookahead on BFMON's curves. */
  moveAllWays(counts: Int32Array, first: number, quotas: Int32Array): void {
    this.rebuildCurves(counts, first, quotas);
    this.lookahead.allocate(this.curves, quotas);
  }

  /** BFMON: a trapezoid of the hits over the ways that a core has, and a triangle of the far misses beyond. */
  rebuildCurves(counts: Int32Array, first: number, quotas: Int32Array): void {
    const { curves, ways } = this;
    for (let core = 0, row = first; core < quotas.length; core++, row += COUNTERS) {
      const quota = quotas[core];
      const lruHits = counts[row + LRU_HITS];
      const mruHits = (2 * counts[row + HITS]) / quota - lruHits;
      const fall = Math.abs(mruHits - lruHits) / (quota - 1);
      // A rising edge is flipped, all but the LRU position.
      const top = mruHits < lruHits ? lruHits - fall : mruHits;
      for (let depth = 0; depth < quota - 1; depth++)
        curves[core * ways + depth] = Math.max(0, top - fall * depth);
      curves[core * ways + quota - 1] = lruHits;
      const area = this.usesNewEstimator ? this.gain(counts, row, quota) : counts[row + FAR_MISSES];
      const slope = (2 * area) / ((ways - quota) * (ways - quota));
      for (let depth = quota; depth < ways; depth++)
        curves[core * ways + depth] = slope * (ways - depth - 0.5);
    }
  }

  /** Equation 2.3, or the new estimator of equation 4.4. */
  private gain(counts: Int32Array, row: number, quota: number): number {
    const gain = (1 - quota / this.ways) * counts[row + FAR_MISSES];
    if (!this.usesNewEstimator) return gain;
    return counts[row + ACCESSES] === 0 ? 0 : (gain * counts[row + LRU_HITS]) / counts[row + ACCESSES];
  }
}
