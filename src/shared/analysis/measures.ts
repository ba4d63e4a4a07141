import { metricById, type Metric } from './metrics.ts';

/** A metric, and how a plot or a table shows it. */
export interface Measure {
  readonly metric: string;
  /** Each value is divided by the baseline's on the same workload. */
  readonly normalised?: boolean;
  /** A ratio as a change in percent, or a share from 0 to 1. The default is the metric's own form. */
  readonly percent?: boolean;
}

/** Summaries are kept by their metric's identity. */
const made = new Map<string, Metric>();

export function metricOf({ metric: id, normalised, percent }: Measure): Metric {
  const key = `${!!normalised} ${percent} ${id}`;
  if (!made.has(key)) {
    const plain = metricById(id);
    const metric = normalised && !plain.relative ? normalise(plain) : plain;
    made.set(key, percent === undefined || !hasPercentForm(metric) ? metric : inForm(metric, percent));
  }
  return made.get(key)!;
}

/** Ratios and shares have one. A quantity with a unit has not. */
export function hasPercentForm({ unit }: Metric): boolean {
  return !unit || unit === '%';
}

function normalise(metric: Metric): Metric {
  const overBaseline =
    (of: Metric['of']): Metric['of'] =>
    (result, baseline) => {
      const [value, whole] = [of(result, result), metric.of(baseline, baseline)];
      return value === null || !whole ? null : value / whole;
    };
  const { parts } = metric;
  return {
    ...metric,
    unit: undefined,
    normalised: true,
    mean: parts ? 'arithmetic' : 'geometric',
    relative: { neutral: 1, link: 'relative to' },
    range: [0, Infinity],
    of: overBaseline(metric.of),
    parts: parts && ((results) => parts(results).map((part) => ({ ...part, of: overBaseline(part.of) }))),
  };
}

function inForm(metric: Metric, percent: boolean): Metric {
  const { relative, parts } = metric;
  if (!percent) return { ...metric, unit: undefined };
  if (relative?.neutral !== 1) return { ...metric, unit: '%' };
  if (parts) return { ...metric, unit: '%', relative: { ...relative, neutral: 100 } };
  const link = relative.link === 'over' ? 'over' : 'vs.';
  return { ...metric, unit: '%', offset: -100, relative: { neutral: 0, link } };
}
