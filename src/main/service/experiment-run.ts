import type { RunStatus } from '../../shared/api/experiments.ts';
import { messageOf } from '../../shared/input-error.ts';
import type { RunFailure, RunProgress, RunResult } from '../../shared/result.ts';
import { fingerprintOf } from '../requests/from-project.ts';
import { resultCount, type CheckedRequest } from '../requests/request.ts';
import type { OpenProject } from './open-project.ts';
import { Throttle } from './throttle.ts';

const PUSH_INTERVAL_MS = 150;
const REFETCH_INTERVAL_MS = 2000;

/** One run of an experiment, as it was when the run was asked for. */
export class ExperimentRun {
  status: RunStatus;
  readonly failures: RunFailure[] = [];
  private readonly open: OpenProject;
  private readonly request: CheckedRequest;
  private readonly fingerprint: string;
  private readonly stop = new AbortController();
  private readonly pushing = new Throttle(PUSH_INTERVAL_MS, () => this.push());
  private readonly refetching = new Throttle(REFETCH_INTERVAL_MS, () => this.open.results.announceAll());
  private arrived: RunResult[] = [];
  private pushedFailures = 0;
  private running: Promise<void> | undefined;
  private isQuiet = false;

  /** Throws an InputError for an experiment that is incomplete, or wrong as a whole. */
  constructor(open: OpenProject, experiment: string) {
    this.open = open;
    this.request = open.results.requestToRun(experiment);
    this.fingerprint = fingerprintOf(open.results.request(experiment));
    const total = resultCount(this.request);
    this.status = { experiment, state: 'queued', done: 0, failed: 0, total, fraction: 0, secondsElapsed: 0 };
  }

  get isActive(): boolean {
    return this.status.state === 'queued' || this.status.state === 'running';
  }

  get isCurrent(): boolean {
    return this.open.results.isCurrent(this.status.experiment, this.fingerprint);
  }

  /** Never rejects: a fault becomes the status. */
  async execute(): Promise<void> {
    if (this.isActive) await (this.running = this.run());
  }

  /** `quietly` is for a run that another has replaced. */
  async cancel({ quietly = false } = {}): Promise<void> {
    this.isQuiet ||= quietly;
    this.stop.abort();
    if (this.status.state === 'queued') this.end({ state: 'cancelled' });
    await this.running;
  }

  private async run(): Promise<void> {
    const { runner, database, signal } = this.open;
    const startedAt = performance.now();
    const elapsed = (): Partial<RunStatus> => ({ secondsElapsed: (performance.now() - startedAt) / 1000 });
    this.update({ state: 'running' });
    try {
      const { cancelled } = await runner.run(this.request, database, {
        signal: AbortSignal.any([this.stop.signal, signal]),
        onResult: (result) => {
          this.arrived.push(result);
          this.update({ done: this.status.done + 1 });
        },
        onFailure: (failure) => {
          if (failure.unsuitable) this.update({ total: this.status.total - 1 });
          else this.update({ failed: this.failures.push(failure) });
        },
        onProgress: (progress) => this.update({ ...shownProgress(progress), ...elapsed() }),
      });
      this.end({
        ...(cancelled ? { state: 'cancelled' } : { state: 'finished', fraction: 1 }),
        ...elapsed(),
      });
    } catch (error) {
      this.end({ state: 'failed', message: messageOf(error), ...elapsed() });
    }
  }

  private update(change: Partial<RunStatus>): void {
    this.status = { ...this.status, ...change };
    this.pushing.request();
  }

  private end(change: Partial<RunStatus>): void {
    this.update({ message: undefined, secondsLeft: undefined, ...change });
    this.pushing.flush();
    if (this.open.signal.aborted) return;
    this.refetching.request();
    this.refetching.flush();
    this.open.survey.reread();
  }

  private push(): void {
    const { events, signal } = this.open;
    if (this.isQuiet || signal.aborted) return;
    const { arrived: results, failures, status } = this;
    if (results.length > 0 || failures.length > this.pushedFailures) {
      // After an edit, a result of this run could pass for another of the same name.
      if (this.isCurrent)
        events.emit('results.arrived', { experiment: status.experiment, results, failures });
      else this.refetching.request();
    }
    this.arrived = [];
    this.pushedFailures = failures.length;
    events.emit('experiments.status', status);
  }
}

function shownProgress({ fraction, secondsLeft, activities }: RunProgress): Partial<RunStatus> {
  const more = activities.length > 2 ? ` and ${activities.length - 2} more` : '';
  const message = activities.length > 0 ? `${activities.slice(0, 2).join(', ')}${more}` : undefined;
  return { fraction, secondsLeft: secondsLeft ?? undefined, message };
}
