import { isDemand, isVictim, type Access } from '../../llc/access.ts';
import { choice } from '../parameters.ts';
import type { Policy, PolicyContext } from '../policy.ts';
import { NEVER, NextUseIndex, REFILLED } from './next-use-index.ts';

export const USES = choice(
  'demand',
  ['demand', 'reads', 'all'],
  'The requests that a line is kept for: demand requests, prefetches and page walks too, or write-backs as well.',
);
export type Uses = typeof USES.default;

export const FORESIGHT_NOTES = [
  "It minimises demand misses, not time or traffic. A line whose next request is a write-back, a private cache's prefetch or a page walk is dead, since that brings it back without a demand miss. Evicting such lines can add so many writes to memory that an online policy is faster; `uses=all` keeps them, and is then no bound on demand misses.",
  'Under detailed timing, a demand that overtakes its prefetch or waits for it in the LLC counts as a miss. The bound does not foresee those.',
  'It cannot be built, and is shown with no storage.',
];

/** Beyond every real position and time. Such a line still outranks one that never returns: it may merge a write. */
export const DEAD = 1e300;

/** A request that the index does not cover: a write-back between two laps. */
export const UNKNOWN = -1;

export interface ForesightOptions {
  /** Whether positions count a core's requests to each set, rather than all of them. */
  readonly perSet: boolean;
  readonly uses: Uses;
}

/** The cheapest policy, for a rehearsal whose timing does not matter. */
export function bypassEverything(): Policy {
  return { hit() {}, bypass: () => true, victim: () => 0, fill() {} };
}

/** Rehearses under a policy, and indexes the requests of each core's first lap. */
export function recordFuture(
  context: PolicyContext,
  { perSet, uses }: ForesightOptions,
  create: (rehearsal: PolicyContext) => Policy = bypassEverything,
): NextUseIndex[] {
  const indexes = Array.from({ length: context.cores }, () => new NextUseIndex(perSet ? context.sets : 1));
  context.rehearse(
    (rehearsal) => {
      const policy = create(rehearsal);
      return {
        ...policy,
        observe(access, way) {
          policy.observe?.(access, way);
          if (rehearsal.hasRestarted(access.core)) return;
          const isUse =
            (isDemand(access) && !access.isWalk) || uses === 'all' || (uses === 'reads' && !isVictim(access));
          indexes[access.core].add(access, perSet ? access.set : 0, isUse);
          if (!rehearsal.hasFinished(access.core)) indexes[access.core].measured++;
        },
      };
    },
    { wholeLaps: true },
  );
  NextUseIndex.link(indexes, context.cores > 1);
  return indexes;
}

/** Follows each core through its recorded requests, lap after lap. A stream's first request has position 1. */
export class Foresight {
  private readonly indexes: readonly NextUseIndex[];
  private readonly cursors: Int32Array;
  private readonly positions: Float64Array;
  private readonly streams: number;

  constructor(indexes: readonly NextUseIndex[], streams = 1) {
    this.indexes = indexes;
    this.cursors = new Int32Array(indexes.length);
    this.positions = new Float64Array(indexes.length * streams);
    this.streams = streams;
  }

  /** The position of a core's latest request, in the stream that a set belongs to. */
  position(core: number, set: number): number {
    return this.positions[this.streamOf(core, set)];
  }

  /** Call it for every request. Returns the position of the line's next use, `DEAD` or more, or `UNKNOWN`. */
  advance(access: Access): number {
    const { core } = access;
    const index = this.indexes[core];
    if (this.cursors[core] === index.length) {
      if (isVictim(access) || index.lapStart === index.length) return UNKNOWN;
      this.cursors[core] = index.lapStart;
    }
    const distance = index.distance(this.cursors[core]++);
    const position = ++this.positions[this.streamOf(core, access.set)];
    return distance === NEVER ? Infinity : distance === REFILLED ? DEAD : position + distance;
  }

  private streamOf(core: number, set: number): number {
    return this.streams === 1 ? core : core * this.streams + set;
  }
}
