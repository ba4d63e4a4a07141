import {
  BarController,
  BarElement,
  CategoryScale,
  Chart as ChartJs,
  Filler,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  type Plugin,
} from 'chart.js';
import { isBarChart, separators } from '../../../shared/figures/chart.ts';
import {
  configuration,
  partCount,
  strokeColour,
  SUITE_NAME_PX,
  type CanvasChart,
  type Look,
  type Strip,
} from './configuration.ts';
import type { Target } from './cursor.svelte.ts';

ChartJs.register(
  BarController,
  BarElement,
  CategoryScale,
  Filler,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
);

const DIMMED = 0.22;
/** How far from a point, in pixels, the pointer still picks it. */
const REACH = 40;

/** Draws a chart with Chart.js, and over it what Chart.js lacks: error bars, the reference line and the cursor. */
export class Painter {
  private readonly canvas: HTMLCanvasElement;
  private drawn?: { chart: CanvasChart; look: Look; strip?: Strip };
  private chartJs?: ChartJs;
  private series?: string;
  private target?: Target;

  constructor(canvas: HTMLCanvasElement) {
    this.canvas = canvas;
  }

  show(chart: CanvasChart, look: Look, strip?: Strip): void {
    const config = configuration(chart, look, strip);
    const before = this.drawn?.chart;
    this.drawn = { chart, look, strip };
    this.target = undefined;
    if (this.chartJs && before?.kind === chart.kind && partCount(before) === partCount(chart)) {
      // Chart.js keeps a dataset's elements for as long as it keeps the object.
      const { data } = this.chartJs;
      data.labels = config.data.labels;
      data.datasets = config.data.datasets.map((set, at) => Object.assign(data.datasets[at] ?? {}, set));
      this.chartJs.options = config.options!;
      // The mode 'none' would keep each bar's former colour.
      this.chartJs.update();
    } else {
      this.chartJs?.destroy();
      this.chartJs = new ChartJs(this.canvas, { ...config, plugins: [this.plugin()] });
    }
  }

  /** Repaints with no new layout, so that hovering stays cheap. */
  highlight(series: string | undefined, target: Target | undefined): void {
    if (series === this.series && target === this.target) return;
    [this.series, this.target] = [series, target];
    this.chartJs?.draw();
  }

  /** A bar is picked from anywhere above or below it, since it may be too short to hit. */
  nearest(targets: readonly Target[], x: number, y: number): Target | undefined {
    const kind = this.drawn?.chart.kind;
    const [across, up] =
      kind === 'horizontal-bars' ? [0, 1] : kind === 'bars' || kind === 'histogram' ? [1, 0] : [1, 1];
    let [best, least] = [undefined as Target | undefined, REACH];
    for (const target of targets) {
      const element = this.element(target.seriesIndex, target.index);
      const distance = element ? Math.hypot((element.x - x) * across, (element.y - y) * up) : Infinity;
      if (distance < least) [best, least] = [target, distance];
    }
    return best;
  }

  destroy(): void {
    this.chartJs?.destroy();
    this.chartJs = undefined;
  }

  private element(
    seriesIndex: number,
    index: number,
    chartJs = this.chartJs,
  ): { x: number; y: number } | undefined {
    return chartJs?.getDatasetMeta(seriesIndex * partCount(this.drawn!.chart)).data[index];
  }

  private plugin(): Plugin {
    return {
      id: 'waybench',
      beforeDraw: (chartJs) => this.drawBand(chartJs),
      beforeDatasetsDraw: (chartJs) => this.drawRules(chartJs),
      beforeDatasetDraw: ({ ctx }, { index }) => {
        const { chart } = this.drawn!;
        const key = chart.series.at(Math.floor(index / partCount(chart)))?.key;
        ctx.globalAlpha = this.series === undefined || key === undefined || key === this.series ? 1 : DIMMED;
      },
      afterDatasetDraw: (chartJs, { index }) => {
        const series = (index + 1) / partCount(this.drawn!.chart) - 1;
        if (Number.isInteger(series)) this.drawErrorBars(chartJs, series);
        chartJs.ctx.globalAlpha = 1;
      },
      afterDatasetsDraw: (chartJs) => this.drawRing(chartJs),
    };
  }

  private drawBand({ ctx, chartArea, scales }: ChartJs): void {
    const { chart, look } = this.drawn!;
    if (!this.target || !isBarChart(chart)) return;
    const { left, top, width, height } = chartArea;
    const [count, index] = [chart.categories.length, this.target.index];
    ctx.fillStyle = look.band;
    if (scales.x.type === 'category')
      ctx.fillRect(left + (width * index) / count, top, width / count, height);
    else ctx.fillRect(left, top + (height * index) / count, width, height / count);
  }

  private drawRules({ ctx, chartArea: { left, right, top, bottom }, scales }: ChartJs): void {
    const { chart, look, strip } = this.drawn!;
    const { reference } = chart.valueAxis;
    if (reference !== undefined) {
      const [x, y] = [scales.x, scales.y].map((scale) => Math.floor(scale.getPixelForValue(reference)) + 0.5);
      stroke(ctx, look.muted, [chart.kind === 'horizontal-bars' ? [x, top, x, bottom] : [left, y, right, y]]);
    }
    if (chart.kind !== 'bars' && chart.kind !== 'histogram') return;
    const edge = (category: number): number =>
      Math.floor(left + ((right - left) * category) / chart.categories.length) + 0.5;
    stroke(
      ctx,
      look.muted,
      separators(chart)
        .map(edge)
        .map((x) => [x, top, x, bottom]),
      [2, 3],
    );
    ctx.save();
    Object.assign(ctx, {
      font: `${look.font.size}px ${look.font.family}`,
      fillStyle: look.muted,
      textAlign: 'center',
      textBaseline: 'middle',
    });
    let end = 0;
    for (const { label, count } of (!strip?.suitesNamed && chart.suites) || []) {
      const [from, to] = [edge(end), edge((end += count))];
      ctx.fillText(label, (from + to) / 2, top - SUITE_NAME_PX / 2, to - from);
    }
    ctx.restore();
  }

  private drawErrorBars(chartJs: ChartJs, seriesIndex: number): void {
    const { chart, look } = this.drawn!;
    const series = chart.series.at(seriesIndex);
    if (!series) return;
    const horizontal = chart.kind === 'horizontal-bars';
    const scale = horizontal ? chartJs.scales.x : chartJs.scales.y;
    // The intervals of a sweep's lines step aside, or the last would hide the rest.
    const dodge =
      chart.kind === 'lines'
        ? (seriesIndex - (chart.series.length - 1) / 2) * Math.min(2, 16 / chart.series.length)
        : 0;
    const lines = series.data.flatMap((datum, index) => {
      const element = datum?.interval && this.element(seriesIndex, index, chartJs);
      if (!element) return [];
      const ends = [datum.interval!.low, datum.interval!.high];
      const cut = ends.map((value) => Math.max(scale.min, Math.min(scale.max, value)));
      const pixels = cut.map((value) => scale.getPixelForValue(value));
      const at = horizontal ? element.y : element.x + dodge;
      const caps = pixels.filter((_, end) => cut[end] === ends[end]).map((y) => [at - 2, y, at + 2, y]);
      const upright = [[at, pixels[0], at, pixels[1]], ...caps];
      return horizontal ? upright.map(([x, y, toX, toY]) => [y, x, toY, toX]) : upright;
    });
    stroke(chartJs.ctx, isBarChart(chart) ? look.text : strokeColour(series.style, look.dark), lines);
  }

  private drawRing(chartJs: ChartJs): void {
    const { chart, look } = this.drawn!;
    const element =
      this.target && !isBarChart(chart) && this.element(this.target.seriesIndex, this.target.index, chartJs);
    if (!element) return;
    const { ctx } = chartJs;
    ctx.save();
    Object.assign(ctx, { strokeStyle: look.text, lineWidth: 1.5 });
    ctx.beginPath();
    ctx.arc(element.x, element.y, 6.5, 0, 2 * Math.PI);
    ctx.stroke();
    ctx.restore();
  }
}

function stroke(
  context: CanvasRenderingContext2D,
  colour: string,
  lines: readonly number[][],
  dash: number[] = [],
): void {
  context.save();
  Object.assign(context, { strokeStyle: colour, lineWidth: 1 });
  context.setLineDash(dash);
  context.beginPath();
  for (const [x, y, toX, toY] of lines) {
    context.moveTo(x, y);
    context.lineTo(toX, toY);
  }
  context.stroke();
  context.restore();
}
