import type { Hierarchy } from '../hierarchy.ts';
import type { CoreCounts } from '../simulation.ts';
import { total } from './rates.ts';

type Cores = readonly CoreCounts[];

/** Accesses to each of a cache's arrays. A deduplicated cache's hash table counts as its predictor. */
export interface CacheEvents {
  readonly tag: number;
  readonly data: number;
  readonly predictor: number;
}

/**
 * The LLC reads its tags first, and its data only on a hit. A fill writes both, and a dirty victim is read out.
 * A duplicate is read to compare it, and its tag is repointed. `hasPredictor` adds a lookup for every request.
 */
export function llcEvents(cores: Cores, { llc }: Hierarchy, hasPredictor: boolean): CacheEvents {
  const sum = (...counts: (keyof CoreCounts)[]): number =>
    counts.reduce((all, count) => all + total(cores, count), 0);
  const requests = sum(
    ...(['hits', 'misses', 'walkHits', 'walkMisses', 'writebacks'] as const),
    ...(['l2PrefetchesIssued', 'llcPrefetchesIssued'] as const),
  );
  // Every request that misses is filled or bypassed, except the reads of an exclusive LLC.
  const missed = sum('fills', 'bypasses') + (llc.inclusion === 'exclusive' ? sum('dramReads') : 0);
  const dirtyVictims = sum('dramWrites') - sum('bypassedWrites');
  return {
    tag: requests + sum('fills', 'merges'),
    data: requests - missed + sum('fills', 'merges') + dirtyVictims,
    predictor: (hasPredictor ? requests : 0) + sum('hashLookups'),
  };
}

/** A GPU's L1s read their tags, their data and any predictor together, and a fill writes the first two. */
export function l1Events(cores: Cores, hasPredictor: boolean): CacheEvents {
  const misses = total(cores, 'privateMisses');
  const loads = total(cores, 'l1Hits') + misses;
  const fills = misses - total(cores, 'l1Bypasses');
  return { tag: loads + fills, data: loads + fills, predictor: hasPredictor ? loads : 0 };
}
