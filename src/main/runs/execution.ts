import type { RunFailure, RunProgress, RunResult } from '../../shared/result.ts';
import { changedFields } from '../../shared/hierarchy/hierarchy.ts';
import type { RunCost } from '../../shared/run-cost.ts';
import { sum } from '../../sim/metrics/multiprogram.ts';
import type { ResultsDatabase } from '../results/database.ts';
import type { Task } from '../tasks/task.ts';
import { storedTrace } from '../traces/store.ts';
import type { WorkerPool } from '../workers/pool.ts';
import { assembleResult } from './assemble.ts';
import { LEAST_INSTRUCTIONS } from './head-start.ts';
import { Ledger } from './ledger.ts';
import {
  causeOf,
  failWorkload,
  isPlanned,
  planWorkload,
  runsOf,
  type PlannedResult,
  type PlannedRun,
} from './plan.ts';
import { ProgressMeter } from './progress.ts';
import {
  resultCount,
  resultsPerWorkload,
  type CheckedRequest,
  type NamedTrace,
  type WorkloadRequest,
} from '../requests/request.ts';
import { once, Scheduler } from './scheduler.ts';
import type { StoredRun } from '../results/spec.ts';
import { factsOf, type TraceFacts } from '../results/trace-facts.ts';
import { reachesWindow } from './window.ts';
import { settleWorkload } from './workload.ts';

export interface RunOptions {
  /** Stops the run. What has finished is stored and returned. */
  readonly signal?: AbortSignal;
  /** Simulates again whatever the database has. Imports and filtered streams are still used. */
  readonly ignoreStored?: boolean;
  /** `direct` simulates without filtered streams. Both paths give the same counts. */
  readonly path?: 'fast' | 'direct';
  /** Starts even if the estimate says that the disk cannot hold the run. */
  readonly ignoreDisk?: boolean;
  /** Called before any work starts, if there is any. */
  readonly onCost?: (cost: RunCost) => void;
  /** Called once for each result, when it and the runs that its metrics need are stored. */
  readonly onResult?: (result: RunResult) => void;
  readonly onFailure?: (failure: RunFailure) => void;
  readonly onProgress?: (progress: RunProgress) => void;
}

export interface RunReport {
  /** By workload, hierarchy, policy and seed, whatever the order in which they finished. */
  readonly results: RunResult[];
  readonly failures: RunFailure[];
  readonly cancelled: boolean;
}

type Entry = RunResult | RunFailure;

const PROGRESS_INTERVAL_MS = 100;

/** One run of an experiment. */
export class Execution {
  private readonly experiment: CheckedRequest;
  private readonly database: ResultsDatabase;
  private readonly options: RunOptions;
  private readonly pool: WorkerPool<Task>;
  private readonly meter: ProgressMeter;
  private readonly scheduler: Scheduler;
  private readonly ledger: Ledger;
  /** Aborted when results can no longer be stored: computing more would only waste the user's time. */
  private readonly halt = new AbortController();
  private readonly signal: AbortSignal;
  /** By key: the runs that are stored, those that this execution has started, and why any of those failed. */
  private readonly stored = new Map<string, StoredRun>();
  private readonly started = new Map<string, Promise<void>>();
  private readonly errors = new Map<string, unknown>();
  private finished = 0;

  constructor(
    experiment: CheckedRequest,
    database: ResultsDatabase,
    pool: WorkerPool<Task>,
    options: RunOptions,
  ) {
    this.experiment = experiment;
    this.database = database;
    this.options = options;
    this.pool = pool;
    this.signal = AbortSignal.any([this.halt.signal, ...(options.signal ? [options.signal] : [])]);
    this.meter = new ProgressMeter(pool.size);
    const { meter, signal } = this;
    this.scheduler = new Scheduler({
      pool,
      meter,
      signal,
      window: experiment.window,
      direct: options.path === 'direct',
      firstHierarchy: experiment.hierarchies.map(({ hierarchy }) => changedFields(hierarchy)).at(0),
    });
    this.ledger = new Ledger(
      database,
      experiment.workloads.flatMap((workload) => workload.traces),
    );
  }

  async run(): Promise<RunReport> {
    const timer = setInterval(() => this.reportProgress(), PROGRESS_INTERVAL_MS);
    const workloads = this.experiment.workloads.map((workload, order) =>
      this.runWorkload(workload, order).catch((error) => {
        this.halt.abort(error);
        return [];
      }),
    );
    const entries = (await Promise.all(workloads)).flat();
    clearInterval(timer);
    await this.scheduler.close();
    this.halt.signal.throwIfAborted();
    if (this.stored.size > 0) this.ledger.flush();
    const cancelled = this.finished < this.total;
    if (!cancelled) this.reportProgress();
    return {
      results: entries.filter((entry) => 'key' in entry),
      failures: entries.filter((entry) => 'message' in entry),
      cancelled,
    };
  }

  private get total(): number {
    return resultCount(this.experiment);
  }

  private async runWorkload(request: WorkloadRequest, order: number): Promise<Entry[]> {
    let planned;
    try {
      const workload = settleWorkload(request, await this.factsFor(request), this.experiment.window);
      planned = planWorkload(this.experiment, workload);
    } catch (error) {
      if (this.signal.aborted) return [];
      return failWorkload(this.experiment, request, () => causeOf(error)).map((failure) =>
        this.announce(failure),
      );
    }
    if (!this.options.ignoreStored) {
      const lineages = planned
        .filter(isPlanned)
        .flatMap(runsOf)
        .map((run) => run.lineage);
      for (const run of this.database.runs(lineages)) this.stored.set(run.key, run);
    }
    const entries = planned.map((entry) =>
      isPlanned(entry) ? this.complete(entry, order) : [this.announce(entry)],
    );
    return (await Promise.all(entries)).flat();
  }

  /** Imports a trace only if neither the database nor the store knows enough of it. */
  private async factsFor({ traces }: WorkloadRequest): Promise<TraceFacts[]> {
    const { window } = this.experiment;
    const results = resultsPerWorkload(this.experiment);
    const known = traces.map((trace) => {
      const facts = this.ledger.factsOf(trace);
      if (facts && reachesWindow(facts, window)) return facts;
      const info = storedTrace(trace);
      return info && reachesWindow(factsOf(info), window) ? factsOf(info) : undefined;
    });
    const unknown = traces.filter((_, index) => !known[index]);
    const instructions = sum(unknown.map((trace) => this.scheduler.guessInstructions(trace)));
    const guesses = [
      this.meter.expect('filter', instructions, '', unknown.length),
      this.meter.expect('replay', instructions * results, '', results),
    ];
    if (unknown.length > 0)
      this.pool.warmUp(
        instructions < LEAST_INSTRUCTIONS ? Math.min(this.total, this.pool.size) : this.total + 1,
      );
    const learn = async (trace: NamedTrace, index: number): Promise<TraceFacts> => {
      const facts = known[index] ?? factsOf(await this.scheduler.imported(trace));
      this.ledger.noteFacts(trace, facts);
      return facts;
    };
    // Waiting for all, even after one has failed, leaves no import running when the run returns.
    const learned = traces.map(learn);
    await Promise.allSettled(learned);
    for (const guess of guesses) guess.close(false);
    return Promise.all(learned);
  }

  private async complete(planned: PlannedResult, order: number): Promise<Entry[]> {
    await Promise.all(runsOf(planned).map((run) => this.obtain(run, order)));
    const cached = planned.own.every((run) => !this.started.has(run.key));
    const result = assembleResult(planned, (run) => this.stored.get(run.key), { cached, outdated: false });
    if (result) return [this.announce(result)];
    if (this.signal.aborted) return [];
    const error = planned.own.map((run) => this.errors.get(run.key)).find(Boolean);
    return [this.announce({ ...planned.name, ...causeOf(error) })];
  }

  /** Never rejects: afterwards the run is in `stored` or in `errors`. */
  private obtain(run: PlannedRun, order: number): Promise<void> | undefined {
    const { key, lineage, spec, own } = run;
    if (this.stored.has(key)) return undefined;
    return once(this.started, key, async () => {
      try {
        const { outcome, timeline } = await this.scheduler.simulated(run, order);
        await this.ledger.save({ key, lineage, spec, outcome, timeline, own }).catch((error) => {
          this.halt.abort(error);
          throw error;
        });
        this.stored.set(key, { key, lineage, spec, outcome });
      } catch (error) {
        this.errors.set(key, error);
      }
    });
  }

  private announce(entry: Entry): Entry {
    this.finished++;
    if ('message' in entry) this.options.onFailure?.(entry);
    else this.options.onResult?.(entry);
    return entry;
  }

  private reportProgress(): void {
    this.options.onProgress?.({ ...this.meter.estimate(), finished: this.finished, total: this.total });
  }
}
