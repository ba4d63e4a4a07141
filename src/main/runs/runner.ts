import { availableParallelism, totalmem } from 'node:os';
import type { ResultsDatabase } from '../results/database.ts';
import type { Task, TaskResults } from '../tasks/task.ts';
import { trimStore } from '../traces/limit.ts';
import { chunkFilePath, type TraceInfo } from '../traces/store.ts';
import { WorkerPool, type TaskOptions } from '../workers/pool.ts';
import { WORKER_ENTRY } from '../workers/thread.ts';
import { Execution, type RunOptions, type RunReport } from './execution.ts';
import { forecast } from './forecast.ts';
import { withRoom } from './room.ts';
import type { CheckedRequest } from '../requests/request.ts';

export type { RunOptions, RunReport } from './execution.ts';

export interface RunnerOptions {
  /** Worker threads. By default, one for each processor, as far as memory allows. */
  readonly jobs?: number;
  /** A module that serves `Task`s, in place of the usual one. */
  readonly workerEntry?: string | URL;
}

const WORKER_BYTES = 600e6;

/** Runs experiments on one pool of workers. Several may run at once. Idle workers do not keep the process alive. */
export class Runner {
  readonly pool: WorkerPool<Task>;

  constructor({ jobs = defaultJobs(), workerEntry = WORKER_ENTRY }: RunnerOptions = {}) {
    this.pool = new WorkerPool(workerEntry, jobs);
  }

  get jobs(): number {
    return this.pool.size;
  }

  /**
   * Computes what the database lacks. A run that fails is reported, and the rest go on. This rejects only for a
   * database that cannot be used, or a disk that cannot hold the run.
   */
  async run(
    request: CheckedRequest,
    database: ResultsDatabase,
    options: RunOptions = {},
  ): Promise<RunReport> {
    const run = (): Promise<RunReport> => new Execution(request, database, this.pool, options).run();
    const { ignoreStored, path } = options;
    const { cost } = forecast(request, database, {
      jobs: this.jobs,
      ignoreStored,
      direct: path === 'direct',
    });
    return cost ? withRoom(request, cost, options, run) : run();
  }

  /** One task, such as an import, ahead of every run's unless a priority is given. */
  async task<Kind extends Task['kind']>(
    task: Task & { kind: Kind },
    options?: TaskOptions,
  ): Promise<TaskResults[Kind]> {
    const result = await this.pool.run(task, options);
    if (task.kind === 'import') await trimStore([chunkFilePath(result as TraceInfo)]);
    return result as TaskResults[Kind];
  }

  close(): Promise<void> {
    return this.pool.close();
  }
}

function defaultJobs(): number {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return Math.max(1, Math.min(availableParallelism(), Math.floor(memory / WORKER_BYTES)));
}
