import { idSchema } from '../project/schema.ts';
import type { RunCost } from '../run-cost.ts';
import { takes } from './method.ts';

/** What a run of an experiment would do. The counts are of results, without the solo runs behind them. */
export interface ExperimentPlan {
  readonly total: number;
  readonly stored: number;
  readonly missing: number;
  /** The combinations that are left out, grouped by policy and reason. They are not in `total`. */
  readonly unsuitable: readonly Unsuitable[];
  /** Why it cannot run at all, such as an empty list or a bad sweep. */
  readonly errors: readonly string[];
  /** Why some of its runs would fail, such as a missing trace. */
  readonly warnings: readonly string[];
  /** Settings that will have no effect. */
  readonly notes: readonly string[];
  /** Of what is missing, if anything is. */
  readonly cost?: RunCost;
}

export interface Unsuitable {
  readonly policy: string;
  /** Words that follow the policy's name. */
  readonly reason: string;
  readonly workloads: readonly string[];
  readonly hierarchies: readonly string[];
}

/** An experiment's latest run since the project was opened. */
export interface RunStatus {
  readonly experiment: string;
  /** Experiments run one at a time. `failed` means that the run as a whole stopped, and `message` says why. */
  readonly state: 'queued' | 'running' | 'finished' | 'cancelled' | 'failed';
  /** Results, those that were stored already included. */
  readonly done: number;
  readonly failed: number;
  readonly total: number;
  /** Of this run's work, from 0 to 1. */
  readonly fraction: number;
  readonly secondsElapsed: number;
  readonly secondsLeft?: number;
  /** What it is doing, or why it stopped. */
  readonly message?: string;
}

const experiment = { experiment: idSchema };

export const experimentsApi = {
  'experiments.plan': takes(experiment).returns<ExperimentPlan>(),
  /** Starts or resumes, and returns at once. Only what is missing is computed. */
  'experiments.run': takes(experiment).returns<RunStatus>(),
  /** Without an experiment it stops them all. Returns when they have stopped. Finished results stay. */
  'experiments.cancel': takes({ experiment: idSchema.optional() }).returns(),
  /** Those with results of an earlier version of a policy, the engine or the readers, which a run would replace. */
  'experiments.stale': takes().returns<string[]>(),
  'experiments.statuses': takes().returns<RunStatus[]>(),
};

export interface ExperimentEvents {
  'experiments.status': RunStatus;
}
