import type { Access } from '../llc/access.ts';

/** L2's use count saturates below this. */
export const USE_COUNTS = 4;

/** The victims of L2 with one trip count and use count. */
export interface VictimBin {
  filled: number;
  bypassed: number;
  /** Of those that were filled: a read took it back up, or the policy replaced it. The rest are still there. */
  recalled: number;
  replaced: number;
}

const UNCOUNTED = -1;

/** Follows the lines that an exclusive LLC is offered in measured windows, by what L2 knew of them. */
export class VictimBins {
  /** At `tripCount * USE_COUNTS + useCount`. */
  readonly bins: VictimBin[] = Array.from({ length: 2 * USE_COUNTS }, () => ({
    filled: 0,
    bypassed: 0,
    recalled: 0,
    replaced: 0,
  }));
  private readonly isMeasuring: (core: number) => boolean;
  private readonly binOfSlot: Int8Array;

  constructor(slots: number, isMeasuring: (core: number) => boolean) {
    this.isMeasuring = isMeasuring;
    this.binOfSlot = new Int8Array(slots).fill(UNCOUNTED);
  }

  bypass(victim: Access): void {
    this.count(this.binOf(victim), 'bypassed');
  }

  fill(victim: Access, slot: number): void {
    this.binOfSlot[slot] = this.binOf(victim);
    this.count(this.binOfSlot[slot], 'filled');
  }

  leave(cause: Access, slot: number): void {
    this.count(this.binOfSlot[slot], cause.goesUp ? 'recalled' : 'replaced');
  }

  private binOf({ core, tripCount, useCount }: Access): number {
    return this.isMeasuring(core) ? tripCount * USE_COUNTS + useCount : UNCOUNTED;
  }

  private count(bin: number, fate: keyof VictimBin): void {
    if (bin !== UNCOUNTED) this.bins[bin][fate]++;
  }
}
