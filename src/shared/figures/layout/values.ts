import type { Stroke } from '../scene.ts';
import { corners, type Box, type Sheet } from './sheet.ts';

const LEADER: Stroke = { colour: '#555555', widthPt: 0.25 };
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
  /** The bar is cut off, so its value must be shown somehow. */
  readonly needed: boolean;
}

export interface Values {
  /** The room that they take above the plot. */
  readonly headPt: number;
  readonly draw: (plot: Box) => void;
}

/**
 * Sets each value on its bar, level or else upright. Where bars are too narrow for either, those that are needed go
 * in a row above the plot, spread between `left` and `right` with a line to each.
 */
export function placeValues(page: Sheet, labels: readonly ValueLabel[], left: number, right: number): Values {
  const sheet = page.small();
  const { lineHeightPt } = sheet;
  const fitting = labels.filter(({ roomPt }) => roomPt >= lineHeightPt);
  const isLevel = fitting.every(({ text, roomPt }) => sheet.width(text) + 1 <= roomPt);
  const tallPt = (text: string, level: boolean): number =>
    level ? lineHeightPt : sheet.width(text) + CLEARANCE_PT;
  const write = (text: string, x: number, bottom: number, level: boolean): void =>
    level
      ? sheet.text(text, x, bottom - lineHeightPt / 2)
      : sheet.text(text, x, bottom - CLEARANCE_PT, { anchor: 0, angle: 90 });
  const onBarsPt = fitting.reduce(
    (most, { text, depthPt }) => Math.max(most, tallPt(text, isLevel) - depthPt),
    0,
  );

  const crowded = labels.filter(({ roomPt, needed }) => roomPt < lineHeightPt && needed);
  const above = crowded.length * lineHeightPt <= right - left ? crowded : [];
  const asLevel = spread(
    above.map(({ x, text }) => ({ x, size: sheet.width(text) + 2.5 })),
    left,
    right,
  );
  const staysLevel =
    asLevel.every((x, at) => Math.abs(x - above[at].x) <= MOST_SHIFT_PT) &&
    !(asLevel[0] - sheet.width(above[0]?.text ?? '') / 2 < left);
  const places = staysLevel
    ? asLevel
    : spread(
        above.map(({ x }) => ({ x, size: lineHeightPt })),
        left,
        right,
      );
  const rowPt = above.reduce((most, { text }) => Math.max(most, LEADER_PT + tallPt(text, staysLevel)), 0);

  if (above.length < crowded.length)
    page.warnings.add("Too many bars are cut off for their values to be shown. Widen the axis's range.");
  else if (fitting.length + above.length < labels.length)
    page.warnings.add(
      'Bars that are too narrow for their values go without. To give them room, plot fewer, or wrap them in rows.',
    );
  return {
    headPt: onBarsPt + rowPt,
    draw({ top }) {
      for (const { text, x, depthPt } of fitting) {
        // No line of the grid may run through a number.
        const [widthPt, heightPt] = isLevel
          ? [sheet.width(text), sheet.sizePt]
          : [sheet.sizePt - 1, sheet.width(text)];
        const bottom = top + depthPt - (isLevel ? 0.5 : CLEARANCE_PT);
        sheet.polygon(
          corners({ left: x - widthPt / 2, right: x + widthPt / 2, top: bottom - heightPt, bottom }),
          { fill: '#ffffff' },
        );
        write(text, x, top + depthPt, isLevel);
      }
      above.forEach(({ text, x, depthPt }, at) => {
        const bottom = top - onBarsPt - LEADER_PT;
        sheet.lines(
          [
            [
              [x, top + depthPt],
              [x, top - onBarsPt],
              [places[at], bottom],
            ],
          ],
          LEADER,
        );
        write(text, places[at], bottom, staysLevel);
      });
    },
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
