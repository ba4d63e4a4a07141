import { hasMarkers, isBarChart } from './chart.ts';
import type { BarChart, Chart } from './chart.ts';
import { partStyle, PLAIN_STYLE, type SeriesStyle } from './palette.ts';

export type Mark = 'fill' | 'line' | 'marker';

export interface LegendEntry {
  readonly key: string;
  readonly label: string;
  readonly style: SeriesStyle;
  /** Each way in which the series is drawn. */
  readonly marks: Set<Mark>;
}

export const FRONT_LABEL = 'Pareto front';

/** Stands for every policy's colour where the legend shows the shades of the parts. */
const ANY_POLICY = { ...PLAIN_STYLE, colour: '#555555' };

/** Starts the key of a part of stacked bars, and of no series. */
const PART = '\n';

const lookOf = ({ colour, hatch, marker }: SeriesStyle): string => `${colour} ${hatch} ${marker}`;

/** How one part of a series' bars is painted. A plain bar has one part. */
export function barStyle(
  { parts, ungrouped, series }: BarChart,
  style: SeriesStyle,
  part: number,
): SeriesStyle {
  return parts ? partStyle(part, parts.length, ungrouped || series.length === 1 ? undefined : style) : style;
}

export function legendEntries(charts: readonly Chart[]): LegendEntry[] {
  const entries = new Map<string, LegendEntry>();
  const add = (key: string, label: string, style: SeriesStyle, marks: readonly Mark[]): void => {
    const id = `${lookOf(style)} ${key}`;
    if (label !== '')
      entries.set(id, { key, label, style, marks: new Set([...(entries.get(id)?.marks ?? []), ...marks]) });
  };
  // The fullest chart gives the order, since one of ratios lacks the baseline.
  const plots = charts
    .filter((chart) => chart.kind !== 'heat-map')
    .sort((a, b) => b.series.length - a.series.length);
  // In stacked bars the hatching tells the part.
  const areAllStacked = plots.every((chart) => isBarChart(chart) && (chart.parts ?? chart.ungrouped));
  for (const chart of plots) {
    if (isBarChart(chart) && (chart.ungrouped || (chart.parts && chart.series.length === 1))) continue;
    const filled = isBarChart(chart) || chart.kind === 'areas';
    for (const { key, label, style, level } of chart.series) {
      const marked = !filled && hasMarkers(chart) && !level;
      const marks = [filled && 'fill', marked && 'marker', chart.kind === 'lines' && 'line'] as const;
      const look = areAllStacked ? { ...style, hatch: 'none' as const } : style;
      add(
        key,
        label,
        look,
        marks.filter((mark) => mark !== false),
      );
    }
  }
  for (const chart of plots.filter(isBarChart))
    chart.parts?.forEach((label, part) =>
      add(PART + label, label, barStyle(chart, ANY_POLICY, part), ['fill']),
    );
  return [...entries.values()];
}

/** The name of the Pareto front, where some chart draws one. */
export function frontLabel(charts: readonly Chart[]): string | undefined {
  const chart = charts.find((chart) => chart.kind === 'scatter' && (chart.front?.length ?? 0) > 1);
  return chart?.kind === 'scatter' ? (chart.frontLabel ?? FRONT_LABEL) : undefined;
}

/** One legend serves several panels if each series has one style, and each style one series. */
export function canShareLegend(charts: readonly Chart[]): boolean {
  const entries = legendEntries(charts);
  const areDistinct = (of: (entry: LegendEntry) => string): boolean =>
    new Set(entries.map(of)).size === entries.length;
  // A scatter plot draws a whole sweep as one series, which the entries of its members would misname.
  const mergesSeries = charts.some(
    (chart) =>
      chart.kind === 'scatter' &&
      legendEntries([chart]).length < entries.filter(({ key }) => !key.startsWith(PART)).length,
  );
  return (
    charts.length === 1 ||
    (!mergesSeries && areDistinct(({ key }) => key) && areDistinct(({ style }) => lookOf(style)))
  );
}
