import type { HeatMap } from '../chart.ts';
import { formatValue } from '../format.ts';
import { heatColour, inkOn } from '../palette.ts';
import { fraction, valueScale } from '../scale.ts';
import { SideAxis, bandScale, intervalsUp, plotEdges } from './axes.ts';
import type { Drawn, Slot } from './axes.ts';
import { drawCategories } from './categories.ts';
import { GAP_PT, corners } from './sheet.ts';
import type { Box, Sheet } from './sheet.ts';

const KEY_WIDTH_PT = 6;
const KEY_STEPS = 48;

export function drawHeatMap(sheet: Sheet, chart: HeatMap, slot: Slot): Drawn {
  const scale = valueScale(chart, intervalsUp(sheet, slot.plotHeightPt));
  const narrow = { ...slot, right: (slot.left + slot.right) / 2 + 20 };
  const side = new SideAxis(sheet, { label: chart.rowLabel }, bandScale(chart.rows), narrow);
  const keyAxis = new SideAxis(sheet, chart.valueAxis, scale, { ...slot, insetPt: 0 });
  const { top, bottom } = plotEdges(slot);
  const keyRight = slot.right - keyAxis.widthPt;
  const key = { left: keyRight - KEY_WIDTH_PT, right: keyRight, top, bottom };
  const plot = { left: slot.left + side.widthPt, right: key.left - 2 * GAP_PT, top, bottom };
  const widthPt = (plot.right - plot.left) / chart.columns.length;
  const heightPt = slot.plotHeightPt / chart.rows.length;

  const texts = chart.cells.map((row) => row.map((cell) => (cell ? formatValue(cell.value) : '')));
  const numbered = heightPt >= sheet.lineHeightPt && sheet.widest(texts.flat()) + 2 <= widthPt;
  chart.cells.forEach((cells, row) =>
    cells.forEach((cell, column) => {
      if (!cell) return;
      const [left, lower] = [plot.left + column * widthPt, bottom - row * heightPt];
      const fill = heatColour(fraction(scale, cell.value));
      const box = { left, right: left + widthPt, top: lower - heightPt, bottom: lower };
      sheet.polygon(corners(box), { fill, stroke: { colour: '#ffffff', widthPt: 0.4 } });
      if (numbered)
        sheet.text(texts[row][column], left + widthPt / 2, lower - heightPt / 2, { colour: inkOn(fill) });
    }),
  );
  side.draw(plot);
  drawKey(sheet, key);
  keyAxis.draw(key, 'right');
  return drawCategories(
    sheet,
    { names: chart.columns, caption: chart.columnLabel, ordered: true },
    slot,
    plot,
  );
}

/** Each step is painted over the last, so that no seams show between them. */
function drawKey(sheet: Sheet, key: Box): void {
  for (let step = 0; step < KEY_STEPS; step++) {
    const bottom = key.bottom - ((key.bottom - key.top) * step) / KEY_STEPS;
    sheet.polygon(corners({ ...key, bottom }), { fill: heatColour((step + 0.5) / KEY_STEPS) });
  }
}
