import { Option, type Command } from 'commander';
import { chartsCsv } from '../../../../shared/analysis/csv.ts';
import { published } from '../../../../shared/figures/published.ts';
import { figureSchema } from '../../../../shared/figures/figure.ts';
import {
  isTraceTopic,
  OPTIMUM,
  panelName,
  TOPICS,
  type ExplanationPanel,
} from '../../../../shared/figures/topics.ts';
import { errorOf, InputError } from '../../../../shared/input-error.ts';
import type { RunResult } from '../../../../shared/result.ts';
import { panelInProject, panelOfRequest, rivalsIn, type Question } from '../../../explain/choose.ts';
import { explanationCharts } from '../../../explain/explainers.ts';
import { figureSource, type FigureSource } from '../../../explain/source.ts';
import { isProjectPath } from '../../../projects/location.ts';
import { readProject } from '../../../projects/project-file.ts';
import { DEFAULT_POLICY } from '../../../requests/check.ts';
import { ResultsDatabase } from '../../../results/database.ts';
import { chartTables } from '../chart-tables.ts';
import { computeInProject, computeMissing, projectSource } from '../explaining.ts';
import { addPageOptions, filesOf, writeFigure, type PageFlags } from '../figure-files.ts';
import { TERMINAL } from '../host.ts';
import { collect, formatOption, jobsOption, wholeNumber } from '../options.ts';
import { addRequestOptions, requestOfFlags, type RequestFlags } from '../request-options.ts';
import { runWithProgress, type RunFlags } from '../run-and-print.ts';
import { print, printJson, printWarning } from '../terminal.ts';

interface Flags extends Omit<RequestFlags, 'columns'>, PageFlags, Pick<RunFlags, 'format' | 'jobs'> {
  /** Here `--columns` is a figure's width. */
  readonly traceColumns?: string;
  readonly topic: string;
  readonly versus?: string;
  readonly experiment?: string;
  readonly workload?: string;
  readonly slice?: number;
  readonly top?: number;
  readonly stream?: string;
  readonly out?: string[];
  readonly trust?: boolean;
}

interface Explained {
  readonly panel: ExplanationPanel;
  readonly source: FigureSource;
}

/** A project's experiment settles these. */
const TRACE_FLAGS = [
  'set',
  'baseline',
  'mix',
  'mixes',
  'threads',
  'cores',
  'weights',
  'simpoints',
  'name',
] as const;

const EXAMPLES = `
With a project, --policy and --hierarchy take the names in its results.

Examples:
  waybench explain gcc.xz --topic pcs --policy ship --versus optimum
  waybench explain --mix a.xz b.xz --topic occupancy --policy ucp --versus lru --out share.pdf
  waybench explain gcc.xz --topic miss-curve --format csv
  waybench explain my-project --workload mix-1 --topic miss-cost --policy ship --versus lru`;

export function define(command: Command): void {
  command
    .argument('<trace...>', "trace files, or a project's folder")
    .addOption(
      new Option('--topic <topic>', 'what to show').choices(Object.keys(TOPICS)).makeOptionMandatory(),
    )
    .option('--versus <policy>', `a second policy to show beside the first, or ${OPTIMUM}`)
    .option('--experiment <id|name>', "of a project's (default: the first that has the result)")
    .option('--workload <name>', "of a project's workloads or traces")
    .option(
      '--slice <n>',
      'of SimPoint slices, from 1 (default: the heaviest)',
      wholeNumber('--slice', 1, 1e6),
    )
    .option('--top <n>', 'how many PCs to list (default: 12)', wholeNumber('--top', 1, 1000))
    .addOption(
      new Option('--stream <stream>', 'of a trace: what reaches the LLC (the default), or all').choices([
        'llc',
        'all',
      ]),
    )
    .option('--trust', "run a project's own policies, which are programs that can do all that you can");
  addRequestOptions(command, '--trace-columns');
  command
    .optionsGroup('Output:')
    .addOption(formatOption('table', 'csv', 'json'))
    .option('--out <file>', 'write a .pdf, .svg, .png or .csv instead of printing (repeats)', collect);
  addPageOptions(command)
    .addOption(jobsOption())
    .option('--quiet', 'show no progress')
    .addHelpText('after', EXAMPLES)
    .action(explain);
}

async function explain(paths: string[], flags: Flags): Promise<void> {
  const files = filesOf(flags.out ?? []);
  if (flags.versus && (isTraceTopic(flags.topic) || flags.topic === 'counters'))
    throw new InputError('conflicting-options', `the topic ${flags.topic} takes no --versus`, {
      option: 'versus',
    });
  const { panel, source } = await (paths.some(isProjectPath) ? inProject : ofTraces)(paths, flags);
  const charts = explanationCharts(panel, source);
  if (files.length > 0) {
    const columns = charts.length > 1 ? 2 : 1;
    const figure = figureSchema.parse({ id: panel.topic, name: panelName(panel), panels: [panel], columns });
    return writeFigure(figure, source, files, flags);
  }
  if (flags.format === 'json') printJson({ charts: charts.map(published) });
  else print(flags.format === 'csv' ? chartsCsv(charts) : chartTables(charts));
}

/** Runs the policies first, if their results are not stored. */
async function ofTraces(paths: string[], flags: Flags): Promise<Explained> {
  if (flags.experiment ?? flags.workload)
    throw new InputError('conflicting-options', '--experiment and --workload need a project');
  const policy = [...rivalsIn(flags), ...(flags.policy ?? [DEFAULT_POLICY])];
  const request = await requestOfFlags(paths, { ...flags, columns: flags.traceColumns, policy });
  const panel = panelOfRequest(request, questionOf(flags), TERMINAL);
  const database = new ResultsDatabase(undefined, { onNotice: printWarning });
  if (!isTraceTopic(flags.topic)) {
    const { results, failures, cancelled } = await runWithProgress(request, database, {
      ...flags,
      cache: true,
      path: 'fast',
    });
    if (failures.length > 0 || cancelled)
      throw errorOf(failures[0] ?? { code: 'stopped', message: 'stopped' });
    new Set(results.flatMap(({ warnings }) => warnings)).forEach(printWarning);
  }
  const scope = { database, request, traces: request.workloads[0].traces, hierarchies: request.hierarchies };
  const source = figureSource(scope, request.ownPolicies);
  await computeMissing([panel], source, flags);
  return { panel, source };
}

async function inProject(paths: string[], flags: Flags): Promise<Explained> {
  if (paths.length > 1)
    throw new InputError(
      'conflicting-options',
      'give one project, or traces, but not both or several projects',
    );
  const isOfTrace = isTraceTopic(flags.topic);
  const refused = [...TRACE_FLAGS, ...(isOfTrace ? [] : (['warmup', 'instructions'] as const))].filter(
    (name) => flags[name] !== undefined,
  );
  if (refused.length > 0)
    throw new InputError(
      'conflicting-options',
      `a project says what was run, so it takes no --${refused[0]}`,
      { option: refused[0] },
    );
  const opened = readProject(paths[0]);
  const resultsOf = (id: string): readonly RunResult[] => projectSource(opened, id).results;
  const { panel, experiment } = panelInProject(opened.project, resultsOf, questionOf(flags), TERMINAL);
  await computeInProject(opened, experiment, [panel], flags);
  return { panel, source: projectSource(opened, experiment) };
}

function questionOf(flags: Flags): Question {
  return { ...flags, policy: flags.policy?.join(), hierarchy: flags.hierarchy?.join() };
}
