import { hasPercentForm } from '../../analysis/measures.ts';
import type { Metric } from '../../analysis/metrics.ts';
import { counted } from '../../counted.ts';
import { InputError } from '../../input-error.ts';
import { dataOf, isBarChart, type Axis, type Chart } from '../chart.ts';
import type { MetricPanel } from './panel.ts';

/** A chart with its panel's range, scale and values, and a note on each that it cannot honour. */
export function withAxisSettings(chart: Chart, panel: MetricPanel, metric: Metric): Chart {
  const { min, max, values, percent } = panel;
  if (min !== undefined && max !== undefined && min >= max)
    throw new InputError('out-of-range', `the axis of ${metric.label} cannot run from ${min} up to ${max}`, {
      min,
      max,
    });
  const refusal = panel.log && whyNotLog(chart, panel);
  const log = panel.log && !refusal;
  const zeros = log ? dataOf(chart).filter(({ value }) => value <= 0).length : 0;
  const notes = [
    refusal && `the axis stays linear, since ${refusal}`,
    zeros > 0 && `a logarithmic axis has no place for ${counted(zeros, 'value')} of 0 or less`,
    percent &&
      !hasPercentForm(metric) &&
      `it stays in ${metric.unit}, since only a ratio can be in percent: normalise it`,
    values && !isBarChart(chart) && chart.kind !== 'heat-map' && 'only bars carry their values',
  ].flatMap((note) => (note ? `${metric.label}: ${note}.` : []));
  const valueAxis: Axis = {
    ...chart.valueAxis,
    ...(min !== undefined && { min }),
    ...(max !== undefined && { max }),
    ...(log && { log: 10 }),
    // Whoever starts an axis of ratios at 0 wants whole bars.
    ...(min === 0 && { origin: 0 }),
  };
  return {
    ...chart,
    valueAxis,
    notes: [...chart.notes, ...notes],
    ...(values && isBarChart(chart) && { values }),
  };
}

function whyNotLog(chart: Chart, { min = 1, max = 1 }: MetricPanel): string | undefined {
  if (isBarChart(chart) && chart.parts) return 'the parts of a bar would not add up on a logarithmic one';
  if (chart.valueAxis.reference === 0) return 'a change can be 0 or less. Show it as a ratio';
  return min <= 0 || max <= 0 ? 'a logarithmic one must lie above 0' : undefined;
}
