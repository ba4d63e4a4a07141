import { burstTicks } from '../settings';

const PAGE_SHIFT = 6;
const PAGE_MASK = 255;

/**
 * A channel's data bus, as a calendar with a slot for each burst. Requests are simulated in program order and
 * not in time order, so a late one must leave earlier slots free for those that follow it.
 */
export class DataBus {
  /** The end of the last reservation. */
  tailTick: i64 = 0;
  /** A ring of pages, each with its number and a bit for each of its 64 slots that is taken. */
  private readonly numbers: StaticArray<i64> = new StaticArray<i64>(PAGE_MASK + 1);
  private readonly taken: StaticArray<u64> = new StaticArray<u64>(PAGE_MASK + 1);

  /** Sends a burst that is ready at a tick, and returns when it ends. */
  @inline
  transfer(readyTick: i64): i64 {
    const slot = this.freeSlot(readyTick);
    this.take(slot >> PAGE_SHIFT, u64(1) << slot);
    const endTick = max(readyTick, slot * burstTicks) + burstTicks;
    this.tailTick = max(this.tailTick, endTick);
    return endTick;
  }

  /** When such a burst would start. */
  freeTick(readyTick: i64): i64 {
    return max(readyTick, this.freeSlot(readyTick) * burstTicks);
  }

  /** Keeps reads off the bus between two ticks. */
  block(fromTick: i64, toTick: i64): void {
    const end = (toTick + burstTicks / 2) / burstTicks;
    for (let slot = fromTick / burstTicks; slot < end; slot++) this.take(slot >> PAGE_SHIFT, u64(1) << slot);
    this.tailTick = max(this.tailTick, toTick);
  }

  @inline
  private freeSlot(readyTick: i64): i64 {
    const wanted = readyTick / burstTicks;
    let page = wanted >> PAGE_SHIFT;
    let free = ~this.takenOn(page) & (u64.MAX_VALUE << wanted);
    while (free === 0) free = ~this.takenOn(++page);
    return (page << PAGE_SHIFT) + i64(ctz(free));
  }

  @inline
  private takenOn(page: i64): u64 {
    const entry = i32(page) & PAGE_MASK;
    return select<u64>(this.taken[entry], 0, this.numbers[entry] === page);
  }

  /** A shift takes its count modulo 64, which gives a slot's bit on its page. */
  @inline
  private take(page: i64, bit: u64): void {
    const entry = i32(page) & PAGE_MASK;
    this.taken[entry] = this.takenOn(page) | bit;
    this.numbers[entry] = page;
  }
}
