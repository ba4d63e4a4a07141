import { isBarChart, type Chart } from '../chart.ts';
import type { Figure, Venue } from '../figure.ts';
import type { Measure, Scene } from '../scene.ts';
import { HAIR_BAR_PT, leastBandPt } from './bars.ts';
import { AXIS_WIDTH, Panels } from './panels.ts';
import { Sheet } from './sheet.ts';

export type PageSettings = Pick<
  Figure,
  | 'venue'
  | 'columns'
  | 'widthPt'
  | 'heightPt'
  | 'plotHeightPt'
  | 'fontSizePt'
  | 'hatching'
  | 'legend'
  | 'wrap'
  | 'abreast'
>;

/** \columnwidth, \textwidth and \textheight in TeX's points: IEEEtran's conference mode and acmart's sigconf. */
const PAGES: Record<Venue, { 1: number; 2: number; height: number }> = {
  ieee: { 1: 252, 2: 516, height: 672 },
  acm: { 1: 241.14749, 2: 506.295, height: 626 },
};
const TEX_POINT = 72 / 72.27;

const MAX_BAR_ROWS = 8;
/** One panel of bars across the page is no taller than this, with its legend and labels. */
const STRIP_PT = 150;
const MIN_PLOT_PT = 36;

function pageWidthPt({ venue, columns, widthPt }: PageSettings): number {
  return (widthPt ?? PAGES[venue][columns]) * TEX_POINT;
}

/** Whether grouped bars print at this width: in one row, unless they may wrap. */
export function barsFit(settings: PageSettings, categories: number, series: number): boolean {
  const roomPt = pageWidthPt(settings) / (settings.abreast ?? 1) - AXIS_WIDTH * settings.fontSizePt;
  const bandPt = leastBandPt(series, settings.fontSizePt * 1.17, settings.wrap ? undefined : HAIR_BAR_PT);
  return categories <= (settings.wrap ? MAX_BAR_ROWS : 1) * Math.floor(roomPt / bandPt);
}

export function needsTwoColumns(categories: number, series: number): boolean {
  const sizePt = 8;
  return categories * leastBandPt(series, sizePt * 1.17) > PAGES.acm[1] - AXIS_WIDTH * sizePt;
}

/** Sets charts side by side where they fit, under one legend, at the venue's width. */
export function layOut(charts: readonly Chart[], settings: PageSettings, measure: Measure): Scene {
  const arranged = (plotHeightPt?: number): Panels =>
    new Panels(
      new Sheet(measure, settings.fontSizePt, settings.hatching),
      charts,
      settings,
      pageWidthPt(settings),
      plotHeightPt,
    );
  let page = arranged(settings.plotHeightPt);
  const givenPt = settings.heightPt && settings.heightPt * TEX_POINT;
  // The values of bars are given room of their own.
  const carriesValues = charts.some(
    (chart) =>
      isBarChart(chart) && (chart.values ?? chart.valueAxis.min ?? chart.valueAxis.max) !== undefined,
  );
  const isStrip =
    charts.length === 1 && page.hasStrips && !settings.wrap && !settings.plotHeightPt && !carriesValues;
  const wantedPt = givenPt ?? Math.min(page.heightPt, isStrip ? Math.floor(STRIP_PT * TEX_POINT) : Infinity);
  // Labels break and ticks come and go as the plots' height changes, so the first guess may miss.
  for (let tries = 0; tries < 6 && (page.heightPt > wantedPt || (tries === 0 && givenPt)); tries++) {
    const growth = Math.max(1, (arranged(page.plotHeightPt + 100).heightPt - page.heightPt) / 100);
    page = arranged(
      Math.max(MIN_PLOT_PT, page.plotHeightPt + (wantedPt - page.heightPt - 0.01) / Math.round(growth)),
    );
  }
  const heightPt = givenPt ? Math.max(givenPt, page.heightPt) : Math.ceil(page.heightPt);
  const { shapes, shortened, warnings } = page.sheet;
  const [example] = shortened;
  if (example !== undefined) {
    const others = shortened.size > 1 ? ` and ${shortened.size - 1} more` : '';
    warnings.add(`Shortened to fit: "${example}"${others}. Give shorter labels in the figure's settings.`);
  }
  if (givenPt && heightPt > givenPt)
    warnings.add(
      `The labels need a height of ${Math.ceil(heightPt / TEX_POINT)} pt, so the figure has that.`,
    );
  if (heightPt > PAGES[settings.venue].height * TEX_POINT)
    warnings.add('The figure is taller than a page. Use two columns, fewer panels or lower plots.');
  return { widthPt: pageWidthPt(settings), heightPt, shapes, warnings: [...warnings] };
}
