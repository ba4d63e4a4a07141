import { TICKS_PER_CYCLE } from '../../machine/protocol';
import { divide, spread } from '../arrays';
import {
  banks,
  channels,
  detailedDram,
  fixedLatencyCycles,
  linesPerRow,
  llcFillCycles,
  llcMshrs,
} from '../settings';
import { Channel } from './channel';
import { DetailedChannel } from './detailed-channel';
import { MissRegisters } from './miss-registers';
import { SimpleChannel } from './simple-channel';

/** Main memory behind the LLC's miss registers. From the low bits up, a line gives channel, bank, column and row. */
export class Dram {
  /** Whether the latest read found its row open. */
  rowHit: bool = false;
  /** A core that only writes is held back until this cycle. */
  acceptsWritesCycle: i64 = 0;
  /** In a warm-up that ignores latencies, memory answers at once. */
  isIdeal: bool = false;
  private readonly missRegisters: MissRegisters = new MissRegisters(llcMshrs);
  private readonly channels: StaticArray<Channel> = new StaticArray<Channel>(channels);
  private bank: i32 = 0;
  private row: u64 = 0;
  /** When the latest read was asked for, and when it ends. */
  private readCycle: i64 = -1;
  private readEndCycle: i64 = 0;

  constructor() {
    for (let i = 0; i < channels; i++) {
      if (detailedDram) this.channels[i] = new DetailedChannel();
      else this.channels[i] = new SimpleChannel();
    }
  }

  @inline
  read(line: u64, space: i32, cycle: i64): i64 {
    if (this.isIdeal) return cycle;
    const startCycle = this.missRegisters.acquire(cycle);
    let endCycle = startCycle + fixedLatencyCycles;
    if (channels > 0) {
      const channel = this.locate(line, space);
      endCycle = toCycles(channel.read(this.bank, this.row, startCycle * TICKS_PER_CYCLE)) + llcFillCycles;
      this.rowHit = channel.rowHit;
    }
    this.missRegisters.release(endCycle);
    this.readCycle = cycle;
    return (this.readEndCycle = endCycle);
  }

  write(line: u64, space: i32, cycle: i64): void {
    if (channels === 0 || this.isIdeal) return;
    const channel = this.locate(line, space);
    // A victim stays in its cache until the line that replaces it has come.
    if (detailedDram && cycle <= this.readCycle) cycle = this.readEndCycle;
    channel.write(this.bank, this.row, cycle * TICKS_PER_CYCLE);
    this.acceptsWritesCycle = max(this.acceptsWritesCycle, toCycles(channel.acceptsWritesTick));
  }

  /** Sets `bank` and `row`. Both channel and bank are hashed with the row, so that strides spread out. */
  @inline
  private locate(line: u64, space: i32): Channel {
    const units = u64(channels * banks);
    this.row = spread(divide(line, units * linesPerRow) + (u64(space) << 48));
    const hashed = line + (spread(this.row ^ (this.row >> 32)) >> 40);
    const unit = hashed - divide(hashed, units) * units;
    this.bank = i32(divide(unit, channels));
    return this.channels[i32(unit) - this.bank * channels];
  }
}

function toCycles(ticks: i64): i64 {
  return (ticks + TICKS_PER_CYCLE - 1) / TICKS_PER_CYCLE;
}
