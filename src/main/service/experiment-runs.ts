import type { RunStatus } from '../../shared/api/experiments.ts';
import type { RunFailure } from '../../shared/result.ts';
import { ExperimentRun } from './experiment-run.ts';
import type { OpenProject } from './open-project.ts';

/** The latest run of each experiment. They take turns, so that the first one's plots fill soonest. */
export class ExperimentRuns {
  private readonly open: OpenProject;
  private readonly runs = new Map<string, ExperimentRun>();
  private queue: Promise<void> = Promise.resolve();

  constructor(open: OpenProject) {
    this.open = open;
  }

  get isBusy(): boolean {
    return [...this.runs.values()].some((run) => run.isActive);
  }

  statuses(): RunStatus[] {
    return [...this.runs.values()].map((run) => run.status);
  }

  failures(experiment: string): readonly RunFailure[] {
    const run = this.runs.get(experiment);
    return run?.isCurrent ? run.failures : [];
  }

  /** A run that is under way goes on, unless the experiment has been edited since it began. */
  start(experiment: string): RunStatus {
    this.open.refresh();
    const earlier = this.runs.get(experiment);
    if (earlier?.isActive && earlier.isCurrent) return earlier.status;
    const run = new ExperimentRun(this.open, experiment);
    void earlier?.cancel({ quietly: true });
    this.runs.set(experiment, run);
    this.open.events.emit('experiments.status', run.status);
    this.open.survey.startRecording();
    this.queue = this.queue.then(() => run.execute());
    return run.status;
  }

  /** Without an experiment, all. */
  async cancel(experiment?: string): Promise<void> {
    const chosen = [...this.runs].filter(([id]) => id === (experiment ?? id));
    await Promise.all(chosen.map(([, run]) => run.cancel()));
  }

  dropRemoved(): void {
    for (const [id, run] of this.runs) {
      if (this.open.project.experiments.some((experiment) => experiment.id === id)) continue;
      void run.cancel();
      this.runs.delete(id);
    }
  }

  settled(): Promise<void> {
    return this.queue;
  }
}
