import type { Hierarchy, Inclusion } from '../hierarchy.ts';
import type { Access } from '../llc/access.ts';
import type { Lines } from '../llc/lines.ts';
import type { CacheSetup, SharedCache } from '../llc/shared-cache.ts';
import type { Random } from '../random.ts';
import type { ParameterDeclarations, ParameterValues, ValuesOf } from './parameters.ts';

/**
 * A running policy. For each request, write-backs and prefetches included, the cache calls `observe`, then
 *
 * - on a hit: `hit` (and `evict`, when a read takes the line out of an exclusive LLC);
 * - on a miss: `bypass`; unless that is true, `victim` and `evict` if the set is full, then `fill`.
 *
 * An exclusive LLC allocates only for victims of L2, so its read misses end at `observe`.
 */
export interface Policy {
  /** Every request, before anything changes. `way` is -1 on a miss. The place for samplers and duels. */
  observe?(access: Access, way: number): void;
  hit(access: Access, way: number): void;
  /**
   * Whether to leave the line out. An inclusive LLC cannot: it fills the line as usual, and replaces it
   * first unless it is hit.
   */
  bypass?(access: Access, setIsFull: boolean): boolean;
  /** The way to replace. Only asked of a full set. */
  victim(access: Access): number;
  /** The line in `way`, still in `lines`, is leaving. It need not be one that `victim` chose. */
  evict?(access: Access, way: number): void;
  fill(access: Access, way: number): void;
  /** After a demand miss is filled or bypassed: an integer that `missCompleted` gets back as `mark`. */
  markMiss?(access: Access): number;
  /** A demand miss has returned. Calls come in order of completion for each core. */
  missCompleted?(miss: CompletedMiss): void;
  /**
   * With `llc.protectPrivate`: the victim is held upstairs, so move it away from eviction without learning
   * from it; `victim` is then asked again. Without this hook the cache takes the next unheld way.
   */
  protect?(set: number, way: number): void;
  /** In an inclusive LLC: `access.core` has dropped its last private copy of the line in `way`. */
  released?(access: Access, way: number): void;
  /** The cache calls `endEpoch` every `epochCycles`. */
  readonly epochCycles?: number;
  endEpoch?(): void;
  /** For a policy that counts its own epochs (in accesses, say): how many have ended. */
  completedEpochs?(): number;
  /** After `hit` or `fill`: whether it expects no further use of the line. Only explanations ask, to judge it. */
  predictsDead?(set: number, way: number): boolean;
  /** Values to plot over time, such as the duel's winner. Sampled rarely, so it may allocate. */
  counters?(): Record<string, number>;
  /**
   * On a GPU: makes the policy of one compute unit's L1, in place of LRU. It sees loads only. On a miss the
   * shared cache serves the request between its `observe` and its `bypass`.
   */
  createL1?(lines: Lines): L1Policy;
}

export type L1Policy = Pick<
  Policy,
  'observe' | 'hit' | 'bypass' | 'victim' | 'evict' | 'fill' | 'predictsDead'
>;

/** The object is reused for every miss. */
export interface CompletedMiss {
  readonly core: number;
  readonly space: number;
  readonly set: number;
  /** Where the line is, or -1 if it was bypassed or has left already. */
  readonly way: number;
  readonly tag: number;
  readonly pc: number;
  /** What `markMiss` returned or `pretendMiss` was given, or 0. */
  readonly mark: number;
  /** Whether it comes from `pretendMiss`. Its `way` is then -1. */
  readonly pretended: boolean;
  readonly latencyCycles: number;
  /** The miss's share of its latency: each cycle is divided among the core's outstanding demand misses. */
  readonly sharedCycles: number;
  /** The cycles in which it was its core's only outstanding demand miss. */
  readonly aloneCycles: number;
  /** The most demand misses that its core had outstanding during it, itself included. */
  readonly overlap: number;
}

export interface Geometry {
  readonly sets: number;
  readonly ways: number;
  readonly cores: number;
  readonly lineSizeBytes: number;
  readonly sizeBytes: number;
  readonly inclusion: Inclusion;
  /** What a miss adds to a hit, on an idle memory system. */
  readonly missLatencyCycles: number;
  readonly hierarchy: Hierarchy;
}

export interface PolicyContext extends Geometry {
  readonly lines: Lines;
  readonly random: Random;
  /** Each core's instructions so far, as of its latest request. */
  readonly instructions: Float64Array;
  /** Whether a core has ended its measured window. */
  hasFinished(core: number): boolean;
  /**
   * Whether a core of a mix has ended its first lap. It then writes back its private caches and makes all its
   * requests again, from the start of its warm-up. A lap ends with the window, except under `mix.method=champsim`.
   */
  hasRestarted(core: number): boolean;
  /** A core's demand misses in flight at a cycle. Only for a policy that has `missCompleted`. */
  outstandingMisses(core: number, cycle: number): number;
  /**
   * Asks what a hit would have cost as a miss of the given latency. `missCompleted` gets the answer once
   * that time has passed, and no other miss is affected.
   */
  pretendMiss(access: Access, latencyCycles: number, mark: number): void;
  /** In an inclusive LLC: takes a line out of the private caches, and leaves it in the LLC. */
  invalidatePrivate(set: number, way: number): void;
  /**
   * For a policy that needs the future: runs the whole simulation once under another policy, which can
   * record what it observes. Each core makes the same requests in the same order in every run. With
   * `wholeLaps` it goes on until every core has ended its first lap.
   */
  rehearse(create: (context: PolicyContext) => Policy, options?: { wholeLaps: boolean }): Rehearsal;
}

/** Each core's measured window in a rehearsal. */
export type Rehearsal = readonly { instructions: number; cycles: number; hits: number; misses: number }[];

export interface Citation {
  readonly kind: 'inproceedings' | 'article' | 'phdthesis' | 'mastersthesis' | 'techreport' | 'misc';
  readonly authors: readonly string[];
  readonly title: string;
  /** The conference, journal or university. */
  readonly venue: string;
  readonly year: number;
}

/** What an implementation was built from. */
export interface Provenance {
  /** The paper that it cites. */
  readonly paper?: boolean;
  /** Another work's description of it, as words that follow "the description in". */
  readonly description?: string;
  /** Code that its authors published. */
  readonly code?: boolean;
  /** How it measured beside another implementation, in sentences. */
  readonly check?: string;
}

export interface PolicyNeeds {
  readonly pcs?: boolean;
  readonly contents?: boolean;
  /** It calls `rehearse`, so the requests must not depend on the policy. */
  readonly future?: boolean;
  readonly singleCore?: boolean;
  readonly gpu?: boolean;
  /** The modes that it works in. The default is all three. */
  readonly inclusion?: readonly Inclusion[];
}

export interface PolicyDefinition<Values = ParameterValues> {
  readonly id: string;
  readonly title: string;
  readonly summary: string;
  readonly citation?: Citation;
  readonly provenance?: Provenance;
  /** Part of every result's key: raise it when the policy's results change. The default is 1. */
  readonly revision?: number;
  readonly parameters?: ParameterDeclarations;
  readonly needs?: PolicyNeeds;
  /** Whether the seed can change its results. */
  readonly randomised?: boolean;
  /** Each choice made where the paper is silent or unclear, for the catalogue. */
  readonly notes?: readonly string[];
  /** Why it cannot run on this cache, if it cannot. */
  refuse?(geometry: Geometry, parameters: Values): string | undefined;
  /** The policy's state, counted as its paper counts it. */
  storageBits(geometry: Geometry, parameters: Values): number;
  /** State that the paper's total leaves out, such as the LRU ranks underneath. Comparisons add it. */
  baseStorageBits?(geometry: Geometry, parameters: Values): number;
  /** For an organisation: all its bits, in place of a conventional cache's lines plus the policy's state. */
  cacheStorageBits?(geometry: Geometry, parameters: Values): number;
  create(context: PolicyContext, parameters: Values): Policy;
  /** For an organisation or a controller: builds the whole shared cache, in place of the conventional one. */
  createCache?(setup: CacheSetup, parameters: Values): SharedCache;
}

/** Declares a policy, and gives its functions the types of its parameters. */
export function definePolicy<Declared extends ParameterDeclarations = Record<never, never>>(
  definition: PolicyDefinition<ValuesOf<Declared>> & { readonly parameters?: Declared },
): PolicyDefinition {
  return definition as unknown as PolicyDefinition;
}
