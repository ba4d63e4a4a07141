import { dataOf, frontSteps, hasMarkers, stackedTotals } from '../chart.ts';
import type { Point, PointChart } from '../chart.ts';
import { lineColour, paler } from '../palette.ts';
import { valueScale, xScale } from '../scale.ts';
import type { Position, Stroke } from '../scene.ts';
import { SideAxis, drawBottomAxis, intervalsUp, xOf, yOf } from './axes.ts';
import type { Drawn, Slot } from './axes.ts';
import { cutTo, drawErrorBar, drawFilled, drawLines, drawMarker, isWithin } from './marks.ts';
import type { Sheet } from './sheet.ts';

export const FRONT: Stroke = { colour: '#444444', widthPt: 0.6, dash: [2, 1.5] };

/** The series of a sweep step aside within this share of its width, so that their intervals don't hide each other. */
const DODGED_SHARE = 0.06;

export function drawPoints(sheet: Sheet, chart: PointChart, slot: Slot): Drawn {
  const up = valueScale(chart, intervalsUp(sheet, slot.plotHeightPt));
  const along = xScale(
    chart,
    chart.diagonal ? intervalsUp(sheet, slot.plotHeightPt) : slot.right - slot.left > 200 ? 6 : 4,
  );
  const side = new SideAxis(sheet, chart.valueAxis, up, slot);
  const drawn = drawBottomAxis(sheet, chart.xAxis, along, slot, side.widthPt);
  const place = (x: number, value: number): Position => [
    xOf(drawn.plot, along, x),
    yOf(drawn.plot, up, value),
  ];
  const placeable = ({ x, value }: Point): boolean => (!along.log || x > 0) && (!up.log || value > 0);
  const trace = (points: readonly Point[]): Position[] =>
    points.filter(placeable).map(({ x, value }) => place(x, value));
  side.drawGrid(drawn.plot);
  side.draw(drawn.plot);

  if (chart.kind === 'areas') {
    const totals = stackedTotals(chart);
    chart.series.forEach(({ data, style }, at) => {
      const edge = (values: number[] = []): Position[] =>
        data.map(({ x }, index) => place(x, values[index] ?? 0));
      if (data.length > 0) drawFilled(sheet, [...edge(totals[at]), ...edge(totals[at - 1]).reverse()], style);
    });
    return drawn;
  }
  const { plot } = drawn;
  if (chart.front) sheet.lines(cutTo(plot, trace(frontSteps(chart.front))), FRONT);
  if (chart.diagonal)
    sheet.lines(cutTo(plot, [place(along.min, along.min), place(along.max, along.max)]), FRONT);
  const marked = hasMarkers(chart);
  const crowded =
    chart.kind === 'lines' && chart.xAxis.ticks && dataOf(chart).some(({ interval }) => interval);
  const stepPt = crowded ? Math.min(1.5, ((plot.right - plot.left) * DODGED_SHARE) / chart.series.length) : 0;
  const layers = [...chart.series.entries()].sort(
    ([, a], [, b]) => Number(!!a.style.ours) - Number(!!b.style.ours),
  );
  const dodged = (at: number, [x, y]: Position): Position => [
    x + (at - (chart.series.length - 1) / 2) * stepPt,
    y,
  ];
  for (const [at, { data, style }] of layers) {
    const colour = crowded ? paler(lineColour(style.colour)) : lineColour(style.colour);
    for (const { x, interval } of data.filter(placeable)) {
      const ends = interval && [interval.low, interval.high].map((value) => dodged(at, place(x, value)));
      if (ends) drawErrorBar(sheet, plot, ends, crowded ? stepPt : 3, colour);
    }
  }
  for (const [at, { data, style, level }] of layers) {
    const places = trace(data).map((position) => dodged(at, position));
    const shown = places.filter(([, y]) => isWithin(plot, y));
    if (shown.length < places.length)
      sheet.warnings.add(`${chart.title}: some points lie beyond the axis's range.`);
    if (chart.kind === 'lines') drawLines(sheet, cutTo(plot, places), style);
    if (marked && !level)
      for (const at of shown) drawMarker(sheet, at, style, chart.kind === 'lines' ? 1.7 : 2.3);
  }
  return drawn;
}
