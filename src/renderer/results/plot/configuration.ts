import type {
  ChartConfiguration,
  ChartDataset,
  PointStyle,
  Scale as ChartScale,
  ScaleOptions,
} from 'chart.js';
import {
  barOrigin,
  barSpans,
  frontSteps,
  hasMarkers,
  isBarChart,
  meanPlaces,
  stackedTotals,
} from '../../../shared/figures/chart.ts';
import type { BarChart, Point, PointChart } from '../../../shared/figures/chart.ts';
import { barStyle } from '../../../shared/figures/legend.ts';
import {
  lineColour,
  PATTERNS,
  screenColour,
  type Marker,
  type SeriesStyle,
} from '../../../shared/figures/palette.ts';
import { valueScale, xScale, type Scale } from '../../../shared/figures/scale.ts';
import { theme } from '../../design/theme.svelte.ts';

export type CanvasChart = BarChart | PointChart;

export interface Look {
  readonly dark: boolean;
  readonly text: string;
  readonly muted: string;
  readonly grid: string;
  readonly band: string;
  readonly font: { family: string; size: number };
}

/** A plot that is one of several, one above another. Its heading stands in for its axis's label. */
export interface Strip {
  /** The one below names the same categories. */
  readonly unnamed: boolean;
  /** The one above names the same suites. */
  readonly suitesNamed: boolean;
}

const POINT_STYLES: Record<Marker, PointStyle> = {
  circle: 'circle',
  square: 'rect',
  triangle: 'triangle',
  diamond: 'rectRot',
  cross: 'crossRot',
  plus: 'cross',
  star: 'star',
};
const STRIP_AXIS_PX = 48;
export const SUITE_NAME_PX = 14;
const LINE_WIDTH = 1.6;
export const MAX_LABEL_LETTERS = 18;

export function currentLook(): Look {
  const [text, muted, grid, band, family] = ['--text', '--text-muted', '--border', '--hover', '--font'].map(
    (name) => theme.token(name),
  );
  return { dark: theme.resolved === 'dark', text, muted, grid, band, font: { family, size: 11 } };
}

export function strokeColour({ colour }: SeriesStyle, dark: boolean): string {
  return dark ? screenColour(colour, dark) : lineColour(colour);
}

export function dashOf({ hatch, ours }: SeriesStyle): number[] {
  return ours ? [] : PATTERNS[hatch].dash.map((length) => length * LINE_WIDTH);
}

/** Chart.js has a dataset for each part of each series. */
export function partCount(chart: CanvasChart): number {
  return (isBarChart(chart) && chart.parts?.length) || 1;
}

/** Chart.js only draws: the ranges and ticks are the export's, and Plot.svelte handles the pointer. */
export function configuration(
  chart: CanvasChart,
  look: Look,
  strip?: Strip,
): Omit<ChartConfiguration, 'plugins'> {
  const values = {
    ...numberAxis(valueScale(chart, strip ? 4 : 5), strip ? '' : chart.valueAxis.label, look, true),
    // Each part of a stack is given both its ends, which Chart.js must not add up again.
    stacked: false,
    ...(strip && { afterFit: (scale: ChartScale) => (scale.width = STRIP_AXIS_PX) }),
  };
  const namesSuites = isBarChart(chart) && chart.suites && !strip?.suitesNamed;
  const common = {
    animation: false as const,
    maintainAspectRatio: false,
    events: [],
    layout: { padding: { top: namesSuites ? SUITE_NAME_PX : 4, right: 4 } },
  };
  if (isBarChart(chart)) {
    const horizontal = chart.kind === 'horizontal-bars';
    const names = categoryAxis(chart, look, !strip?.unnamed);
    return {
      type: 'bar',
      data: { labels: [...chart.categories], datasets: barSets(chart, look) },
      options: {
        ...common,
        indexAxis: horizontal ? 'y' : 'x',
        scales: horizontal ? { x: values, y: names } : { x: names, y: values },
      },
    };
  }
  const x = numberAxis(xScale(chart), chart.xAxis.label, look, false);
  return {
    type: 'line',
    data: { datasets: pointSets(chart, look) },
    options: { ...common, parsing: false, scales: { x, y: values } },
  };
}

function frame(title: string, { muted, grid, font }: Look, gridded: boolean): object {
  return {
    title: { display: title !== '', text: title, color: muted, font, padding: 2 },
    grid: { color: grid, drawOnChartArea: gridded, tickLength: 5 },
    border: { color: grid },
  };
}

function numberAxis(
  { min, max, log, ticks }: Scale,
  title: string,
  look: Look,
  gridded: boolean,
): ScaleOptions {
  const labels = new Map(ticks.map(({ value, label }) => [value, label]));
  return {
    ...frame(title, look, gridded),
    type: log ? 'logarithmic' : 'linear',
    min,
    max,
    afterBuildTicks: (scale: ChartScale) => (scale.ticks = ticks.map(({ value }) => ({ value }))),
    ticks: {
      color: look.muted,
      font: look.font,
      maxRotation: 0,
      callback: (value) => labels.get(Number(value)),
    },
  } as ScaleOptions;
}

function categoryAxis(chart: BarChart, look: Look, isNamed: boolean): ScaleOptions {
  const means = meanPlaces(chart);
  const short = (name: string): string => {
    const letters = [...name];
    return letters.length > MAX_LABEL_LETTERS && chart.kind !== 'horizontal-bars'
      ? [...letters.slice(0, 10), '…', ...letters.slice(-7)].join('')
      : name;
  };
  return {
    ...frame(chart.categoryLabel ?? '', look, false),
    type: 'category',
    stacked: Boolean(chart.parts),
    ticks: {
      display: isNamed,
      color: look.muted,
      font: ({ index }) => ({ ...look.font, weight: means.includes(index) ? 600 : 400 }),
      autoSkip: chart.kind === 'histogram',
      maxRotation: 90,
      callback: (index) => short(chart.categories[Number(index)]),
    },
  };
}

function barSets(chart: BarChart, { dark, text }: Look): ChartDataset[] {
  return chart.series.flatMap(({ data, style }, at) =>
    Array.from({ length: partCount(chart) }, (_, part) => ({
      data: data.map((datum) => (datum?.parts ? barSpans(chart, datum)[part] : (datum?.value ?? null))),
      stack: String(at),
      backgroundColor: screenColour(barStyle(chart, style, part).colour, dark),
      borderColor: text,
      borderWidth: style.ours ? 0.75 : 0,
      base: chart.parts || (chart.valueAxis.log && barOrigin(chart) <= 0) ? undefined : barOrigin(chart),
      grouped: !chart.ungrouped,
      categoryPercentage: chart.kind === 'histogram' && chart.series.length === 1 ? 1 : 0.8,
      barPercentage: 0.92,
      maxBarThickness: chart.kind === 'histogram' ? undefined : 36,
    })),
  );
}

function pointSets(chart: PointChart, { dark, muted }: Look): ChartDataset[] {
  const totals = chart.kind === 'areas' ? stackedTotals(chart) : undefined;
  const places = (points: readonly Point[], tops?: number[]): { x: number; y: number }[] =>
    points.map(({ x, value }, at) => ({ x, y: tops?.[at] ?? value }));
  const radius = hasMarkers(chart) ? (chart.kind === 'scatter' ? 4.5 : 3) : 0;
  const sets: ChartDataset[] = chart.series.map(({ data, style, level }, at) => {
    return {
      data: places(data, totals?.[at]),
      showLine: chart.kind !== 'scatter',
      fill: totals && (at === 0 ? 'origin' : '-1'),
      backgroundColor: screenColour(style.colour, dark),
      borderColor: strokeColour(style, dark),
      borderWidth: LINE_WIDTH * (style.ours ? 2 : 1),
      borderDash: totals ? [] : dashOf(style),
      pointStyle: POINT_STYLES[style.marker],
      pointRadius: level ? 0 : radius,
      clip: false,
    };
  });
  const { min, max } = valueScale(chart);
  const front = {
    data: places(chart.diagonal ? [min, max].map((x) => ({ x, value: x })) : frontSteps(chart.front ?? [])),
    borderColor: muted,
    borderWidth: 1,
    borderDash: [4, 3],
    pointRadius: 0,
  };
  return chart.front || chart.diagonal ? [...sets, front] : sets;
}
