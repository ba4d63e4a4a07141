import type { Geometry, Policy, PolicyContext } from '../policies/policy.ts';
import type { Access } from './access.ts';
import type { Tally } from './tally.ts';

/** What lies below the LLC. */
export interface Memory {
  /** Reads the access's line, asked for at its `lookupCycle`. Returns the cycle when the data is back. */
  read(access: Access): number;
  /** Writes a line, on account of an access. */
  write(cause: Access, lineLow: number, lineHigh: number, space: number): void;
}

/** What lies above the LLC. */
export interface PrivateCaches {
  /** Takes a line out of one core's caches. Returns the state it had: `ABSENT`, `CLEAN` or `DIRTY`. */
  invalidate(core: number, lineLow: number, lineHigh: number): number;
  /** Makes one core's copies clean. Returns the state they had. */
  downgrade(core: number, lineLow: number, lineHigh: number): number;
  /** Makes a core answer for a line's dirty data. Returns 0 if it no longer holds the line. */
  adopt(core: number, lineLow: number, lineHigh: number): number;
  stateOf(core: number, lineLow: number, lineHigh: number): number;
}

/** One of ChampSim's prefetchers, at the LLC. */
export interface Proposer {
  /** Learns from a read, and returns how many lines it proposes. */
  observeRead(lineLow: number, lineHigh: number, space: number, pc: number, pcHigh: number): number;
  /** The lines from that read's to one of them. */
  proposedStep(index: number): number;
  /** Not 0 if that line is meant for the level below. */
  isProposedBelow(index: number): number;
  observeEviction(lineLow: number, lineHigh: number, space: number): void;
}

export interface CacheSetup {
  readonly geometry: Geometry;
  readonly memory: Memory;
  readonly above: PrivateCaches;
  readonly proposer?: Proposer;
  readonly tally: Tally;
  /** Whether a core is in its measured window. Only observers ask: a cache must act the same either way. */
  readonly isMeasuring: (core: number) => boolean;
  readonly run: Pick<PolicyContext, 'random' | 'instructions' | 'hasFinished' | 'hasRestarted' | 'rehearse'>;
  readonly createPolicy: (context: PolicyContext) => Policy;
}

/** The last-level cache, in any organisation. It keeps the tally's counts of hits, misses, fills and bypasses. */
export interface SharedCache extends CacheReport {
  /** Serves a request. Returns the cycle when a read has its data. */
  request(access: Access): number;
  /** The state in which the latest request found its line: `ABSENT`, `CLEAN` or `DIRTY`. */
  readonly found: number;
  /** In an inclusive LLC: the core has dropped its last private copy of the line. */
  release?(access: Access): void;
}

/** What a run's result says of its cache. */
export interface CacheReport {
  /** Whether it has been offered at least as many lines as it holds. */
  hasFilled(): boolean;
  /** `undefined` for a policy without epochs. */
  completedEpochs(): number | undefined;
  counters(): Record<string, number>;
}
