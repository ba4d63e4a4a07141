export interface SaturatingOptions {
  readonly count: number;
  /** At most 31. */
  readonly bits: number;
  /** Two's complement, so that 3 bits hold −4 to 3 in place of 0 to 7. */
  readonly signed?: boolean;
  /** A least value other than the one that the bits give. */
  readonly min?: number;
  /** The default is 0. */
  readonly initial?: number;
}

/** A table of counters that stop at their least and greatest values. */
export class SaturatingCounters {
  readonly values: Int32Array;
  readonly min: number;
  readonly max: number;

  constructor({ count, bits, signed = false, min, initial = 0 }: SaturatingOptions) {
    this.max = (2 ** (signed ? bits - 1 : bits) - 1) | 0;
    this.min = min ?? (signed ? -this.max - 1 : 0);
    this.values = new Int32Array(count).fill(initial);
  }

  get(counter: number): number {
    return this.values[counter];
  }

  /** A negative step counts down. */
  add(counter: number, step: number): void {
    const moved = this.values[counter] + step;
    this.values[counter] = moved > this.max ? this.max : moved < this.min ? this.min : moved;
  }

  /** Whether it is in the upper half of its range: an unsigned counter's top bit, or a signed one's 0 and above. */
  isHigh(counter: number): boolean {
    return this.values[counter] > (this.min + this.max) >> 1;
  }

  /** Every counter, rounding toward 0. */
  halve(): void {
    const { values } = this;
    for (let counter = 0; counter < values.length; counter++) values[counter] /= 2;
  }
}
