import { setTimeout } from 'node:timers/promises';
import type { Command } from 'commander';
import { counted } from '../../../../shared/counted.ts';
import { InputError } from '../../../../shared/input-error.ts';
import { canResubmit, isUnderWay, runsText } from '../../../../shared/slurm-text.ts';
import { projectFolder } from '../../../projects/location.ts';
import { readProject } from '../../../projects/project-file.ts';
import { projectDatabase } from '../../../projects/contents.ts';
import { cancelSubmission } from '../../../slurm/cancel.ts';
import { collect } from '../../../slurm/collect.ts';
import { inspectSubmissions, needsRetry, worthShowing, type Submission } from '../../../slurm/status.ts';
import { readyExperiments } from '../experiments.ts';
import { formatOption } from '../options.ts';
import { ProgressBar } from '../progress-bar.ts';
import { addSlurmOptions, slurmOptionsOf } from '../slurm-options.ts';
import { commandText, statusText, submitAndPrint } from '../slurm-submit.ts';
import { EXIT, print, printJson, printWarning } from '../terminal.ts';

/** Slurm's manual asks that loops call `squeue` as little as they can, so the pauses grow. */
const PAUSE_MS = { first: 1000, growth: 1.2, longest: 60_000 };

export function define(command: Command): void {
  const action = (name: string, description: string): Command =>
    command.command(name).description(description).argument('<project>', "the project's folder");
  action('status', 'show how far the tasks are, and why any failed')
    .addOption(formatOption('table', 'json'))
    .action(status);
  action('collect', "bring the finished runs into the project's results")
    .option('--wait', 'go on until no task is left, and fail if one did')
    .action(collectRuns);
  action('cancel', 'stop the tasks, and keep what they have finished')
    .argument('[submission...]', 'their numbers (default: all)')
    .action(cancel);
  addSlurmOptions(
    action('resubmit', 'submit what failed, timed out or was cancelled, with the options it had'),
  )
    .option('--trust', "run the project's own policies")
    .addOption(formatOption('table', 'json'))
    .action(resubmit);
}

async function status(path: string, { format }: { format: string }): Promise<void> {
  const submissions = await inspectSubmissions(projectFolder(path));
  if (format === 'json') return printJson({ submissions: submissions.map(({ status }) => status) });
  if (submissions.length === 0) return print('Nothing has been submitted from this project.');
  printStatuses(path, submissions);
}

async function collectRuns(path: string, { wait }: { wait?: boolean }): Promise<void> {
  const folder = projectFolder(path);
  const database = projectDatabase(folder, printWarning);
  const bar = new ProgressBar();
  let collected = 0;
  for (let pause = PAUSE_MS.first; wait; pause = Math.min(pause * PAUSE_MS.growth, PAUSE_MS.longest)) {
    const [active] = (await inspectSubmissions(folder)).map(({ status }) => status).filter(isUnderWay);
    if (!active) break;
    collected += await collect(folder, database, printWarning);
    bar.show(active.runs.done / (active.runs.total || 1), `submission ${active.id}: ${runsText(active)}`);
    await setTimeout(pause);
  }
  bar.clear();
  collected += await collect(folder, database, printWarning);
  print(`Collected ${counted(collected, 'run')}.`);
  const unfinished = (await inspectSubmissions(folder)).filter(({ status }) => status.state !== 'finished');
  if (unfinished.length === 0) return;
  print('');
  printStatuses(path, unfinished);
  if (wait) process.exitCode = EXIT.failure;
}

async function cancel(path: string, numbers: string[]): Promise<void> {
  const folder = projectFolder(path);
  const submissions = await inspectSubmissions(folder);
  const named = [...new Set(numbers)].map((number) => {
    const found = submissions.find(({ status }) => String(status.id) === number);
    if (!found)
      throw new InputError('unknown-submission', `${path} has no submission ${number}`, {
        path,
        submission: number,
      });
    return found;
  });
  let tasks = 0;
  for (const submission of named.length > 0 ? named : submissions)
    tasks += await cancelSubmission(submission);
  print(tasks > 0 ? `Cancelled ${counted(tasks, 'task')}.` : 'No task was pending or running.');
  const collected = await collect(folder, projectDatabase(folder, printWarning), printWarning);
  if (collected > 0) print(`Collected ${counted(collected, 'run')}.`);
}

/** From the project as it is now, so that a mended policy or a trace that has been found again is what runs. */
async function resubmit(
  path: string,
  flags: { format: string; trust?: boolean },
  command: Command,
): Promise<void> {
  const { folder, project } = readProject(path);
  const submissions = await inspectSubmissions(folder);
  const unknown = submissions.find(({ status }) => status.state === 'unknown');
  if (unknown) throw new InputError('submission-state-unknown', unknown.status.message!);
  const records = submissions.filter(({ tasks }) => tasks.some(needsRetry)).map(({ record }) => record);
  if (records.length === 0) {
    if (flags.format === 'json') return printJson({ estimatedSeconds: 0, underWay: 0, faults: [] });
    return print('No task has failed, timed out or been cancelled.');
  }
  const wanted = records.flatMap(({ experiments }) => experiments.map(({ id }) => id));
  const ids = project.experiments.map(({ id }) => id).filter((id) => wanted.includes(id));
  const given = slurmOptionsOf(command);
  const forgotten =
    (given.memory ?? given.memoryPerCpu) ? { memory: undefined, memoryPerCpu: undefined } : {};
  const options = { ...records.at(-1)!.options, ...forgotten, ...given };
  await submitAndPrint(path, readyExperiments(folder, project, ids), options, flags);
}

function printStatuses(path: string, submissions: readonly Submission[]): void {
  const shown = worthShowing(submissions);
  const next = [
    ...(submissions.some(({ status }) => status.runs.uncollected > 0) ? [commandText('collect', path)] : []),
    ...(shown.some(canResubmit) ? [commandText('resubmit', path)] : []),
  ];
  print(shown.map(statusText).join('\n\n'));
  if (next.length > 0) print(`\nNext: ${next.join('\n      ')}`);
}
