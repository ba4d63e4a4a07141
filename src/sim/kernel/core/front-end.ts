import { NO_PLACEMENT, NO_PRIVATE } from '../../machine/protocol';
import { FETCH } from '../../llc/access';
import { detailed, lineShift, placement, privateLevels, width } from '../settings';
import { Entry, LruTable } from './lru-table';
import { NO_WINDOW } from './private-caches';
import { RUNS_AHEAD } from './records';
import { Instruction } from './reorder-buffer';
import { Running } from './running';

/** How far fetch runs ahead of dispatch. Instruction misses within this distance overlap. */
export const FETCH_BUFFER_ENTRIES = 64;
/** From fetch to dispatch, a cycle for each of: look up, queue, decode, dispatch. */
export const FRONT_END_CYCLES = 4;
/** A buffer of decoded instructions holds windows of 16 bytes. A hit there does not wait for L1I. */
const WINDOW_SHIFT = 4;
/** Under simple timing: sending a fetch to L1I, and decoding what comes back. */
const UNDECODED_CYCLES = 2;

/** Instruction fetch: when each instruction can reach dispatch. */
export class FrontEnd {
  /** The LLC request that a fetch has made and dispatch has yet to wait for, or 0. */
  request: i64 = 0;
  /** Whether the latest instruction has to be decoded. */
  decodes: bool = false;
  private cycle: i64 = 0;
  private fetchedInCycle: i32 = 0;
  private readonly decoded: LruTable<Entry> = new LruTable<Entry>(32, 8);
  /** With no L1I to absorb them, or with lines shorter than a window, no fetch can be skipped. */
  private readonly fetchesAll: bool = privateLevels === NO_PRIVATE || lineShift < WINDOW_SHIFT;

  /** Takes the next fetch slot, no earlier than the buffer has room. Returns the base time of arrival. */
  @inline
  next(roomCycle: i64): i64 {
    const cycle = max(this.cycle + i64(this.fetchedInCycle === width), roomCycle);
    this.fetchedInCycle = select(this.fetchedInCycle + 1, 1, cycle === this.cycle);
    this.cycle = cycle;
    return cycle + FRONT_END_CYCLES;
  }

  /** Whether an instruction lies outside the window that has just been fetched. */
  @inline
  needsFetch(pc: u64): bool {
    return pc >> WINDOW_SHIFT !== Running.caches.fetchWindow;
  }

  /** Reads the instruction that `next` made room for. Returns the base time of arrival. */
  @inline
  fetch(pc: u64, leaving: Instruction): i64 {
    const caches = Running.caches;
    const cycle = this.cycle;
    const window = pc >> WINDOW_SHIFT;
    const decoded = this.decoded.find(window);
    this.decoded.claim(window, decoded);
    this.decodes = decoded === null;
    // The line that was fetched last is the most recent of its set already.
    const isSameLine = (window ^ caches.fetchWindow) >> max(0, lineShift - WINDOW_SHIFT) === 0;
    caches.fetchWindow = window;
    if (decoded !== null && isSameLine) return cycle + FRONT_END_CYCLES;
    return this.read(pc, decoded !== null, leaving);
  }

  private read(pc: u64, isDecoded: bool, leaving: Instruction): i64 {
    const caches = Running.caches;
    const operands = Running.operands;
    const port = Running.port;
    const cycle = this.cycle;
    Running.beforeFetch.reset(0);
    Running.beforeFetch.copy(operands, operands.cycle);
    operands.reset(cycle);
    port.pc = port.address = pc;
    port.flags = RUNS_AHEAD;
    port.roomCycle = leaving.dispatchCycle;
    port.roomId = leaving.lastId;
    const virtualLine = pc >> lineShift;
    const line = placement === NO_PLACEMENT ? virtualLine : Running.tlbs.translate(virtualLine, true);
    caches.reference(FETCH, line, operands.cycle);
    caches.fetchWindow = this.fetchesAll ? NO_WINDOW : pc >> WINDOW_SHIFT;
    let readyCycle = cycle;
    if (caches.requested || !isDecoded) {
      readyCycle =
        max(operands.cycle + caches.latencyCycles, caches.readyCycle) + (detailed ? 0 : UNDECODED_CYCLES);
      this.request = max(operands.first, caches.requested || detailed ? caches.request : 0);
    }
    Running.prefetching.follow(FETCH, virtualLine, line);
    port.flags = 0;
    return readyCycle + FRONT_END_CYCLES;
  }

  /** A taken branch is the last instruction fetched in its cycle. */
  endGroup(): void {
    this.fetchedInCycle = width;
  }

  /** Fetch resumes at a base time, as delayed as dispatch is by the records so far. */
  redirect(cycle: i64): void {
    const port = Running.port;
    this.cycle = cycle;
    this.fetchedInCycle = 0;
    Running.stream.seal();
    port.redirectId = Running.stream.lastId;
  }
}
