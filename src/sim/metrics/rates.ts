import type { CoreCounts } from '../simulation.ts';
import { sum } from './multiprogram.ts';

type Cores = readonly CoreCounts[];

export interface PrefetchRates {
  readonly accuracy: number | null;
  readonly coverage: number | null;
  readonly lateness: number | null;
}

export function ratio(part: number, whole: number): number | null {
  return whole > 0 ? part / whole : null;
}

export function total(cores: Cores, count: keyof CoreCounts): number {
  return sum(cores.map((core) => core[count] ?? 0));
}

export function ipc(core: CoreCounts): number {
  return core.instructions / core.cycles;
}

export function perKiloInstruction(cores: Cores, count: keyof CoreCounts): number {
  return (1000 * total(cores, count)) / total(cores, 'instructions');
}

export function missRate(cores: Cores): number | null {
  return ratio(total(cores, 'misses'), total(cores, 'hits') + total(cores, 'misses'));
}

/** The share of the lines offered to the LLC that it left out. */
export function bypassRate(cores: Cores): number | null {
  return ratio(total(cores, 'bypasses'), total(cores, 'bypasses') + total(cores, 'fills'));
}

/** Of a GPU's L1s. Fills avoided are the share of their misses that bypassed them. */
export function l1Rates(cores: Cores): { l1MissRate: number | null; l1FillsAvoided: number | null } {
  const misses = total(cores, 'privateMisses');
  if (cores[0].l1Hits === undefined) return { l1MissRate: null, l1FillsAvoided: null };
  return {
    l1MissRate: ratio(misses, misses + total(cores, 'l1Hits')),
    l1FillsAvoided: ratio(total(cores, 'l1Bypasses'), misses),
  };
}

/** The share of the misses between a baseline's and the optimum's that a policy saves. Negative when it adds misses. */
export function gapClosed(policy: Cores, baseline: Cores, optimum: Cores): number | null {
  const misses = total(baseline, 'misses');
  return ratio(misses - total(policy, 'misses'), misses - total(optimum, 'misses'));
}

/** Coverage is the share of would-be demand misses at the level that found a prefetched line. */
export function prefetchRates(cores: Cores, level: 'l2' | 'llc'): PrefetchRates {
  const issued = total(cores, `${level}PrefetchesIssued`);
  const used = total(cores, `${level}PrefetchesUsed`);
  const misses = total(cores, level === 'l2' ? 'privateMisses' : 'misses');
  return {
    accuracy: ratio(used, issued),
    coverage: issued > 0 ? ratio(used, used + misses) : null,
    lateness: ratio(total(cores, `${level}PrefetchesLate`), used),
  };
}
