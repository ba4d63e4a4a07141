import { objects, spread } from '../arrays';
import { clockTicks, rcdTicks, rpTicks } from '../settings';

// What a bank holds open.
export const NO_ROW = 0;
export const OWN_ROW = 1;
/** The row of a write that is still queued. */
export const WRITES_ROW = 2;

const KEPT = 16;

/** A stretch in which a channel serves only writes. */
export class Phase {
  startTick: i64 = 0;
  /** A read that is waiting ends it here. It lasts longer only while there is none. */
  yieldTick: i64 = 0;
  endTick: i64 = -(1 << 40);
  /** Whether it began on a full queue, with reads in progress. */
  isForced: bool = false;
}

/**
 * A channel's latest write phases. Each starts on every bank that has a write waiting, and its end calls off the
 * writes that are not done: their rows stay open if they were still opening, and are closed otherwise.
 */
export class WritePhases {
  count: i32 = 0;
  /** How many of them are taken to have reached the banks. */
  reached: i32 = 0;
  /** Among those, the latest that lasted long enough to open a row in an idle bank, and in place of another row. */
  private lastToOpen: i32 = 0;
  private lastToReplace: i32 = 0;
  private readonly kept: StaticArray<Phase> = objects<Phase>(KEPT);

  /** They are numbered from 1. */
  @inline
  at(number: i32): Phase {
    return this.kept[number & (KEPT - 1)];
  }

  add(startTick: i64, yieldTick: i64, endTick: i64, isForced: bool, waitingBanks: i32): void {
    const phase = this.at(++this.count);
    phase.startTick = startTick;
    phase.yieldTick = yieldTick;
    phase.endTick = endTick;
    phase.isForced = isForced;
    // The controller starts on one bank a clock, so each has less time than the whole. One stands for all.
    const turn = i64(((spread(this.count) >> 32) * waitingBanks) >> 32);
    const ticks = endTick - startTick - turn * clockTicks;
    if (ticks <= 0) return;
    this.reached++;
    if (ticks > rcdTicks) this.lastToOpen = this.reached;
    if (ticks > rcdTicks + rpTicks) this.lastToReplace = this.reached;
  }

  /** The number of the earliest phase that ends after a tick, or one more than the count. */
  @inline
  firstAfter(tick: i64): i32 {
    let number = this.count;
    while (this.at(number).endTick > tick && number > this.count - KEPT) number--;
    return number + 1;
  }

  /** What the phases after some have left open, in a bank that has had writes waiting all along. */
  @inline
  rowAfter(open: i32, since: i32, writes: i32): i32 {
    const reached = this.reached;
    if (since === reached) return open;
    if (writes > 1) {
      // Each phase tries another of the writes, so only a long one gets as far as closing the row.
      const closedAt = open === NO_ROW ? max(since, this.lastToReplace) : this.lastToReplace;
      return closedAt === reached ||
        (closedAt === reached - 1 && closedAt >= since && this.lastToOpen === reached)
        ? NO_ROW
        : WRITES_ROW;
    }
    // A short phase opens the write's row, and the next one closes it. A longer one leaves it closed.
    const closedAt = max(
      this.lastToReplace,
      open === OWN_ROW && this.lastToOpen === since + 1 ? 0 : this.lastToOpen,
    );
    const turns = closedAt > since ? reached - closedAt : reached - since + i32(open === WRITES_ROW);
    return (turns & 1) !== 0 ? WRITES_ROW : NO_ROW;
  }
}
