export interface OptGenOptions {
  /** Sets, each with its own clock and occupancy vector. */
  readonly rows: number;
  /** The lines that the optimum may hold in a set. */
  readonly capacity: number;
  /** How far back a vector reaches, in accesses to its set. */
  readonly history: number;
  /** The accesses that share an element of a vector. */
  readonly quantum: number;
}

/** A set's clock wraps after this many histories. */
export const CLOCK_HISTORIES = 8;

/**
 * Hawkeye's OPTgen: works out at each reuse whether Belady's optimum with bypass would have kept the line.
 * An element of a set's occupancy vector counts the lines that the optimum holds at that time.
 */
export class OptGen {
  private readonly capacity: number;
  private readonly quantum: number;
  private readonly length: number;
  private readonly clockPeriod: number;
  private readonly clocks: Int32Array;
  private readonly occupancy: Int32Array;

  constructor({ rows, capacity, history, quantum }: OptGenOptions) {
    this.capacity = capacity;
    this.quantum = quantum;
    this.length = Math.ceil(history / quantum);
    this.clockPeriod = CLOCK_HISTORIES * this.length;
    this.clocks = new Int32Array(rows);
    this.occupancy = new Int32Array(rows * this.length);
  }

  /** The time of the current access, in quanta. */
  now(row: number): number {
    return (this.clocks[row] / this.quantum) | 0;
  }

  /** The quanta since an earlier `now`. */
  since(row: number, time: number): number {
    return (this.now(row) - time + this.clockPeriod) % this.clockPeriod;
  }

  /** Whether a line last used at `time` fits for its whole usage interval. Changes nothing. */
  fits(row: number, time: number): boolean {
    const { occupancy, length, capacity } = this;
    const interval = this.since(row, time);
    if (interval >= length) return false;
    const first = row * length;
    const start = time % length;
    for (let step = 0, at = start; step < interval; step++, at = at + 1 === length ? 0 : at + 1) {
      if (occupancy[first + at] >= capacity) return false;
    }
    return true;
  }

  /** Whether it fits. If so, it takes its place there. */
  keeps(row: number, time: number): boolean {
    if (!this.fits(row, time)) return false;
    const { occupancy, length } = this;
    const interval = this.since(row, time);
    for (let step = 0, at = time % length; step < interval; step++, at = at + 1 === length ? 0 : at + 1) {
      occupancy[row * length + at]++;
    }
    return true;
  }

  /** Ends the current access. */
  advance(row: number): void {
    this.clocks[row] = (this.clocks[row] + 1) % (this.clockPeriod * this.quantum);
    this.occupancy[row * this.length + (this.now(row) % this.length)] = 0;
  }
}
