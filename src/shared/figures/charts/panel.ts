import type { Comparison } from '../../analysis/comparison.ts';
import { metricOf } from '../../analysis/measures.ts';
import { metricById } from '../../analysis/metrics.ts';
import { settingOf } from '../../analysis/naming.ts';
import { summariseByProgram } from '../../analysis/programs.ts';
import type { Summary } from '../../analysis/summary.ts';
import { families, sweptAxes } from '../../analysis/sweeps.ts';
import type { Chart } from '../chart.ts';
import type { Panel } from '../figure.ts';
import { withAxisSettings } from './axis-settings.ts';
import type { Source } from './parts.ts';
import { simulatorScatter } from './simulators.ts';
import { heatMap, paretoChart, sweepLines } from './sweeps.ts';
import { groupedBars, meanBars, sCurves } from './workloads.ts';

/** A panel that is drawn from stored results alone. */
export type MetricPanel = Exclude<Panel, { kind: 'explanation' }>;

export function panelSummary(comparison: Comparison, panel: MetricPanel): Summary {
  const metric = metricOf(panel);
  return panel.kind === 'programs' ? summariseByProgram(comparison, metric) : comparison.summary(metric);
}

export function panelChart(comparison: Comparison, panel: MetricPanel, intervals: boolean): Chart {
  const summary = panelSummary(comparison, panel);
  const chart = untitledChart({ comparison, summary, intervals }, panel);
  return { ...withAxisSettings(chart, panel, summary.metric), title: panel.title ?? chart.title };
}

function untitledChart(source: Source, panel: MetricPanel): Chart {
  switch (panel.kind) {
    case 'bars':
      return panel.meanOnly || source.comparison.workloads.length === 1
        ? meanBars(source)
        : groupedBars(source);
    case 'programs':
      return groupedBars(source);
    case 's-curve':
      return sCurves(source);
    case 'line':
      return sweepLines(source, panel.x);
    case 'heat-map':
      return heatMap(source, panel.x, panel.y, panel.series);
    case 'pareto':
      return paretoChart(source, metricById(panel.cost));
    case 'simulators':
      return simulatorScatter(source);
  }
}

/** A program alone is always fair, so its misses take that place. */
export function defaultMetrics(comparison: Comparison, kind?: MetricPanel['kind']): string[] {
  if (kind === 'programs') return ['speedup', 'maxSlowdown', 'mpki'];
  return ['speedup', comparison.hasMixes ? 'fairness' : 'mpki', 'bandwidth'];
}

/** What one strip across two columns holds. */
const STRIP = { groups: 48, bars: 400 };
/** The names of this many mixes tell a reader less than their ranks do. */
const MIN_S_CURVE_MIXES = 12;
/** Two values of a setting are more a pair of variants than a sweep. */
const MIN_LINE_STEPS = 3;

/** The plainest plot that stays legible. */
export function defaultPanel(comparison: Comparison, metric: string): MetricPanel {
  const { workloads, contenders } = comparison;
  const x = lineAxes(comparison).find((axis) => numericSteps(comparison, axis) >= MIN_LINE_STEPS);
  if (x) return { kind: 'line', metric, x };
  const groups = workloads.length + comparison.suites.length + 1;
  const fits = groups <= STRIP.groups && groups * contenders.length <= STRIP.bars;
  if (workloads.length >= MIN_S_CURVE_MIXES && (!fits || comparison.workloadNoun === 'mixes'))
    return { kind: 's-curve', metric };
  return { kind: 'bars', metric, meanOnly: !fits };
}

/** The swept settings, starting with the one that leaves the fewest lines to draw. */
export function lineAxes(comparison: Comparison): string[] {
  const lines = (axis: string): number => families(comparison, [axis]).length;
  return sweptAxes(comparison.contenders).sort((a, b) => lines(a) - lines(b));
}

function numericSteps({ contenders }: Comparison, axis: string): number {
  const settings = contenders.map(({ sample }) => settingOf(sample, axis));
  return new Set(settings.filter((setting) => typeof setting === 'number')).size;
}

const MIN_INTERVAL_WORKLOADS = 8;

/**
 * An interval over a handful of workloads is so wide that it flattens the plot. On a sweep they would hide the lines,
 * and beside each workload's bars they add little. Seeds are run to get one, but theirs shows only where a workload is
 * plotted by itself.
 */
export function defaultIntervals(
  comparison: Comparison,
  panel = defaultPanel(comparison, 'speedup'),
): boolean {
  const { workloads, contenders } = comparison;
  const seeded = contenders.some(({ runs }) => [...runs.values()].some((seeds) => seeds.length > 1));
  const showsSeeds = workloads.length === 1 || (panel.kind === 'bars' && !panel.meanOnly);
  if (showsSeeds) return seeded;
  return panel.kind !== 'line' && panel.kind !== 'programs' && workloads.length >= MIN_INTERVAL_WORKLOADS;
}
