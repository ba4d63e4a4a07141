import {
  COUNT_BYPASSED_MISSES,
  COUNT_BYPASSED_WRITES,
  COUNT_BYPASSES,
  COUNT_DRAM_READS,
  COUNT_DRAM_WRITES,
  COUNT_FILLS,
  COUNT_HITS,
  COUNT_MISS_CYCLES,
  COUNT_MISSES,
  COUNT_PREFETCH_MISSES,
  COUNT_PREFETCHES,
  COUNT_ROW_HITS,
  COUNT_WALK_HITS,
  COUNT_WRITEBACKS,
  COUNTS,
  LINE_DIRTY,
  LINE_PREFETCHED,
  LINE_SPACE_SHIFT,
  MAIL_CORE,
  MAIL_END_CYCLE,
  MAIL_GOES_UP,
  MAIL_IS_WALK,
  MAIL_LINE_LOW,
  MAIL_SET,
  MAIL_TAG,
  MAIL_WAY,
} from '../machine/protocol';
import { FETCH, PREFETCH, STORE, WRITEBACK } from '../llc/access';
import { SPACE_STRIDE_LINES } from '../llc/line-state';
import { divide, packed, packedAt } from './arrays';
import { postNumber, postPair, postWord, readPair, readWord } from './mailbox';
import { Dram } from './memory/dram';
import { detailed } from './settings';

const LANES = 16;

@unmanaged
class Slot {
  line!: u64;
  /** A hit on a line in flight waits for its data. */
  readyCycle!: i64;
}

/**
 * The tags and counts of a non-inclusive LLC, for the host's `KernelCache`, which asks the policy. It serves the
 * request that is in the mailbox, and acts exactly as `ConventionalCache` does.
 */
export class Llc {
  /** Of the latest request. */
  endCycle: i64 = 0;
  isHit: bool = false;
  /** The lines that have been offered to it. Beyond its size they no longer matter. */
  offered: i64 = 0;
  /** `COUNTS` for each core, since the host last took them. */
  readonly counts: StaticArray<i64>;
  /** For each set, a byte of each way's hashed tag (0 if it is free) and then each way's `LINE_` flags. */
  private readonly summaries: StaticArray<u8>;
  private readonly slots: StaticArray<u8>;
  /** The ways, rounded up to whole vectors. */
  private readonly lanes: i32;
  private kind: i32 = 0;
  private lookupCycle: i64 = 0;
  private signature: i32 = 0;

  constructor(
    private readonly sets: i32,
    private readonly ways: i32,
    cores: i32,
    private readonly dram: Dram,
  ) {
    const lanes = (ways + LANES - 1) & -LANES;
    this.lanes = lanes;
    this.counts = new StaticArray<i64>(cores * COUNTS);
    this.summaries = new StaticArray<u8>(sets * 2 * lanes);
    this.slots = packed<Slot>(sets * ways);
  }

  /** Posts the set, the tag and the way that hits. After a miss that is a free way, or -1. */
  @inline
  lookUp(kind: i32, lookupCycle: i64): void {
    const line = readPair(MAIL_LINE_LOW);
    const core = readWord(MAIL_CORE);
    const tag = divide(line, this.sets);
    const placed = line - tag * this.sets + u64(core) * SPACE_STRIDE_LINES;
    const set = i32(placed - divide(placed, this.sets) * this.sets);
    const signature = ((u32(tag) * 0x9e3779b1) >>> 25) | 0x80;
    postWord(MAIL_SET, set);
    postWord(MAIL_TAG, i32(tag));
    this.kind = kind;
    if (kind > PREFETCH) this.count(COUNT_WRITEBACKS, 1);
    else if (kind === PREFETCH && readWord(MAIL_GOES_UP) !== 0) this.count(COUNT_PREFETCHES, 1);

    const summary = this.summary(set);
    let free = -1;
    for (let first = 0; first < this.ways; first += LANES) {
      const signatures = v128.load(summary + first);
      let matches = i8x16.bitmask(i8x16.eq(signatures, i8x16.splat(i8(signature))));
      for (; matches !== 0; matches &= matches - 1) {
        const way = first + ctz(matches);
        const flags = summary + this.lanes + way;
        const slot = this.slot(set, way);
        if (slot.line !== line || i32(load<u8>(flags)) >> LINE_SPACE_SHIFT !== core) continue;
        postWord(MAIL_WAY, way);
        this.hit(flags, slot.readyCycle, lookupCycle);
        return;
      }
      const way = first + ctz(~i8x16.bitmask(signatures));
      if (free < 0 && way < min(first + LANES, this.ways)) free = way;
    }
    postWord(MAIL_WAY, free);
    this.signature = signature;
    this.miss(line, core, lookupCycle);
  }

  /** Puts the line that missed in a way, and writes back what was there. */
  @inline
  fill(way: i32): void {
    const set = readWord(MAIL_SET);
    const summary = this.summary(set) + way;
    const slot = this.slot(set, way);
    const leaving = i32(load<u8>(summary + this.lanes));
    if ((leaving & LINE_DIRTY) !== 0) this.write(slot.line, leaving >> LINE_SPACE_SHIFT);
    const flags = (this.writes ? LINE_DIRTY : 0) | (this.kind === PREFETCH ? LINE_PREFETCHED : 0);
    store<u8>(summary, this.signature);
    store<u8>(summary + this.lanes, flags | (readWord(MAIL_CORE) << LINE_SPACE_SHIFT));
    slot.line = readPair(MAIL_LINE_LOW);
    slot.readyCycle = this.endCycle;
    this.count(COUNT_FILLS, 1);
    this.offered++;
  }

  bypass(): void {
    this.count(COUNT_BYPASSES, 1);
    if (this.kind <= FETCH) this.count(COUNT_BYPASSED_MISSES, 1);
    if (readWord(MAIL_WAY) < 0) this.offered++;
    if (!this.writes) return;
    this.count(COUNT_BYPASSED_WRITES, 1);
    this.write(readPair(MAIL_LINE_LOW), readWord(MAIL_CORE));
  }

  /** Returns a way's flags, or -1 if it is free, and posts its line at a place in the mailbox. */
  describe(set: i32, way: i32, place: i32): i32 {
    const summary = this.summary(set) + way;
    postPair(place, this.slot(set, way).line);
    return load<u8>(summary) === 0 ? -1 : i32(load<u8>(summary + this.lanes));
  }

  @inline
  private hit(flags: usize, readyCycle: i64, lookupCycle: i64): void {
    let state = i32(load<u8>(flags)) | (this.writes ? LINE_DIRTY : 0);
    if (this.kind <= FETCH) {
      const isLate = (state & LINE_PREFETCHED) !== 0 && detailed && readyCycle > lookupCycle;
      this.countDemand(isLate, readyCycle - lookupCycle);
      state &= ~LINE_PREFETCHED;
    }
    store<u8>(flags, state);
    this.isHit = true;
    this.endCycle = max(readyCycle, lookupCycle);
  }

  @inline
  private miss(line: u64, core: i32, lookupCycle: i64): void {
    this.isHit = false;
    this.lookupCycle = this.endCycle = lookupCycle;
    if (this.kind > PREFETCH) return;
    const endCycle = (this.endCycle = this.dram.read(line, core, lookupCycle));
    postNumber(MAIL_END_CYCLE, endCycle);
    this.count(COUNT_DRAM_READS, 1);
    this.count(COUNT_ROW_HITS, i64(this.dram.rowHit));
    if (this.kind === PREFETCH) this.count(COUNT_PREFETCH_MISSES, 1);
    else this.countDemand(true, endCycle - lookupCycle);
  }

  @inline
  private countDemand(missed: bool, missCycles: i64): void {
    if (readWord(MAIL_IS_WALK) !== 0) return this.count(COUNT_WALK_HITS + i32(missed), 1);
    this.count(missed ? COUNT_MISSES : COUNT_HITS, 1);
    if (missed) this.count(COUNT_MISS_CYCLES, missCycles);
  }

  private write(line: u64, space: i32): void {
    this.dram.write(line, space, this.lookupCycle);
    this.count(COUNT_DRAM_WRITES, 1);
  }

  @inline
  private get writes(): bool {
    return this.kind === WRITEBACK || (this.kind === STORE && readWord(MAIL_GOES_UP) === 0);
  }

  @inline
  private count(field: i32, amount: i64): void {
    this.counts[readWord(MAIL_CORE) * COUNTS + field] += amount;
  }

  @inline
  private summary(set: i32): usize {
    return changetype<usize>(this.summaries) + set * 2 * this.lanes;
  }

  @inline
  private slot(set: i32, way: i32): Slot {
    return packedAt<Slot>(this.slots, set * this.ways + way);
  }
}
