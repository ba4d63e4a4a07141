import { barsInGroup, dataOf, haveSameBands, isBarChart, meansApart } from '../chart.ts';
import type { Chart } from '../chart.ts';
import type { Figure } from '../figure.ts';
import { canShareLegend } from '../legend.ts';
import type { Shape } from '../scene.ts';
import { drawCaption, plotEdges } from './axes.ts';
import type { Drawn, Slot } from './axes.ts';
import { drawBars, drawHorizontalBars, leastBandPt, MEAN_SHADE } from './bars.ts';
import { drawHeatMap } from './heat-map.ts';
import { Legend } from './legend.ts';
import { drawPoints } from './points.ts';
import { corners, GAP_PT, type Box, type Sheet } from './sheet.ts';
import { wrap } from './text.ts';

type PanelSettings = Pick<Figure, 'legend' | 'wrap' | 'abreast'>;

const MARGIN_PT = 1;
const PANEL_GAP_PT = 12;
const MAX_PANELS_IN_ROW = 3;
/** What a side axis usually takes, and the least that a panel needs, in units of the font size. */
export const AXIS_WIDTH = 5.5;
const LEAST_PANEL_WIDTH = 17;

/** A figure's panels and legend, drawn with plots of one height. */
export class Panels {
  readonly sheet: Sheet;
  readonly plotHeightPt: number;
  readonly heightPt: number;
  /** Panels of bars that each need the whole width. */
  readonly hasStrips: boolean;
  private readonly charts: readonly Chart[];
  private readonly settings: PanelSettings;
  private readonly sharesLegend: boolean;
  private readonly perRow: number;
  private readonly panelPt: number;

  constructor(
    sheet: Sheet,
    charts: readonly Chart[],
    settings: PanelSettings,
    widthPt: number,
    plotHeightPt?: number,
  ) {
    this.sheet = sheet;
    this.charts = charts;
    this.settings = settings;
    this.sharesLegend = canShareLegend(charts);
    const { legend: place = 'top' } = settings;
    const [left, right] = [MARGIN_PT, widthPt - MARGIN_PT];
    const served = this.sharesLegend && ['top', 'bottom', 'right'].includes(place) ? charts : [];
    const legend =
      place === 'right'
        ? new Legend(sheet, served, (right - left) * 0.4, 1)
        : new Legend(sheet, served, right - left);
    const roomPt = right - left - (place === 'right' && legend.widthPt > 0 ? legend.widthPt + 2 * GAP_PT : 0);
    this.perRow = panelsInRow(sheet, charts, roomPt, settings.abreast);
    this.panelPt = (roomPt - (this.perRow - 1) * PANEL_GAP_PT) / this.perRow;
    this.hasStrips = charts.every(
      (chart) => chart.kind === 'bars' && leastWidthPt(sheet, chart) > roomPt / 2,
    );
    const usualPt = this.hasStrips
      ? (charts.length > 1 ? 7.5 : 11) * sheet.sizePt
      : Math.max(11 * sheet.sizePt, Math.min(115, this.panelPt * 0.42));
    this.plotHeightPt = plotHeightPt ?? usualPt;

    let bottom = place === 'top' ? legend.drawAcross(left, right, MARGIN_PT) : MARGIN_PT;
    for (let first = 0; first < charts.length; first += this.perRow) bottom = this.drawRow(first, bottom);
    if (place === 'bottom') bottom = legend.drawAcross(left, right, bottom + 1);
    if (place === 'right') {
      legend.draw(right - legend.widthPt, Math.max(MARGIN_PT, (bottom - legend.heightPt) / 2));
      bottom = Math.max(bottom, MARGIN_PT + legend.heightPt);
    }
    this.heightPt = bottom + MARGIN_PT;
  }

  /** Returns where the row ends. */
  private drawRow(first: number, rowTop: number): number {
    const { sheet, charts, panelPt } = this;
    const { legend: place = 'top' } = this.settings;
    const isInside = place.startsWith('inside');
    const row = charts.slice(first, first + this.perRow).map((chart, at) => {
      const left = MARGIN_PT + at * (panelPt + PANEL_GAP_PT);
      const title = this.titleOf(first + at);
      const below = rowTop + wrap(sheet, title, panelPt).length * sheet.lineHeightPt;
      const served = this.sharesLegend || isInside || place === 'none' ? [] : [chart];
      const top = new Legend(sheet, served, panelPt).drawAcross(
        left,
        left + panelPt,
        below + served.length * 2,
      );
      return { index: first + at, title, left, top };
    });
    const top = Math.max(...row.map((panel) => panel.top)) + sheet.lineHeightPt / 2 + 1;
    const heads = row.length > 1 ? row.map(({ index }) => this.margins(index).headPt) : [];
    const bottoms = row.map(({ index, title, left }) => {
      const insets =
        this.hasStrips && charts.length > 1 ? charts.map((_, at) => this.margins(at).insetPt) : [];
      const slot = {
        ...this.slotOf(index),
        left,
        right: left + panelPt,
        top,
        headPt: Math.max(0, ...heads),
        insetPt: Math.max(0, ...insets),
      };
      const { plot, bottom } = this.drawChart(sheet, charts[index], slot);
      drawCaption(sheet, title, slot, plot, rowTop);
      if (isInside && (index === 0 || !this.sharesLegend))
        this.drawInnerLegend(this.sharesLegend ? charts : [charts[index]], plot);
      return bottom;
    });
    return Math.max(...bottoms) + (first + row.length < charts.length ? 2 : 0);
  }

  /** An empty title takes its letter with it. */
  private titleOf(index: number): string {
    const { charts } = this;
    const chart = charts[index];
    if (charts.length === 1) return chart.title;
    const strips = charts.filter((other) => this.shareNames(chart, other));
    const title = chart.title && `(${String.fromCharCode(97 + index)}) ${chart.title}`;
    return `${title} ${meansApart(chart, strips)}`.trim();
  }

  /** Strips of the same workloads name them once, at the bottom, and their suites once, at the top. */
  private shareNames(chart: Chart, other?: Chart): boolean {
    return this.perRow === 1 && this.hasStrips && !this.settings.wrap && haveSameBands(chart, other);
  }

  private slotOf(index: number): Slot {
    const { charts, panelPt: right, plotHeightPt } = this;
    const [suitesNamed, unnamed] = [index - 1, index + 1].map((other) =>
      this.shareNames(charts[index], charts[other]),
    );
    return { left: 0, right, top: 0, plotHeightPt, unnamed, suitesNamed };
  }

  /** What a panel needs to the left of its plot, and above it. */
  private margins(index: number): { insetPt: number; headPt: number } {
    const { plot } = this.drawChart(this.sheet.scrap(), this.charts[index], this.slotOf(index));
    return { insetPt: plot.left, headPt: plot.top };
  }

  private drawChart(sheet: Sheet, chart: Chart, slot: Slot): Drawn {
    if (dataOf(chart).length === 0) {
      const plot = { ...slot, ...plotEdges(slot) };
      drawCaption(sheet, 'No data', slot, plot, (plot.top + plot.bottom - sheet.lineHeightPt) / 2);
      return { plot, bottom: plot.bottom };
    }
    if (chart.kind === 'heat-map') return drawHeatMap(sheet, chart, slot);
    if (chart.kind === 'horizontal-bars') return drawHorizontalBars(sheet, chart, slot);
    return isBarChart(chart)
      ? drawBars(sheet, chart, slot, !!this.settings.wrap)
      : drawPoints(sheet, chart, slot);
  }

  private drawInnerLegend(charts: readonly Chart[], plot: Box): void {
    const { sheet } = this;
    const roomPt = plot.right - plot.left - 4 * GAP_PT;
    const choices = [1, 2, 3, 4, 5, Infinity].map((columns) => new Legend(sheet, charts, roomPt, columns));
    const legend =
      choices.find(({ heightPt }) => heightPt <= this.plotHeightPt * 0.45) ?? choices[choices.length - 1];
    if (legend.heightPt === 0) return;
    const left =
      this.settings.legend === 'inside-left'
        ? plot.left + 2 * GAP_PT
        : plot.right - 2 * GAP_PT - legend.widthPt;
    const top = plot.top + GAP_PT;
    const frame = {
      left: left - GAP_PT,
      right: left + legend.widthPt + GAP_PT,
      top: top - 1.5,
      bottom: top + legend.heightPt,
    };
    if (sheet.shapes.some((shape) => hides(frame, shape)))
      sheet.warnings.add(
        "The legend hides some of the data. Give it another place, or raise the axis's end.",
      );
    sheet.polygon(corners(frame), { fill: '#ffffff', stroke: { colour: '#999999', widthPt: 0.35 } });
    legend.draw(left, top);
    if (frame.bottom > plot.bottom)
      sheet.warnings.add('The legend is taller than the plot. Give it another place.');
  }
}

/** Whether a box covers a bar or a point. The lines of the grid pass right through it. */
function hides({ left, top, right, bottom }: Box, shape: Shape): boolean {
  if (shape.kind === 'text' || shape.fill === MEAN_SHADE) return false;
  return shape.lines
    .flat()
    .some(([x, y]) => left < x && x < right && y < bottom && y > (shape.fill ? top - 2 * GAP_PT : top));
}

function panelsInRow(sheet: Sheet, charts: readonly Chart[], roomPt: number, abreast?: number): number {
  const fitting = (leastPt: number): number =>
    Math.max(1, Math.floor((roomPt + PANEL_GAP_PT) / (leastPt + PANEL_GAP_PT)));
  if (abreast) {
    const most = fitting(0.7 * LEAST_PANEL_WIDTH * sheet.sizePt);
    if (Math.min(abreast, charts.length) > most)
      sheet.warnings.add(`Only ${most} of the panels fit abreast at this width.`);
    return Math.min(abreast, charts.length, most);
  }
  const leastPt = Math.max(...charts.map((chart) => leastWidthPt(sheet, chart)));
  return Math.ceil(charts.length / Math.ceil(charts.length / Math.min(MAX_PANELS_IN_ROW, fitting(leastPt))));
}

function leastWidthPt(sheet: Sheet, chart: Chart): number {
  if (chart.kind === 'heat-map' || chart.kind === 'horizontal-bars') return 27 * sheet.sizePt;
  const barsPt =
    chart.kind === 'bars' ? chart.categories.length * leastBandPt(barsInGroup(chart), sheet.lineHeightPt) : 0;
  return Math.max(LEAST_PANEL_WIDTH * sheet.sizePt, barsPt + AXIS_WIDTH * sheet.sizePt);
}
