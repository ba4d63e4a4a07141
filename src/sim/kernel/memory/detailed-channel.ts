import { nextPowerOfTwo, objects } from '../arrays';
import {
  banks,
  burstTicks,
  casTicks,
  clockTicks,
  llcMshrs,
  rcdTicks,
  refreshIntervalTicks,
  refreshTicks,
  rpTicks,
  turnaroundTicks,
  writeQueueEntries,
} from '../settings';
import { Channel } from './channel';
import { DataBus } from './data-bus';
import { NO_ROW, OWN_ROW, WritePhases } from './write-phases';

const BANK_BITS = 10;
const BANK_MASK = (1 << BANK_BITS) - 1;

class Bank {
  row: u64 = 0;
  open: i32 = NO_ROW;
  /** The count of write phases as of which `open` holds, and the refresh that will close it. */
  phase: i32 = 0;
  refreshTick: i64 = 0;
  queuedWrites: i32 = 0;
  /** The latest busy period. */
  busyFrom: i64 = 0;
  busyUntil: i64 = 0;
}

/**
 * A channel under the rules of ChampSim's controller. It turns to writes whenever no read is pending, and by force
 * when their queue is seven eighths full, which restarts the reads in progress. It turns back once the queue is
 * empty, or a read waits and the queue is below six eighths.
 *
 * A write is known before it arrives, so the phases up to a read's end are worked out when that read comes.
 */
export class DetailedChannel extends Channel {
  private readonly banks: StaticArray<Bank> = objects<Bank>(banks);
  private readonly bus: DataBus = new DataBus();
  private readonly phases: WritePhases = new WritePhases();
  /** A ring of the writes by arrival, each a tick and a bank in one word. Each miss in flight may have one to come. */
  private readonly queue: StaticArray<i64> = new StaticArray<i64>(
    nextPowerOfTwo(writeQueueEntries + llcMshrs + 1),
  );
  private readonly rows: StaticArray<u64> = new StaticArray<u64>(this.queue.length);
  private waitingBanks: i32 = 0;
  private oldest: i32 = 0;
  private writes: i32 = 0;
  private readonly highMark: i32 = max(1, (writeQueueEntries * 7) / 8);
  private readonly lowMark: i32 = max(1, (writeQueueEntries * 6) / 8);
  /** Until when the channel has reads to serve, or is in a write phase. */
  private busyUntil: i64 = 0;
  /** The refresh interval of the latest request. */
  private intervalStart: i64 = 0;

  read(bankNumber: i32, row: u64, tick: i64): i64 {
    const bank = this.banks[bankNumber];
    const phases = this.phases;
    // It waits for the controller's next clock.
    tick += clockTicks >> 1;
    while (this.writes > 0 && max(this.busyUntil, this.arrival(0)) < tick) {
      this.writePhase(max(this.busyUntil, this.arrival(0)), tick, false);
    }
    let startTick = tick;
    let busTick = tick;
    let readyTick: i64;
    for (let number = phases.firstAfter(tick - turnaroundTicks); ; number++) {
      readyTick = max(busTick, this.dataTick(bank, row, startTick));
      if (number > phases.count) {
        if (this.writes < this.highMark) break;
        const fullTick = max(this.arrival(this.highMark - 1), phases.at(phases.count).endTick);
        if (fullTick > this.bus.freeTick(readyTick)) break;
        this.writePhase(fullTick, fullTick, true);
      }
      const phase = phases.at(number);
      // A phase that began for lack of reads would have waited for this one.
      if (
        phase.startTick > startTick &&
        !(phase.isForced && phase.startTick <= this.bus.freeTick(readyTick))
      ) {
        if (phase.isForced) break;
        continue;
      }
      const resumeTick = min(phase.endTick, max(startTick, phase.yieldTick));
      if (phase.startTick > startTick) this.interrupt(bank, row, startTick, phase.startTick);
      startTick = max(startTick, resumeTick);
      busTick = resumeTick + turnaroundTicks;
    }
    const endTick = this.bus.transfer(readyTick);
    this.rowHit = this.holds(bank, row);
    this.occupy(bank, row, startTick, endTick);
    this.busyUntil = max(this.busyUntil, endTick);
    return endTick;
  }

  write(bankNumber: i32, row: u64, tick: i64): void {
    if (this.writes === this.queue.length) this.makeRoom();
    const queue = this.queue;
    const mask = queue.length - 1;
    const entry = (tick << BANK_BITS) | bankNumber;
    let at = this.oldest + this.writes++;
    for (; at > this.oldest && queue[(at - 1) & mask] > entry; at--) {
      queue[at & mask] = queue[(at - 1) & mask];
      this.rows[at & mask] = this.rows[(at - 1) & mask];
    }
    this.rows[at & mask] = row;
    queue[at & mask] = entry;
    const bank = this.banks[bankNumber];
    this.catchUp(bank);
    this.waitingBanks += i32(bank.queuedWrites++ === 0);
  }

  /** With no reads to bring the phases about, writes leave at the pace of the bus, and hold up their senders. */
  private makeRoom(): void {
    const last = this.phases.at(this.phases.count);
    const goesOn = last.endTick === this.busyUntil;
    const freeTick = this.busyUntil - (goesOn ? turnaroundTicks + burstTicks : 0);
    const startTick = max(freeTick, this.arrival(this.lowMark - 1));
    this.writePhase(startTick, startTick, true);
    this.acceptsWritesTick = startTick;
  }

  /** Serves writes from a tick on, until none is left or the phase can give way to a read that comes at another. */
  private writePhase(startTick: i64, readTick: i64, isForced: bool): void {
    let tick = startTick;
    // By force, the bus turns only when the read that is on it has finished.
    let busTick = startTick + turnaroundTicks + (isForced ? burstTicks : 0);
    let yieldTick = startTick;
    while (this.writes > 0 && this.arrival(0) <= tick) {
      const isLong = this.writes >= this.lowMark;
      if (isLong) this.preferLoneWrite();
      const bank = this.banks[i32(this.queue[this.oldest]) & BANK_MASK];
      const row = this.rows[this.oldest];
      const fromTick = max(max(startTick, this.arrival(0)), bank.busyUntil);
      this.catchUp(bank);
      // Of a long queue, a write whose bank is idle goes first.
      const openTicks = this.holds(bank, row)
        ? 0
        : rcdTicks + (bank.open === OWN_ROW && !isLong ? rpTicks : 0);
      const endTick = max(busTick, this.afterRefresh(fromTick) + openTicks + casTicks) + burstTicks;
      const isPressed = isLong && this.arrival(this.lowMark - 1) <= max(tick, min(endTick, readTick));
      if (endTick > readTick && !isPressed) {
        tick = max(tick, readTick);
        break;
      }
      tick = busTick = endTick;
      if (isPressed) yieldTick = endTick;
      this.oldest = (this.oldest + 1) & (this.queue.length - 1);
      this.writes--;
      this.waitingBanks -= i32(--bank.queuedWrites === 0);
      bank.open = OWN_ROW;
      bank.row = row;
      bank.refreshTick = this.intervalStart + refreshIntervalTicks;
      if (!isLong || banks < this.lowMark / 4) bank.busyUntil = endTick;
    }
    this.phases.add(startTick, yieldTick, tick, isForced, this.waitingBanks);
    this.busyUntil = max(this.busyUntil, tick);
  }

  /** Writes to one bank keep undoing each other's rows, so a recent write that has its bank to itself goes first. */
  private preferLoneWrite(): void {
    const queue = this.queue;
    const oldest = this.oldest;
    for (let place = min(this.writes, this.highMark) - 1; place >= this.lowMark - 2 && place > 0; place--) {
      const at = (oldest + place) & (queue.length - 1);
      if (this.banks[i32(queue[at]) & BANK_MASK].queuedWrites > 1) continue;
      const difference = (queue[at] ^ queue[oldest]) & BANK_MASK;
      const row = this.rows[at];
      queue[at] ^= difference;
      queue[oldest] ^= difference;
      this.rows[at] = this.rows[oldest];
      this.rows[oldest] = row;
      return;
    }
  }

  /** When a read that starts at a tick has its data ready for the bus. */
  @inline
  private dataTick(bank: Bank, row: u64, tick: i64): i64 {
    // A request that was simulated later but arrives well before the busy period does not wait for it.
    const startTick = this.afterRefresh(tick + casTicks <= bank.busyFrom ? tick : max(tick, bank.busyUntil));
    this.catchUp(bank);
    if (startTick >= bank.refreshTick) bank.open = NO_ROW;
    const opens = !this.holds(bank, row);
    return startTick + casTicks + i64(opens) * rcdTicks + i64(opens && bank.open !== NO_ROW) * rpTicks;
  }

  @inline
  private holds(bank: Bank, row: u64): bool {
    return bank.open === OWN_ROW && bank.row === row;
  }

  /** A forced phase calls off a read, as its end calls off writes. */
  private interrupt(bank: Bank, row: u64, startTick: i64, tick: i64): void {
    if (bank.queuedWrites > 0 || bank.busyUntil > tick) return;
    bank.open = this.dataTick(bank, row, startTick) < tick + casTicks ? NO_ROW : OWN_ROW;
    bank.row = row;
    bank.refreshTick = this.intervalStart + refreshIntervalTicks;
  }

  @inline
  private occupy(bank: Bank, row: u64, startTick: i64, endTick: i64): void {
    bank.row = row;
    bank.open = OWN_ROW;
    bank.refreshTick = this.intervalStart + refreshIntervalTicks;
    bank.busyFrom = select(startTick, bank.busyFrom, startTick > bank.busyUntil);
    bank.busyUntil = max(bank.busyUntil, endTick);
  }

  @inline
  private catchUp(bank: Bank): void {
    if (bank.queuedWrites > 0) bank.open = this.phases.rowAfter(bank.open, bank.phase, bank.queuedWrites);
    bank.phase = this.phases.reached;
  }

  /** A refresh starts every interval but the first, and nothing else starts until it is over. */
  @inline
  private afterRefresh(tick: i64): i64 {
    if (u64(tick - this.intervalStart) >= u64(refreshIntervalTicks))
      this.intervalStart = tick - (tick % refreshIntervalTicks);
    return this.intervalStart > 0 ? max(tick, this.intervalStart + refreshTicks) : tick;
  }

  /** When the write at a place in the queue arrives. */
  @inline
  private arrival(place: i32): i64 {
    return this.queue[(this.oldest + place) & (this.queue.length - 1)] >> BANK_BITS;
  }
}
