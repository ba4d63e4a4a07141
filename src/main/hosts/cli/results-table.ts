import type { Comparison } from '../../../shared/analysis/comparison.ts';
import { metricById, type Metric } from '../../../shared/analysis/metrics.ts';
import type { Cell, SummaryRow } from '../../../shared/analysis/summary.ts';
import { approximateBytes } from '../../../shared/quantity.ts';
import type { RunResult } from '../../../shared/result.ts';
import { tableText, type Column } from './terminal.ts';

interface MetricColumn extends Column {
  readonly metric: Metric;
  readonly text: (value: number) => string;
  readonly isInterval?: boolean;
}

type NameColumn = Column & { readonly of: (result: RunResult) => string };

const decimals = (digits: number) => (value: number) => value.toFixed(digits);
const percent = (value: number): string => `${Math.round(value)}%`;
const MISSING = '-';

const SPEEDUP = metricById('speedup');

/**
 * A row for each result, or for the mean of its seeds, then the means over the workloads. Columns that would say
 * nothing are left out.
 */
export function resultsTable(comparison: Comparison): string {
  const { contenders, workloads } = comparison;
  const names = nameColumns(comparison.results);
  const metrics = metricColumns(comparison);
  const speedups = comparison.summary(SPEEDUP).rows;
  const hasIntervals = speedups.some(({ cells, mean }) => [...cells, mean].some((cell) => cell?.interval));
  const columns = metrics.flatMap((column): MetricColumn[] =>
    column.metric === SPEEDUP && hasIntervals
      ? [column, { ...column, heading: '95% interval', isInterval: true }]
      : [column],
  );
  const line = (row: number, workload: string, pick: (row: SummaryRow) => Cell | undefined): string[] => [
    ...names.map(({ of }) => of({ ...contenders[row].sample, workload })),
    ...columns.map((column) => cellText(column, pick(comparison.summary(column.metric).rows[row]))),
  ];

  const blocks = workloads.map((workload, at) =>
    contenders.flatMap(({ runs }, row) =>
      runs.has(workload) ? [line(row, workload, ({ cells }) => cells[at])] : [],
    ),
  );
  const hasMeans = workloads.length > 1;
  if (hasMeans) blocks.push(contenders.map((_, row) => line(row, 'mean', ({ mean }) => mean)));
  const isSpaced = blocks.some((rows) => rows.length > 1);
  const rows = blocks.flatMap((rows, at) =>
    at > 0 && (isSpaced || at === workloads.length) ? [[], ...rows] : rows,
  );
  const seeds = Math.max(...contenders.map(({ runs }) => [...runs.values()][0].length));

  const footnotes = [`Speedup is over ${comparison.baseline.policy}.`];
  if (comparison.hasMixes)
    footnotes.push("For a mix, IPC is the cores' sum and speedup the ratio of weighted speedups.");
  const isShuffled = comparison.results.every(({ setup }) => setup.hierarchy.llc.shuffleSets);
  if (seeds > 1)
    footnotes.push(
      `${isShuffled ? 'Each' : "A randomised policy's"} row is the mean of ${seeds} seeds, with their interval. CSV and JSON list each.`,
    );
  if (!isShuffled && new Set(comparison.results.map(({ seed }) => seed)).size > 1)
    footnotes.push('To vary the sets that every policy samples too, add --set llc.shuffleSets=true.');
  if (hasMeans) {
    footnotes.push('Means are geometric for IPC and speedups, and arithmetic for the rest.');
    if (hasIntervals) footnotes.push(`A mean's interval is over the ${comparison.workloadNoun}.`);
    footnotes.push(...metrics.flatMap(({ metric }) => comparison.summary(metric).notes));
  }
  return `${tableText([...names, ...columns], rows)}\n\n${footnotes.join('\n')}`;
}

function cellText({ metric, text, isInterval }: MetricColumn, cell: Cell | undefined): string {
  if (!cell && metric.id.endsWith('StorageBits')) return 'unknown';
  if (!isInterval) return cell ? text(cell.value) : MISSING;
  return cell?.interval ? `[${text(cell.interval.low)}, ${text(cell.interval.high)}]` : '';
}

function nameColumns(results: readonly RunResult[]): NameColumn[] {
  const columns: NameColumn[] = [
    { heading: 'workload', of: (result) => result.workload },
    { heading: 'hierarchy', of: (result) => result.hierarchy },
    { heading: 'policy', of: (result) => result.policy },
  ];
  const varies = ({ of }: NameColumn): boolean => new Set(results.map(of)).size > 1;
  return columns.filter((column) => ['workload', 'policy'].includes(column.heading) || varies(column));
}

function metricColumns({ results, hasMixes, differsInCapacity, baseline }: Comparison): MetricColumn[] {
  const any = (id: string): boolean => results.some((result) => metricById(id).of(result, result));
  const asBytes = (bits: number): string => approximateBytes(bits / 8);
  const columns: [id: string, heading: string, text: MetricColumn['text'], shown?: boolean][] = [
    ['throughput', 'IPC', decimals(3)],
    ['mpki', 'MPKI', decimals(2)],
    ['walkMpki', 'walk MPKI', decimals(2), any('walkMpki')],
    ['prefetchMpki', 'prefetch MPKI', decimals(2), any('prefetchMpki')],
    ['speedup', 'speedup', decimals(3)],
    ['weightedSpeedup', 'weighted', decimals(3), hasMixes],
    ['harmonicSpeedup', 'harmonic', decimals(3), hasMixes],
    ['fairness', 'fairness', decimals(3), hasMixes],
    ['gapClosed', 'gap closed', percent, any('gapClosed')],
    ['gapClosedFromBaseline', 'from baseline', percent, any('gapClosed') && baseline.policy !== 'lru'],
    ['bypassRate', 'bypassed', percent, any('bypassRate')],
    ['l1MissRate', 'L1 misses', percent, any('l1MissRate')],
    ['l1FillsAvoided', 'L1 fills avoided', percent, any('l1FillsAvoided')],
    ['bandwidth', 'DRAM GB/s', decimals(2)],
    ['totalStorageBits', 'storage', asBytes],
    ['cacheStorageBits', 'whole LLC', asBytes, differsInCapacity],
  ];
  return columns
    .filter(([, , , shown = true]) => shown)
    .map(([id, heading, text]) => ({ heading, align: 'right', metric: metricById(id), text }));
}
