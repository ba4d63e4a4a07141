import { estimate } from '../analysis/statistics.ts';
import type { CacheEnergy, Metrics, RunResult } from '../result.ts';

export interface Measure {
  readonly label: string;
  /** What it is called on one core, if that differs. */
  readonly alone?: string;
  /** It is a share in itself, and is not divided by the baseline's. */
  readonly absolute?: boolean;
  readonly of: (result: RunResult, baseline: RunResult) => number | null;
}

const metric = (name: keyof Metrics) => (result: RunResult) => result.metrics[name];

function dynamicNj(cache?: CacheEnergy): number | null {
  return cache ? cache.tagNj + cache.dataNj + cache.predictorNj : null;
}

function programSpeedup({ cores }: RunResult, baseline: RunResult): number {
  return estimate(
    cores.map(({ ipc }, core) => ipc / baseline.cores[core].ipc),
    'geometric',
  ).value;
}

/** What the papers report for one workload. */
export const MEASURES = {
  throughput: { label: 'throughput', alone: 'IPC', of: metric('throughput') },
  weightedSpeedup: { label: 'weighted speedup', of: metric('weightedSpeedup') },
  harmonicSpeedup: { label: 'harmonic speedup', of: metric('harmonicSpeedup') },
  programSpeedup: { label: 'geomean of the programs’ IPCs', of: programSpeedup },
  fairness: { label: 'fairness', of: metric('fairness') },
  unfairnessM1: { label: 'unfairness M1', of: metric('unfairnessM1') },
  mpki: { label: 'MPKI', of: metric('mpki') },
  hitRate: {
    label: 'hit rate',
    of: ({ metrics }) => (metrics.missRate === null ? null : 1 - metrics.missRate),
  },
  bandwidth: { label: 'DRAM bandwidth', of: ({ dram }) => dram.gbPerSecond },
  llcDynamicEnergy: { label: 'LLC dynamic energy', of: ({ energy }) => dynamicNj(energy?.llc) },
  l1DynamicEnergy: { label: 'L1 dynamic energy', of: ({ energy }) => dynamicNj(energy?.l1) },
  dramEnergy: { label: 'DRAM energy', of: ({ energy }) => energy?.dramNj ?? null },
  l1FillsAvoided: { label: 'L1 fills avoided', absolute: true, of: metric('l1FillsAvoided') },
} as const satisfies Record<string, Measure>;

/** How the workloads' values become one. */
export const MEANS = {
  geometric: 'geometric mean',
  arithmetic: 'arithmetic mean',
  best: 'best workload',
  means: 'ratio of the means',
} as const;
