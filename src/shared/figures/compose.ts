import type { Comparison } from '../analysis/comparison.ts';
import { metricOf } from '../analysis/measures.ts';
import type { Metric } from '../analysis/metrics.ts';
import { barsInGroup, type Chart } from './chart.ts';
import {
  defaultIntervals,
  defaultMetrics,
  defaultPanel,
  panelChart,
  type MetricPanel,
} from './charts/panel.ts';
import { figureSchema, type Figure } from './figure.ts';
import { barsFit, needsTwoColumns } from './layout/page.ts';

/** What the results view opens with. */
export function defaultFigure(comparison: Comparison, experiment: { id: string; name: string }): Figure {
  return figureSchema.parse({
    id: experiment.id,
    name: experiment.name,
    experiment: experiment.id,
    panels: defaultMetrics(comparison).map((metric) => defaultPanel(comparison, metric)),
    intervals: defaultIntervals(comparison),
  });
}

/** Bars too many to print become S-curves, which hold the same values, or where those cannot, means. */
export function printableChart(comparison: Comparison, figure: Figure, panel: MetricPanel): Chart {
  const chart = panelChart(comparison, panel, figure.intervals);
  if (
    chart.kind !== 'bars' ||
    chart.ungrouped ||
    panel.kind !== 'bars' ||
    barsFit(figure, chart.categories.length, barsInGroup(chart))
  ) {
    return chart;
  }
  const other = panelChart(
    comparison,
    chart.parts ? { ...panel, meanOnly: true } : { ...panel, kind: 's-curve', values: undefined },
    figure.intervals,
  );
  const remedies = figure.wrap ? '' : 'widen the figure, wrap the bars in rows, or ';
  const note = `There are too many bars for this width, so ${chart.parts ? 'means' : 'S-curves'} take their place. To keep them, ${remedies}plot fewer workloads or policies.`;
  return { ...other, notes: [...other.notes, note] };
}

/** Whether a panel has more bars than are easy to read in one column. */
export function isStrip(comparison: Comparison, panel: MetricPanel): boolean {
  const chart = panelChart(comparison, panel, false);
  return chart.kind === 'bars' && needsTwoColumns(chart.categories.length, barsInGroup(chart));
}

export function metricPanels({ panels }: Figure): MetricPanel[] {
  return panels.filter((panel) => panel.kind !== 'explanation');
}

/** A table has only means where they are asked for. */
export function tableRows(figure: Figure): 'workloads' | 'means' {
  return (
    figure.table ??
    (metricPanels(figure).every((panel) => panel.kind === 'bars' && panel.meanOnly) ? 'means' : 'workloads')
  );
}

/** Each once, as the panels show them. */
export function metricsOf(figure: Figure): Metric[] {
  const measures = metricPanels(figure).flatMap((panel) =>
    panel.kind === 'pareto' ? [panel, { metric: panel.cost }] : [panel],
  );
  return [...new Set(measures.map(metricOf))];
}
