import type { Comparison, Contender } from '../../analysis/comparison.ts';
import { displayFactor, metricHeading } from '../../analysis/metrics.ts';
import type { Cell, Summary, SummaryRow } from '../../analysis/summary.ts';
import { resultId } from '../../api/watch-results.ts';
import type { Axis, Datum } from '../chart.ts';

/** What every kind of chart of one metric is made from. */
export interface Source {
  readonly comparison: Comparison;
  readonly summary: Summary;
  readonly intervals: boolean;
}

/** A gain or a loss of less than this share looks small on every axis of performance. */
const LEAST_SPAN = 0.05;

export function metricAxis({ comparison, summary }: Source): Axis {
  const { metric, rows } = summary;
  const label = metricHeading(metric, comparison.baselineLabel);
  if (metric.relative) {
    const leastSpan = LEAST_SPAN * displayFactor(metric);
    return { label, reference: metric.relative.neutral, leastSpan, ...(metric.parts && { origin: 0 }) };
  }
  const most = Math.max(0, ...rows.map(({ mean }) => mean?.value ?? 0));
  return metric.group === 'Performance' ? { label, leastSpan: LEAST_SPAN * most } : { label };
}

export function datum({ intervals }: Source, { value, interval, parts, result }: Cell): Datum {
  return {
    value,
    interval: intervals ? interval : undefined,
    resultId: resultId(result),
    ...(parts && { parts }),
  };
}

/** The rows with something to show. The baseline against itself is the reference line, unless it is alone or in parts. */
export function plottedRows({ comparison, summary }: Source): SummaryRow[] {
  const rows = summary.rows.filter(({ cells }) => cells.some(Boolean));
  const others = rows.filter(({ contender }) => !comparison.isBaseline(contender));
  return summary.metric.relative && !summary.parts && others.length > 0 ? others : rows;
}

export function identity({
  key,
  label,
  style,
}: Pick<Contender, 'key' | 'label' | 'style'>): Pick<Contender, 'key' | 'label' | 'style'> {
  return { key, label, style };
}

/** Such as "100 mixes" or "8 of 10 mixes": a figure must say when its means leave some out. */
export function coverage({ summary }: Source): string {
  const [common, all] = [summary.common.length, summary.names.length];
  return `${common < all ? `${common} of ` : ''}${all} ${summary.noun}`;
}

/** The title of a chart that shows only means. */
export function meansTitle(source: Source): string {
  const { comparison, summary } = source;
  const { label, mean } = summary.metric;
  if (comparison.workloads.length === 1)
    return `${label}, ${comparison.naming.shown(comparison.workloads[0])}`;
  return `${label}, ${mean === 'geometric' ? 'geomean' : 'mean'} of ${coverage(source)}`;
}
