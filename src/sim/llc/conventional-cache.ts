import type { Policy } from '../policies/policy.ts';
import { isDemand, isVictim, PREFETCH, writes, type Access } from './access.ts';
import { Lines } from './lines.ts';
import { PolicyDriver } from './policy-driver.ts';
import { ABSENT, CLEAN, DIRTY } from './line-state.ts';
import { shuffledSets } from './set-order.ts';
import type { CacheSetup, Memory, SharedCache } from './shared-cache.ts';
import { TALLY, type Tally } from './tally.ts';

/** A set-associative write-back cache under a policy. As it stands it is non-inclusive. */
export class ConventionalCache implements SharedCache {
  readonly lines: Lines;
  found = ABSENT;
  /** Told of each line that is about to be evicted. */
  onEvict: ((slot: number) => void) | undefined = undefined;
  protected readonly driver: PolicyDriver;
  protected readonly policy: Policy;
  protected readonly memory: Memory;
  protected readonly tally: Tally;
  /** When each line's data arrives: a hit on a line in flight waits for it. */
  protected readonly readyCycle: Float64Array;
  /** ChampSim counts a demand that waits for a prefetch in flight as a miss. */
  private readonly missesLatePrefetches: boolean;
  /** Lines that found their set full. */
  private pressure = 0.0;

  constructor(setup: CacheSetup) {
    const { sets, ways, hierarchy } = setup.geometry;
    // Drawn before the policy draws anything, so that a seed gives every policy the same order.
    const setOrder = hierarchy.llc.shuffleSets ? shuffledSets(sets, setup.run.random) : undefined;
    this.lines = new Lines(sets, ways, setOrder);
    this.missesLatePrefetches = hierarchy.core.timing === 'detailed';
    this.memory = setup.memory;
    this.tally = setup.tally;
    this.readyCycle = new Float64Array(sets * ways);
    this.driver = new PolicyDriver(setup, this.lines, (set, way) => this.invalidatePrivate?.(set, way));
    this.policy = this.driver.policy;
  }

  request(access: Access): number {
    if (access.cycle >= this.driver.dueCycle) this.driver.advance(access.cycle);
    this.lines.locate(access);
    const way = this.lines.find(access);
    this.driver.observe(access, way);
    if (isVictim(access)) this.tally.add(access.core, TALLY.writebacks, 1);
    return way >= 0 ? this.hit(access, way) : this.miss(access);
  }

  release?(access: Access): void;

  /** Evicts a line of any set, for an organisation that has lost its data. */
  discard(cause: Access, slot: number): void {
    const { set } = cause;
    const way = slot % this.lines.ways;
    cause.set = (slot / this.lines.ways) | 0;
    this.invalidatePrivate?.(cause.set, way);
    this.evict(cause, way);
    cause.set = set;
  }

  hasFilled(): boolean {
    return this.pressure + this.lines.occupied >= this.lines.valid.length;
  }

  completedEpochs(): number | undefined {
    return this.driver.completedEpochs();
  }

  counters(): Record<string, number> {
    return this.policy.counters?.() ?? {};
  }

  protected invalidatePrivate?(set: number, way: number): void;

  protected hit(access: Access, way: number): number {
    const { lines } = this;
    const slot = access.set * lines.ways + way;
    this.found = lines.dirty[slot] !== 0 ? DIRTY : CLEAN;
    if (writes(access)) lines.dirty[slot] = 1;
    this.driver.hit(access, way);
    const ready = this.readyCycle[slot];
    if (isDemand(access)) {
      if (lines.prefetched[slot] !== 0 && this.missesLatePrefetches && ready > access.lookupCycle) {
        this.tally.add(access.core, TALLY.misses, 1);
        this.tally.add(access.core, TALLY.missCycles, ready - access.lookupCycle);
      } else {
        this.tally.add(access.core, TALLY.hits, 1);
      }
      lines.prefetched[slot] = 0;
    }
    return ready > access.lookupCycle ? ready : access.lookupCycle;
  }

  protected miss(access: Access): number {
    this.found = ABSENT;
    // A victim brings its whole line, so it allocates without reading memory.
    const readyCycle = isVictim(access) ? access.lookupCycle : this.memory.read(access);
    const way = this.allocate(access, readyCycle);
    if (isDemand(access)) {
      this.tally.add(access.core, TALLY.misses, 1);
      this.tally.add(access.core, TALLY.missCycles, readyCycle - access.lookupCycle);
      this.driver.missIssued(access, way, readyCycle);
    }
    return readyCycle;
  }

  protected countBypass(access: Access): void {
    this.tally.add(access.core, TALLY.bypasses, 1);
    if (isDemand(access)) this.tally.add(access.core, TALLY.bypassedMisses, 1);
  }

  /** Returns the way that the line went to, or -1 if it bypassed. */
  protected allocate(access: Access, readyCycle: number): number {
    const freeWay = this.lines.freeWay(access.set);
    if (this.driver.bypass(access, freeWay < 0)) {
      this.countBypass(access);
      if (freeWay < 0) this.pressure++;
      if (writes(access)) this.writeAround(access);
      return -1;
    }
    return this.fill(
      access,
      freeWay >= 0 ? freeWay : this.evict(access, this.driver.victim(access)),
      readyCycle,
    );
  }

  /** A bypassed write goes straight to memory. */
  protected writeAround(access: Access): void {
    this.tally.add(access.core, TALLY.bypassedWrites, 1);
    this.memory.write(access, access.lineLow, access.lineHigh, access.space);
  }

  protected evict(access: Access, way: number): number {
    const { lines } = this;
    const slot = access.set * lines.ways + way;
    this.driver.evict(access, way);
    this.onEvict?.(slot);
    if (lines.dirty[slot] !== 0) {
      this.memory.write(access, lines.lineLow[slot], lines.lineHigh[slot], lines.space[slot]);
    }
    lines.remove(access.set, way);
    this.pressure++;
    return way;
  }

  protected fill(access: Access, way: number, readyCycle: number): number {
    const { lines } = this;
    const slot = access.set * lines.ways + way;
    lines.install(access, way, writes(access));
    if (access.kind === PREFETCH) lines.prefetched[slot] = 1;
    this.readyCycle[slot] = readyCycle;
    this.tally.add(access.core, TALLY.fills, 1);
    this.driver.fill(access, way);
    return way;
  }
}
