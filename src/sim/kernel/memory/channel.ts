/** One DRAM channel: its banks, its bus and its queue of writes. */
export abstract class Channel {
  /** Whether the latest read found its row open. */
  rowHit: bool = false;
  /** While writes arrive with no reads between them: when the queue has room again. */
  acceptsWritesTick: i64 = 0;

  /** Returns when the data has arrived. */
  abstract read(bank: i32, row: u64, tick: i64): i64;

  abstract write(bank: i32, row: u64, tick: i64): void;
}
