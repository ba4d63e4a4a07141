/**
 * Michaud's generalisation of PSEL (JWAC 2010): signed counters that always sum to zero, so that each shows
 * how far one of several rivals is above the average in misses.
 */
export class ZeroSumCounters {
  readonly values: Int32Array;
  /** The rival with the fewest misses, and the first of a tie. */
  least = 0;
  private readonly limit: number;

  constructor(rivals: number, bits: number) {
    this.values = new Int32Array(rivals);
    this.limit = 2 ** (bits - 1);
  }

  /** Moves every counter, or none if one would overflow. */
  miss(rival: number): void {
    const { values, limit } = this;
    const others = values.length - 1;
    if (values[rival] + others >= limit) return;
    for (let other = 0; other <= others; other++) if (other !== rival && values[other] === -limit) return;
    this.least = 0;
    for (let index = 0; index <= others; index++) {
      values[index] += index === rival ? others : -1;
      if (values[index] < values[this.least]) this.least = index;
    }
  }
}
