import { barsInGroup, haveSameBands, type Chart } from '../../../shared/figures/chart.ts';
import { MAX_LABEL_LETTERS, SUITE_NAME_PX, type Strip } from './configuration.ts';

const BAR_PX = 3.5;
const LABEL_PX = 13;
const AXIS_PX = 70;
const LEAST_PANEL_PX = 240;
const PLOT_PX = 230;
const LETTER_PX = 5;
const SHORT_LABEL_LETTERS = 8;
/** What the page needs above the plots, and below them for their notes and the start of the table. */
const ABOVE_PX = 200;
const BELOW_PX = 175;
const STRIP_HEADING_PX = 24;
const STRIP_PX = { least: 76, most: 200 };

export interface Frame {
  readonly height: number;
  readonly strip?: Strip;
}

/** Abreast where each has room for its bars. Otherwise strips, as low as lets the table start within the window. */
export function arrange(
  charts: readonly Chart[],
  room: { width: number; height: number },
  isEnlarged: boolean,
): Frame[] {
  const bars = charts.flatMap((chart) => (chart.kind === 'bars' ? chart : []));
  const names = bars.flatMap(({ categories }) => categories);
  const letters = Math.min(
    MAX_LABEL_LETTERS,
    names.reduce((most, { length }) => Math.max(most, length), 0),
  );
  if (isEnlarged) return [{ height: Math.max(PLOT_PX, room.height - ABOVE_PX - 2 * STRIP_HEADING_PX) }];

  const widths = bars.map(
    (chart) => AXIS_PX + chart.categories.length * Math.max(LABEL_PX, barsInGroup(chart) * BAR_PX),
  );
  if (charts.length === 1 || Math.max(LEAST_PANEL_PX, ...widths) * charts.length <= room.width)
    // Slanted names take their room from the plot, so long ones get more.
    return charts.map(() => ({ height: PLOT_PX + Math.max(0, letters - SHORT_LABEL_LETTERS) * LETTER_PX }));

  const strips = charts.map((chart, at) => ({
    unnamed: haveSameBands(chart, charts[at + 1]),
    suitesNamed: haveSameBands(chart, charts[at - 1]),
  }));
  const extras = strips.map(({ unnamed, suitesNamed }, at) => {
    const suitesPx = 'suites' in charts[at] && charts[at].suites && !suitesNamed ? SUITE_NAME_PX : 0;
    return suitesPx + (unnamed ? 0 : LABEL_PX + Math.max(letters * (LETTER_PX - 1), LABEL_PX));
  });
  const spare =
    room.height - ABOVE_PX - BELOW_PX - extras.reduce((sum, extra) => sum + extra + STRIP_HEADING_PX, 0);
  const each = Math.max(STRIP_PX.least, Math.min(STRIP_PX.most, Math.floor(spare / charts.length)));
  return strips.map((strip, at) => ({ height: each + extras[at], strip }));
}
