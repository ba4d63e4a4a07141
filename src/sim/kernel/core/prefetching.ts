import { CHAMPSIM_NEXT_LINE, EXCLUSIVE, FILLS_AS_CHOSEN, FILLS_HERE, L1_AND_L2 } from '../../machine/protocol';
import { FETCH, PREFETCH, STORE } from '../../llc/access';
import { createPrefetcher } from '../prefetch/create';
import { HERE, HERE_IF_IDLE, Prefetcher } from '../prefetch/prefetcher';
import {
  inclusion,
  l1dBusyMisses,
  l1dPrefetchDegree,
  l1dPrefetcher,
  l1dPrefetchFill,
  l1dPrefetchVirtual,
  l2BusyMisses,
  l2PrefetchDegree,
  l2Prefetcher,
  l2PrefetchFill,
  l2PrefetchVirtual,
  privateLevels,
} from '../settings';
import { Running } from './running';
import { Value } from './value';

/**
 * Shows references to the prefetchers of L1D and L2, and issues what they propose. Waybench's own prefetchers see
 * loads and stores. ChampSim's see loads, fetches and the prefetches from above, and their requests have no PC.
 */
export class Prefetching {
  private readonly l1d: Prefetcher | null = createPrefetcher(l1dPrefetcher, l1dPrefetchDegree, l1dPrefetchVirtual);
  private readonly l2: Prefetcher | null = createPrefetcher(l2Prefetcher, l2PrefetchDegree, l2PrefetchVirtual);
  /** A virtual prefetch waits for its translation, and nothing else must. */
  private readonly trigger: Value = new Value();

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

  private showL1d(kind: i32, virtualLine: u64, line: u64): void {
    const isChampSims = l1dPrefetcher >= CHAMPSIM_NEXT_LINE;
    if (isChampSims && kind === STORE) return;
    const prefetcher = this.l1d!;
    const caches = Running.caches;
    const port = Running.port;
    const pc = port.pc;
    const count = prefetcher.observe(l1dPrefetchVirtual ? virtualLine : line, pc);
    if (isChampSims) port.pc = 0;
    for (let i = 0; i < count; i++) {
      const proposed = prefetcher.lines[i];
      const wanted = l1dPrefetchVirtual ? this.translate(proposed) : proposed;
      if (!caches.l1dHolds(wanted)) {
        caches.prefetchForL1d(wanted, fillsHere(l1dPrefetchFill, prefetcher.places[i], l1dBusyMisses));
        if (privateLevels === L1_AND_L2 && l2Prefetcher !== 0) this.showL2(PREFETCH, virtualLine + proposed - (l1dPrefetchVirtual ? virtualLine : line), wanted);
      }
      if (l1dPrefetchVirtual) this.resume();
    }
    port.pc = pc;
  }

  private showL2(kind: i32, virtualLine: u64, line: u64): void {
    const isChampSims = l2Prefetcher >= CHAMPSIM_NEXT_LINE;
    if (kind === (isChampSims ? STORE : FETCH)) return;
    const prefetcher = this.l2!;
    const port = Running.port;
    const pc = port.pc;
    const count = prefetcher.observe(l2PrefetchVirtual ? virtualLine : line, pc);
    if (isChampSims) port.pc = 0;
    for (let i = 0; i < count; i++) {
      const wanted = l2PrefetchVirtual ? this.translate(prefetcher.lines[i]) : prefetcher.lines[i];
      // An exclusive LLC takes only what L2 has held.
      const here = inclusion === EXCLUSIVE || fillsHere(l2PrefetchFill, prefetcher.places[i], l2BusyMisses);
      Running.caches.prefetchForL2(wanted, here);
      if (l2PrefetchVirtual) this.resume();
    }
    port.pc = pc;
  }

  private translate(line: u64): u64 {
    this.trigger.copy(Running.operands, Running.operands.cycle);
    return Running.tlbs.translate(line, false);
  }

  private resume(): void {
    Running.operands.reset(0);
    Running.operands.copy(this.trigger, this.trigger.cycle);
  }
}

function fillsHere(setting: i32, place: i32, busyMisses: i32): bool {
  if (setting !== FILLS_AS_CHOSEN) return setting === FILLS_HERE;
  return place === HERE || (place === HERE_IF_IDLE && !Running.port.hasInFlight(busyMisses));
}
