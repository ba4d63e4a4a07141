import { isVictim, type Access } from '../llc/access.ts';
import type { Lines } from '../llc/lines.ts';
import type { ReuseData } from '../llc/reuse-data.ts';
import type { L1Policy, Policy } from '../policies/policy.ts';
import type { LineLives } from './line-lives.ts';
import type { NextUses } from './next-uses.ts';
import type { VictimBins } from './victim-bins.ts';

/** The compiler checks that no hook is forgotten. One that the policy lacks stays undefined. */
type EveryHook = { [Hook in keyof Required<Policy>]: Policy[Hook] };

/** Who is told of what a policy sees and does. */
export interface Watchers {
  lives?: LineLives;
  nextUses?: NextUses;
  victimBins?: VictimBins;
  /** Makes the watcher of one of a GPU's L1s. */
  inL1?: (lines: Lines) => NextUses;
}

/** The same policy, watched. `watchers` may be filled in later. */
export function watchedPolicy(policy: Policy, { ways }: Lines, watchers: Watchers): EveryHook {
  const { createL1 } = policy;
  function ask(access: Access, way: number): void {
    if (policy.predictsDead?.(access.set, way)) watchers.nextUses?.callDead();
  }
  return {
    observe(access, way) {
      watchers.nextUses?.observe(access, way);
      policy.observe?.(access, way);
    },
    hit(access, way) {
      if (!isVictim(access)) watchers.lives?.read(access.set * ways + way);
      policy.hit(access, way);
      ask(access, way);
    },
    bypass:
      policy.bypass &&
      ((access, setIsFull) => {
        if (!policy.bypass!(access, setIsFull)) return false;
        watchers.nextUses?.callDead();
        watchers.victimBins?.bypass(access);
        return true;
      }),
    evict(access, way) {
      watchers.lives?.leave(access.set * ways + way);
      watchers.victimBins?.leave(access, access.set * ways + way);
      policy.evict?.(access, way);
    },
    fill(access, way) {
      watchers.lives?.fill(access.set * ways + way, access.core);
      watchers.victimBins?.fill(access, access.set * ways + way);
      policy.fill(access, way);
      ask(access, way);
    },
    createL1: createL1 && ((lines) => watchedL1(createL1.call(policy, lines), lines, watchers.inL1?.(lines))),
    get epochCycles() {
      return policy.epochCycles;
    },
    victim: policy.victim.bind(policy),
    markMiss: policy.markMiss?.bind(policy),
    missCompleted: policy.missCompleted?.bind(policy),
    protect: policy.protect?.bind(policy),
    released: policy.released?.bind(policy),
    endEpoch: policy.endEpoch?.bind(policy),
    completedEpochs: policy.completedEpochs?.bind(policy),
    predictsDead: policy.predictsDead?.bind(policy),
    counters: policy.counters?.bind(policy),
  };
}

function watchedL1(policy: L1Policy, lines: Lines, nextUses?: NextUses): L1Policy {
  const watched = watchedPolicy(policy, lines, { nextUses });
  let hasHeldLines = false;
  return {
    ...watched,
    observe(access, way) {
      // Each kernel starts with the L1s empty, so no earlier line could have been kept for it.
      if (hasHeldLines && lines.occupied === 0) nextUses?.close();
      hasHeldLines = lines.occupied > 0;
      watched.observe!(access, way);
    },
  };
}

/** A reuse cache's policy sees only tags, so its lines are followed in its data array instead. */
export function watchData(data: ReuseData, lives: LineLives, requester: () => number): void {
  const [link, hit, unlink] = [data.link.bind(data), data.hit.bind(data), data.unlink.bind(data)];
  data.link = (entry, slot, hasTripped) => {
    lives.fill(entry, requester());
    link(entry, slot, hasTripped);
  };
  data.hit = (slot) => {
    lives.read(data.entryOfSlot[slot]);
    hit(slot);
  };
  data.unlink = (slot) => {
    lives.leave(data.entryOfSlot[slot]);
    unlink(slot);
  };
}
