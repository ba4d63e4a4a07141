import {
  slurmOptionsSchema,
  STAGES,
  type SlurmOptions,
  type SubmissionStatus,
} from '../../../shared/api/slurm.ts';
import { InputError } from '../../../shared/input-error.ts';
import type { Experiment } from '../../../shared/project/schema.ts';
import { formatDuration } from '../../../shared/quantity.ts';
import {
  groupFailures,
  nothingSubmittedText,
  runsText,
  STAGE_TITLES,
  tasksText,
} from '../../../shared/slurm-text.ts';
import { readProject } from '../../projects/project-file.ts';
import { projectDatabase } from '../../projects/contents.ts';
import { sortFailures } from '../../requests/suitability.ts';
import { forecast } from '../../runs/forecast.ts';
import { quoted } from '../../slurm/script.ts';
import { submit } from '../../slurm/submit.ts';
import { checkedRequests } from './experiments.ts';
import { TERMINAL } from './host.ts';
import { noteLeftOut } from './run-and-print.ts';
import { EXIT, print, printable, printError, printJson, printWarning, someOf } from './terminal.ts';

export async function submitAndPrint(
  path: string,
  experiments: readonly Experiment[],
  given: Record<string, unknown>,
  flags: { readonly format: string; readonly trust?: boolean },
): Promise<void> {
  const options = checkedOptions(given);
  const { folder, project } = readProject(path);
  const requests = await checkedRequests(folder, project, experiments, flags);
  const ids = experiments.map(({ id }) => id);
  const database = projectDatabase(folder, printWarning);
  const report = await submit({
    project: folder,
    database,
    experiments: experiments.map(({ id, name }, index) => ({ id, name, request: requests[index] })),
    others: project.experiments.map(({ id }) => id).filter((id) => !ids.includes(id)),
    options,
    onWarning: printWarning,
  });
  noteLeftOut(
    requests.flatMap((request) => sortFailures(request, forecast(request, database).failures).leftOut),
  );
  report.faults.forEach(printError);
  if (report.faults.length > 0) process.exitCode = EXIT.failure;
  if (flags.format === 'json') return printJson(report);
  if (!report.submission) return print(nothingSubmittedText(report));
  const { submission, estimatedSeconds } = report;
  print(`${statusText(submission)}\n\n`);
  if (estimatedSeconds >= 60)
    print(`At a rough guess, that is ${formatDuration(estimatedSeconds)} of processor time.`);
  print(`You can disconnect. Follow it with: ${commandText('status', path)}`);
}

export function statusText(status: SubmissionStatus): string {
  const { id, experiments, submittedAt, state, tasks, jobs, runs, failures, message } = status;
  const when = new Date(submittedAt).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });
  const rows = [
    ...STAGES.map((stage) => [STAGE_TITLES[stage], tasksText(tasks[stage])]),
    ['Computed', runsText(status) + (runs.uncollected > 0 ? ` (${runs.uncollected} to collect)` : '')],
    ['Slurm jobs', someOf(jobs, 8)],
  ];
  const lines = [
    `Submission ${id} (${experiments.map(({ name }) => name).join(', ')}), ${when}: ${state}`,
    ...rows.filter(([, text]) => text).map(([title, text]) => `  ${title.padEnd(19)}${text}`),
    ...(message?.split('\n').map((line) => `  ${line}`) ?? []),
    ...groupFailures(failures).flatMap(({ task, message, log }) => [
      ...`  ${task}: ${message.replaceAll('\n', '\n    ')}`.split('\n'),
      ...(log ? [`    ${log}`] : []),
    ]),
  ];
  return lines.map(printable).join('\n');
}

/** To be pasted into a shell. */
export function commandText(action: string, path: string): string {
  return `waybench slurm ${action} ${printable(/^[\w./-]+$/.test(path) ? path : quoted(path))}`;
}

function checkedOptions(given: Record<string, unknown>): SlurmOptions {
  const { data, error } = slurmOptionsSchema.safeParse(given);
  if (data) return data;
  const [{ path, message }] = error.issues;
  throw new InputError('invalid-value', `${TERMINAL.nameOf(String(path[0]))}: ${message}`, {
    option: path[0],
  });
}
