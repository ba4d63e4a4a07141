import { bitsFor } from '../../parts/bits.ts';

/**
 * PDP's remaining protecting distance (RPD) of each line, in `bits` bits. A set's RPDs fall by one every
 * `step` accesses to it. Each is kept as the count of such falls at which it reaches 0, so a fall is one store.
 */
export class Protection {
  private readonly ways: number;
  private readonly greatestRpd: number;
  private readonly greatestStep: number;
  private step = 1;
  private readonly sinceFall: Int32Array;
  private readonly falls: Float64Array;
  private readonly expiries: Float64Array;
  private readonly reused: Uint8Array;
  /** The current access's set's falls, before that access: victims are chosen before the RPDs fall. */
  private now = 0.0;

  constructor(sets: number, ways: number, bits: number, maxDistance: number) {
    this.ways = ways;
    this.greatestRpd = 2 ** bits - 1;
    this.greatestStep = Math.ceil(maxDistance / 2 ** bits);
    this.sinceFall = new Int32Array(sets);
    this.falls = new Float64Array(sets);
    this.expiries = new Float64Array(sets * ways);
    this.reused = new Uint8Array(sets * ways);
  }

  /** Without the reuse bits, which only `victim` in a fully protected set needs. */
  static storageBits(sets: number, ways: number, bits: number, maxDistance: number): number {
    return sets * (ways * bits + bitsFor(Math.ceil(maxDistance / 2 ** bits)));
  }

  /** Takes the least step with which a distance fits in an RPD. */
  fitStepTo(distance: number): void {
    this.step = Math.max(1, Math.min(this.greatestStep, Math.ceil((distance - 1) / this.greatestRpd)));
  }

  /** Begins an access to a set. */
  advance(set: number): void {
    this.now = this.falls[set];
    if (++this.sinceFall[set] < this.step) return;
    this.sinceFall[set] = 0;
    this.falls[set]++;
  }

  /** The current access is the first of the distance. */
  protect(set: number, way: number, distance: number, isReuse: boolean): void {
    const rpd = Math.min(this.greatestRpd, Math.ceil((distance - 1) / this.step));
    this.expiries[set * this.ways + way] = this.falls[set] + rpd;
    this.reused[set * this.ways + way] = +isReuse;
  }

  /** A line's RPD after the latest access to its set. */
  remaining(set: number, way: number): number {
    return Math.max(0, this.expiries[set * this.ways + way] - this.falls[set]);
  }

  /** The lowest unprotected way of the current access's set, or -1. */
  unprotected(set: number): number {
    const { expiries, ways, now } = this;
    for (let way = 0; way < ways; way++) if (expiries[set * ways + way] <= now) return way;
    return -1;
  }

  /** An unprotected line, or else the youngest line that has not been reused, or else the youngest. */
  victim(set: number): number {
    const { expiries, reused, ways } = this;
    const unprotected = this.unprotected(set);
    if (unprotected >= 0) return unprotected;
    const first = set * ways;
    let victim = first;
    for (let slot = first + 1; slot < first + ways; slot++) {
      const isWorse =
        reused[slot] === reused[victim] ? expiries[slot] > expiries[victim] : reused[slot] === 0;
      if (isWorse) victim = slot;
    }
    return victim - first;
  }
}
