import { Tally, TALLY, type TallyCounts } from '../llc/tally.ts';
import type { CoreCounts, Sample, SimulationJob } from '../simulation.ts';
import { Timeline } from './timeline.ts';

/** Few enough that a slow policy can be told from one that is stuck. */
const PROGRESS_EVENTS = 1 << 12;

/** The record of a run: each core's measured window, the timeline, and progress. */
export class Recorder {
  readonly tally: Tally;
  readonly instructions: Float64Array;
  readonly timeline = new Timeline();
  /** Each core's measured window, once it has ended. */
  readonly counts: CoreCounts[] = [];
  /** At the first start of a window, and at the last end. */
  first: Sample | undefined;
  last: Sample | undefined;
  private readonly job: SimulationJob;
  private readonly counters: () => Record<string, number>;
  private readonly starts: {
    cycle: number;
    instructions: number;
    mispredictions: number;
    counts: TallyCounts;
  }[] = [];
  private unfinished: number;
  private untilProgress = PROGRESS_EVENTS;

  constructor(job: SimulationJob, counters: () => Record<string, number>) {
    const cores = job.programs.length;
    this.job = job;
    this.counters = counters;
    this.unfinished = cores;
    this.tally = new Tally(cores);
    this.instructions = new Float64Array(cores);
  }

  /** A core's turn has come. */
  reach(core: number, cycle: number, instructions: number): void {
    this.instructions[core] = instructions;
    if (cycle >= this.timeline.dueCycle) this.timeline.add(this.sample(cycle));
    if (--this.untilProgress === 0) this.reportProgress();
  }

  isMeasuring(core: number): boolean {
    return this.starts[core] !== undefined && this.counts[core] === undefined;
  }

  windowStarts(core: number, cycle: number, mispredictions = 0): void {
    this.starts[core] ??= {
      cycle,
      instructions: this.instructions[core],
      mispredictions,
      counts: this.tally.snapshot(core),
    };
    this.first ??= this.sample(cycle);
  }

  /** The window ends here if it has had its instructions. */
  windowMayEnd(core: number, cycle: number, mispredictions: number): void {
    const start = this.starts[core];
    if (
      start &&
      this.instructions[core] - start.instructions >= this.job.programs[core].window.instructions
    ) {
      this.windowEnds(core, cycle, mispredictions - start.mispredictions);
    }
  }

  windowEnds(core: number, cycle: number, branchMispredictions: number): void {
    if (this.counts[core]) return;
    const counts = this.tally.snapshot(core, this.starts[core].counts);
    this.counts[core] = {
      ...counts,
      instructions: this.job.programs[core].window.instructions,
      cycles: cycle - this.starts[core].cycle,
      branchMispredictions,
      privateMisses: counts.hits + counts.misses,
    };
    if (--this.unfinished === 0) this.last = this.sample(cycle);
  }

  reportProgress(): void {
    this.untilProgress = PROGRESS_EVENTS;
    const shares = this.job.programs.map(
      ({ window }, core) => this.instructions[core] / (window.warmup + window.instructions),
    );
    this.job.onProgress?.(Math.min(1, ...shares));
  }

  private sample(cycle: number): Sample {
    const { tally, job } = this;
    tally.gather();
    const transfers = job.programs.map(
      (_, core) => tally.get(core, TALLY.dramReads) + tally.get(core, TALLY.dramWrites),
    );
    return {
      cycle,
      instructions: [...this.instructions],
      misses: job.programs.map((_, core) => tally.get(core, TALLY.misses)),
      dramBytes: transfers.reduce((sum, lines) => sum + lines) * job.hierarchy.lineSize,
      counters: this.counters(),
    };
  }
}
