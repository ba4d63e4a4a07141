import type { Comparison, Contender } from '../../shared/analysis/comparison.ts';
import { displayFactor, meanName, metricHeading, type Metric } from '../../shared/analysis/metrics.ts';

import { formatInterval, formatValue } from '../../shared/figures/format.ts';
import type { SeriesStyle } from '../../shared/figures/palette.ts';
import type { RunResult } from '../../shared/result.ts';

export interface Column<Row> {
  readonly heading: string;
  /** What it sorts by. Rows without a value go last. */
  readonly value: (row: Row) => string | number | undefined;
  readonly text?: (row: Row) => string;
  /** Shown faintly after the text. */
  readonly aside?: (row: Row) => string;
  readonly swatch?: (row: Row) => SeriesStyle;
  readonly strong?: (row: Row) => boolean;
  /** Of the cell under the pointer, where a row holds several results. */
  readonly onpoint?: (row: Row) => void;
  readonly onopen?: (row: Row) => void;
  readonly numeric?: boolean;
  readonly warns?: boolean;
}

type StyleOf = (contender: Contender) => SeriesStyle;

export function numberText(value: number | null | undefined, unit?: string): string {
  return value === undefined || value === null ? '–' : formatValue(value, unit);
}

function metricColumn<Row>(metric: Metric, value: (row: Row) => number | undefined): Column<Row> {
  const text = (row: Row): string => numberText(value(row), metric.unit);
  return { heading: metricHeading(metric), value, text, numeric: true };
}

/** In the metric's unit. */
export function shownValue(comparison: Comparison, metric: Metric, result: RunResult): number | undefined {
  const value = comparison.value(metric, result);
  return value === undefined ? undefined : value * displayFactor(metric) + (metric.offset ?? 0);
}

function remarks(results: readonly RunResult[]): string | undefined {
  const warned = results.filter(({ warnings }) => warnings.length > 0).length;
  const warning = results.length > 1 ? `${warned} with warnings` : 'Warning';
  const parts = [results.some(({ outdated }) => outdated) && 'Outdated', warned > 0 && warning];
  return parts.filter(Boolean).join(', ') || undefined;
}

function notesColumn<Row>(
  { results }: Comparison,
  resultsOf: (row: Row) => readonly RunResult[],
): Column<Row>[] {
  return remarks(results) ? [{ heading: 'Notes', value: (row) => remarks(resultsOf(row)), warns: true }] : [];
}

export function resultColumns(
  comparison: Comparison,
  metrics: readonly Metric[],
  styleOf: StyleOf,
): Column<RunResult>[] {
  const { results } = comparison;
  const seeded = results.some(({ seed }) => seed !== results[0].seed);
  return [
    { heading: 'Workload', value: ({ workload }) => workload },
    {
      heading: 'Policy',
      value: (result) => comparison.contenderOf(result).label,
      swatch: (result) => styleOf(comparison.contenderOf(result)),
    },
    ...(seeded ? [{ heading: 'Seed', value: ({ seed }: RunResult) => seed, numeric: true }] : []),
    ...metrics.map((metric) =>
      metricColumn<RunResult>(metric, (result) => shownValue(comparison, metric, result)),
    ),
    ...notesColumn<RunResult>(comparison, (result) => [result]),
  ];
}

export function meanColumns(
  comparison: Comparison,
  metrics: readonly Metric[],
  styleOf: StyleOf,
  intervals: boolean,
): Column<Contender>[] {
  const byContender = Map.groupBy(comparison.results, (result) => comparison.contenderOf(result));
  const columns = metrics.map((metric): Column<Contender> => {
    const means = new Map(comparison.summary(metric).rows.map(({ contender, mean }) => [contender, mean]));
    const hasIntervals = intervals && [...means.values()].some((mean) => mean?.interval);
    const aside = (contender: Contender): string => {
      const interval = means.get(contender)?.interval;
      return interval ? formatInterval(interval, metric.unit) : '';
    };
    const column = metricColumn<Contender>(metric, (contender) => means.get(contender)?.value);
    const mean =
      comparison.workloads.length > 1 && metric.group !== 'Storage'
        ? `, ${meanName(metric).toLowerCase()}`
        : '';
    return { ...column, heading: column.heading + mean, aside: hasIntervals ? aside : undefined };
  });
  return [
    {
      heading: 'Policy',
      value: ({ label }) => label,
      swatch: styleOf,
      aside: (contender) => (comparison.isBaseline(contender) ? 'baseline' : ''),
    },
    ...columns,
    ...notesColumn<Contender>(comparison, (contender) => byContender.get(contender) ?? []),
  ];
}
