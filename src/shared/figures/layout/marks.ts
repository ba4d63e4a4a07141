import { deeper, inkOn, lineColour, PATTERNS } from '../palette.ts';
import type { Marker, SeriesStyle } from '../palette.ts';
import { rounded, type Position, type Stroke } from '../scene.ts';
import { INK, segment } from './sheet.ts';
import type { Box, Sheet } from './sheet.ts';

const HATCH_SPACING_PT = 2.4;
const NARROW_PT = 2.5;
const LINE_WIDTH_PT = 0.9;
const OUTLINE: Stroke = { colour: INK, widthPt: 0.3 };

/** `widthPt` is a bar's: the narrower it is, the finer its lines, so that they leave its colour to be seen. */
export function drawFilled(
  sheet: Sheet,
  outline: readonly Position[],
  style: SeriesStyle,
  widthPt = Infinity,
): void {
  const { colour, hatch, ours } = style;
  const finePt = rounded(Math.min(OUTLINE.widthPt, widthPt / 10));
  const isNarrow = widthPt < NARROW_PT;
  sheet.polygon(outline, { fill: colour });
  if (sheet.hatching) {
    const lines = PATTERNS[hatch].angles.flatMap((angle) => hatchLines(outline, angle));
    sheet.lines(lines, { colour: isNarrow ? deeper(colour) : inkOn(colour), widthPt: finePt });
  }
  sheet.polygon(outline, {
    stroke: { colour: isNarrow && !ours ? deeper(colour) : INK, widthPt: rounded(finePt * (ours ? 3.3 : 1)) },
  });
}

/** Plain lines cut to the outline: viewers and printers blur or rasterise a PDF's tiling patterns. */
export function hatchLines(outline: readonly Position[], angle: number): Position[][] {
  const [cos, sin] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
  const turned = outline.map(([x, y]) => ({ along: x * cos - y * sin, across: x * sin + y * cos }));
  const levels = turned.map(({ across }) => across);
  const [first, last] = [Math.min(...levels), Math.max(...levels)];
  const count = Math.max(1, Math.round((last - first) / HATCH_SPACING_PT));
  const lines: Position[][] = [];
  for (let line = 0; line < count; line++) {
    const level = (first + last) / 2 + (line - (count - 1) / 2) * HATCH_SPACING_PT;
    const crossings = turned.flatMap((from, at) => {
      const to = turned[(at + 1) % turned.length];
      if (from.across <= level === to.across <= level) return [];
      return from.along + ((to.along - from.along) * (level - from.across)) / (to.across - from.across);
    });
    const ends = crossings
      .sort((a, b) => a - b)
      .map((along): Position => [along * cos + level * sin, level * cos - along * sin]);
    for (let at = 0; at < ends.length; at += 2) lines.push(ends.slice(at, at + 2));
  }
  return lines;
}

export function drawLines(sheet: Sheet, lines: readonly (readonly Position[])[], style: SeriesStyle): void {
  const widthPt = LINE_WIDTH_PT * (style.ours ? 2 : 1);
  const dash = sheet.hatching && !style.ours ? PATTERNS[style.hatch].dash : [];
  sheet.lines(lines, {
    colour: lineColour(style.colour),
    widthPt,
    dash: dash.map((length) => length * widthPt),
  });
}

/** The stretches of a line that lie between a box's top and bottom. */
export function cutTo({ top, bottom }: Box, line: readonly Position[]): Position[][] {
  const stretches: Position[][] = [];
  let isBroken = true;
  line.slice(1).forEach(([toX, toY], at) => {
    const [fromX, fromY] = line[at];
    const [start, end] = [fromY, toY].map((y) => Math.max(top, Math.min(bottom, y)));
    if (start === end && start !== fromY) return;
    const place = (y: number): Position => [fromX + ((toX - fromX) * (y - fromY)) / (toY - fromY), y];
    if (isBroken) stretches.push([start === fromY ? line[at] : place(start)]);
    isBroken = end !== toY;
    stretches[stretches.length - 1].push(isBroken ? place(end) : [toX, toY]);
  });
  return stretches;
}

/** Corners on a circle, the first one's angle from the top, and the circle's relative size. */
const MARKERS: Record<Marker, { corners: number; turn: number; size: number; spokes?: boolean }> = {
  circle: { corners: 20, turn: 0, size: 1 },
  square: { corners: 4, turn: 45, size: 1.25 },
  triangle: { corners: 3, turn: 0, size: 1.3 },
  diamond: { corners: 4, turn: 0, size: 1.25 },
  cross: { corners: 4, turn: 45, size: 1.3, spokes: true },
  plus: { corners: 4, turn: 0, size: 1.3, spokes: true },
  star: { corners: 8, turn: 0, size: 1.3, spokes: true },
};

export function drawMarker(sheet: Sheet, [x, y]: Position, style: SeriesStyle, usualPt = 1.9): void {
  const { colour, marker, ours } = style;
  const radiusPt = usualPt * (ours ? 1.3 : 1);
  const { corners, turn, size, spokes } = MARKERS[marker];
  const points = Array.from({ length: corners }, (_, at): Position => {
    const angle = (turn / 360 + at / corners) * 2 * Math.PI;
    return [x + Math.sin(angle) * radiusPt * size, y - Math.cos(angle) * radiusPt * size];
  });
  if (!spokes) return sheet.polygon(points, { fill: colour, stroke: OUTLINE });
  const lines = points.map((point) => segment(x, y, ...point));
  sheet.lines(lines, { colour: lineColour(colour), widthPt: LINE_WIDTH_PT });
}

/** Between two points that share an x or a y. An end that lies beyond the plot is cut off, and has no cap. */
export function drawErrorBar(
  sheet: Sheet,
  plot: Box,
  ends: readonly Position[],
  capPt: number,
  colour = INK,
): void {
  const [dx, dy] = ends[0][0] === ends[1][0] ? [capPt / 2, 0] : [0, capPt / 2];
  const caps = ends
    .filter(([, y]) => isWithin(plot, y))
    .map(([x, y]) => segment(x - dx, y - dy, x + dx, y + dy));
  sheet.lines([...cutTo(plot, ends), ...caps], { colour, widthPt: capPt < 2 ? 0.3 : 0.5 });
}

/** Rounding error must not put a value at an axis's end beyond it. */
export function isWithin({ top, bottom }: Box, y: number): boolean {
  return top - 1e-6 <= y && y <= bottom + 1e-6;
}
