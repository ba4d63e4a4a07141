import { drawCaption, labelTop, thinned } from './axes.ts';
import type { Drawn, Slot } from './axes.ts';
import { GAP_PT, RULE, segment } from './sheet.ts';
import type { Box, Sheet } from './sheet.ts';
import { shorten } from './text.ts';

/** The lengths to try for a turned label, in units of the font size. */
const LABEL_LENGTHS = [9, 16, 22];

/** How much wider than its band a level name may be, where its neighbours leave room. */
const LEVEL_OVERHANG = 1.6;

export interface Categories {
  readonly names: readonly string[];
  readonly caption: string;
  /** The middle of each name's band. The default is equal bands. */
  readonly centres?: readonly number[];
  /** The indices of the names to set in bold. */
  readonly bold?: readonly number[];
  /** Some names may be left out, as a histogram's can. */
  readonly ordered?: boolean;
  /** What is already taken below the plot. */
  readonly footPt?: number;
}

/** Names the bands along a plot's bottom: level if they fit, or else slanted, or else upright. */
export function drawCategories(sheet: Sheet, categories: Categories, slot: Slot, plot: Box): Drawn {
  const { names, caption, ordered } = categories;
  const evenPt = (plot.right - plot.left) / names.length;
  const { centres = names.map((_, at) => plot.left + (at + 0.5) * evenPt) } = categories;
  const bandPt = centres.slice(1).reduce((least, x, at) => Math.min(least, x - centres[at]), evenPt);
  const isBold = (at: number): boolean => categories.bold?.includes(at) ?? false;
  const top = Math.max(
    labelTop(sheet, plot),
    plot.bottom + (categories.footPt ?? 0) + 0.35 * sheet.lineHeightPt,
  );
  sheet.lines([segment(plot.left, plot.bottom, plot.right, plot.bottom)], RULE);
  if (slot.unnamed) return { plot, bottom: top };

  let heightPt = sheet.lineHeightPt;
  const level = names.map((name, at) => {
    const size = sheet.width(name, isBold(at));
    return { name, at: Math.min(centres[at], slot.right - size / 2), size: size + GAP_PT };
  });
  if (
    level.every(({ size }) => size <= bandPt * LEVEL_OVERHANG) &&
    level[0].at - level[0].size / 2 >= slot.left &&
    thinned(level).length === names.length
  ) {
    level.forEach(({ name, at }, index) =>
      sheet.text(name, at, top + sheet.lineHeightPt / 2, { bold: isBold(index) }),
    );
  } else {
    const labels = shorten(
      sheet,
      names,
      LABEL_LENGTHS.map((length) => length * sheet.sizePt),
    );
    const widths = labels.map((label, at) => sheet.width(label, isBold(at)));
    const reaches = widths.map((width) => (width + sheet.lineHeightPt / 2) * Math.SQRT1_2);
    const slanted =
      bandPt >= sheet.lineHeightPt * Math.SQRT2 &&
      reaches.every((reach, at) => centres[at] - reach >= slot.left);
    const places = labels.map((text, at) => ({
      text,
      at: centres[at],
      size: sheet.lineHeightPt - 0.01,
      bold: isBold(at),
    }));
    const shown = thinned(places).filter(({ at }) => at + sheet.lineHeightPt / 2 <= slot.right);
    if (!ordered)
      for (const [at, name] of names.entries()) if (!shown.includes(places[at])) sheet.shortened.add(name);
    const start = top + (slanted ? 1 : 0.25);
    for (const { text, at, bold } of shown)
      sheet.text(text, at, start, { anchor: 1, angle: slanted ? 45 : 90, bold });
    heightPt = slanted ? Math.max(...reaches) + 1 : Math.max(...widths);
  }
  return { plot, bottom: drawCaption(sheet, caption, slot, plot, top + heightPt + 1) };
}
