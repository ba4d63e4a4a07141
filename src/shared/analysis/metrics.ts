import type { Metrics, RunResult } from '../result.ts';
import { speedupOver } from '../speedup.ts';
import { unknownName } from '../suggest.ts';
import { countersIn, counterStack, energyCaveats, millijoules, STACKS } from './stacks.ts';
import type { MeanKind } from './statistics.ts';

export interface Metric {
  /** Saved figures hold it, so it never changes. */
  readonly id: string;
  readonly label: string;
  readonly group:
    | 'Performance'
    | 'Fairness'
    | 'Cache'
    | 'Memory'
    | 'Energy'
    | 'Prefetching'
    | 'GPU'
    | 'Storage'
    | 'Stacked';
  /** A share is measured from 0 to 1 and shown in `%`. */
  readonly unit?: string;
  /** Absent where neither direction is good in itself. */
  readonly better?: 'higher' | 'lower';
  readonly mean: MeanKind;
  /** For a metric that compares with the baseline: the baseline's own value, and the word that leads to its name. */
  readonly relative?: { readonly neutral: number; readonly link: string };
  /** What a reader must know of its value in a result. */
  readonly caveats?: (result: RunResult) => readonly string[];
  /** The values that it can take. */
  readonly range: readonly [number, number];
  /** Null where it is undefined. Only a relative metric reads `baseline`. */
  readonly of: (result: RunResult, baseline: RunResult) => number | null;
  /** What it is the sum of, in these results. */
  readonly parts?: (results: readonly RunResult[]) => readonly Part[];
  /** It is another metric over the baseline's value of that. */
  readonly normalised?: boolean;
  /** Added to a value in its unit, and to a mean only once that is taken. */
  readonly offset?: number;
}

export interface Part extends Pick<Metric, 'of'> {
  readonly label: string;
}

type Traits = Partial<Metric>;

const RATIO = { mean: 'geometric' } as const;
const SHARE = { unit: '%', range: [0, 1] } as const;
const SIGNED_SHARE = { unit: '%', range: [-Infinity, Infinity] } as const;
const HIGHER = { better: 'higher' } as const;
const LOWER = { better: 'lower' } as const;
const ENERGY = { unit: 'mJ', ...LOWER, caveats: energyCaveats } as const;
const BITS = { unit: 'bits', ...LOWER } as const;

const trafficBytes = ({ dram }: RunResult): number => dram.readBytes + dram.writeBytes;
const totalNj = ({ energy }: RunResult): number =>
  energy ? energy.llcNj + energy.dramNj + (energy.l1Nj ?? 0) : NaN;

function gapClosedFrom({ metrics }: RunResult, { metrics: base }: RunResult): number | null {
  const gap = base.mpki - (metrics.optimumMpki ?? Infinity);
  return gap > 0 ? (base.mpki - metrics.mpki) / gap : null;
}

const MIB = 2 ** 20;

function group(name: Metric['group'], rows: [id: string, label: string, traits: Traits][]): Metric[] {
  return rows.map(([id, label, traits]) => ({
    id,
    label,
    group: name,
    mean: 'arithmetic',
    range: [0, Infinity],
    of: (result) => result.metrics[id as keyof Metrics],
    ...traits,
  }));
}

function prefetching(level: 'l2' | 'llc'): Metric[] {
  const name = level.toUpperCase();
  return group('Prefetching', [
    [`${level}PrefetchAccuracy`, `${name} prefetch accuracy`, { ...SHARE, ...HIGHER }],
    [`${level}PrefetchCoverage`, `${name} prefetch coverage`, { ...SHARE, ...HIGHER }],
    [`${level}PrefetchLateness`, `${name} prefetch lateness`, { ...SHARE, ...LOWER }],
  ]);
}

/** Rates of work and their ratios take the geometric mean, whose ranking no choice of baseline can change. */
// prettier-ignore
export const METRICS: readonly Metric[] = [
  ...group('Performance', [
    ['speedup', 'Speedup', { ...RATIO, ...HIGHER, relative: { neutral: 1, link: 'over' }, of: (result, baseline) => speedupOver(result.cores, baseline.cores) }],
    ['throughput', 'Throughput', { ...RATIO, ...HIGHER, unit: 'IPC' }],
    ['weightedSpeedup', 'Weighted speedup', { ...RATIO, ...HIGHER }],
    ['harmonicSpeedup', 'Harmonic speedup', { ...RATIO, ...HIGHER }],
  ]),
  ...group('Fairness', [
    ['fairness', 'Fairness', { ...HIGHER, range: [0, 1] }],
    ['maxSlowdown', 'Maximum slowdown', { ...RATIO, ...LOWER }],
    ['unfairnessM1', 'Unfairness M1', LOWER],
  ]),
  ...group('Cache', [
    ['mpki', 'LLC misses', { ...LOWER, unit: 'MPKI' }],
    ['walkMpki', 'Page-walk misses', { ...LOWER, unit: 'MPKI', of: ({ metrics, setup }) => (setup.hierarchy.translation?.placement === 'none' ? null : (metrics.walkMpki ?? null)) }],
    ['prefetchMpki', 'Prefetch misses', { unit: 'MPKI', of: ({ metrics, cores }) => (cores.some(({ prefetch }) => prefetch.l2) ? (metrics.prefetchMpki ?? null) : null) }],
    ['missReduction', 'Miss reduction', { ...SIGNED_SHARE, ...HIGHER, relative: { neutral: 0, link: 'over' }, of: (result, baseline) => 1 - result.metrics.mpki / baseline.metrics.mpki }],
    ['missRate', 'Miss rate', { ...SHARE, ...LOWER }],
    ['bypassRate', 'Bypass rate', SHARE],
    ['gapClosed', 'Gap from LRU to the optimum closed', { ...SIGNED_SHARE, ...HIGHER }],
    ['gapClosedFromBaseline', 'Gap to the optimum closed', { ...SIGNED_SHARE, ...HIGHER, relative: { neutral: 0, link: 'from' }, of: gapClosedFrom }],
    ['inclusionVictimsPki', 'Inclusion victims', { ...LOWER, unit: 'PKI' }],
  ]),
  ...group('Memory', [
    ['bandwidth', 'DRAM bandwidth', { unit: 'GB/s', of: ({ dram }) => dram.gbPerSecond }],
    ['relativeTraffic', 'DRAM traffic', { ...RATIO, ...LOWER, relative: { neutral: 1, link: 'relative to' }, of: (result, baseline) => trafficBytes(result) / trafficBytes(baseline) }],
    ['dramReadMiB', 'DRAM reads', { ...LOWER, unit: 'MiB', of: ({ dram }) => dram.readBytes / MIB }],
    ['dramWriteMiB', 'DRAM writes', { ...LOWER, unit: 'MiB', of: ({ dram }) => dram.writeBytes / MIB }],
  ]),
  ...group('Energy', [
    ['llcEnergy', 'LLC energy', { ...ENERGY, of: millijoules(({ llcNj }) => llcNj) }],
    ['dramEnergy', 'DRAM energy', { ...LOWER, unit: 'mJ', of: millijoules(({ dramNj }) => dramNj) }],
    ['l1Energy', 'L1 energy', { ...ENERGY, of: millijoules(({ l1Nj }) => l1Nj) }],
    ['relativeEnergy', 'Energy', { ...ENERGY, ...RATIO, unit: undefined, relative: { neutral: 1, link: 'relative to' }, of: (result, baseline) => totalNj(result) / totalNj(baseline) }],
  ]),
  ...prefetching('l2'),
  ...prefetching('llc'),
  ...group('GPU', [
    ['l1MissRate', 'L1 miss rate', { ...SHARE, ...LOWER }],
    ['l1FillsAvoided', 'L1 fills avoided', { ...SHARE, ...HIGHER }],
  ]),
  ...group('Storage', [
    ['totalStorageBits', 'Policy storage', { ...BITS, of: (result) => result.totalStorageBits }],
    ['storageBits', 'Storage as published', { ...BITS, of: (result) => result.storageBits }],
    ['cacheStorageBits', 'Total LLC storage', { ...BITS, of: (result) => result.cacheStorageBits }],
  ]),
];

export function metricById(id: string): Metric {
  const counters = countersIn(id);
  const known = [...METRICS, ...STACKS];
  const metric = counters ? counterStack(counters) : known.find((metric) => metric.id === id);
  if (metric) return metric;
  throw unknownName(
    'metric',
    id,
    known.map((metric) => metric.id),
  );
}

/** What to multiply a value by, to have it in the metric's unit. */
export function displayFactor(metric: Metric): number {
  return metric.unit === '%' ? 100 : 1;
}

/** Such as "Speedup over LRU" or "DRAM bandwidth (GB/s)". */
export function metricHeading({ label, relative, normalised, unit }: Metric, baseline?: string): string {
  const against = baseline ?? (normalised && 'baseline');
  return label + (relative && against ? ` ${relative.link} ${against}` : '') + (unit ? ` (${unit})` : '');
}

export function meanName(metric: Metric): string {
  return metric.mean === 'geometric' ? 'Geomean' : 'Mean';
}
