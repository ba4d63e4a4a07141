import { barOrigin, barsInGroup, barSpans, meanPlaces, separators } from '../chart.ts';
import type { BarChart, Datum } from '../chart.ts';
import { shortValue } from '../format.ts';
import { barStyle } from '../legend.ts';
import type { SeriesStyle } from '../palette.ts';
import { fraction, holds, valueScale } from '../scale.ts';
import type { Scale } from '../scale.ts';
import type { Position, Stroke } from '../scene.ts';
import {
  SideAxis,
  bandScale,
  drawBottomAxis,
  drawUprightGrid,
  intervalsUp,
  plotEdges,
  xOf,
  yOf,
} from './axes.ts';
import type { Drawn, Slot } from './axes.ts';
import { drawCategories } from './categories.ts';
import { drawErrorBar, drawFilled } from './marks.ts';
import { INK, corners, segment } from './sheet.ts';
import type { Box, Sheet } from './sheet.ts';
import { shorten } from './text.ts';
import { placeValues, type ValueLabel } from './values.ts';

/** The narrowest bar that prints, and the narrowest that is easy to read. */
export const HAIR_BAR_PT = 0.9;
const EASY_BAR_PT = 2;
const BREAK_PT = 4;
const MAX_BAR_PT = 14;
/** The share of a category's band that its bars fill. */
const FILLED = 0.82;
const SEPARATOR: Stroke = { colour: INK, widthPt: 0.4, dash: [1.5, 1.5] };
export const MEAN_SHADE = '#eeeeee';

/** The least width for a category: room for its bars, and for its name on end. */
export function leastBandPt(seriesCount: number, lineHeightPt: number, barPt = EASY_BAR_PT): number {
  return Math.max(lineHeightPt, (seriesCount * barPt) / FILLED);
}

/** One category's stretch of an axis. */
interface Band {
  readonly category: number;
  readonly from: number;
  readonly to: number;
}

interface Bar {
  readonly datum: Datum;
  readonly style: SeriesStyle;
  readonly middle: number;
  readonly widthPt: number;
}

/** With `wraps`, too many groups for one row go on in further rows, on the same scale. */
export function drawBars(sheet: Sheet, chart: BarChart, slot: Slot, wraps: boolean): Drawn {
  const scale = valueScale(chart, intervalsUp(sheet, slot.plotHeightPt));
  const side = new SideAxis(sheet, chart.valueAxis, scale, slot);
  const left = slot.left + side.widthPt;
  const count = chart.categories.length;
  const histogram = chart.kind === 'histogram';
  const barPt = chart.values === 'all' ? sheet.small().lineHeightPt + 0.01 : EASY_BAR_PT;
  const fitting = Math.floor(
    (slot.right - left) / leastBandPt(barsInGroup(chart), sheet.lineHeightPt, barPt),
  );
  const perRow = Math.ceil(count / (wraps && !histogram ? Math.ceil(count / Math.max(1, fitting)) : 1));
  const means = meanPlaces(chart);

  const drawRow = (first: number, top: number): Drawn => {
    const categories = [...chart.categories.keys()].slice(first, first + perRow);
    const right = left + ((slot.right - left) * categories.length) / perRow;
    const bands = bandsOf(sheet, chart, categories, left, right);
    const labels = bands.flatMap((band) => valueLabels(chart, band, scale, slot.plotHeightPt));
    const values = placeValues(sheet, labels, left, slot.right);
    const namesPt = chart.suites && !slot.suitesNamed ? sheet.lineHeightPt : 0;
    const plot = { left, right, ...plotEdges({ ...slot, top }, values.headPt + namesPt) };
    const head = plot.top - values.headPt - namesPt;
    for (const { from, to } of bands.filter(
      ({ category }) => chart.suites && !chart.values && means.includes(category),
    ))
      sheet.polygon(corners({ ...plot, left: from, right: to }), { fill: MEAN_SHADE });
    side.drawGrid(plot);
    const parted = bands.slice(1).filter(({ category }) => separators(chart).includes(category));
    sheet.lines(
      parted.map(({ from }) => segment(from, values.headPt > 0 ? plot.top : head, from, plot.bottom)),
      SEPARATOR,
    );
    if (namesPt > 0) drawSuiteNames(sheet, chart, bands, head);
    // Ours come last, so that no neighbour covers their outline.
    const bars = bands
      .flatMap((band) => barsIn(chart, band))
      .sort((a, b) => Number(!!a.style.ours) - Number(!!b.style.ours));
    for (const bar of bars)
      drawBar(sheet, chart, bar, scale, plot, (across, value) => [across, yOf(plot, scale, value)]);
    values.draw(plot);
    side.draw(plot);

    const last = first + perRow >= count;
    const names = {
      names: categories.map((at) => chart.categories[at]),
      centres: bands.map(({ from, to }) => (from + to) / 2),
      bold: categories.flatMap((at, index) =>
        means.includes(at) || (chart.ungrouped && chart.series[at].style.ours) ? index : [],
      ),
      caption: last ? (chart.categoryLabel ?? '') : '',
      ordered: histogram,
      footPt: values.footPt,
    };
    const drawn = drawCategories(sheet, names, slot, plot);
    return last ? drawn : { plot, bottom: drawRow(first + perRow, drawn.bottom + sheet.lineHeightPt).bottom };
  };
  return drawRow(0, slot.top);
}

/** Equal bands, but for the means that carry values: all of them widen to hold those, or else the last does. */
function bandsOf(
  sheet: Sheet,
  chart: BarChart,
  categories: readonly number[],
  left: number,
  right: number,
): Band[] {
  const widePt = (barsInGroup(chart) * (sheet.small().lineHeightPt + 0.01)) / FILLED;
  const leastPt = leastBandPt(barsInGroup(chart), sheet.lineHeightPt, HAIR_BAR_PT);
  const restPt = (wide: readonly number[]): number =>
    (right - left - wide.length * widePt) / (categories.length - wide.length);
  const means =
    chart.values && restPt([]) < widePt ? meanPlaces(chart).filter((at) => categories.includes(at)) : [];
  const wide = [means, means.slice(-1)].find((some) => restPt(some) >= leastPt) ?? [];
  let end = left;
  return categories.map((category) => ({
    category,
    from: end,
    to: (end += wide.includes(category) ? widePt : restPt(wide)),
  }));
}

function barsIn(chart: BarChart, { category, from, to }: Band): Bar[] {
  const count = barsInGroup(chart);
  const touching = chart.kind === 'histogram' && count === 1;
  const widthPt = touching ? to - from : Math.min(MAX_BAR_PT, ((to - from) * FILLED) / count);
  return chart.series.flatMap(({ data, style }, at) => {
    const middle = (from + to) / 2 + ((chart.ungrouped ? 0 : at) - (count - 1) / 2) * widthPt;
    return data[category] ? { datum: data[category], style, middle, widthPt } : [];
  });
}

function valueLabels(chart: BarChart, band: Band, scale: Scale, plotHeightPt: number): ValueLabel[] {
  const asked =
    chart.values === 'all' ||
    (chart.values && (chart.ungrouped || meanPlaces(chart).includes(band.category)));
  return barsIn(chart, band).flatMap(({ datum: { value, interval }, middle, widthPt }) => {
    const isCut = !holds(scale, value) && !(scale.log && value <= 0);
    const cutAt = isCut ? (value > scale.max ? 'top' : 'bottom') : undefined;
    const reached = fraction(scale, within(scale, Math.max(barOrigin(chart), interval?.high ?? value)));
    const roomPt = barsInGroup(chart) === 1 ? band.to - band.from : widthPt;
    return asked || cutAt
      ? {
          text: shortValue(value, scale.log ? Math.abs(value) : scale.max - scale.min),
          x: middle,
          depthPt: (1 - reached) * plotHeightPt,
          roomPt,
          cutAt,
        }
      : [];
  });
}

function drawSuiteNames(sheet: Sheet, { suites = [] }: BarChart, bands: readonly Band[], top: number): void {
  let end = 0;
  for (const { label, count } of suites) {
    const start = end;
    end += count;
    const own = bands.filter(({ category }) => start <= category && category < end);
    if (own.length === 0) continue;
    const [from, to] = [own[0].from, own[own.length - 1].to];
    sheet.paragraph(shorten(sheet, [label], [to - from - 1]), (from + to) / 2, top);
  }
}

/** The plot grows downwards to name every category. */
export function drawHorizontalBars(sheet: Sheet, chart: BarChart, slot: Slot): Drawn {
  const count = Math.max(1, chart.categories.length);
  const leastPt = leastBandPt(barsInGroup(chart) * 2, sheet.lineHeightPt + 1);
  const tall = { ...slot, plotHeightPt: Math.max(slot.plotHeightPt, count * leastPt) };
  const bandPt = tall.plotHeightPt / count;
  const scale = valueScale(chart, 4);
  const names = bandScale(chart.categories.toReversed());
  const side = new SideAxis(sheet, { label: chart.categoryLabel ?? '' }, names, tall);
  const drawn = drawBottomAxis(sheet, chart.valueAxis, scale, tall, side.widthPt);
  const { plot } = drawn;
  drawUprightGrid(sheet, chart.valueAxis, scale, plot);
  for (const category of chart.categories.keys()) {
    const from = plot.top + category * bandPt;
    for (const bar of barsIn(chart, { category, from, to: from + bandPt }))
      drawBar(sheet, chart, bar, scale, plot, (across, value) => [xOf(plot, scale, value), across]);
  }
  side.draw(plot);
  return drawn;
}

function within({ min, max }: Scale, value: number): number {
  return Math.max(min, Math.min(max, value));
}

/** `place` maps a position across the bars, and a value, to the page. */
function drawBar(
  sheet: Sheet,
  chart: BarChart,
  { datum, style, middle, widthPt }: Bar,
  scale: Scale,
  plot: Box,
  place: (across: number, value: number) => Position,
): void {
  if (scale.log && datum.value <= 0) return;
  const [near, far] = [middle - widthPt / 2, middle + widthPt / 2];
  barSpans(chart, datum).forEach((span, part) => {
    const [from, to] = span.map((value) => within(scale, value));
    if (from === to && datum.parts) return;
    const outline = [place(near, from), place(near, to), place(far, to), place(far, from)];
    drawFilled(sheet, outline, barStyle(chart, style, part), widthPt);
  });
  const lengthPt = Math.abs(
    yOf(plot, scale, within(scale, datum.value)) - yOf(plot, scale, within(scale, barOrigin(chart))),
  );
  if (!holds(scale, datum.value) && lengthPt > 2 * BREAK_PT) {
    // A gap near its end shows that the bar is broken off.
    const y = datum.value > scale.max ? plot.top + BREAK_PT : plot.bottom - BREAK_PT;
    sheet.lines([segment(near - 0.2, y + widthPt / 6, far + 0.2, y - widthPt / 6)], {
      colour: '#ffffff',
      widthPt: 1.2,
    });
  }
  const { interval } = datum;
  if (interval)
    drawErrorBar(
      sheet,
      plot,
      [interval.low, interval.high].map((end) => place(middle, end)),
      Math.min(3, widthPt * 0.6),
    );
}
