import { NO_PLACEMENT } from '../../machine/protocol';
import { LOAD, PREFETCH, STORE, WRITEBACK } from '../../llc/access';
import { nextPowerOfTwo, packed, packedAt, spread } from '../arrays';
import {
  detailed,
  l1dCycles,
  l1dLookUpCycles,
  l1dPorts,
  lineShift,
  loadQueueEntries,
  loadsPerCycle,
  placement,
  shadowCycles,
  storeQueueEntries,
  storesPerCycle,
} from '../settings';
import { Calendar } from './calendar';
import { AT_RETIREMENT, GOES_UP } from './records';
import { Value } from './value';
import { Running } from './running';

/** From dispatch to execution: a cycle to be scheduled, and one to issue. */
export const ISSUE_CYCLES = 2;

/** Retired stores that L1D queues while its miss registers are full. */
const WRITE_QUEUE_ENTRIES = 64;
const FORWARD_BITS = 9;

class Store extends Value {
  address: u64 = 0;
  instruction: i64 = 0;
}

/** Times a core's loads and stores: their queues, the load ports, and forwarding from a store to a load. */
export class LoadStoreUnit {
  private loads: i32 = 0;
  private stores: i32 = 0;
  private readonly mask: i32 =
    nextPowerOfTwo(max(max(loadQueueEntries, loadsPerCycle), storeQueueEntries + WRITE_QUEUE_ENTRIES) + 1) -
    1;
  /** By load or store: the number of its instruction. */
  private readonly loadOwners: StaticArray<i64> = new StaticArray<i64>(this.mask + 1);
  private readonly storeOwners: StaticArray<i64> = new StaticArray<i64>(this.mask + 1);
  private readonly portCycles: StaticArray<i64> = new StaticArray<i64>(this.mask + 1);
  private readonly storeRequests: StaticArray<i64> = new StaticArray<i64>(this.mask + 1);
  /** The latest store to each hashed address. */
  private readonly recentStores: StaticArray<u8> = packed<Store>(1 << FORWARD_BITS);
  private readonly storeCycles: StaticArray<i64> = new StaticArray<i64>(this.mask + 1);
  private readonly ports: Calendar = new Calendar();
  /** Under detailed timing, stores execute in order: this is when the latest does. */
  private readonly lastStore: Value = new Value();
  /** When the loads so far that wait for another's request have their data. Replay knows of the rest. */
  private readonly merged: Value = new Value();

  /** The instruction that must retire before the queues have room for so many more. */
  @inline
  blocker(loads: i32, stores: i32): i64 {
    return max(
      this.loadOwners[(this.loads + min(0, loads - loadQueueEntries)) & this.mask],
      this.storeOwners[(this.stores + min(0, stores - storeQueueEntries)) & this.mask],
    );
  }

  /** Makes `result` wait for a load. */
  @inline
  load(address: u64, result: Value): void {
    const caches = Running.caches;
    const rob = Running.rob;
    const operands = Running.operands;
    this.issueLoad();
    const store = this.recentStore(address);
    const follows = store.address === address && rob.isRecent(store.instruction);
    if (follows && detailed) {
      result.follow(operands, rob.at(store.instruction).retireCycle >= rob.dispatchCycle ? 1 : l1dCycles);
      result.follow(store, 0);
      return;
    }
    if (l1dPorts > 0) operands.postpone(this.takePort());
    const line = this.reference(LOAD, address);
    if (follows && !caches.requested) {
      const forwarded = rob.at(store.instruction).retireCycle >= rob.dispatchCycle;
      result.follow(operands, forwarded ? 1 : caches.latencyCycles);
      result.follow(store, 0);
    } else {
      caches.arrive(result, operands);
      if (detailed && !caches.requested && result.first !== 0) this.merged.follow(result, 0);
    }
    if (Running.tlbs.isBlocked) {
      Running.tlbs.isBlocked = false;
      rob.holdUntil(operands);
    }
    Running.prefetching.follow(LOAD, address >> lineShift, line);
  }

  /** Nothing waits for a store's line, unless the stores behind it run out of room. */
  @inline
  store(address: u64, result: Value): void {
    const caches = Running.caches;
    const operands = Running.operands;
    const entry = ++this.stores & this.mask;
    const leaving = this.storeRequests[(entry - storeQueueEntries - WRITE_QUEUE_ENTRIES) & this.mask];
    if (leaving !== 0) Running.stream.waitForIssue(leaving);
    if (storesPerCycle > 0) {
      const cycle = max(operands.cycle, this.storeCycles[(entry - storesPerCycle) & this.mask] + 1);
      this.storeCycles[entry] = cycle;
      result.cycle = max(result.cycle, cycle + 1);
    }
    const store = this.recentStore(address);
    store.address = address;
    store.instruction = Running.rob.youngest;
    if (detailed) this.awaitRetirement(store, result);
    else store.copy(result, result.cycle);

    if (l1dPorts > 0) operands.cycle = this.takePort();
    const line = this.reference(STORE, address);
    if (Running.tlbs.isBlocked) {
      // The instructions behind a store are under way by the time it reaches L1D.
      Running.tlbs.isBlocked = false;
      result.follow(operands, 0);
    }
    this.storeOwners[entry] = Running.rob.youngest;
    this.storeRequests[entry] = caches.requested ? caches.request : 0;
    Running.prefetching.follow(STORE, address >> lineShift, line);
    Running.port.flags = 0;
  }

  /** Executes a store in its turn, and moves `Running.operands` on to when it retires. */
  @inline
  private awaitRetirement(store: Store, result: Value): void {
    const operands = Running.operands;
    const lastStore = this.lastStore;
    // An instruction's second store finds the operands moved on already.
    if (this.storeOwners[(this.stores - 1) & this.mask] !== store.instruction) {
      lastStore.forget();
      lastStore.follow(operands, 1);
      result.follow(lastStore, 0);
      this.merged.forget();
      operands.copy(this.merged, Running.rob.retiresBy(result.cycle) - 1);
      if (operands.first === 0) operands.second = 0;
    }
    store.copy(lastStore, lastStore.cycle);
    Running.port.flags = AT_RETIREMENT;
  }

  /**
   * A reference that was recorded below the private caches: a load or a write-back, or else, with `isFromCache`, a
   * prefetch or a store's read. Only a load is waited for.
   */
  passThrough(address: u64, isRead: bool, isFromCache: bool, result: Value): void {
    const line = address >> lineShift;
    const operands = Running.operands;
    const isLoad = isRead && !isFromCache;
    if (isLoad) this.issueLoad();
    this.describe(address, line);
    const kind = isFromCache ? (isRead ? PREFETCH : STORE) : isRead ? LOAD : WRITEBACK;
    const request = Running.port.request(kind, isFromCache ? GOES_UP : 0, line);
    result.cycle = max(result.cycle, operands.cycle + (isLoad ? l1dCycles + shadowCycles : 1));
    if (isLoad) result.dependOn(request, 0);
  }

  /** The base time at which L1D can take the current reference. */
  @inline
  private takePort(): i64 {
    return this.ports.bookPipelined(Running.operands.cycle, l1dPorts, max(0, l1dLookUpCycles - 1));
  }

  /** Takes an entry of the load queue and an issue slot. */
  @inline
  private issueLoad(): void {
    const entry = ++this.loads & this.mask;
    const portCycle = max(
      Running.rob.dispatchCycle,
      this.portCycles[(entry - loadsPerCycle) & this.mask] + 1,
    );
    this.loadOwners[entry] = Running.rob.youngest;
    this.portCycles[entry] = portCycle;
    Running.operands.cycle = max(Running.operands.cycle, portCycle + ISSUE_CYCLES);
  }

  /** Takes a reference to the caches, and returns its physical line. */
  @inline
  private reference(kind: i32, address: u64): u64 {
    let line = address >> lineShift;
    if (placement !== NO_PLACEMENT) line = Running.tlbs.translate(line, false);
    this.describe(address, line);
    Running.caches.reference(kind, line, Running.operands.cycle);
    return line;
  }

  @inline
  private describe(address: u64, line: u64): void {
    const contents = Running.port.contents;
    if (contents !== null) contents.record(line);
    Running.port.address = address;
  }

  @inline
  private recentStore(address: u64): Store {
    return packedAt<Store>(this.recentStores, i32(spread(address) >> (64 - FORWARD_BITS)));
  }
}
