import type { Hierarchy } from '../hierarchy.ts';
import { InputError } from '../input-error.ts';
import { LOAD, type Access } from '../llc/access.ts';
import type { Lines } from '../llc/lines.ts';
import type { L1Policy } from '../policies/policy.ts';

/** What `request` returns when every miss register is taken. */
export const BLOCKED = -1;

/** Sends a request to the L2. Returns the cycle when a load has its data, or a store has been accepted. */
export type SendBelow = (access: Access) => number;

/** Shared by all the L1s. */
export class L1Counts {
  hits = 0.0;
  misses = 0.0;
  bypasses = 0.0;
}

/** A compute unit's L1. Only loads use its lines: stores write through, and allocate nothing. */
export class L1Cache {
  private readonly lines: Lines;
  private readonly policy: L1Policy;
  private readonly sendBelow: SendBelow;
  private readonly counts: L1Counts;
  private readonly latencyCycles: number;
  private readonly readyCycle: Float64Array;
  /** The miss registers: when each is free, and the line of one that a cached load holds. */
  private readonly freeCycle: Float64Array;
  private readonly pendingLow: Int32Array;
  private readonly pendingHigh: Int32Array;

  constructor({ l1d }: Hierarchy, lines: Lines, policy: L1Policy, sendBelow: SendBelow, counts: L1Counts) {
    this.lines = lines;
    this.policy = policy;
    this.sendBelow = sendBelow;
    this.counts = counts;
    this.latencyCycles = l1d.latencyCycles;
    this.readyCycle = new Float64Array(lines.valid.length);
    this.freeCycle = new Float64Array(l1d.mshrs);
    this.pendingLow = new Int32Array(l1d.mshrs);
    this.pendingHigh = new Int32Array(l1d.mshrs);
  }

  /** Returns the cycle when the request is complete, or `BLOCKED`, and then nothing has changed. */
  request(access: Access): number {
    const isCached = access.kind === LOAD && access.goesUp;
    const readyCycle = isCached ? this.lookUp(access) : BLOCKED;
    if (readyCycle !== BLOCKED) {
      this.counts.hits++;
      return Math.max(readyCycle, access.cycle + this.latencyCycles);
    }
    const register = this.soonestRegister();
    if (this.freeCycle[register] > access.cycle) return BLOCKED;
    const endCycle = isCached ? this.miss(access) : this.sendBelow(access);
    this.freeCycle[register] = endCycle;
    this.pendingLow[register] = access.lineLow;
    this.pendingHigh[register] = isCached ? access.lineHigh : -1;
    return endCycle;
  }

  unblockedCycle(): number {
    return this.freeCycle[this.soonestRegister()];
  }

  /** The L1s are not coherent, so each kernel starts with them empty. */
  invalidate(): void {
    const { lines } = this;
    for (let slot = 0; lines.occupied > 0; slot++) {
      if (lines.valid[slot]) lines.remove(Math.floor(slot / lines.ways), slot % lines.ways);
    }
  }

  /** When the line's data is here, if it is in the cache or on its way. */
  private lookUp(access: Access): number {
    const { lines, freeCycle, pendingLow, pendingHigh } = this;
    lines.locate(access);
    const way = lines.find(access);
    if (way >= 0) {
      this.policy.observe?.(access, way);
      this.policy.hit(access, way);
      return this.readyCycle[access.set * lines.ways + way];
    }
    for (let register = 0; register < freeCycle.length; register++) {
      const isSameLine = pendingLow[register] === access.lineLow && pendingHigh[register] === access.lineHigh;
      if (isSameLine && freeCycle[register] > access.cycle) return freeCycle[register];
    }
    return BLOCKED;
  }

  private miss(access: Access): number {
    const { lines, policy } = this;
    this.counts.misses++;
    policy.observe?.(access, -1);
    const endCycle = this.sendBelow(access);
    // The L2 has put its own set and tag in the access.
    lines.locate(access);
    let way = lines.freeWay(access.set);
    if (policy.bypass?.(access, way < 0)) {
      this.counts.bypasses++;
      return endCycle;
    }
    if (way < 0) {
      way = policy.victim(access);
      if (way >>> 0 !== way || way >= lines.ways) {
        throw new InputError(
          'policy-fault',
          `the L1's victim() returned ${way}; a way is 0 to ${lines.ways - 1}`,
          { way },
        );
      }
      policy.evict?.(access, way);
      lines.remove(access.set, way);
    }
    lines.install(access, way, false);
    this.readyCycle[access.set * lines.ways + way] = endCycle;
    policy.fill(access, way);
    return endCycle;
  }

  private soonestRegister(): number {
    const { freeCycle } = this;
    let soonest = 0;
    for (let register = 1; register < freeCycle.length; register++) {
      if (freeCycle[register] < freeCycle[soonest]) soonest = register;
    }
    return soonest;
  }
}
