import { z } from 'zod';
import { idSchema, pathSchema } from '../project/schema.ts';
import { takes } from './method.ts';

export const DEFAULT_MEMORY = '4G';
/** As the memory, it leaves that to the cluster. */
export const SITE_MEMORY = 'default';
const MAX_TASKS = 100_000;

const name = z.string().regex(/^[^\s\p{Cc}]{1,200}$/u, 'a name in Slurm is one word');
const taskCount = z
  .int(`give a whole number from 1 to ${MAX_TASKS}`)
  .refine((count) => count >= 1 && count <= MAX_TASKS, `give a whole number from 1 to ${MAX_TASKS}`);

/** Slurm takes 0 for all of a node's memory, which no task needs. */
const SIZE = /^[1-9]\d*[MGT]$/i;
const SIZE_ADVICE = 'give a whole number with M or G, such as 4G or 1500M';

/** With any of these changed, Waybench could not follow its tasks. */
const OWN_OPTIONS = (
  'array chdir clusters dependency error help input job-name nodes ntasks open-mode output parsable ' +
  'test-only usage version wait wrap'
).split(' ');

const sbatchOption = z
  .string()
  .regex(/^--[a-z][a-z-]*(=[^\p{Cc}]{0,1000})?$/u, {
    error: "give each in sbatch's long form, such as --constraint=skylake or --exclusive",
    abort: true,
  })
  // sbatch takes any beginning of an option's name for the whole.
  .refine((option) => !OWN_OPTIONS.some((own) => `--${own}`.startsWith(option.split('=')[0])), {
    error: ({ input }) => `${String(input).split('=')[0]} is for Waybench to set`,
  });

/** What is left out is the cluster's default, except for the memory. */
export const slurmOptionsSchema = z
  .strictObject({
    partition: name.optional(),
    account: name.optional(),
    qos: name.optional(),
    time: z
      .string()
      .regex(/^(\d+-)?\d+(:\d+){0,2}$/, 'give minutes, such as 90, or a time such as 2:00:00 or 1-12:00:00')
      .optional(),
    memory: z
      .string()
      .refine((text) => text === SITE_MEMORY || SIZE.test(text), `${SIZE_ADVICE}, or "${SITE_MEMORY}"`)
      .optional(),
    /** In place of `memory`, for a cluster that demands `--mem-per-cpu`. A task has one CPU. */
    memoryPerCpu: z.string().regex(SIZE, SIZE_ADVICE).optional(),
    /** Further arguments of `sbatch`. */
    sbatch: z.array(sbatchOption).max(50).optional(),
    /** In each of the two stages, at most. */
    tasks: taskCount.optional(),
    maxRunning: taskCount.optional(),
    /** Where the tasks keep imported traces and filtered streams. */
    store: pathSchema.optional(),
  })
  .refine(({ memory, memoryPerCpu }) => memory === undefined || memoryPerCpu === undefined, {
    path: ['memory'],
    error: 'give the memory for a task or for a CPU, not both',
  });
export type SlurmOptions = z.infer<typeof slurmOptionsSchema>;

export const STAGES = ['prepare', 'replay'] as const;
export type SlurmStage = (typeof STAGES)[number];

/** `unknown` is for an unfinished task when Slurm cannot be asked. */
export type TaskState =
  'pending' | 'running' | 'done' | 'failed' | 'timedOut' | 'cancelled' | 'resubmitted' | 'unknown';

export interface TaskFailure {
  /** Such as `replay-12`. The task `plan` stands for workloads that could be given to none. */
  readonly task: string;
  readonly message: string;
  /** The path of what it printed. */
  readonly log?: string;
}

export interface SubmissionStatus {
  /** From 1, in each project. */
  readonly id: number;
  /** In milliseconds since 1970. */
  readonly submittedAt: number;
  readonly experiments: readonly { readonly id: string; readonly name: string }[];
  readonly options: SlurmOptions;
  /** Slurm's ids. */
  readonly jobs: readonly string[];
  /** `failed` and `cancelled` have work to resubmit. `finished` has none. */
  readonly state: 'pending' | 'running' | 'finished' | 'failed' | 'cancelled' | 'unknown';
  readonly tasks: Readonly<Record<SlurmStage, Partial<Record<TaskState, number>>>>;
  /** Simulations, solo runs included. The total is an estimate until the traces are imported. */
  readonly runs: { readonly done: number; readonly total: number; readonly uncollected: number };
  readonly failures: readonly TaskFailure[];
  /** Slurm's reason for keeping tasks pending, or why it cannot be asked. */
  readonly message?: string;
}

export interface SubmitReport {
  /** Absent when there was nothing to submit. */
  readonly submission?: SubmissionStatus;
  /** A rough guess at the processor time of all its tasks. */
  readonly estimatedSeconds: number;
  /** Missing runs that earlier submissions are still working on. */
  readonly underWay: number;
  /** Why some runs were left out. */
  readonly faults: readonly string[];
}

export interface ClusterInfo {
  /** Why nothing can be submitted from this machine. */
  readonly obstacle?: string;
  readonly partitions: readonly { name: string; isDefault: boolean; timeLimit: string }[];
  readonly defaultStore: string;
  /** Those of the project's latest submission. */
  readonly options: SlurmOptions;
}

export const slurmApi = {
  'slurm.cluster': takes().returns<ClusterInfo>(),
  /** Submits what the experiment lacks and no task is working on, which after a failure is a resubmission. */
  'slurm.submit': takes({
    experiments: z.array(idSchema).min(1),
    options: slurmOptionsSchema,
  }).returns<SubmitReport>(),
  /** Collects what has finished, and gives the experiment's latest submission and any that are not finished. */
  'slurm.refresh': takes({ experiment: idSchema }).returns<SubmissionStatus[]>(),
  'slurm.cancel': takes({ submission: z.int() }).returns(),
};
