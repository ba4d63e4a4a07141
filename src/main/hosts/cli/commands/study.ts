import type { Command } from 'commander';
import { MAX_DRAWN_MIXES } from '../../../../shared/project/random-mixes.ts';
import { DEFAULT_MIX_SEED, DEFAULT_MIXES } from '../../../../shared/studies/apply.ts';
import { reportStudy } from '../../../../shared/studies/report.ts';
import { workloadsDiffer } from '../../../../shared/studies/text.ts';
import { productVersion } from '../../../installation.ts';
import { projectDatabase } from '../../../projects/contents.ts';
import { MAX_SEED } from '../../../requests/check.ts';
import { requestOfStudy, type StudyOptions } from '../../../requests/from-study.ts';
import { ResultsDatabase } from '../../../results/database.ts';
import { studies, studyById } from '../../../studies/templates.ts';
import { withHost } from '../host.ts';
import {
  addImportOptions,
  addSetOption,
  formatOption,
  jobsOption,
  sweepsOf,
  wholeNumber,
} from '../options.ts';
import { addWindowOptions } from '../request-options.ts';
import { printReport, runWithProgress, type RunFlags } from '../run-and-print.ts';
import { studiesTable, studyText } from '../study-text.ts';
import { print, printJson, printWarning } from '../terminal.ts';

interface Flags extends Omit<RunFlags, 'path'>, Omit<StudyOptions, 'traces' | 'set'> {
  readonly set?: string[];
}

const EXAMPLES = `
Examples:
  waybench study
  waybench study vip *.champsimtrace.xz --warmup 5M --instructions 14.9M
  waybench study coop *.champsimtrace.xz --mixes 20 --save coop-project
  waybench study pdp my-project`;

export function define(command: Command): void {
  command
    .argument('[study]', 'without it, the studies are listed')
    .argument('[trace...]', "trace files, or a project's folder; without them, the study is described")
    .option(
      '--mixes <n>',
      `how many to draw, for a study of several cores (default: ${DEFAULT_MIXES})`,
      wholeNumber('--mixes', 1, MAX_DRAWN_MIXES),
    )
    .option(
      '--mix-seed <n>',
      `decides the draw (default: ${DEFAULT_MIX_SEED})`,
      wholeNumber('--mix-seed', 0, MAX_SEED),
    );
  addSetOption(
    addWindowOptions(command),
    "change a field of the paper's machine, such as llc.size=1MiB (repeats)",
  )
    .option('--save <folder>', 'keep the traces, the study and its results as a new project')
    .addOption(formatOption('table', 'json'))
    .addOption(jobsOption())
    .option('--no-cache', 'simulate again even where a result is stored')
    .option('--quiet', 'show no progress');
  addImportOptions(command.optionsGroup('Reading traces:')).addHelpText('after', EXAMPLES).action(act);
}

async function act(id: string | undefined, paths: string[], flags: Flags): Promise<void> {
  const isJson = flags.format === 'json';
  if (id === undefined) return isJson ? printJson(studies()) : print(studiesTable(studies()));
  const study = studyById(id);
  if (paths.length === 0) return isJson ? printJson(study) : print(studyText(study));
  const options = { ...flags, traces: paths, set: sweepsOf(flags.set) };
  const { request, experiment, folder } = await withHost(flags, (host) =>
    requestOfStudy(study, options, host),
  );
  const database = folder
    ? projectDatabase(folder, printWarning)
    : new ResultsDatabase(undefined, { onNotice: printWarning });
  const runFlags = { ...flags, path: 'fast' } as const;
  const run = await runWithProgress(request, database, runFlags);
  const { results, cancelled } = run;
  const report = reportStudy(study, results);
  if (isJson) {
    const caveat = workloadsDiffer(study);
    printJson({
      version: productVersion(),
      study,
      experiment,
      caveat,
      ...report,
      results,
      failures: [...run.failures, ...run.leftOut],
      cancelled,
    });
  } else print(studyText(study, report));
  for (const warning of report.warnings) printWarning(warning);
  printReport({ ...run, results: [] }, runFlags);
}
