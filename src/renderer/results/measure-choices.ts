import type { Comparison } from '../../shared/analysis/comparison.ts';
import { hasPercentForm, metricOf } from '../../shared/analysis/measures.ts';
import { metricById } from '../../shared/analysis/metrics.ts';
import { countersId, countersIn, counterStems, counterWords } from '../../shared/analysis/stacks.ts';
import type { ViewMeasure } from '../../shared/figures/view.ts';

/** A way to show a metric that can be on or off. */
export interface Toggle {
  readonly label: string;
  readonly checked: boolean;
  readonly disabled?: boolean;
  /** The measure with it the other way. */
  readonly toggled: ViewMeasure;
}

export function togglesOf(
  comparison: Comparison,
  { metric, normalised, percent, log }: ViewMeasure,
): Toggle[] {
  const measure = { metric, normalised, percent, log };
  const shown = metricOf(measure);
  const isRelative = Boolean(metricById(metric).relative);
  const counters = countersIn(metric);
  const stems = counters ? [...new Set([...counterStems(comparison.results), ...counters])] : [];
  return [
    {
      label: `Relative to ${comparison.baselineLabel}`,
      checked: Boolean(shown.relative),
      disabled: isRelative,
      toggled: { ...measure, normalised: !normalised || undefined, percent: undefined },
    },
    {
      label: 'In percent',
      checked: shown.unit === '%',
      disabled: !hasPercentForm(shown),
      toggled: { ...measure, percent: percent === undefined ? shown.unit !== '%' : undefined },
    },
    { label: 'Logarithmic axis', checked: Boolean(log), toggled: { ...measure, log: !log || undefined } },
    ...stems.map((stem) => {
      const names = stems.filter((other) => counters!.includes(other) !== (other === stem));
      return {
        label: `Stack “${counterWords(stem)}”`,
        checked: counters!.includes(stem),
        disabled: names.length === 0,
        toggled: { ...measure, metric: countersId(names) },
      };
    }),
  ];
}
