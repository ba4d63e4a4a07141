import type { Access } from '../../../llc/access.ts';
import { SaturatingCounters } from '../../parts/saturating-counters.ts';

export const BINS = 8;
/** A bin's number is `4 × trip count + use count`. */
const USE_COUNTS = 4;

/** The TC-UC bin of an arriving line. */
export function binOf(access: Access): number {
  return USE_COUNTS * access.tripCount + access.useCount;
}

/**
 * What observer sets have learnt of each TC-UC bin, for one thread in one bank: its live lines, L, and its dead
 * less its live, D − L. Sections are those of Gaur, Chaudhuri and Subramoney, ISCA 2011.
 */
export class TripUseBins {
  readonly deadLessLive: SaturatingCounters;
  readonly live: SaturatingCounters;
  /** The hardware keeps maxima, minima and sums up to date. Here it is their outcome that is kept. */
  private readonly bypassed = new Uint8Array(BINS);

  constructor(bits: number) {
    this.live = new SaturatingCounters({ count: BINS, bits });
    this.deadLessLive = new SaturatingCounters({ count: BINS, bits, min: -this.live.max });
    this.decide();
  }

  /** Section 3.1: a line counts as dead from its allocation, */
  allocated(bin: number): void {
    this.deadLessLive.add(bin, 1);
    this.decide();
  }

  /** and changes sides when it is recalled. */
  recalled(bin: number): void {
    this.deadLessLive.add(bin, -2);
    this.live.add(bin, 1);
    this.decide();
  }

  halve(): void {
    this.deadLessLive.halve();
    this.live.halve();
    this.decide();
  }

  /** Formula 1. */
  bypasses(bin: number): boolean {
    return this.bypassed[bin] !== 0;
  }

  /** Whether D > xL, so that fewer than one line in x + 1 is recalled. */
  rarelyHits(bin: number, x: number): boolean {
    return this.deadLessLive.get(bin) > (x - 1) * this.live.get(bin);
  }

  /** Formula 2, for bins 1 to 3: those of the used lines on their first trip. */
  deservesAgeZero(bin: number, x: number): boolean {
    const live = this.live.values;
    return this.rarelyHits(bin, x) && 4 * live[bin] < 3 * (live[1] + live[2] + live[3]);
  }

  /** Among bins 1 to 3: 1 for the fewest live lines, and 3 for the most. Ties take the lower rank. */
  rank(bin: number): number {
    const live = this.live.values;
    return 1 + +(live[1] < live[bin]) + +(live[2] < live[bin]) + +(live[3] < live[bin]);
  }

  private decide(): void {
    const deadLessLive = this.deadLessLive.values;
    const { values: live, max: counterMax } = this.live;
    let sum = 0;
    let mostDead = -counterMax;
    let leastDead = counterMax;
    let mostLive = 0;
    let leastLive = counterMax;
    for (let bin = 0; bin < BINS; bin++) {
      if (bin % USE_COUNTS === 0) continue;
      sum += deadLessLive[bin];
      mostDead = Math.max(mostDead, deadLessLive[bin]);
      leastDead = Math.min(leastDead, deadLessLive[bin]);
      mostLive = Math.max(mostLive, live[bin]);
      leastLive = Math.min(leastLive, live[bin]);
    }
    for (let bin = 0; bin < BINS; bin++) {
      const standsOut =
        2 * deadLessLive[bin] >= mostDead + leastDead && 2 * live[bin] <= mostLive + leastLive;
      this.bypassed[bin] = +(standsOut || 4 * deadLessLive[bin] >= 3 * sum);
    }
  }
}
