import type { BarChart, Chart, HeatMap, PointChart } from './chart.ts';
import type { SeriesStyle } from './palette.ts';

type Published<Plot extends BarChart | PointChart> = Omit<Plot, 'series'> & {
  readonly series: readonly (Omit<Plot['series'][number], 'style'> & {
    readonly style: number;
    readonly look: SeriesStyle;
  })[];
};

/** A chart as other programs read it: a series' `style` is its place in the palette, and `look` is how it is drawn. */
export type PublishedChart = HeatMap | Published<BarChart> | Published<PointChart>;

export function published(chart: Chart): PublishedChart {
  if (chart.kind === 'heat-map') return chart;
  const series = chart.series.map((one) => ({ ...one, style: one.style.place, look: one.style }));
  return { ...chart, series } as PublishedChart;
}

export function drawable(chart: PublishedChart): Chart {
  if (chart.kind === 'heat-map') return chart;
  return { ...chart, series: chart.series.map((one) => ({ ...one, style: one.look })) } as Chart;
}
