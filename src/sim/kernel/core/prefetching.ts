import { CHAMPSIM_NEXT_LINE, EXCLUSIVE, FILLS_AS_CHOSEN, FILLS_HERE } from '../../machine/protocol';
import { FETCH, PREFETCH, STORE } from '../../llc/access';
import { createPrefetcher } from '../prefetch/create';
import { HERE, HERE_IF_IDLE, Prefetcher } from '../prefetch/prefetcher';
import {
  inclusion,
  l1dBusyMisses,
  l1dLookUpCycles,
  l1dPrefetchDegree,
  l1dPrefetcher,
  l1dPrefetchFill,
  l1dPrefetchVirtual,
  l2BusyMisses,
  l2LookUpCycles,
  l2PrefetchDegree,
  l2Prefetcher,
  l2PrefetchFill,
  l2PrefetchQueueEntries,
  l2PrefetchVirtual,
} from '../settings';
import { Calendar } from './calendar';
import { Running } from './running';
import { Value } from './value';

/**
 * Shows references to the prefetchers of L1D and L2, and issues what they propose. Waybench's own prefetchers see
 * loads and stores. ChampSim's see loads, fetches and the prefetches from above, and their requests have no PC.
 */
export class Prefetching {
  private readonly l1d: Prefetcher | null = createPrefetcher(
    l1dPrefetcher,
    l1dPrefetchDegree,
    l1dPrefetchVirtual,
  );
  private readonly l2: Prefetcher | null = createPrefetcher(
    l2Prefetcher,
    l2PrefetchDegree,
    l2PrefetchVirtual,
  );
  private readonly l1dTrigger: Value = new Value();
  private readonly l2Trigger: Value = new Value();
  private readonly l2Port: Calendar = new Calendar();

  /** Follows a reference of the core, once its outcome has been read from the caches. */
  @inline
  follow(kind: i32, virtualLine: u64, line: u64): void {
    if (l2Prefetcher !== 0 && Running.caches.missedL1) this.showL2(kind, virtualLine, line);
    if (l1dPrefetcher !== 0 && kind !== FETCH) this.showL1d(kind, virtualLine, line);
  }

  @inline
  evictedFromL1d(line: u64): void {
    const prefetcher = this.l1d;
    if (prefetcher !== null && !l1dPrefetchVirtual) prefetcher.evicted(line);
  }

  @inline
  evictedFromL2(line: u64): void {
    const prefetcher = this.l2;
    if (prefetcher !== null && !l2PrefetchVirtual) prefetcher.evicted(line);
  }

  @inline
  private showL1d(kind: i32, virtualLine: u64, line: u64): void {
    if (kind === STORE && l1dPrefetcher >= CHAMPSIM_NEXT_LINE) return;
    const prefetcher = this.l1d!;
    const count = prefetcher.observe(l1dPrefetchVirtual ? virtualLine : line, Running.port.pc);
    for (let i = 0; i < count; i++) {
      if (l1dPrefetchVirtual || !Running.caches.l1dHolds(prefetcher.lines[i]))
        this.issueForL1d(prefetcher, i, virtualLine - line);
    }
  }

  /** `toVirtual` is what the trigger's virtual line has over its physical one. */
  private issueForL1d(prefetcher: Prefetcher, index: i32, toVirtual: u64): void {
    const caches = Running.caches;
    const proposed = prefetcher.lines[index];
    const pc = this.begin(this.l1dTrigger, l1dPrefetcher, l1dLookUpCycles + index);
    const line = l1dPrefetchVirtual ? Running.tlbs.translate(proposed, false) : proposed;
    if (!caches.l1dHolds(line)) {
      caches.prefetchForL1d(line, fillsHere(l1dPrefetchFill, prefetcher.places[index], l1dBusyMisses));
      if (l2Prefetcher !== 0) this.showL2(PREFETCH, l1dPrefetchVirtual ? proposed : line + toVirtual, line);
    }
    this.end(this.l1dTrigger, pc);
  }

  private showL2(kind: i32, virtualLine: u64, line: u64): void {
    const cycle = Running.operands.cycle;
    if (l2PrefetchQueueEntries > 0) this.l2Port.book(cycle, 1);
    if (kind === (l2Prefetcher >= CHAMPSIM_NEXT_LINE ? STORE : FETCH)) return;
    const prefetcher = this.l2!;
    const count = prefetcher.observe(l2PrefetchVirtual ? virtualLine : line, Running.port.pc);
    // L2 looks up a line a cycle, and drops the prefetches that find its queue full.
    let slot = cycle + l2LookUpCycles;
    for (let i = 0; i < count; i++) {
      if (l2PrefetchQueueEntries > 0) {
        slot = this.l2Port.firstFree(slot, 1);
        if (slot - cycle - l2LookUpCycles >= l2PrefetchQueueEntries) return;
        this.l2Port.book(slot, 1);
      }
      const pc = this.begin(this.l2Trigger, l2Prefetcher, slot - cycle);
      const wanted = l2PrefetchVirtual
        ? Running.tlbs.translate(prefetcher.lines[i], false)
        : prefetcher.lines[i];
      // An exclusive LLC takes only what L2 has held.
      const here = inclusion === EXCLUSIVE || fillsHere(l2PrefetchFill, prefetcher.places[i], l2BusyMisses);
      Running.caches.prefetchForL2(wanted, here);
      this.end(this.l2Trigger, pc);
    }
  }

  /** Makes `Running.operands` those of a prefetch, some cycles after its trigger's. Returns the trigger's PC. */
  @inline
  private begin(trigger: Value, prefetcher: i32, cycles: i64): u64 {
    const pc = Running.port.pc;
    trigger.copy(Running.operands, Running.operands.cycle);
    Running.operands.delay(cycles);
    if (prefetcher >= CHAMPSIM_NEXT_LINE) Running.port.pc = 0;
    return pc;
  }

  @inline
  private end(trigger: Value, pc: u64): void {
    Running.operands.reset(0);
    Running.operands.copy(trigger, trigger.cycle);
    Running.port.pc = pc;
  }
}

function fillsHere(setting: i32, place: i32, busyMisses: i32): bool {
  if (setting !== FILLS_AS_CHOSEN) return setting === FILLS_HERE;
  return place === HERE || (place === HERE_IF_IDLE && !Running.port.hasInFlight(busyMisses));
}
