import { Option, type Command } from 'commander';
import { Comparison } from '../../../../shared/analysis/comparison.ts';
import { defaultFigure, metricPanels } from '../../../../shared/figures/compose.ts';
import { EXPORT_FORMATS, type ExportFormat } from '../../../../shared/figures/export-format.ts';
import type { Figure } from '../../../../shared/figures/figure.ts';
import { explanationPanels } from '../../../../shared/figures/topics.ts';
import { InputError } from '../../../../shared/input-error.ts';
import type { Project } from '../../../../shared/project/schema.ts';
import { unknownName } from '../../../../shared/suggest.ts';
import { compare, type FigureSource } from '../../../explain/source.ts';
import { readProject } from '../../../projects/project-file.ts';
import { findExperiment } from '../../../projects/contents.ts';
import { computeInProject, projectSource } from '../explaining.ts';
import {
  addPageOptions,
  blaming,
  EXTENSIONS,
  filesOf,
  onPage,
  writeFigure,
  type PageFlags,
} from '../figure-files.ts';
import {
  addSettingOptions,
  labelsOf,
  selectionOf,
  withSettings,
  type SettingFlags,
} from '../figure-settings.ts';
import { collect } from '../options.ts';
import { addPlotOptions, choosesPlot, withChosenPlot, type PlotFlags } from '../plot-options.ts';
import { keepAndWrite, writeAgain } from '../snapshot-files.ts';
import { printNote, printWarning, someOf } from '../terminal.ts';

interface Flags extends PageFlags, PlotFlags, SettingFlags {
  readonly out?: string[];
  readonly keep?: string;
  readonly snapshot?: string;
  readonly figure?: string;
  readonly experiment?: string;
  readonly format?: ExportFormat;
}

const EXAMPLES = `
Examples:
  waybench figure my-project --out overview.pdf
  waybench figure my-project --plot bars --where "mpki > 1" --sort mpki --percent --max 30 --out speedup.pdf
  waybench figure my-project --plot line --x llc.size --metric speedup,mpki --out sizes.pdf
  waybench figure my-project --plot heat-map --x bits --y llc.size --out grid.pdf
  waybench figure my-project --plot pareto --intervals --out storage.pdf
  waybench figure my-project --out overview.pdf --keep submitted
  waybench figure my-project --snapshot submitted --out overview.pdf`;

export function define(command: Command): void {
  command
    .argument('<project>', 'its folder or its project.json')
    .option('--out <file>', `the file to write: .${EXTENSIONS.join(', .')} (repeats)`, collect)
    .option(
      '--keep <name>',
      'also keep it as a snapshot, with its settings, results, policy sources and machine',
    )
    .option('--snapshot <name>', 'write a snapshot just as it was kept, whatever has changed since')
    .option('--figure <id|name>', 'a saved figure (default: the first)')
    .addOption(
      new Option('--experiment <id|name>', "an experiment's default figure instead").conflicts('figure'),
    )
    .addOption(
      new Option(
        '--format <format>',
        "in place of the file's extension; methods is a paragraph of LaTeX",
      ).choices(EXPORT_FORMATS),
    );
  addSettingOptions(addPageOptions(addPlotOptions(command)))
    .addHelpText('after', EXAMPLES)
    .action(draw);
}

async function draw(path: string, flags: Flags, command: Command): Promise<void> {
  const { out = [], keep, snapshot } = flags;
  const files = filesOf(out, flags.format, ', or give --format');
  if (snapshot !== undefined) return writeAgain(command, path, files, { ...flags, snapshot });
  if (out.length === 0 && keep === undefined)
    command.error("error: required option '--out <file>' not specified");
  const opened = readProject(path);
  const sources = new Map<string | undefined, FigureSource>();
  const sourceOf = (id?: string): FigureSource =>
    sources.get(id) ?? sources.set(id, projectSource(opened, id)).get(id)!;
  const saved = choosesPlot(flags) ? undefined : savedFigure(opened.project, flags);
  const chosen = saved
    ? { ...saved, ...selectionOf(saved, sourceOf(saved.experiment), flags) }
    : unsavedFigure(opened.project, flags, sourceOf);
  const figure = withSettings(chosen, flags);
  await computeInProject(opened, figure.experiment, explanationPanels(figure.panels), {}).catch(
    blaming(figure),
  );
  const source = sourceOf(figure.experiment);
  if (keep === undefined) await writeFigure(figure, source, files, flags);
  else await keepAndWrite(opened, onPage(figure, flags), source, files, { name: keep, dpi: flags.dpi });
  await remarkOn(figure, source, flags);
}

/** What a rule left out, and the labels that replaced nothing. */
async function remarkOn(figure: Figure, source: FigureSource, flags: Flags): Promise<void> {
  if (figure.filters.rule && metricPanels(figure).length > 0) printNote(compare(figure, source).ruling ?? '');
  if (!flags.label) return;
  const { figureTexts } = await import('../../../export/figure.ts');
  const texts = [...figureTexts(figure, source).map(({ text }) => text), ...source.order.workloads];
  for (const text of Object.keys(labelsOf(flags)).filter((text) => !texts.includes(text)))
    printWarning(`--label: ${unknownName('text', text, texts).message}`);
}

function savedFigure({ figures }: Project, { figure: wanted, experiment }: Flags): Figure | undefined {
  const ids = figures.map(({ id }) => id);
  if (experiment !== undefined) return undefined;
  if (wanted === undefined) {
    if (ids.length > 1)
      printNote(`drawing the first saved figure; --figure chooses among ${someOf(ids, 10)}`);
    return figures.at(0);
  }
  const found = figures.find(({ id }) => id === wanted) ?? figures.find(({ name }) => name === wanted);
  if (found) return found;
  throw ids.length > 0
    ? unknownName('figure', wanted, ids)
    : new InputError('no-figure', 'the project has no saved figures');
}

/** Of the chosen experiment, or else of the first that has results. */
function unsavedFigure(project: Project, flags: Flags, sourceOf: (id: string) => FigureSource): Figure {
  const candidates =
    flags.experiment === undefined ? project.experiments : [findExperiment(project, flags.experiment)];
  for (const experiment of candidates) {
    const source = sourceOf(experiment.id);
    if (source.results.length === 0) continue;
    const selection = selectionOf({ filters: {} }, source, flags);
    const comparison = new Comparison(source.results, { ...source, ...selection });
    const figure = { ...defaultFigure(comparison, experiment), ...selection };
    return choosesPlot(flags) ? withChosenPlot(figure, comparison, flags) : figure;
  }
  throw new InputError(
    'no-results',
    'there are no results to plot yet: "waybench run" on the project computes them',
  );
}
