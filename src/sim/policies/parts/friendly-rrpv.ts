import { Rrpv } from './rrpv.ts';

const BITS = 3;
export const AVERSE = 7;
const OLDEST_FRIENDLY = 6;

/** Hawkeye's RRPVs: a cache-averse line has `AVERSE`, and friendly ones age below it and never reach it. */
export class FriendlyRrpv {
  private readonly rrpv: Rrpv;
  private readonly ways: number;

  constructor(sets: number, ways: number) {
    this.rrpv = new Rrpv(sets, ways, BITS);
    this.ways = ways;
  }

  static storageBits(sets: number, ways: number): number {
    return sets * ways * BITS;
  }

  isAverse(set: number, way: number): boolean {
    return this.rrpv.get(set, way) === AVERSE;
  }

  set(set: number, way: number, value: number): void {
    this.rrpv.set(set, way, value);
  }

  /** A new friendly line ages the others. Their order is kept by ageing none once the oldest can age no further. */
  insert(set: number, way: number, value: number): void {
    const { values } = this.rrpv;
    const first = set * this.ways;
    const end = first + this.ways;
    values[first + way] = AVERSE;
    if (value === AVERSE) return;
    let ageing = 1;
    for (let slot = first; slot < end; slot++) if (values[slot] === OLDEST_FRIENDLY) ageing = 0;
    for (let slot = first; slot < end; slot++) values[slot] += ageing & +(values[slot] !== AVERSE);
    values[first + way] = value;
  }

  /** The leftmost averse line, or else the rightmost of the oldest friendly ones. */
  victim(set: number): number {
    const { rrpv } = this;
    const leftmost = rrpv.furthest(set);
    const greatest = rrpv.get(set, leftmost);
    if (greatest === AVERSE) return leftmost;
    let way = this.ways - 1;
    while (rrpv.get(set, way) !== greatest) way--;
    return way;
  }
}
