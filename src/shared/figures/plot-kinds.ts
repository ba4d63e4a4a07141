import type { Comparison } from '../analysis/comparison.ts';
import { metricById, METRICS, type Metric } from '../analysis/metrics.ts';
import { PROGRAM_METRICS } from '../analysis/programs.ts';
import { countersId, countersIn, counterStems, STACKS } from '../analysis/stacks.ts';
import { families, sweptAxes, type Family } from '../analysis/sweeps.ts';
import { lineAxes, type MetricPanel } from './charts/panel.ts';
import { simulatorPairs } from './charts/simulators.ts';
import { heatMapFamilies } from './charts/sweeps.ts';
import type { Baseline } from './figure.ts';

export type PlotKind = MetricPanel['kind'] | 'means';

/** More than these are hairlines, even across the whole window. */
const MAX_BARS = 450;

export function kindOf(panel: MetricPanel): PlotKind {
  return panel.kind === 'bars' && panel.meanOnly ? 'means' : panel.kind;
}

/** The pairs of swept settings over which some policy has a grid of results. */
export function heatMapAxes(comparison: Comparison): { x: string; y: string }[] {
  const axes = sweptAxes(comparison.contenders);
  const pairs = axes.flatMap((x) => axes.filter((y) => y !== x).map((y) => ({ x, y })));
  return pairs.filter(({ x, y }) => heatMapFamilies(comparison, x, y).length > 0);
}

/** The kinds of plot that these results allow, and the chosen one. */
export function kindOptions(comparison: Comparison, chosen?: PlotKind): { value: PlotKind; label: string }[] {
  const { workloads, contenders } = comparison;
  const several = workloads.length > 1;
  const kinds: [PlotKind, string, boolean][] = [
    ['bars', 'Bars', !several || workloads.length * contenders.length <= MAX_BARS],
    ['means', 'Means', several],
    ['programs', 'Programs', comparison.hasMixes],
    ['s-curve', 'S-curves', several],
    ['line', 'Sweep', sweptAxes(contenders).length > 0],
    ['heat-map', 'Heat map', heatMapAxes(comparison).length > 0],
    [
      'pareto',
      'Storage',
      contenders.length === 0 || contenders.some(({ sample }) => sample.totalStorageBits !== null),
    ],
    ['simulators', 'Against ChampSim', simulatorPairs(comparison).length > 0],
  ];
  return kinds
    .filter(([kind, , allowed]) => allowed || kind === chosen)
    .map(([value, label]) => ({ value, label }));
}

/** A panel of that kind, with the first axes that suit it. */
export function panelOf(kind: PlotKind, metric: string, comparison: Comparison): MetricPanel {
  switch (kind) {
    case 'means':
      return { kind: 'bars', metric, meanOnly: true };
    case 'line':
      return { kind, metric, x: lineAxes(comparison)[0] };
    case 'heat-map':
      return { kind, metric, ...heatMapAxes(comparison)[0] };
    case 'pareto':
      return { kind, metric, cost: comparison.differsInCapacity ? 'cacheStorageBits' : 'totalStorageBits' };
    default:
      return { kind, metric };
  }
}

/** Points on one front must share a baseline. Undefined where there is only one hierarchy, so that they do. */
export function frontBaseline({ baseline, contenders }: Comparison): Baseline | undefined {
  const hierarchies = new Set(contenders.map(({ sample }) => sample.hierarchy));
  return hierarchies.size > 1
    ? { ...baseline, hierarchy: baseline.hierarchy ?? [...hierarchies][0] }
    : undefined;
}

/** Whether a panel can still be drawn, now that the filters or the experiment have changed. */
export function suits(panel: MetricPanel, comparison: Comparison): boolean {
  if (panel.kind === 'line') return sweptAxes(comparison.contenders).includes(panel.x);
  if (panel.kind !== 'heat-map') return kindOptions(comparison).some(({ value }) => value === kindOf(panel));
  return heatMapFamilies(comparison, panel.x, panel.y).some(({ name }) => name === (panel.series ?? name));
}

/** The same panel as another kind of plot, with the settings that every kind has. */
export function asKind(kind: PlotKind, panel: MetricPanel, comparison: Comparison): MetricPanel {
  const { metric, title, normalised, percent, min, max, log, values } = panel;
  if (!allowsMetric(kind, metric)) return panelOf(kind, 'speedup', comparison);
  return { ...panelOf(kind, metric, comparison), title, normalised, percent, min, max, log, values };
}

export function allowsMetric(kind: PlotKind, metric: string): boolean {
  return kind !== 'programs' || Object.hasOwn(PROGRAM_METRICS, metric);
}

/** The metrics that some result has, and the chosen one. */
export function availableMetrics({ results }: Comparison, { kind, metric: chosen }: MetricPanel): Metric[] {
  const counters = countersIn(chosen) ?? counterStems(results).slice(0, 1);
  const stacked =
    counters.length > 0 ? [{ ...metricById(countersId(counters)), label: "A policy's counters" }] : [];
  const hasValue = (metric: Metric): boolean =>
    !!metric.relative || results.some((result) => metric.of(result, result) !== null);
  return [...METRICS, ...STACKS, ...stacked]
    .filter((metric) => metric.id === chosen || (allowsMetric(kind, metric.id) && hasValue(metric)))
    .map((metric) =>
      kind === 'programs' ? { ...metric, label: PROGRAM_METRICS[metric.id] ?? metric.label } : metric,
    );
}

/** The series that a panel draws: a sweep's line, say, stands for several contenders. */
export function seriesOf(panel: MetricPanel, comparison: Comparison): readonly Family[] {
  if (panel.kind === 'pareto') return families(comparison, sweptAxes(comparison.allContenders));
  if (panel.kind === 'simulators') {
    return simulatorPairs(comparison).map(({ ours, style }) => ({
      ...ours,
      name: ours.label,
      style,
      members: [ours],
    }));
  }
  if (panel.kind === 'heat-map') return families(comparison, [panel.x, panel.y]);
  return families(comparison, panel.kind === 'line' ? [panel.x] : []);
}
