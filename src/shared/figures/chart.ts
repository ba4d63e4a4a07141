import type { SeriesStyle } from './palette.ts';

/** A plain description of a plot. The workbench's panels and the exported files both draw from it. */
export type Chart = BarChart | PointChart | HeatMap;

export interface Tick {
  readonly value: number;
  readonly label: string;
}

export interface Axis {
  readonly label: string;
  /** A logarithmic axis leaves out values that are not positive. */
  readonly log?: 2 | 10;
  /** The axis reaches these values, whatever the data. */
  readonly include?: readonly number[];
  /** In place of round numbers, such as the values of a sweep. */
  readonly ticks?: readonly Tick[];
  /** A line across the plot, such as the baseline's speedup of 1. */
  readonly reference?: number;
  /** What bars grow from. The default is the reference, or else 0. */
  readonly origin?: number;
  /** The user's own ends. Values beyond them are cut off. */
  readonly min?: number;
  readonly max?: number;
  /** The axis spans at least this, so that differences too small to matter look small. */
  readonly leastSpan?: number;
}

export interface Interval {
  readonly low: number;
  readonly high: number;
}

export interface Datum {
  readonly value: number;
  /** Drawn as an error bar. */
  readonly interval?: Interval;
  /** What the value is of, where its place doesn't tell: a workload on an S-curve, say. */
  readonly name?: string;
  /** The result to open for it: the first, where several are behind it. */
  readonly resultId?: string;
  /** In a stacked bar, what the value is the sum of, from the bottom up. */
  readonly parts?: readonly number[];
}

export interface Point extends Datum {
  readonly x: number;
}

export interface Series<Value> {
  /** Series with the same key, in any panel, share a legend entry and are highlighted together. */
  readonly key: string;
  readonly label: string;
  readonly style: SeriesStyle;
  readonly data: readonly Value[];
  /** A level to compare with, such as a policy that a sweep doesn't touch: a line without markers. */
  readonly level?: boolean;
}

interface ChartBase {
  readonly title: string;
  /** What a reader must know that the plot cannot show. */
  readonly notes: readonly string[];
  readonly valueAxis: Axis;
}

/** A histogram's categories are its bins: they touch, and some may go unlabelled. */
export interface BarChart extends ChartBase {
  readonly kind: 'bars' | 'horizontal-bars' | 'histogram';
  readonly categories: readonly string[];
  readonly categoryLabel?: string;
  /** The last category is a mean of the others, or of another sort than they are, and is set apart. */
  readonly endsWithMean?: boolean;
  /** What the means are, such as "geometric means", for when their categories go unnamed. */
  readonly meanKind?: string;
  /** The runs of categories that are suites, from the first. Each ends with its own mean. */
  readonly suites?: readonly { readonly label: string; readonly count: number }[];
  /** The names of the parts of stacked bars. */
  readonly parts?: readonly string[];
  /** The bars that carry their values. One that is cut off always does. */
  readonly values?: 'all' | 'means';
  /** Each category has a bar of one series only, and so needs neither room for the others nor a legend. */
  readonly ungrouped?: boolean;
  /** Each has a value, or a gap, for every category. */
  readonly series: readonly Series<Datum | undefined>[];
}

/** An S-curve is a line through sorted values. Areas are stacked, and their series have the same `x`s. */
export interface PointChart extends ChartBase {
  readonly kind: 'lines' | 'areas' | 'scatter';
  readonly xAxis: Axis;
  readonly series: readonly Series<Point>[];
  /** The Pareto front, in order of `x`. */
  readonly front?: readonly Point[];
  /** The front's name in the legend, in place of the usual one. */
  readonly frontLabel?: string;
  /** Both axes measure one thing: they get one range, and the line on which they agree. */
  readonly diagonal?: boolean;
}

export interface HeatMap extends ChartBase {
  readonly kind: 'heat-map';
  readonly columnLabel: string;
  readonly columns: readonly string[];
  readonly rowLabel: string;
  /** From the bottom up. */
  readonly rows: readonly string[];
  /** By row, then column. */
  readonly cells: readonly (readonly (Datum | undefined)[])[];
}

export function isBarChart(chart: Chart): chart is BarChart {
  return 'categories' in chart;
}

export function dataOf(chart: Chart): Datum[] {
  const groups = chart.kind === 'heat-map' ? chart.cells : chart.series.map((series) => series.data);
  return groups.flat().filter((datum) => !!datum);
}

export function barsInGroup(chart: BarChart): number {
  return chart.ungrouped ? 1 : chart.series.length;
}

export function barOrigin({ valueAxis }: BarChart): number {
  return valueAxis.origin ?? valueAxis.reference ?? 0;
}

/** The indices of the categories that are means. A line parts each from the next category, and the last from all. */
export function meanPlaces({ suites = [], endsWithMean, categories }: BarChart): number[] {
  let end = 0;
  return [...suites.map(({ count }) => (end += count) - 1), ...(endsWithMean ? [categories.length - 1] : [])];
}

/** The indices of the categories that a dashed line comes before. */
export function separators(chart: BarChart): number[] {
  const last = chart.categories.length - 1;
  return [...new Set(meanPlaces(chart).map((at) => Math.min(at + 1, last)))].filter((at) => at > 0);
}

/** Whether one chart's names can serve another that stands above it. */
export function haveSameBands(chart: Chart, other?: Chart): boolean {
  if (chart.kind !== 'bars' || other?.kind !== 'bars') return false;
  const [first, second] = [chart, other].map((bars) => {
    const means = meanPlaces(bars);
    const names = bars.categories.map((name, at) => (means.includes(at) ? null : name));
    // Means widen to carry their values.
    return JSON.stringify([names, bars.suites, bars.values && bars.series.length]);
  });
  return first === second;
}

/** What a title must add when charts whose means differ share one name for them. */
export function meansApart(chart: Chart, sharing: readonly Chart[]): string {
  const kindOf = (other: Chart): string | undefined => (isBarChart(other) ? other.meanKind : undefined);
  return kindOf(chart) && sharing.some((other) => kindOf(other) !== kindOf(chart))
    ? `(${kindOf(chart)})`
    : '';
}

/** Where each part of a bar starts and ends. A plain bar has one. */
export function barSpans(chart: BarChart, { value, parts }: Datum): [from: number, to: number][] {
  let top = 0;
  return parts?.map((part) => [top, (top += part)]) ?? [[barOrigin(chart), value]];
}

/** The top edge of each area. */
export function stackedTotals(chart: PointChart): number[][] {
  let below: number[] = [];
  return chart.series.map(({ data }) => (below = data.map(({ value }, at) => value + (below[at] ?? 0))));
}

/** The front as a staircase: between two points, only the cheaper one's value can be had. */
export function frontSteps(front: readonly Point[]): Point[] {
  return front.flatMap((point, at) =>
    at === 0 ? [point] : [{ x: point.x, value: front[at - 1].value }, point],
  );
}

/** Markers would smother a longer line, or a fuller plot. */
const MAX_MARKERS = { line: 20, plot: 100 };

export function hasMarkers(chart: PointChart): boolean {
  if (chart.kind !== 'lines') return chart.kind === 'scatter';
  const longest = Math.max(0, ...chart.series.map(({ data }) => data.length));
  return (
    longest <= MAX_MARKERS.line &&
    (longest <= MAX_MARKERS.line / 2 || longest * chart.series.length <= MAX_MARKERS.plot)
  );
}
