import type { Position, Stroke } from '../scene.ts';
import { corners, type Box, type Sheet } from './sheet.ts';

const LEADER: Stroke = { colour: '#555555', widthPt: 0.25 };
const [UP, DOWN] = [-1, 1];
const LEADER_PT = 3;
const CLEARANCE_PT = 1.5;
/** Level labels that must move further than this from their bars stand upright instead. */
const MOST_SHIFT_PT = 14;

/** A bar's value, as text. */
export interface ValueLabel {
  readonly text: string;
  readonly x: number;
  /** How far below the plot's top the bar and its interval end. */
  readonly depthPt: number;
  /** The width that it has to itself. */
  readonly roomPt: number;
  /** The edge of the plot at which the bar is cut off. Its value must then be shown somehow. */
  readonly cutAt?: 'top' | 'bottom';
}

export interface Values {
  /** The room that they take above the plot, and below it. */
  readonly headPt: number;
  readonly footPt: number;
  readonly draw: (plot: Box) => void;
}

/**
 * Sets each value on its bar, level or else upright. That of a bar which is cut off goes in a row beyond the plot's
 * edge, between `left` and `right`, unless the bar reaches the top and is wide enough to carry it.
 */
export function placeValues(page: Sheet, labels: readonly ValueLabel[], left: number, right: number): Values {
  const sheet = page.small();
  const isWide = ({ roomPt }: ValueLabel): boolean => roomPt >= sheet.lineHeightPt;
  const carried = labels.filter((label) => isWide(label) && label.cutAt !== 'bottom');
  const isLevel = carried.every(({ text, roomPt }) => sheet.width(text) + 1 <= roomPt);
  const onBarsPt = carried.reduce(
    (most, { text, depthPt }) => Math.max(most, tallPt(sheet, text, isLevel) - depthPt),
    0,
  );
  const [above, below] = [
    labels.filter((label) => label.cutAt === 'top' && !isWide(label)),
    labels.filter(({ cutAt }) => cutAt === 'bottom'),
  ].map((cut) => {
    if (cut.length * sheet.lineHeightPt <= right - left) return rowOf(sheet, cut, left, right);
    page.warnings.add("Too many bars are cut off for their values to be shown. Widen the axis's range.");
    return rowOf(sheet, [], left, right);
  });
  if (labels.some((label) => !label.cutAt && !isWide(label)))
    page.warnings.add(
      'Bars that are too narrow for their values go without. To give them room, plot fewer, or wrap them in rows.',
    );
  return {
    headPt: onBarsPt + above.heightPt,
    footPt: below.heightPt,
    draw({ top, bottom }) {
      for (const { text, x, depthPt } of carried) {
        // No line of the grid may run through a number.
        const [widthPt, heightPt] = isLevel
          ? [sheet.width(text), sheet.sizePt]
          : [sheet.sizePt - 1, sheet.width(text)];
        const end = top + depthPt - (isLevel ? 0.5 : CLEARANCE_PT);
        sheet.polygon(
          corners({ left: x - widthPt / 2, right: x + widthPt / 2, top: end - heightPt, bottom: end }),
          { fill: '#ffffff' },
        );
        write(sheet, text, [x, top + depthPt], UP, isLevel);
      }
      above.draw(top, UP, onBarsPt);
      below.draw(bottom, DOWN, 0);
    },
  };
}

function tallPt(sheet: Sheet, text: string, isLevel: boolean): number {
  return isLevel ? sheet.lineHeightPt : sheet.width(text) + CLEARANCE_PT;
}

/** Just above a point, or just below it. */
function write(sheet: Sheet, text: string, [x, y]: Position, way: number, isLevel: boolean): void {
  if (isLevel) sheet.text(text, x, y + (way * sheet.lineHeightPt) / 2);
  else sheet.text(text, x, y + way * CLEARANCE_PT, { anchor: way === UP ? 0 : 1, angle: 90 });
}

/** Labels side by side, each with a line to its bar. */
function rowOf(
  sheet: Sheet,
  labels: readonly ValueLabel[],
  left: number,
  right: number,
): { heightPt: number; draw: (edge: number, way: number, gapPt: number) => void } {
  const wide = labels.map(({ x, text }) => ({ x, size: sheet.width(text) + 2.5 }));
  const asLevel = spread(wide, left, right);
  const isLevel = asLevel.every(
    (x, at) => Math.abs(x - wide[at].x) <= MOST_SHIFT_PT && x - wide[at].size / 2 >= left - 0.01,
  );
  const places = isLevel
    ? asLevel
    : spread(
        labels.map(({ x }) => ({ x, size: sheet.lineHeightPt })),
        left,
        right,
      );
  return {
    heightPt: labels.reduce((most, { text }) => Math.max(most, LEADER_PT + tallPt(sheet, text, isLevel)), 0),
    draw: (edge, way, gapPt) =>
      labels.forEach(({ text, x }, at) => {
        const end: Position = [places[at], edge + way * (gapPt + LEADER_PT)];
        sheet.lines([[[x, edge], [x, edge + way * gapPt], end]], LEADER);
        write(sheet, text, end, way, isLevel);
      }),
  };
}

/** The middles nearest to the wanted ones, in their order, at which the labels don't overlap. */
function spread(labels: readonly { x: number; size: number }[], left: number, right: number): number[] {
  interface Run {
    sizes: number[];
    /** Where each member would have the run start. */
    starts: number[];
  }
  const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);
  const startOf = ({ sizes, starts }: Run): number =>
    Math.min(right - sum(sizes), Math.max(left, sum(starts) / starts.length));
  const runs: Run[] = [];
  for (const { x, size } of labels) {
    let run = { sizes: [size], starts: [x - size / 2] };
    for (let last = runs.at(-1); last && startOf(last) + sum(last.sizes) > startOf(run); last = runs.at(-1)) {
      const lengthPt = sum(runs.pop()!.sizes);
      run = {
        sizes: [...last.sizes, ...run.sizes],
        starts: [...last.starts, ...run.starts.map((start) => start - lengthPt)],
      };
    }
    runs.push(run);
  }
  return runs.flatMap((run) => {
    let end = startOf(run);
    return run.sizes.map((size) => (end += size) - size / 2);
  });
}
