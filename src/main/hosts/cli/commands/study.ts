import { basename, resolve } from 'node:path';
import type { Command } from 'commander';
import { expandHierarchy } from '../../../../shared/hierarchy/validate.ts';
import { InputError, isInputError } from '../../../../shared/input-error.ts';
import { applyChanges, type Change } from '../../../../shared/project/changes.ts';
import { MAX_DRAWN_MIXES } from '../../../../shared/project/random-mixes.ts';
import type { Project } from '../../../../shared/project/schema.ts';
import { applyStudy, DEFAULT_MIX_SEED, DEFAULT_MIXES } from '../../../../shared/studies/apply.ts';
import { reportStudy } from '../../../../shared/studies/report.ts';
import type { Study } from '../../../../shared/studies/schema.ts';
import { fitNotices, workloadsDiffer } from '../../../../shared/studies/text.ts';
import { productVersion } from '../../../installation.ts';
import { createProject } from '../../../projects/create.ts';
import { projectOfWorkloads } from '../../../projects/from-request.ts';
import { isProjectPath } from '../../../projects/location.ts';
import { ProjectFile, readProject } from '../../../projects/project-file.ts';
import { experimentRequest, findExperiment, namedTrace, projectDatabase } from '../../../projects/request.ts';
import { ResultsDatabase } from '../../../results/database.ts';
import { checkRequest, MAX_SEED } from '../../../runs/request.ts';
import { programFits } from '../../../studies/fit.ts';
import { studies, studyById } from '../../../studies/templates.ts';
import { importTrace } from '../../../traces/import.ts';
import { storedTrace } from '../../../traces/store.ts';
import {
  addImportOptions,
  addSetOption,
  formatOption,
  jobsOption,
  sweepsOf,
  wholeNumber,
  type ImportFlags,
} from '../options.ts';
import { addWindowOptions } from '../request-options.ts';
import { printReport, runWithProgress, type RunFlags } from '../run-and-print.ts';
import { studiesTable, studyText } from '../study-text.ts';
import { print, printJson, printWarning } from '../terminal.ts';
import { identifyWorkloads } from '../workloads.ts';

interface Flags extends Omit<RunFlags, 'path'>, ImportFlags {
  readonly mixes?: number;
  readonly mixSeed?: number;
  readonly warmup?: number;
  readonly instructions?: number;
  readonly set?: string[];
  readonly save?: string;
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
  if (study.cores === 1 && (flags.mixes ?? flags.mixSeed) !== undefined)
    throw new InputError(
      'conflicting-options',
      `the study ${id} runs each trace alone, so it draws no mixes`,
      { study: id, option: 'mixes' },
    );
  const [{ hierarchy: machine }, ...others] = expandHierarchy(id, study.machine, sweepsOf(flags.set));
  if (others.length > 0)
    throw new InputError(
      'sweep-not-allowed',
      '--set takes one value here. To sweep, save a project and edit its experiment.',
    );

  const isProject = paths.some(isProjectPath);
  if (isProject && (paths.length > 1 || flags.save))
    throw new InputError('conflicting-options', 'a project takes no other traces, and no --save', {
      option: 'save',
    });
  const { folder, project: before } = isProject ? readProject(paths[0]) : await projectOfTraces(paths, flags);
  const { changes, experiment } = applyStudy(before, study, {
    programs: await suitablePrograms({ ...study, machine }, folder, before, isProject),
    mixes: flags.mixes,
    seed: flags.mixSeed,
    window: { warmup: flags.warmup, instructions: flags.instructions },
    machine,
  });
  const project = applyChanges(before, changes);
  const request = experimentRequest(folder, project, findExperiment(project, experiment));
  checkRequest(request);
  if (isProject) addToProject(folder, changes);
  else if (flags.save) await createProject(folder, project);

  const database =
    isProject || flags.save
      ? projectDatabase(folder, printWarning)
      : new ResultsDatabase(undefined, { onNotice: printWarning });
  const runFlags = { ...flags, path: 'fast' } as const;
  const run = await runWithProgress(request, database, runFlags);
  const { results, cancelled } = run;
  const failures = run.failures.filter(({ unsuitable }) => !unsuitable);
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
      failures: run.failures,
      cancelled,
    });
  } else print(studyText(study, report));
  for (const warning of report.warnings) printWarning(warning);
  printReport({ ...run, results: [], failures }, runFlags);
}

async function projectOfTraces(paths: string[], flags: Flags): Promise<{ folder: string; project: Project }> {
  const folder = resolve(flags.save ?? '.');
  const workloads = await identifyWorkloads(paths, flags);
  return { folder, project: projectOfWorkloads(basename(folder) || 'Untitled', folder, workloads) };
}

/** Says what does not suit before anything runs. The start of a trace shows what it records. */
async function suitablePrograms(
  study: Study,
  folder: string,
  project: Project,
  mayLackTraces: boolean,
): Promise<string[]> {
  for (const trace of project.traces.map((trace) => namedTrace(folder, trace))) {
    if (storedTrace(trace)) continue;
    await importTrace(trace, { instructions: 1 }).catch((error) => {
      // A project may hold the results of a trace that is elsewhere. If it does not, the run says so.
      if (!mayLackTraces || !isInputError(error)) throw error;
    });
  }
  const fits = programFits(study, folder, project);
  const lines = fitNotices(fits);
  const suitable = fits.filter(({ refusal }) => !refusal).map(({ id }) => id);
  if (suitable.length === 0)
    throw new InputError('no-suitable-trace', [`no trace suits the study ${study.id}`, ...lines].join('\n'), {
      study: study.id,
    });
  lines.forEach((line) => printWarning(line));
  return suitable;
}

/** Reads the file again, since importing may have taken a while. */
function addToProject(folder: string, changes: readonly Change[]): void {
  if (changes.length === 0) return;
  const file = new ProjectFile(folder);
  const snapshot = file.read();
  if (!file.write(applyChanges(snapshot.project, changes), snapshot))
    throw new InputError('file-changed', `${file.path} changed meanwhile. Run the command again.`, {
      path: file.path,
    });
}
