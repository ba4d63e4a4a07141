// Hands a submission's two stages to Slurm.
import { STAGES, type SlurmOptions } from '../../shared/api/slurm.ts';
import { errorData, errorOf, InputError, isInputError } from '../../shared/input-error.ts';
import { writeAtomically } from '../files/atomic-file.ts';
import { arraySpans } from './batches.ts';
import { arrayLimit, cancelJobs, partitions, submitJob } from './client.ts';
import type { SubmissionFolder, SubmissionRecord } from './folder.ts';
import { resourceArguments } from './resources.ts';
import { taskRuntime } from './runtime.ts';
import { batchScript } from './script.ts';

/** All or nothing: if Slurm refuses one job, those before it are cancelled. */
export async function launch(
  folder: SubmissionFolder,
  record: SubmissionRecord,
  store: string,
): Promise<void> {
  const { options, jobName, tasks } = record;
  const limit = await arrayLimit();
  const script = folder.file('task.sh');
  writeAtomically(script, batchScript(folder.path, store, await taskRuntime(store)));
  const common = [
    `--job-name=${jobName}`,
    ...resourceArguments(options),
    `--chdir=${folder.path}`,
    `--output=${outputPattern(folder.file('logs'), limit > 0)}`,
    '--open-mode=append',
  ];
  const jobs: SubmissionRecord['jobs'] = [];
  try {
    await checkTime(options);
    // A task refuses to start without this.
    folder.saveRecord(record);
    for (const stage of STAGES) {
      for (const { first, count } of arraySpans(tasks[stage], limit)) {
        const throttle = options.maxRunning ? `%${options.maxRunning}` : '';
        // A throttle holds within one array, so throttled arrays take turns.
        const awaited = throttle ? jobs.slice(-1) : jobs.filter((job) => job.stage !== stage);
        const id = await submitJob([
          ...common,
          ...(limit > 0 ? [`--array=0-${count - 1}${throttle}`] : []),
          // With `afterok`, one bad trace would leave every replay waiting for ever.
          ...(awaited.length > 0 ? [`--dependency=afterany:${awaited.map((job) => job.id).join(':')}`] : []),
          ...[script, stage, String(first)],
        ]);
        jobs.push({ id, stage, first, count });
        folder.saveRecord({ ...record, jobs });
      }
    }
  } catch (error) {
    const ids = jobs.map((job) => job.id).reverse();
    const outcome = await cancelJobs(ids).then(
      () => 'Nothing was submitted.',
      () => `Part was submitted, and will fail. Cancel it with: scancel ${ids.join(' ')}`,
    );
    if (!isInputError(error)) throw error;
    throw errorOf({
      ...errorData(error),
      message: [error.message, ...(await adviceOn(error.message)), outcome].join('\n'),
    });
  }
}

/**
 * `%%` is a percent sign. A backslash turns every replacement off, so no pattern can name a log under such a path.
 * The script opens that log itself, and only Slurm's own remarks are lost.
 */
function outputPattern(logs: string, isArray: boolean): string {
  return logs.includes('\\')
    ? '/dev/null'
    : `${logs.replaceAll('%', '%%')}/${isArray ? '%A_%a' : '%j_0'}.log`;
}

/** Slurm accepts a job above its partition's limit, and leaves it pending for ever. A QOS may lift the limit. */
async function checkTime({ time, partition, qos }: SlurmOptions): Promise<void> {
  if (time === undefined || qos !== undefined) return;
  const wanted = partition ?? process.env.SBATCH_PARTITION;
  const chosen = (await partitions()).find(({ name, isDefault }) => (wanted ? name === wanted : isDefault));
  if (chosen && minutesIn(time) > minutesIn(chosen.timeLimit))
    throw new InputError(
      'slurm-time-limit',
      `A time of ${time} is above the time limit of the partition ${chosen.name}.`,
      { time, partition: chosen.name },
    );
}

/** Slurm's forms are M, M:S, H:M:S, D-H, D-H:M and D-H:M:S. */
export function minutesIn(time: string): number {
  if (!/^\d/.test(time)) return Infinity;
  const [first, second = 0, third = 0, fourth = 0] = time.split(/[-:]/).map(Number);
  if (time.includes('-')) return (first * 24 + second) * 60 + third + fourth / 60;
  return time.split(':').length === 3 ? first * 60 + second + third / 60 : first + second / 60;
}

async function adviceOn(refusal: string): Promise<string[]> {
  if (/MaxSubmit|submit limit/i.test(refusal))
    return ['The cluster limits your queued jobs. Ask for fewer tasks.'];
  if (/mem-per-cpu/i.test(refusal))
    return ['The cluster may want memory to be stated for each CPU, or only in one way.'];
  if (/memory|node configuration/i.test(refusal))
    return ['Try less memory for each task, or another partition.'];
  if (!/partition|time limit/i.test(refusal)) return [];
  const listed = (await partitions().catch(() => [])).map(({ name, timeLimit }) => `${name} (${timeLimit})`);
  return listed.length > 0 ? [`The partitions, with their time limits, are: ${listed.join(', ')}.`] : [];
}
