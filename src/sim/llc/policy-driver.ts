import type { Hierarchy } from '../hierarchy.ts';
import { InputError } from '../input-error.ts';
import type { Policy, PolicyContext } from '../policies/policy.ts';
import { isVictim, type Access } from './access.ts';
import type { Lines } from './lines.ts';
import { MissTracker } from './miss-tracker.ts';
import type { CacheSetup } from './shared-cache.ts';

/** For a cache whose hooks must hear of every request, whatever `llc.writebackHits` says. */
export function seeingWritebackHits(hierarchy: Hierarchy): Hierarchy {
  return { ...hierarchy, llc: { ...hierarchy.llc, writebackHits: 'seen' } };
}

/**
 * Creates a cache's policy, calls it, and makes the calls that time brings: the ends of epochs and of misses.
 *
 * The hooks of every request are looked up once. Looking them up on objects of many shapes is what makes a
 * worker slow down after it has run a few policies.
 */
export class PolicyDriver {
  readonly policy: Policy;
  /** `advance` has nothing to do before this cycle. */
  dueCycle = Infinity;
  readonly tracksMisses: boolean;
  private readonly onObserve: Policy['observe'];
  private readonly onHit: Policy['hit'];
  private readonly onBypass: Policy['bypass'];
  private readonly onVictim: Policy['victim'];
  private readonly onEvict: Policy['evict'];
  private readonly onFill: Policy['fill'];
  private readonly ways: number;
  private readonly ignoresWritebackHits: boolean;
  private readonly trackers: MissTracker[] = [];
  private epochEndCycle = Infinity;
  private epochs = 0;

  /** `given` may be a function, which is called only if the policy has a use for the tags. */
  constructor(
    setup: CacheSetup,
    given: Lines | (() => Lines),
    invalidatePrivate: PolicyContext['invalidatePrivate'],
  ) {
    const lines = typeof given === 'function' ? given : (): Lines => given;
    const policy = setup.createPolicy({
      ...setup.geometry,
      ...setup.run,
      get lines() {
        return lines();
      },
      invalidatePrivate,
      outstandingMisses: (core, cycle) => this.trackers[core].outstanding(cycle),
      pretendMiss: (access, latencyCycles, mark) => this.track(access, -1, latencyCycles, mark, true),
    });
    this.policy = policy;
    this.onObserve = policy.observe;
    this.onHit = policy.hit;
    this.onBypass = policy.bypass;
    this.onVictim = policy.victim;
    this.onEvict = policy.evict;
    this.onFill = policy.fill;
    this.ways = setup.geometry.ways;
    this.tracksMisses = policy.missCompleted !== undefined;
    this.ignoresWritebackHits = setup.geometry.hierarchy.llc.writebackHits === 'ignored';
    if (policy.missCompleted) {
      const report = policy.missCompleted.bind(policy);
      for (let core = 0; core < setup.geometry.cores; core++)
        this.trackers.push(new MissTracker(lines(), report));
    }
    if (policy.epochCycles !== undefined) {
      if (!(policy.epochCycles >= 1))
        throw new InputError('policy-fault', `epochCycles is ${policy.epochCycles}, below 1`, {
          member: 'epochCycles',
        });
      this.dueCycle = this.epochEndCycle = policy.epochCycles;
    }
  }

  advance(cycle: number): void {
    const { policy, trackers } = this;
    while (this.epochEndCycle <= cycle) {
      policy.endEpoch?.();
      this.epochs++;
      this.epochEndCycle += policy.epochCycles ?? Infinity;
    }
    let due = this.epochEndCycle;
    for (let core = 0; core < trackers.length; core++) {
      trackers[core].advance(cycle);
      if (trackers[core].dueCycle < due) due = trackers[core].dueCycle;
    }
    this.dueCycle = due;
  }

  missIssued(access: Access, way: number, endCycle: number): void {
    if (!this.tracksMisses) return;
    this.track(access, way, endCycle - access.lookupCycle, this.policy.markMiss?.(access) ?? 0, false);
  }

  private track(access: Access, way: number, latencyCycles: number, mark: number, pretended: boolean): void {
    const tracker = this.trackers[access.core];
    tracker.begin(access, way, latencyCycles, mark, pretended);
    if (tracker.dueCycle < this.dueCycle) this.dueCycle = tracker.dueCycle;
  }

  observe(access: Access, way: number): void {
    if (this.ignoresWritebackHits && way >= 0 && isVictim(access)) return;
    this.onObserve?.call(this.policy, access, way);
  }

  hit(access: Access, way: number): void {
    if (this.ignoresWritebackHits && isVictim(access)) return;
    this.onHit.call(this.policy, access, way);
  }

  bypass(access: Access, setIsFull: boolean): boolean {
    return this.onBypass?.call(this.policy, access, setIsFull) ?? false;
  }

  evict(access: Access, way: number): void {
    this.onEvict?.call(this.policy, access, way);
  }

  fill(access: Access, way: number): void {
    this.onFill.call(this.policy, access, way);
  }

  victim(access: Access): number {
    const way = this.onVictim.call(this.policy, access);
    if (way >>> 0 !== way || way >= this.ways) {
      throw new InputError(
        'policy-fault',
        `victim() returned ${way} for set ${access.set}; a way is 0 to ${this.ways - 1}`,
        { member: 'victim', way, set: access.set },
      );
    }
    return way;
  }

  completedEpochs(): number | undefined {
    return (
      this.policy.completedEpochs?.() ?? (this.policy.epochCycles === undefined ? undefined : this.epochs)
    );
  }
}
