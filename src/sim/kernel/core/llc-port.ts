import { PREFETCH_USED, RELEASE } from '../../machine/protocol';
import { FETCH, PREFETCH, WRITEBACK } from '../../llc/access';
import { nextPowerOfTwo } from '../arrays';
import { detailed, l1dBusyMisses, l2BusyMisses, lineShift } from '../settings';
import { LineContents } from './line-contents';
import { GOES_UP, IS_WALK, RUNS_AHEAD, toHalfWord } from './records';
import { Running } from './running';

/** Writes LLC requests to the stream, each with the PC and the timing of the reference that caused it. */
export class LlcPort {
  contents: LineContents | null = null;
  /** Of the current reference: its instruction's address, its own, and the flags that its reads get. */
  pc: u64 = 0;
  address: u64 = 0;
  flags: i32 = 0;
  /** How far execution is behind dispatch for lack of width. The wait for a miss lets it catch up. */
  backlogCycles: i64 = 0;
  /** A fetch's two lower bounds: base times, each with the id of the last record whose delay it shares. */
  redirectId: i64 = 0;
  roomCycle: i64 = 0;
  roomId: i64 = 0;
  /** For each of the latest reads that hold miss registers, the instruction that made it. */
  private readonly readers: StaticArray<i64> = new StaticArray<i64>(
    nextPowerOfTwo(max(l1dBusyMisses, l2BusyMisses)),
  );
  private reads: i32 = 0;

  /** Returns the request's id. */
  request(kind: i32, flags: i32, line: u64): i64 {
    const stream = Running.stream;
    const operands = Running.operands;
    const contents = this.contents;
    if (contents !== null && kind < RELEASE) contents.describe(stream, line);
    if (kind <= PREFETCH || (kind === PREFETCH_USED && detailed)) {
      flags |= this.flags;
      if ((flags & GOES_UP) !== 0)
        this.readers[this.reads++ & (this.readers.length - 1)] = Running.rob.youngest;
      // A fetch that waits for a walk is timed by that.
      if (operands.first !== 0) flags &= ~RUNS_AHEAD;
    }
    // What a fetch evicts leaves when the instruction before it issues.
    const cause =
      !detailed && kind > PREFETCH && (this.flags & RUNS_AHEAD) !== 0 ? Running.beforeFetch : operands;
    const runsAhead = (flags & RUNS_AHEAD) !== 0;
    const firstAge = runsAhead ? stream.nearestAge(this.redirectId) : stream.age(cause.first);
    const secondAge = runsAhead ? stream.nearestAge(this.roomId) : stream.age(cause.second);
    const request = stream.request(kind, flags, max(cause.cycle - this.backlogCycles, stream.cycle));
    const hasOffset = kind <= FETCH && (flags & IS_WALK) === 0;
    request.address = (line << lineShift) | (hasOffset ? this.address & ((1 << lineShift) - 1) : 0);
    request.pc = kind < WRITEBACK ? this.pc : 0;
    request.firstAge = firstAge;
    request.firstLag =
      firstAge === 0 ? 0 : toHalfWord(runsAhead ? cause.cycle - stream.cycle : cause.firstLag);
    request.secondAge = secondAge;
    request.secondLag =
      secondAge === 0 ? 0 : toHalfWord(runsAhead ? this.roomCycle - stream.cycle : cause.secondLag);
    return stream.lastId;
  }

  prefetchUsed(prefetch: i64): void {
    this.request(PREFETCH_USED, 0, Running.stream.age(prefetch));
  }

  /** Whether so many reads would be in flight if each lasted as long as its instruction. */
  hasInFlight(reads: i32): bool {
    return Running.rob.isRecent(this.readers[(this.reads - reads) & (this.readers.length - 1)]);
  }
}
