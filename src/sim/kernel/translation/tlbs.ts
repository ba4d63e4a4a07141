import { Entry, LruTable } from '../core/lru-table';
import { Running } from '../core/running';
import {
  dtlbSets,
  dtlbWays,
  itlbSets,
  itlbWays,
  lineShift,
  pageShift,
  stlbCycles,
  stlbSets,
  stlbWays,
  waitingReferences,
} from '../settings';
import { PageTable } from './page-table';
import { Walker } from './walker';

class Mapping extends Entry {
  /** Exclusive-or'ed with a virtual line, it gives the physical one. */
  change: u64 = 0;
  /** When it arrives: a base time, and a lag after the last LLC request of its walk. */
  readyCycle: i64 = 0;
  request: i64 = 0;
  lag: i64 = 0;
  /** After a walk: how many more references L1D can set aside to wait for it. */
  room: i32 = 0;

  /** It arrives when `Running.operands` are ready. */
  settle(change: u64): void {
    const operands = Running.operands;
    this.change = change;
    this.readyCycle = operands.cycle;
    this.request = operands.first;
    this.lag = operands.firstLag;
  }

  @inline
  holdUpOperands(): void {
    const operands = Running.operands;
    operands.cycle = max(operands.cycle, this.readyCycle);
    if (this.request === 0) return;
    if (Running.stream.matters(this.request, Running.stream.cycle - this.lag))
      operands.dependOn(this.request, this.lag);
    else this.request = 0;
  }
}

/** A core's TLBs. The first level is searched beside L1, so a hit there costs nothing. */
export class Tlbs {
  /** L1D is full of references that wait for the latest one's page, and takes no more until that is known. */
  isBlocked: bool = false;
  private readonly itlb: LruTable<Mapping> = new LruTable<Mapping>(itlbSets, itlbWays);
  private readonly dtlb: LruTable<Mapping> = new LruTable<Mapping>(dtlbSets, dtlbWays);
  private readonly stlb: LruTable<Mapping> = new LruTable<Mapping>(stlbSets, stlbWays);
  private readonly walker: Walker;

  constructor(table: PageTable) {
    this.walker = new Walker(table);
  }

  /** Returns a virtual line's physical one, and moves `Running.operands` on to when that is known. */
  @inline
  translate(line: u64, isFetch: bool): u64 {
    const tlb = isFetch ? this.itlb : this.dtlb;
    const page = line >> (pageShift - lineShift);
    const mapping = tlb.find(page);
    if (mapping === null) return line ^ this.miss(tlb, page);
    tlb.touch(mapping);
    mapping.holdUpOperands();
    if (mapping.room > 0) this.isBlocked = --mapping.room === 0 && !isFetch;
    return line ^ mapping.change;
  }

  private miss(tlb: LruTable<Mapping>, page: u64): u64 {
    const stlb = this.stlb;
    const known = stlb.find(page);
    const shared = stlb.claim(page, known);
    if (known !== null) {
      known.holdUpOperands();
    } else {
      // A miss in the STLB pays the half of its latency that fills it as well.
      Running.operands.delay((stlbCycles + 1) / 2 + 1);
      shared.settle((page ^ this.walker.walk(page)) << (pageShift - lineShift));
    }
    Running.operands.delay(stlbCycles);
    const mapping = tlb.claim(page, null);
    mapping.settle(shared.change);
    mapping.room = known === null ? waitingReferences - 1 : 0;
    return shared.change;
  }
}
