import type { Chart } from '../chart.ts';
import { frontLabel, legendEntries } from '../legend.ts';
import type { LegendEntry } from '../legend.ts';
import { drawFilled, drawLines, drawMarker } from './marks.ts';
import { FRONT } from './points.ts';
import { GAP_PT, corners, segment } from './sheet.ts';
import type { Sheet } from './sheet.ts';
import { wrap } from './text.ts';

const SWATCH_PT = 10;
const SAMPLE_PT = 17;
const COLUMN_GAP_PT = 8;
/** Bold letters are at most this much wider. */
const BOLD_WIDTH = 1.2;

interface Item {
  readonly lines: readonly string[];
  readonly bold?: boolean;
  readonly samplePt: number;
  readonly drawSample: (left: number, y: number) => void;
}

/** Aligned columns, in as few rows as fit. Its size is known before its place is. */
export class Legend {
  readonly widthPt: number;
  readonly heightPt: number;
  private readonly sheet: Sheet;
  private readonly widths: number[];
  private readonly rows: Item[][];

  constructor(sheet: Sheet, charts: readonly Chart[], roomPt: number, mostColumns = Infinity) {
    const entries = legendEntries(charts);
    const front = frontLabel(charts);
    const itemOf = (
      label: string,
      samplePt: number,
      drawSample: Item['drawSample'],
      bold?: boolean,
    ): Item => ({
      ...{ samplePt, drawSample, bold },
      lines: wrap(sheet, label, (roomPt - samplePt) / (bold ? BOLD_WIDTH : 1), 2),
    });
    const items = entries.map((entry) => {
      const fillPt = entry.marks.has('fill') ? SWATCH_PT + GAP_PT : 0;
      const linePt = entry.marks.has('line') || entry.marks.has('marker') ? SAMPLE_PT + GAP_PT : 0;
      return itemOf(
        entry.label,
        fillPt + linePt,
        (x, y) => drawSample(sheet, entry, x, fillPt, y),
        entry.style.ours,
      );
    });
    if (front)
      items.push(
        itemOf(front, SAMPLE_PT + GAP_PT, (x, y) => sheet.lines([segment(x, y, x + SAMPLE_PT, y)], FRONT)),
      );
    const widthOf = ({ lines, bold }: Item): number =>
      Math.max(0, ...lines.map((line) => sheet.width(line, bold)));
    this.sheet = sheet;
    this.widths = columnWidths(
      items.map((item) => item.samplePt + widthOf(item)),
      roomPt,
      mostColumns,
    );
    this.rows = [...Map.groupBy(items, (_, at) => Math.floor(at / this.widths.length)).values()];
    this.widthPt = Math.max(0, totalWidth(this.widths));
    this.heightPt = this.rows.reduce((sum, row) => sum + this.rowHeight(row), 0);
  }

  draw(left: number, top: number): void {
    const { sheet, widths } = this;
    let y = top;
    for (const row of this.rows) {
      let x = left;
      row.forEach(({ lines, bold, samplePt, drawSample }, column) => {
        drawSample(x, y + sheet.lineHeightPt / 2);
        lines.forEach((line, at) =>
          sheet.text(line, x + samplePt, y + (at + 0.5) * sheet.lineHeightPt, { anchor: 0, bold }),
        );
        x += widths[column] + COLUMN_GAP_PT;
      });
      y += this.rowHeight(row);
    }
  }

  /** Centred between two edges. Returns where it ends. */
  drawAcross(left: number, right: number, top: number): number {
    this.draw((left + right - this.widthPt) / 2, top);
    return top + this.heightPt + (this.rows.length > 0 ? 1 : 0);
  }

  private rowHeight(row: readonly Item[]): number {
    return Math.max(1, ...row.map(({ lines }) => lines.length)) * this.sheet.lineHeightPt + 1;
  }
}

function totalWidth(widths: readonly number[]): number {
  return widths.reduce((sum, width) => sum + width + COLUMN_GAP_PT, -COLUMN_GAP_PT);
}

function columnWidths(itemWidths: readonly number[], roomPt: number, mostColumns: number): number[] {
  for (let rows = 1; ; rows++) {
    const widths = new Array<number>(Math.ceil(itemWidths.length / rows)).fill(0);
    itemWidths.forEach(
      (width, at) => (widths[at % widths.length] = Math.max(widths[at % widths.length], width)),
    );
    if (widths.length <= 1 || (widths.length <= mostColumns && totalWidth(widths) <= roomPt)) return widths;
  }
}

function drawSample(
  sheet: Sheet,
  { marks, style }: LegendEntry,
  left: number,
  fillPt: number,
  y: number,
): void {
  const half = sheet.sizePt * 0.42;
  const swatch = { left, right: left + SWATCH_PT, top: y - half, bottom: y + half };
  if (marks.has('fill')) drawFilled(sheet, corners(swatch), style);
  if (marks.has('line')) drawLines(sheet, [segment(left + fillPt, y, left + fillPt + SAMPLE_PT, y)], style);
  if (marks.has('marker')) drawMarker(sheet, [left + fillPt + SAMPLE_PT / 2, y], style);
}
