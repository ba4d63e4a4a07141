// Slurm's own commands. They get their arguments as a list, never through a shell, and `sacct` is not among them,
// since many clusters keep no accounting.
import { execFile } from 'node:child_process';
import type { ClusterInfo } from '../../shared/api/slurm.ts';
import { InputError } from '../../shared/input-error.ts';

const PATIENCE_SECONDS = 120;
const MAX_OUTPUT_BYTES = 256 * 2 ** 20;
/** Users' defaults that would hide jobs from us, or change what a submission is. */
const UNWANTED_VARIABLE = /^(SQUEUE_|SCANCEL_|SINFO_|SLURM_ARRAY_|SBATCH_(WAIT|ARRAY_INX|ERROR|INPUT)$)/;

export interface QueuedTask {
  readonly jobName: string;
  readonly job: string;
  /** In the array. A plain job counts as its task 0, and tasks that ended together unstarted may have none. */
  readonly index?: number;
  /** As `squeue` spells it, such as `PENDING` or `TIMEOUT`. */
  readonly state: string;
  readonly reason: string;
}

/** The most tasks that one job array may have. Zero means that arrays are turned off. */
export async function arrayLimit(): Promise<number> {
  return arrayLimitIn(await call('scontrol', ['show', 'config']));
}

export function arrayLimitIn(configuration: string): number {
  const size = /^MaxArraySize\s*=\s*(\d+)/m.exec(configuration)?.[1] ?? 0;
  const tasks = /^SchedulerParameters\s*=.*\bmax_array_tasks=(\d+)/m.exec(configuration)?.[1] ?? Infinity;
  return Math.min(Number(size), Number(tasks));
}

export async function partitions(): Promise<ClusterInfo['partitions']> {
  const lines = await table('sinfo', ['--format=%P|%l']);
  return [...new Map(lines.map(([name, timeLimit]) => [name, timeLimit]))].map(([name, timeLimit]) => ({
    name: name.replace(/\*$/, ''),
    isDefault: name.endsWith('*'),
    timeLimit,
  }));
}

/** Returns the job's id. */
export async function submitJob(args: readonly string[]): Promise<string> {
  const output = await call('sbatch', ['--parsable', ...args]);
  const id = /^(\d+)(;.*)?$/m.exec(output)?.[1];
  if (!id)
    throw new InputError('slurm-failed', `sbatch gave no job id, but this: ${output.trim()}`, {
      program: 'sbatch',
      output,
    });
  return id;
}

/** By name, since Slurm refuses an id that it has forgotten, and in time gives it to another job. */
export async function queuedTasks(jobNames: readonly string[]): Promise<QueuedTask[]> {
  const args = [
    '--all',
    '--array',
    '--states=all',
    `--name=${jobNames.join(',')}`,
    '--format=%j|%F|%K|%T|%r',
  ];
  return (await table('squeue', args)).map(([jobName, job, index, state, reason]) => ({
    ...{ jobName, job, state, reason },
    index: index === 'N/A' ? 0 : /^\d+$/.test(index) ? Number(index) : undefined,
  }));
}

export async function cancelJobs(jobs: readonly string[]): Promise<void> {
  if (jobs.length > 0) await call('scancel', ['--quiet', ...jobs]);
}

async function table(program: string, args: readonly string[]): Promise<string[][]> {
  const lines = (await call(program, ['--noheader', ...args])).split('\n');
  return lines.filter((line) => line.includes('|')).map((line) => line.trim().split('|'));
}

function call(program: string, args: readonly string[]): Promise<string> {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !UNWANTED_VARIABLE.test(name)),
  );
  // Every command must speak to the cluster that `sbatch` does.
  if (env.SBATCH_CLUSTERS) env.SLURM_CLUSTERS = env.SBATCH_CLUSTERS;
  const options = { env, timeout: PATIENCE_SECONDS * 1000, maxBuffer: MAX_OUTPUT_BYTES };
  return new Promise((resolve, reject) => {
    execFile(program, args, options, (error, stdout, stderr) => {
      if (!error) return resolve(stdout);
      if (error.code === 'ENOENT')
        return reject(
          new InputError(
            'slurm-missing',
            `Slurm was not found on this machine: there is no ${program} on the PATH.`,
            { program },
          ),
        );
      const said = stderr.replace(new RegExp(`^${program}: (error: |fatal: )?`, 'gm'), '').trim();
      const cause = error.killed
        ? `no answer in ${PATIENCE_SECONDS} s`
        : said || stdout.trim() || error.message;
      reject(new InputError('slurm-failed', `${program} failed: ${cause}`, { program, output: cause }));
    });
  });
}
