import type { RunStatus } from '../../shared/api/experiments.ts';
import type { TraceFacts, TracesState, TraceStatus } from '../../shared/api/traces.ts';
import { host } from '../host/index.ts';

const STALE_DELAY_MS = 400;

export function isActive(status: RunStatus | undefined): boolean {
  return status?.state === 'running' || status?.state === 'queued';
}

/** What the service is doing for the open project: imports and runs. */
class Activity {
  traces = $state.raw<TracesState>({ traces: {}, incoming: [] });
  runs = $state.raw<readonly RunStatus[]>([]);
  private staleTimer: ReturnType<typeof setTimeout> | undefined;
  private stale = $state.raw<readonly string[]>([]);

  /** Whether it has results of an earlier version, and is not being run. */
  isStale(experiment?: string): boolean {
    return experiment !== undefined && this.stale.includes(experiment) && !isActive(this.runOf(experiment));
  }

  /** Waits a moment, since a large project takes a while to answer, and its plots come first. */
  loadStale(): void {
    clearTimeout(this.staleTimer);
    this.staleTimer = setTimeout(async () => {
      this.stale = await host.call('experiments.stale').catch(() => []);
    }, STALE_DELAY_MS);
  }

  statusOf(trace: string): TraceStatus | undefined {
    return Object.hasOwn(this.traces.traces, trace) ? this.traces.traces[trace] : undefined;
  }

  factsOf(trace: string): TraceFacts | undefined {
    return this.statusOf(trace)?.facts;
  }

  runOf(experiment: string): RunStatus | undefined {
    return this.runs.find((status) => status.experiment === experiment);
  }

  acceptRun(status: RunStatus): void {
    if (status.state === 'finished') this.stale = this.stale.filter((id) => id !== status.experiment);
    this.runs = [...this.runs.filter(({ experiment }) => experiment !== status.experiment), status];
  }

  clear(): void {
    this.traces = { traces: {}, incoming: [] };
    this.runs = [];
    this.stale = [];
  }

  /** A reply may be older than an event that overtakes it, so the event wins. */
  async load(): Promise<void> {
    const { traces: tracesBefore, runs: runsBefore } = this;
    const [traces, runs] = await Promise.all([host.call('traces.state'), host.call('experiments.statuses')]);
    if (this.traces === tracesBefore) this.traces = traces;
    const newer = this.runs.filter((status) => !runsBefore.includes(status));
    this.runs = runs;
    for (const status of newer) this.acceptRun(status);
    this.loadStale();
  }
}

export const activity = new Activity();
