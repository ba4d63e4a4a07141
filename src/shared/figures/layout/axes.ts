import type { Axis } from '../chart.ts';
import { fraction, holds } from '../scale.ts';
import type { Scale } from '../scale.ts';
import type { Stroke } from '../scene.ts';
import { GAP_PT, RULE, segment } from './sheet.ts';
import type { Box, Sheet } from './sheet.ts';
import { shorten, wrap } from './text.ts';

const GRID: Stroke = { colour: '#dddddd', widthPt: 0.35 };
const TICK_PT = 2;

/** The room that a panel has. Its labels may run on below the plot. */
export interface Slot {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly plotHeightPt: number;
  /** The least room to the plot's left and above it, which lines it up with its neighbours. */
  readonly insetPt?: number;
  readonly headPt?: number;
  /** The panel below names the same categories. */
  readonly unnamed?: boolean;
  /** The panel above names the same suites. */
  readonly suitesNamed?: boolean;
}

export interface Drawn {
  readonly plot: Box;
  readonly bottom: number;
}

/** The top and bottom of a plot that needs `headPt` above it. */
export function plotEdges(slot: Slot, headPt = 0): Pick<Box, 'top' | 'bottom'> {
  const top = slot.top + Math.max(headPt, slot.headPt ?? 0);
  return { top, bottom: top + slot.plotHeightPt };
}

export function xOf(plot: Box, scale: Scale, value: number): number {
  return plot.left + fraction(scale, value) * (plot.right - plot.left);
}

export function yOf(plot: Box, scale: Scale, value: number): number {
  return plot.bottom - fraction(scale, value) * (plot.bottom - plot.top);
}

export function intervalsUp(sheet: Sheet, heightPt: number): number {
  return Math.max(2, Math.min(6, Math.floor(heightPt / (1.6 * sheet.lineHeightPt))));
}

/** Every nth label, for the least n that leaves each its room. */
export function thinned<Label extends { at: number; size: number }>(labels: readonly Label[]): Label[] {
  for (let stride = 1; ; stride++) {
    const kept = labels.filter((_, index) => index % stride === 0);
    const clear = (label: Label, index: number): boolean =>
      Math.abs(label.at - kept[index].at) >= (label.size + kept[index].size) / 2;
    if (kept.slice(1).every(clear)) return kept;
  }
}

/** An axis up one side of a plot. Its width is known before the plot's place is. */
export class SideAxis {
  readonly widthPt: number;
  private readonly sheet: Sheet;
  private readonly axis: Axis;
  private readonly scale: Scale;
  private readonly title: string[];
  private readonly labels: string[];

  constructor(sheet: Sheet, axis: Axis, scale: Scale, { left, right, plotHeightPt, insetPt = 0 }: Slot) {
    this.sheet = sheet;
    this.axis = axis;
    this.scale = scale;
    this.title = wrap(sheet, axis.label, plotHeightPt + sheet.lineHeightPt);
    const labels = scale.ticks.map(({ label }) => label);
    this.labels = shorten(sheet, labels, [(right - left) * 0.4]);
    const titlePt = this.title.length * sheet.lineHeightPt + (this.title.length > 0 ? GAP_PT : 0);
    this.widthPt = Math.max(insetPt, titlePt + sheet.widest(this.labels) + GAP_PT + 1);
  }

  drawGrid(plot: Box): void {
    const across = (value: number): number => yOf(plot, this.scale, value);
    const rule = (y: number): ReturnType<typeof segment> => segment(plot.left, y, plot.right, y);
    this.sheet.lines(
      this.scale.ticks.map(({ value }) => rule(across(value))),
      GRID,
    );
    const { reference } = this.axis;
    if (reference !== undefined && holds(this.scale, reference))
      this.sheet.lines([rule(across(reference))], RULE);
  }

  draw(plot: Box, side: 'left' | 'right' = 'left'): void {
    const { sheet, scale } = this;
    const [edge, outwards] = side === 'left' ? [plot.left, -1] : [plot.right, 1];
    const places = scale.ticks.map(({ value }, index) => ({
      at: yOf(plot, scale, value),
      size: sheet.lineHeightPt - 0.01,
      text: this.labels[index],
    }));
    const ticks = places.map(({ at }) => segment(edge, at, edge + outwards * TICK_PT, at));
    sheet.lines([segment(edge, plot.top, edge, plot.bottom), ...ticks], RULE);
    for (const { at, text } of thinned(places)) {
      sheet.text(text, edge + outwards * (GAP_PT + 1), at, { anchor: side === 'left' ? 1 : 0 });
    }
    const titlePt = this.title.length * sheet.lineHeightPt;
    const titleLeft = side === 'left' ? edge - this.widthPt : edge + this.widthPt - titlePt;
    sheet.upright(this.title, titleLeft, (plot.top + plot.bottom) / 2);
  }
}

/** Labels below a plot start under the side axis's lowest label. */
export function labelTop(sheet: Sheet, plot: Box): number {
  return plot.bottom + sheet.lineHeightPt / 2;
}

/** Lays out a plot with a scale along its bottom, leaving room for the labels that overhang its ends. */
export function drawBottomAxis(sheet: Sheet, axis: Axis, scale: Scale, slot: Slot, insetPt: number): Drawn {
  const names = scale.ticks.map(({ label }) => label);
  const labels = shorten(sheet, names, [(slot.right - slot.left) * 0.4]);
  const overhang = sheet.widest(labels) / 2;
  const plot = {
    left: slot.left + Math.max(insetPt, overhang),
    right: slot.right - Math.max(overhang, GAP_PT),
    ...plotEdges(slot),
  };
  const places = scale.ticks.map(({ value }, index) => ({
    at: xOf(plot, scale, value),
    size: sheet.width(labels[index]) + GAP_PT,
    text: labels[index],
  }));
  const ticks = places.map(({ at }) => segment(at, plot.bottom, at, plot.bottom + TICK_PT));
  sheet.lines([segment(plot.left, plot.bottom, plot.right, plot.bottom), ...ticks], RULE);
  for (const { at, text } of thinned(places)) sheet.paragraph([text], at, labelTop(sheet, plot));
  const below = labelTop(sheet, plot) + sheet.lineHeightPt;
  return { plot, bottom: drawCaption(sheet, axis.label, slot, plot, below + 1) };
}

export function drawUprightGrid(sheet: Sheet, axis: Axis, scale: Scale, plot: Box): void {
  const rule = (value: number): ReturnType<typeof segment> =>
    segment(xOf(plot, scale, value), plot.top, xOf(plot, scale, value), plot.bottom - RULE.widthPt / 2);
  sheet.lines(
    scale.ticks.map(({ value }) => rule(value)),
    GRID,
  );
  if (axis.reference !== undefined) sheet.lines([rule(axis.reference)], RULE);
}

/** Centred on the plot, as far as the slot allows. Returns where it ends. */
export function drawCaption(sheet: Sheet, text: string, slot: Slot, plot: Box, top: number): number {
  const lines = wrap(sheet, text, slot.right - slot.left);
  const half = sheet.widest(lines) / 2;
  const centre = Math.max(slot.left + half, Math.min(slot.right - half, (plot.left + plot.right) / 2));
  return sheet.paragraph(lines, centre, top);
}

/** An axis that names equal bands, such as a heat map's rows. */
export function bandScale(names: readonly string[]): Scale {
  const ticks = names.map((label, at) => ({ value: at + 0.5, label }));
  return { min: 0, max: Math.max(1, names.length), log: false, ticks };
}
