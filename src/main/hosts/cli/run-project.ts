import { Command } from 'commander';
import { meansOf } from '../../../shared/analysis/means.ts';
import { InputError, messageOf } from '../../../shared/input-error.ts';
import type { Experiment } from '../../../shared/project/schema.ts';
import { productVersion } from '../../installation.ts';
import { readProject } from '../../projects/project-file.ts';
import { projectDatabase } from '../../projects/contents.ts';
import { collect } from '../../slurm/collect.ts';
import { checkedRequests, readyExperiments } from './experiments.ts';
import {
  addRunOptions,
  noteLeftOut,
  printReport,
  runWithProgress,
  type ComparedReport,
  type RunFlags,
} from './run-and-print.ts';
import { addSlurmOptions, slurmOptionsOf } from './slurm-options.ts';
import { print, printable, printJson, printWarning } from './terminal.ts';

interface Flags extends RunFlags {
  readonly slurm?: boolean;
  readonly experiment?: string[];
  readonly trust?: boolean;
}

/** Runs what a project's experiments lack, into its own database. project.json is only read. */
export async function runProject(paths: readonly string[], flags: Flags, command: Command): Promise<void> {
  if (paths.length > 1)
    throw new InputError(
      'conflicting-options',
      'give one project, or traces, but not both or several projects',
    );
  refuseTraceFlags(command);
  const { folder, project } = readProject(paths[0]);
  const database = projectDatabase(folder, printWarning);
  database.check();

  const experiments = readyExperiments(folder, project, flags.experiment);
  if (experiments.length === 0)
    throw new InputError('no-experiment', `${paths[0]} has no experiment to run`, { path: paths[0] });
  if (flags.slurm) {
    const { submitAndPrint } = await import('./slurm-submit.ts');
    return submitAndPrint(paths[0], experiments, slurmOptionsOf(command), flags);
  }
  if (flags.format === 'csv' && experiments.length > 1) {
    const ids = experiments.map(({ id }) => id).join(', ');
    throw new InputError(
      'ambiguous-choice',
      `a CSV table holds one experiment. Choose one with --experiment: ${ids}`,
      { what: 'experiment' },
    );
  }
  const requests = await checkedRequests(folder, project, experiments, flags);
  // What a cluster has computed is not computed again.
  await collect(folder, database, printWarning).catch((error) => printWarning(messageOf(error)));

  const reports = new Map<Experiment, ComparedReport>();
  for (const [index, experiment] of experiments.entries()) {
    if (flags.format === 'table') print(`${index > 0 ? '\n' : ''}${printable(experiment.name)}\n\n`);
    const report = await runWithProgress(requests[index], database, flags);
    reports.set(experiment, report);
    printReport(report, flags, { withResults: flags.format !== 'json' });
    noteLeftOut(report.leftOut);
    if (report.cancelled) break;
  }
  if (flags.format === 'json') printJson(asOneDocument(reports));
}

/** The project says what to run, and a flag that seemed to change that would mislead. */
function refuseTraceFlags(command: Command): void {
  const allowed = [
    'experiment',
    'trust',
    'slurm',
    ...addSlurmOptions(addRunOptions(new Command())).options.map((option) => option.attributeName()),
  ];
  const refused = command.options.filter(
    (option) =>
      command.getOptionValueSource(option.attributeName()) === 'cli' &&
      !allowed.includes(option.attributeName()),
  );
  if (refused.length === 0) return;
  const flags = refused.map((option) => option.long).join(', ');
  throw new InputError(
    'conflicting-options',
    `a project's experiments say what to run, so it takes no ${flags}. Edit the project instead.`,
  );
}

/** As for traces, with the experiment's id in each result, mean and failure. */
function asOneDocument(reports: ReadonlyMap<Experiment, ComparedReport>): object {
  const all = (list: 'results' | 'failures' | 'leftOut'): object[] =>
    [...reports].flatMap(([{ id }, report]) => report[list].map((entry) => ({ experiment: id, ...entry })));
  const means = [...reports].flatMap(([{ id }, { comparison }]) =>
    meansOf(comparison).map((mean) => ({ experiment: id, ...mean })),
  );
  const cancelled = [...reports.values()].some((report) => report.cancelled);
  const failures = [...all('failures'), ...all('leftOut')];
  return {
    version: productVersion(),
    results: all('results'),
    means,
    failures,
    leftOut: all('leftOut'),
    cancelled,
  };
}
