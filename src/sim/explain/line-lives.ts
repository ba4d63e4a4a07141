import { Timeline } from '../machine/timeline.ts';
import { sum } from '../metrics/multiprogram.ts';

/** Lines are counted by their hits: 0 to this many, which stands for more too. */
export const MOST_HITS = 4;

const EMPTY = -1;

export interface OccupancySample {
  readonly cycle: number;
  /** For each core, the lines that it brought and that are still there. */
  readonly lines: readonly number[];
  /** Of all those, the lines that were read again before they left, and those that the run ended before either. */
  live?: number;
  undecided?: number;
}

/** Follows each line from its fill until it leaves: whose it is, and how often it is read. */
export class LineLives {
  /** How many lines each core holds. */
  private readonly held: number[];
  /** For each core, the lines that left while it was measuring, by their hits. */
  readonly departed: number[][];
  private readonly isMeasuring: (core: number) => boolean;
  private readonly owners: Int8Array;
  private readonly hits: Uint8Array;
  /** When each line was filled or last read. */
  private readonly usedCycle: Float64Array;
  private readonly timeline = new Timeline<Required<OccupancySample>>();
  private cycle = 0;

  constructor(slots: number, cores: number, isMeasuring: (core: number) => boolean) {
    this.isMeasuring = isMeasuring;
    this.held = new Array(cores).fill(0);
    this.departed = this.held.map(() => new Array(MOST_HITS + 1).fill(0));
    this.owners = new Int8Array(slots).fill(EMPTY);
    this.hits = new Uint8Array(slots);
    this.usedCycle = new Float64Array(slots);
  }

  /** Before each request. */
  advance(cycle: number): void {
    this.cycle = cycle;
    if (cycle >= this.timeline.dueCycle)
      this.timeline.add({ cycle, lines: [...this.held], live: 0, undecided: 0 });
  }

  fill(slot: number, core: number): void {
    this.owners[slot] = core;
    this.hits[slot] = 0;
    this.usedCycle[slot] = this.cycle;
    this.held[core]++;
  }

  read(slot: number): void {
    if (this.hits[slot] < MOST_HITS) this.hits[slot]++;
    this.countSinceUse(slot, 'live');
    this.usedCycle[slot] = this.cycle;
  }

  leave(slot: number): void {
    const core = this.owners[slot];
    this.owners[slot] = EMPTY;
    this.held[core]--;
    if (this.isMeasuring(core)) this.departed[core][this.hits[slot]]++;
  }

  /** The samples between two cycles, and one at the second, where the run ended. */
  finish(fromCycle: number, cycle: number): OccupancySample[] {
    this.owners.forEach((owner, slot) => owner !== EMPTY && this.countSinceUse(slot, 'undecided'));
    const between = this.timeline.samples.filter(
      (sample) => sample.cycle >= fromCycle && sample.cycle < cycle,
    );
    return [...between, { cycle, lines: this.held, live: 0, undecided: sum(this.held) }];
  }

  private countSinceUse(slot: number, fate: 'live' | 'undecided'): void {
    const { samples } = this.timeline;
    for (let at = samples.length - 1; at >= 0 && samples[at].cycle > this.usedCycle[slot]; at--)
      samples[at][fate]++;
  }
}
