import { rmSync } from 'node:fs';
import type { SlurmOptions, SubmitReport } from '../../shared/api/slurm.ts';
import { InputError } from '../../shared/input-error.ts';
import { sum } from '../../sim/metrics/multiprogram.ts';
import { makeFolder } from '../files/folder.ts';
import type { ResultsDatabase } from '../results/database.ts';
import type { CheckedRequest } from '../requests/request.ts';
import { assignmentOf } from './assign.ts';
import { cutIntoBatches, TASK_SECONDS, taskCount } from './batches.ts';
import { collect } from './collect.ts';
import { FORMAT, newJobName, SubmissionFolder } from './folder.ts';
import { launch } from './launch.ts';
import { prebuild } from './prebuild.ts';
import { inspectSubmissions, isActive, needsRetry, type Submission } from './status.ts';
import { defaultStore } from './stores.ts';
import { survey, type Survey } from './survey.ts';
import { preparationSeconds, replaySeconds, type Work } from './work.ts';

export interface Order {
  readonly project: string;
  readonly database: ResultsDatabase;
  /** Own policies come as they would for a local run: one with an obstacle is left out. */
  readonly experiments: readonly { id: string; name: string; request: CheckedRequest }[];
  /** The ids of the project's other experiments. */
  readonly others: readonly string[];
  /** With an absolute `store`, if any. */
  readonly options: SlurmOptions;
  readonly onWarning: (message: string) => void;
}

/** Submits the runs that are neither stored nor in the hands of a task. After a failure, that is a resubmission. */
export async function submit(order: Order): Promise<SubmitReport> {
  const { project, database, experiments, options } = order;
  // In this order, each earlier task either is still active or has had its results collected.
  const earlier = await inspectSubmissions(project);
  await collect(project, database, order.onWarning);
  const claimed = new Set(earlier.flatMap((submission) => claimedRuns(submission, order)));
  const store = options.store ?? defaultStore(project);
  const requests = experiments.map(({ request }) => request);
  const missing = survey(requests, database, store, claimed);
  const { runs, preparations, underWay, faults } = missing;

  const replaced = earlier.filter(
    ({ record }) => !record.experiments.some(({ id }) => order.others.includes(id)),
  );
  let id: number | undefined;
  if (runs.length > 0) {
    makeFolder(store);
    await prebuild(runs, store);
    id = await start(order, missing, divide(missing, options, replaced), store);
  }
  for (const { folder, record, tasks } of id !== undefined || faults.length === 0 ? replaced : []) {
    const names = tasks.filter(needsRetry).map(({ name }) => name);
    if (names.length > 0) folder.saveRecord({ ...record, resubmitted: [...record.resubmitted, ...names] });
  }
  const submissions = id === undefined ? [] : await inspectSubmissions(project);
  return {
    submission: submissions.find(({ status }) => status.id === id)?.status,
    estimatedSeconds: sum(preparations.map(preparationSeconds)) + sum(runs.map(replaySeconds)),
    ...{ underWay, faults },
  };
}

/** The keys of the runs that a submission's pending and running tasks have. */
function claimedRuns({ folder, record, tasks, status }: Submission, { experiments }: Order): string[] {
  if (status.state === 'unknown') throw new InputError('submission-state-unknown', status.message!);
  const active = tasks.filter(isActive);
  if (active.length === 0) return [];
  const isImporting = active.some(({ stage }) => stage === 'prepare');
  const assignment = isImporting ? folder.assignment() : assignmentOf(folder, folder.work());
  const shared = record.experiments.find(({ id }) => experiments.some((experiment) => experiment.id === id));
  if (!assignment && shared) {
    throw new InputError(
      'submission-busy',
      `Submission ${status.id} is still importing the traces of "${shared.name}". Wait for that, or cancel it.`,
      { submission: status.id, experiment: shared.name },
    );
  }
  const replays = active.filter(({ stage }) => stage === 'replay');
  return replays.flatMap(({ index }) => assignment?.batches[index].map(({ key }) => key) ?? []);
}

/** What a failed task left goes to two, so that neither a time limit nor one fatal run holds up the rest for ever. */
function divide(missing: Survey, options: SlurmOptions, replaced: readonly Submission[]): Work {
  const { requests, facts, skipped, runs, preparations } = missing;
  const failed = replaced
    .flatMap(({ tasks }) => tasks)
    .filter((task) => needsRetry(task) && task.state !== 'cancelled');
  const countFor = (stage: keyof typeof TASK_SECONDS, seconds: number[]): number =>
    taskCount(
      seconds,
      TASK_SECONDS[stage],
      options.tasks,
      2 * failed.filter((task) => task.stage === stage).length,
    );
  const seconds = preparations.map(preparationSeconds);
  return {
    ...{ requests, facts, skipped },
    preparations: cutIntoBatches(preparations, seconds, countFor('prepare', seconds)),
    replayTasks: countFor('replay', runs.map(replaySeconds)),
  };
}

async function start(order: Order, missing: Survey, work: Work, store: string): Promise<number> {
  const id = SubmissionFolder.create(order.project);
  const folder = SubmissionFolder.of(order.project, id);
  try {
    folder.saveWork(work);
    if (missing.isExact) assignmentOf(folder, work);
    const record = {
      format: FORMAT,
      jobName: newJobName(id),
      submittedAt: Date.now(),
      experiments: order.experiments.map(({ id, name }) => ({ id, name })),
      options: order.options,
      tasks: { prepare: work.preparations.length, replay: work.replayTasks },
      estimatedRuns: missing.runs.length,
      cancelled: false,
    } as const;
    await launch(folder, { ...record, jobs: [], resubmitted: [] }, store);
    return id;
  } catch (error) {
    rmSync(folder.path, { recursive: true, force: true, maxRetries: 3 });
    throw error;
  }
}
