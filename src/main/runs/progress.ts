import type { RunProgress } from '../../shared/result.ts';

export type Stage = 'import' | 'filter' | 'replay' | 'direct';

/** A task's place in the estimate. */
export interface Ticket {
  /** The first call marks its start. */
  advance(fraction: number): void;
  /** Work that was not done, or not done to the end, leaves the estimate. */
  close(succeeded: boolean): void;
}

interface Active {
  readonly stage: Stage;
  readonly activity: string;
  readonly startedAt: number;
  doneInstructions: number;
}

/** Rough first guesses, which the run's own speed replaces as soon as there is one. */
export const GUESSED_SECONDS_AN_INSTRUCTION: Readonly<Record<Stage, number>> = {
  import: 80e-9,
  filter: 65e-9,
  replay: 3e-9,
  direct: 75e-9,
};
const GUESS_WEIGHT_SECONDS = 0.2;
const FIRST_ESTIMATE_SECONDS = 1;
/** A bar that wobbles looks broken, but one that an early guess left far ahead misleads. */
const LARGEST_HIDDEN_SETBACK = 0.1;
const STAGES = Object.keys(GUESSED_SECONDS_AN_INSTRUCTION) as Stage[];

/** Estimates the time left from each stage's instructions to go, and its measured speed. */
export class ProgressMeter {
  private readonly workers: number;
  private readonly now: () => number;
  private readonly startedAt: number;
  private readonly active = new Set<Active>();
  private readonly totals = new Map(STAGES.map((stage) => [stage, { open: 0, done: 0, seconds: 0 }]));
  private openTasks = 0;
  private fraction = 0;

  constructor(workers: number, nowSeconds = () => performance.now() / 1000) {
    this.workers = workers;
    this.now = nowSeconds;
    this.startedAt = nowSeconds();
  }

  /** `tasks` above one stands for work that cannot be planned yet. */
  expect(stage: Stage, instructions: number, activity = '', tasks = 1): Ticket {
    const totals = this.totals.get(stage)!;
    let active: Active | undefined;
    totals.open += instructions;
    this.openTasks += tasks;
    return {
      advance: (fraction) => {
        active ??= { stage, activity, startedAt: this.now(), doneInstructions: 0 };
        active.doneInstructions = fraction * instructions;
        this.active.add(active);
      },
      close: (succeeded) => {
        totals.open -= instructions;
        this.openTasks -= tasks;
        if (!active) return;
        this.active.delete(active);
        if (!succeeded) return;
        totals.done += instructions;
        totals.seconds += this.now() - active.startedAt;
      },
    };
  }

  estimate(): Pick<RunProgress, 'fraction' | 'secondsLeft' | 'activities'> {
    const work = STAGES.reduce((seconds, stage) => seconds + this.secondsLeftIn(stage), 0);
    const left = work / Math.max(1, Math.min(this.workers, this.openTasks));
    const elapsed = this.now() - this.startedAt;
    const fraction = elapsed > 0 ? elapsed / (elapsed + left) : 0;
    this.fraction =
      fraction < this.fraction - LARGEST_HIDDEN_SETBACK ? fraction : Math.max(this.fraction, fraction);
    return {
      fraction: this.fraction,
      secondsLeft: elapsed >= FIRST_ESTIMATE_SECONDS || this.openTasks === 0 ? left : null,
      activities: [...this.active].map((task) => task.activity),
    };
  }

  private secondsLeftIn(stage: Stage): number {
    let { open, done, seconds } = this.totals.get(stage)!;
    for (const task of this.active) {
      if (task.stage !== stage) continue;
      open -= task.doneInstructions;
      done += task.doneInstructions;
      seconds += this.now() - task.startedAt;
    }
    // The guess must fade: it stands for more instructions than a trace that always misses gets through in minutes.
    const weight = GUESS_WEIGHT_SECONDS * (done > 0 ? Math.exp(-seconds) : 1);
    const guessed = weight / GUESSED_SECONDS_AN_INSTRUCTION[stage];
    return (Math.max(open, 0) * (seconds + weight)) / (done + guessed);
  }
}
