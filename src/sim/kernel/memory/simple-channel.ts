import { nextPowerOfTwo, objects } from '../arrays';
import { banks, burstTicks, rpTicks, turnaroundTicks, writeQueueEntries } from '../settings';
import { Bank } from './bank';
import { Channel } from './channel';
import { DataBus } from './data-bus';

class Write {
  bank: i32 = 0;
  row: u64 = 0;
  tick: i64 = 0;
}

/**
 * A channel on which reads have priority. Writes wait in a queue, which drains while no read is pending, and by
 * force from seven eighths full to below six eighths.
 */
export class SimpleChannel extends Channel {
  private readonly banks: StaticArray<Bank> = objects<Bank>(banks);
  private readonly bus: DataBus = new DataBus();
  private readonly queue: StaticArray<Write> = objects<Write>(nextPowerOfTwo(writeQueueEntries));
  private oldest: i32 = 0;
  private writes: i32 = 0;
  private writePhases: i32 = 0;
  private readsEndTick: i64 = 0;
  private readSinceDrain: bool = false;

  read(bank: i32, row: u64, tick: i64): i64 {
    if (this.writes > 0 && tick > this.readsEndTick) this.drainWhileIdle(tick);
    const endTick = this.bus.transfer(this.banks[bank].open(row, tick, this.writePhases));
    this.banks[bank].finish(endTick);
    this.rowHit = this.banks[bank].rowHit;
    this.readsEndTick = max(this.readsEndTick, endTick);
    this.readSinceDrain = true;
    return endTick;
  }

  write(bank: i32, row: u64, tick: i64): void {
    const write = this.queue[(this.oldest + this.writes++) & (this.queue.length - 1)];
    write.bank = bank;
    write.row = row;
    write.tick = tick;
    if (this.banks[bank].queuedWrites++ === 0) this.banks[bank].phase = this.writePhases;
    if (this.writes >= (writeQueueEntries * 7) / 8) this.drainByForce(tick);
  }

  /** Writes what fits in the pause before a read that arrives at a tick. The read pays for turning the bus back. */
  private drainWhileIdle(readTick: i64): void {
    const startTick = max(this.bus.tailTick, this.queue[this.oldest].tick);
    if (startTick >= readTick) return;
    let busTick = startTick + turnaroundTicks;
    while (this.writes > 0 && busTick + burstTicks <= readTick && this.queue[this.oldest].tick < readTick) {
      busTick = this.writeOldest(startTick, busTick, readTick);
    }
    if (readTick - startTick >= rpTicks) this.writePhases++;
    const readsResumeTick = (this.writes > 0 ? readTick : min(busTick, readTick)) + turnaroundTicks;
    if (readsResumeTick > readTick) this.bus.block(readTick, readsResumeTick);
  }

  private drainByForce(tick: i64): void {
    const startTick = max(tick, this.bus.tailTick);
    const turning = this.readSinceDrain ? turnaroundTicks : 0;
    const lowWatermark = max(1, (writeQueueEntries * 6) / 8);
    if (!this.readSinceDrain) this.acceptsWritesTick = startTick;
    // Back-to-back drains open their rows while the bus is still busy with the one before.
    const banksTick = this.readSinceDrain ? startTick : tick;
    let busTick = startTick + turning;
    while (this.writes >= lowWatermark) busTick = this.writeOldest(banksTick, busTick, i64.MAX_VALUE);
    this.bus.block(startTick, busTick + turning);
    this.writePhases++;
    this.readSinceDrain = false;
  }

  /** Returns when the write leaves the bus. A read at `preemptTick` takes the bank from it. */
  private writeOldest(startTick: i64, busTick: i64, preemptTick: i64): i64 {
    const write = this.queue[this.oldest];
    const bank = this.banks[write.bank];
    const endTick =
      max(bank.open(write.row, max(startTick, write.tick), this.writePhases), busTick) + burstTicks;
    bank.finish(min(endTick, preemptTick));
    if (endTick <= preemptTick) {
      this.oldest = (this.oldest + 1) & (this.queue.length - 1);
      this.writes--;
      bank.queuedWrites--;
    }
    return endTick;
  }
}
