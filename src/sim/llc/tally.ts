/** Running counts, `TALLY_SIZE` for each core. A measured window is the difference of two snapshots. */
export const TALLY = {
  /** Demand requests. */
  hits: 0,
  misses: 1,
  /** The sum over demand misses of the cycles that each adds to a hit. */
  missCycles: 2,
  /** Victims that the private caches sent down. */
  writebacks: 3,
  fills: 4,
  bypasses: 5,
  /** This core's private lines that an inclusive LLC took away. */
  inclusionVictims: 6,
  /** This core's private lines that another thread's store took away. */
  coherenceInvalidations: 7,
  dramReads: 8,
  dramWrites: 9,
  dramRowHits: 10,
  l2PrefetchesIssued: 11,
  l2PrefetchesUsed: 12,
  l2PrefetchesLate: 13,
  llcPrefetchesIssued: 14,
  llcPrefetchesUsed: 15,
  llcPrefetchesLate: 16,
  /** The page walker's reads, which are not among the demand requests. */
  walkHits: 17,
  walkMisses: 18,
  /** Prefetches of the private caches that missed. */
  prefetchMisses: 19,
  /** Of `dramWrites`, those that the LLC never held. */
  bypassedWrites: 20,
  /** In a deduplicated LLC: lines looked up by their hash, and duplicates found. */
  hashLookups: 21,
  merges: 22,
  /** The demand misses among the bypasses. */
  bypassedMisses: 23,
} as const;

export const TALLY_SIZE = Object.keys(TALLY).length;

export type TallyCounts = Record<keyof typeof TALLY, number>;

export class Tally {
  /** Adds the counts that are kept elsewhere. It is called before the counts are reported. */
  gather = (): void => {};
  private readonly counts: Float64Array;

  constructor(cores: number) {
    this.counts = new Float64Array(cores * TALLY_SIZE);
  }

  add(core: number, field: number, amount: number): void {
    this.counts[core * TALLY_SIZE + field] += amount;
  }

  get(core: number, field: number): number {
    return this.counts[core * TALLY_SIZE + field];
  }

  /** Sets a count back to an earlier value, and returns what it had gained. */
  rewind(core: number, field: number, earlier: number): number {
    const gained = this.get(core, field) - earlier;
    this.add(core, field, -gained);
    return gained;
  }

  /** A core's counts, less those of an earlier snapshot. */
  snapshot(core: number, since?: TallyCounts): TallyCounts {
    this.gather();
    const names = Object.keys(TALLY) as (keyof TallyCounts)[];
    const entries = names.map((name) => [name, this.get(core, TALLY[name]) - (since?.[name] ?? 0)]);
    return Object.fromEntries(entries) as TallyCounts;
  }
}
