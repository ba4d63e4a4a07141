import type { Comparison } from '../../shared/analysis/comparison.ts';
import { chartsCsv, resultsCsv } from '../../shared/analysis/csv.ts';
import type { FigurePreview } from '../../shared/api/figures.ts';
import type { Chart } from '../../shared/figures/chart.ts';
import { metricPanels, metricsOf, printableChart } from '../../shared/figures/compose.ts';
import { DEFAULT_DPI, type ExportFormat } from '../../shared/figures/export-format.ts';
import type { Figure } from '../../shared/figures/figure.ts';
import { layOut } from '../../shared/figures/layout/page.ts';
import { mergedNotes } from '../../shared/figures/notes.ts';
import type { Scene } from '../../shared/figures/scene.ts';
import { bibtex } from '../../shared/figures/text/bibliography.ts';
import { methodsParagraph } from '../../shared/figures/text/methods.ts';
import { latexTable } from '../../shared/figures/text/table.ts';
import { relabelled, textsOf, withoutEcho, type FigureText } from '../../shared/figures/texts.ts';
import { explanationPanels } from '../../shared/figures/topics.ts';
import { InputError } from '../../shared/input-error.ts';
import { productVersion } from '../installation.ts';
import { explanationCharts } from '../explain/explainers.ts';
import { Typeface } from './fonts.ts';
import { absentNames, compare, type FigureSource } from '../explain/source.ts';
import { withComment, withDescription } from './metadata.ts';
import type { Outlined } from './png.ts';
import { toOutlinedSvg, toSvg } from './svg.ts';

export interface Exported {
  readonly bytes: Uint8Array;
  /** What the author should know before publishing it. */
  readonly notes: readonly string[];
}

interface Drawing {
  readonly scene: Scene;
  readonly typeface: Typeface;
  readonly notes: readonly string[];
}

/** Without it, Excel reads a CSV file in the system's code page. Scripts trip on it, so results' warnings are ASCII. */
const BYTE_ORDER_MARK = '\ufeff';

export async function previewFigure(figure: Figure, source: FigureSource): Promise<FigurePreview> {
  const { scene, typeface, notes } = await draw(figure, source);
  return { svg: await toSvg(scene, typeface), widthPt: scene.widthPt, heightPt: scene.heightPt, notes };
}

export async function outlinedFigure(figure: Figure, source: FigureSource): Promise<Outlined> {
  return outlined(await draw(figure, source));
}

/** `about` is one line for the file's metadata. */
export async function exportFigure(
  figure: Figure,
  source: FigureSource,
  format: ExportFormat,
  dpi = DEFAULT_DPI,
  about?: string,
): Promise<Exported> {
  if (format !== 'pdf' && format !== 'svg' && format !== 'png')
    return exportText(figure, source, format, about);
  const drawing = await draw(figure, source);
  const { scene, typeface, notes } = drawing;
  if (format === 'svg')
    return { bytes: Buffer.from(withDescription(await toSvg(scene, typeface), about)), notes };
  // Each of these libraries is slow to load, and a preview needs neither.
  if (format === 'pdf')
    return { bytes: await (await import('./pdf.ts')).toPdf(scene, typeface, about), notes };
  return { bytes: await (await import('./png.ts')).toPng(outlined(drawing), dpi, about), notes };
}

function outlined({ scene, typeface }: Drawing): Outlined {
  return { svg: toOutlinedSvg(scene, typeface), widthPt: scene.widthPt, heightPt: scene.heightPt };
}

function exportText(
  figure: Figure,
  source: FigureSource,
  format: Exclude<ExportFormat, 'pdf' | 'svg' | 'png'>,
  about?: string,
): Exported {
  const explanations = explanationPanels(figure.panels);
  if (explanations.length === figure.panels.length && format !== 'methods' && format !== 'bib') {
    if (format === 'tex')
      throw new InputError(
        'format-unsuitable',
        'a LaTeX table is of metrics. For the values of an explanation, export CSV',
        { format: 'tex' },
      );
    const charts = explanations.flatMap((panel) => explanationCharts(panel, source, figure.labels));
    return { bytes: csvBytes(chartsCsv(charts)), notes: [...new Set(charts.flatMap(({ notes }) => notes))] };
  }
  const comparison = compare(figure, source);
  const writers = {
    csv: () => resultsCsv(comparison, metricsOf(figure)),
    tex: () => latexTable(comparison, figure),
    methods: () => methodsParagraph(comparison, figure, productVersion()),
    bib: () => bibtex(comparison),
  };
  const text = withComment(writers[format](), format, about);
  const gaps = metricsOf(figure).flatMap((metric) => comparison.summary(metric).notes);
  return {
    bytes: format === 'csv' ? csvBytes(text) : Buffer.from(text),
    notes: [...absentNames(figure, source), ...comparison.cautions, ...gaps],
  };
}

function csvBytes(text: string): Uint8Array {
  return Buffer.from((/[^\0-~]/.test(text) ? BYTE_ORDER_MARK : '') + text);
}

/** Every text of a figure that its labels can replace. */
export function figureTexts(figure: Figure, source: FigureSource): FigureText[] {
  return textsOf(chartsOf({ ...figure, labels: {} }, source).charts);
}

function chartsOf(figure: Figure, source: FigureSource): { charts: Chart[]; comparison?: Comparison } {
  const comparison = metricPanels(figure).length > 0 ? compare(figure, source) : undefined;
  const charts = figure.panels.flatMap((panel) =>
    panel.kind === 'explanation'
      ? explanationCharts(panel, source, figure.labels)
      : printableChart(comparison!, figure, panel),
  );
  return { charts, comparison };
}

async function draw(figure: Figure, source: FigureSource): Promise<Drawing> {
  const { charts: plain, comparison } = chartsOf(figure, source);
  const charts = withoutEcho(plain, figure.labels).map((chart) => relabelled(chart, figure.labels));
  const typeface = await Typeface.covering(JSON.stringify(charts));
  const scene = layOut(charts, figure, typeface.measure);
  const lacking = [...typeface.missing].join(' ');
  const notes = [
    ...(comparison ? absentNames(figure, source) : []),
    ...(comparison?.cautions ?? []),
    ...charts.flatMap((chart) => chart.notes),
    ...scene.warnings,
    ...(lacking ? [`The fonts lack ${lacking}, so code points are drawn instead.`] : []),
  ];
  return { scene, typeface, notes: mergedNotes(notes) };
}
