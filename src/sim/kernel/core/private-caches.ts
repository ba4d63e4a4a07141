import { EXCLUSIVE, INCLUSIVE, L1_AND_L2, NO_PRIVATE, RELEASE, UPGRADE } from '../../machine/protocol';
import { CLEAN_VICTIM, FETCH, LOAD, PREFETCH, STORE, WRITEBACK } from '../../llc/access';
import { ABSENT, CLEAN, DIRTY } from '../../llc/line-state';
import {
  coherent,
  detailed,
  inclusion,
  l1dCycles,
  l1dSets,
  l1dWays,
  l1iCycles,
  l1iSets,
  l1iWays,
  l2Cycles,
  l2Sets,
  l2Ways,
  privateLevels,
  shadowCycles,
} from '../settings';
import { Entry, LruTable } from './lru-table';
import { FILLS_L1, GOES_UP, HOLDS_CODE, L2_SLOT, OVERTAKES, USE_COUNT_SHIFT } from './records';
import { Running } from './running';
import { Value } from './value';

export const NO_WINDOW = u64.MAX_VALUE;
const MAX_USE_COUNT = 3;
/** More records than a window of instructions makes. */
const OVERTAKING_RECORDS = 256;

class Line extends Entry {
  dirty: bool = false;
  /** A prefetch brought it from the LLC, and nothing has used it. Only the highest copy is marked. */
  prefetched: bool = false;
  /** In L2: a fetch brought it, and its demand uses. */
  holdsCode: bool = false;
  useCount: u8 = 0;
  /** The base time at which it arrived, and the LLC request that brought it. A hit waits for both. */
  readyCycle: i64 = 0;
  request: i64 = 0;
  /** In L1D, under detailed timing: the youngest request that its own had to wait for. */
  after: i64 = 0;
}

type Level = LruTable<Line>;

/**
 * A core's L1I, L1D and L2: write-back, LRU, and not inclusive of one another. Above an exclusive LLC, L2 does
 * include the L1s, so that a line that L2 evicts has really left the core. A level that is absent stays empty.
 */
export class PrivateCaches {
  /** Of the latest reference: its base latency, the base time its line arrived, and the request that brought it. */
  latencyCycles: i64 = 0;
  readyCycle: i64 = 0;
  request: i64 = 0;
  /** Whether the reference made that request itself. */
  requested: bool = false;
  missedL1: bool = false;
  /** Where the front end is fetching from. It is forgotten whenever L1I loses a line. */
  fetchWindow: u64 = NO_WINDOW;
  private readonly l1i: Level = new LruTable<Line>(l1iSets, l1iWays);
  private readonly l1d: Level = new LruTable<Line>(l1dSets, l1dWays);
  private readonly l2: Level = new LruTable<Line>(l2Sets, l2Ways);

  /** A load, store or fetch that issues at a base time. */
  @inline
  reference(kind: i32, address: u64, cycle: i64): void {
    const l1 = kind === FETCH ? this.l1i : this.l1d;
    this.latencyCycles = kind === FETCH ? l1iCycles : l1dCycles;
    const line = l1.find(address);
    this.missedL1 = line === null;
    if (line === null) {
      this.missInL1(l1, kind, address, cycle);
    } else {
      this.hit(l1, line);
      if (line.prefetched) usePrefetched(line);
      if (kind === STORE && !line.dirty) this.write(line);
      if (kind === LOAD && line.after > Running.operands.first) overtake(line);
    }
  }

  /** Makes a result wait for the data of the latest reference, which issued when its operands were ready. */
  @inline
  arrive(result: Value, operands: Value): void {
    if (this.requested) {
      result.cycle = max(result.cycle, operands.cycle + this.latencyCycles);
    } else {
      result.follow(operands, this.latencyCycles);
      result.cycle = max(result.cycle, this.readyCycle);
    }
    if (this.request !== 0) result.dependOn(this.request, 0);
  }

  /** A prefetch's look-up makes the line the most recent, as any other does. */
  @inline
  l1dHolds(address: u64): bool {
    const line = this.l1d.find(address);
    if (line !== null) this.l1d.touch(line);
    return line !== null;
  }

  /** Fetches a line that L1D lacks, into it or only into the level below. */
  prefetchForL1d(address: u64, fillsL1: bool): void {
    const cycle = Running.operands.cycle + l1dCycles;
    let below = this.l2.find(address);
    if (below !== null) this.l2.touch(below);
    else if (privateLevels === L1_AND_L2) below = this.fillL2(PREFETCH, fillsL1 ? FILLS_L1 : 0, address);
    const request =
      below !== null
        ? below.request
        : Running.port.request(PREFETCH, fillsL1 ? FILLS_L1 | GOES_UP : 0, address);
    if (!fillsL1) return;
    const readyCycle = below !== null ? max(cycle + l2Cycles, below.readyCycle) : cycle + shadowCycles;
    const prefetched = below === null || below.prefetched;
    if (below !== null) below.prefetched = false;
    this.fillL1(this.l1d, address, request, readyCycle).prefetched = prefetched;
  }

  /** Fetches a line into L2 or only into the LLC, unless L2 has it. */
  prefetchForL2(address: u64, fillsL2: bool): void {
    const line = this.l2.find(address);
    if (line !== null) {
      if (detailed) this.l2.touch(line);
    } else if (fillsL2) {
      this.fillL2(PREFETCH, 0, address);
    } else {
      Running.port.request(PREFETCH, 0, address);
    }
  }

  /** `ABSENT`, `CLEAN` or `DIRTY`. */
  stateOf(address: u64): i32 {
    return max(
      stateOf(this.l1i.find(address)),
      max(stateOf(this.l1d.find(address)), stateOf(this.l2.find(address))),
    );
  }

  /** Drops every copy of a line, and returns the state that it had. */
  invalidate(address: u64): i32 {
    const fetched = remove(this.l1i.find(address));
    if (fetched !== ABSENT) this.fetchWindow = NO_WINDOW;
    return max(fetched, max(remove(this.l1d.find(address)), remove(this.l2.find(address))));
  }

  /** Makes every copy of a line clean, and returns the state that it had. */
  downgrade(address: u64): i32 {
    return max(
      stateOf(this.l1i.find(address)),
      max(clean(this.l1d.find(address)), clean(this.l2.find(address))),
    );
  }

  /** Makes the core answer for a line's dirty data, if L2 holds the line. */
  adopt(address: u64): bool {
    const line = this.l2.find(address);
    if (line !== null) line.dirty = true;
    return line !== null;
  }

  flush(): void {
    this.flushLevel(this.l1i);
    this.flushLevel(this.l1d);
    this.flushLevel(this.l2);
  }

  /** Evicts a line a cycle. */
  private flushLevel(level: Level): void {
    for (let slot = 0; slot < level.entries.length; slot++) {
      const line = level.entries[slot];
      if (!line.valid) continue;
      Running.stream.cycle++;
      if (level !== this.l2) {
        const address = line.key;
        line.remove();
        this.leaveL1(address, line.dirty);
      } else {
        if (inclusion === EXCLUSIVE) Running.stream.note(L2_SLOT, slot, 0);
        this.evictFromL2(line);
      }
    }
  }

  @inline
  private hit(level: Level, line: Line): void {
    level.touch(line);
    this.readyCycle = line.readyCycle;
    this.request = line.request;
    this.requested = false;
  }

  private waitFor(request: i64): void {
    this.latencyCycles += shadowCycles;
    this.readyCycle = 0;
    this.request = request;
    this.requested = true;
  }

  private write(line: Line): void {
    line.dirty = true;
    if (coherent && !this.requested) Running.port.request(UPGRADE, 0, line.key);
  }

  private missInL1(l1: Level, kind: i32, address: u64, cycle: i64): void {
    if (privateLevels === L1_AND_L2) this.readL2(kind, address);
    else this.waitFor(Running.port.request(kind, privateLevels === NO_PRIVATE ? 0 : GOES_UP, address));
    if (privateLevels === NO_PRIVATE) return;
    const line = this.fillL1(l1, address, this.request, max(this.readyCycle, cycle + this.latencyCycles));
    if (detailed && this.requested) line.after = kind === STORE ? this.request - 1 : Running.operands.first;
    if (kind === STORE) this.write(line);
  }

  @inline
  private fillL1(l1: Level, address: u64, request: i64, readyCycle: i64): Line {
    const line = l1.victim(address);
    const replaces = line.valid;
    const victim = line.key;
    const victimIsDirty = line.dirty;
    fill(l1, line, address, request, readyCycle);
    if (replaces) {
      if (l1 === this.l1d) Running.prefetching.evictedFromL1d(victim);
      this.leaveL1(victim, victimIsDirty);
    }
    return line;
  }

  private readL2(kind: i32, address: u64): void {
    const line = this.l2.find(address);
    if (line === null) {
      this.waitFor(this.fillL2(kind, 0, address).request);
      return;
    }
    this.hit(this.l2, line);
    this.latencyCycles += l2Cycles;
    if (line.useCount < <u8>MAX_USE_COUNT) line.useCount++;
    if (line.prefetched) usePrefetched(line);
  }

  /** Asks the LLC for a line, and only then sends it the victim. */
  private fillL2(kind: i32, flags: i32, address: u64): Line {
    const line = this.l2.victim(address);
    if (inclusion === EXCLUSIVE) Running.stream.note(L2_SLOT, line.slot, 0);
    const request = Running.port.request(kind, flags | GOES_UP, address);
    if (line.valid) this.evictFromL2(line);
    fill(this.l2, line, address, request, detailed ? Running.operands.cycle + l1dCycles + shadowCycles : 0);
    line.prefetched = kind === PREFETCH;
    line.holdsCode = kind === FETCH;
    line.useCount = kind === PREFETCH ? 0 : 1;
    return line;
  }

  private leaveL1(address: u64, dirty: bool): void {
    if (dirty && privateLevels === L1_AND_L2) this.writeToL2(address);
    else this.leave(address, dirty);
  }

  /** A write-back leaves the rank of a line that it hits alone, and allocates without a read when it misses. */
  private writeToL2(address: u64): void {
    let line = this.l2.find(address);
    if (line === null) {
      line = this.l2.victim(address);
      if (line.valid) this.evictFromL2(line);
      fill(this.l2, line, address, 0, 0);
    }
    line.dirty = true;
  }

  private evictFromL2(line: Line): void {
    const address = line.key;
    Running.prefetching.evictedFromL2(address);
    if (inclusion === EXCLUSIVE) {
      const kind = this.invalidate(address) === DIRTY ? WRITEBACK : CLEAN_VICTIM;
      const history = (i32(line.useCount) << USE_COUNT_SHIFT) | (line.holdsCode ? HOLDS_CODE : 0);
      Running.port.request(kind, history, address);
    } else {
      line.remove();
      this.leave(address, line.dirty);
    }
  }

  private leave(address: u64, dirty: bool): void {
    if (dirty) Running.port.request(WRITEBACK, 0, address);
    if (inclusion === INCLUSIVE && this.stateOf(address) === ABSENT)
      Running.port.request(RELEASE, 0, address);
  }
}

function fill(level: Level, line: Line, address: u64, request: i64, readyCycle: i64): void {
  level.install(line, address);
  line.dirty = false;
  line.prefetched = false;
  line.request = request;
  line.after = 0;
  line.readyCycle = readyCycle;
}

/** The caches see references in program order, but the first to be ready is the one that asks for the line. */
function overtake(line: Line): void {
  const stream = Running.stream;
  const isPending =
    stream.matters(line.request, stream.cycle) && stream.lastId - line.request < OVERTAKING_RECORDS;
  line.after = isPending ? Running.operands.first : 0;
  if (isPending) Running.port.request(OVERTAKES, 0, stream.age(line.request));
}

function usePrefetched(line: Line): void {
  line.prefetched = false;
  Running.port.prefetchUsed(line.request);
}

function stateOf(line: Line | null): i32 {
  return line === null ? ABSENT : line.dirty ? DIRTY : CLEAN;
}

function remove(line: Line | null): i32 {
  if (line !== null) line.remove();
  return stateOf(line);
}

function clean(line: Line | null): i32 {
  const state = stateOf(line);
  if (line !== null) line.dirty = false;
  return state;
}
