import type { Hierarchy } from './hierarchy/hierarchy.ts';
import type { ErrorData } from './input-error.ts';
import type { SettingValues } from './sweep.ts';

/** One policy on one workload, hierarchy and seed. docs/metrics.md defines each number. */
export interface RunResult {
  /** The hash of all that decides the counts. Results that differ only in their names share it. */
  readonly key: string;
  readonly workload: string;
  /** The choice's text form, such as `pdp:bits=3`. */
  readonly policy: string;
  /** The hierarchy's name, then any swept fields: `reference llc.size=2MiB`. */
  readonly hierarchy: string;
  /** The hierarchy fields that the experiment sweeps, with their values here. */
  readonly swept: SettingValues;
  readonly seed: number;
  /** The `policy` that `metrics.speedup` compares with. */
  readonly baseline: string;
  readonly cached: boolean;
  /** It comes from another revision of the engine or the policy, and a run would replace it. */
  readonly outdated: boolean;
  readonly warnings: readonly string[];
  readonly cores: readonly CoreResult[];
  readonly metrics: Metrics;
  readonly dram: { readonly readBytes: number; readonly writeBytes: number; readonly gbPerSecond: number };
  /** Null where an older run lacks the counts, and absent from what an older release saved. */
  readonly energy?: Energy | null;
  /** The policy's state as its paper counts it. All three are null where it is unknown. */
  readonly storageBits: number | null;
  /** With the state that the paper leaves out. Compare policies by this. */
  readonly totalStorageBits: number | null;
  /** The whole LLC: data, tags, line state and `totalStorageBits`. */
  readonly cacheStorageBits: number | null;
  /** The policy's own counters at the end. */
  readonly counters: Readonly<Record<string, number>>;
  /** What a C++ policy printed at the end. */
  readonly printed?: string;
  readonly setup: RunSetup;
}

/** One core's measured window. */
export interface CoreResult {
  /** The name of its trace. */
  readonly trace: string;
  readonly instructions: number;
  readonly cycles: number;
  readonly ipc: number;
  /** Under LRU, with the same hierarchy to itself. Null when that run failed. */
  readonly ipcAlone: number | null;
  readonly llc: {
    /** Demand requests, without write-backs or prefetches. */
    readonly hits: number;
    readonly misses: number;
    readonly mpki: number;
    /** The mean of what a demand miss adds to a hit. */
    readonly missLatencyCycles: number | null;
    /** The page walker's reads, and the private caches' prefetches that missed. */
    readonly walkHits: number;
    readonly walkMisses: number;
    readonly prefetchMisses: number | null;
    readonly writebacks: number;
    readonly fills: number;
    readonly bypasses: number;
    /** The demand misses among the bypasses. Older results lack it. */
    readonly bypassedMisses?: number;
  };
  readonly dram: { readonly reads: number; readonly writes: number; readonly rowHits: number };
  /** Only the levels that issued prefetches. */
  readonly prefetch: { readonly l2?: PrefetchCounts; readonly llc?: PrefetchCounts };
  readonly branchMispredictions: number;
  /** Demand misses of the last private level. */
  readonly privateMisses: number;
  /** On a GPU, which counts as one core: the line requests of loads, in all its L1s. */
  readonly l1?: { readonly hits: number; readonly misses: number; readonly bypasses: number };
  readonly inclusionVictims: number;
  readonly coherenceInvalidations: number;
}

/** Over all cores' measured windows, in nanojoules, at the prices of the hierarchy's `energy` fields. */
export interface Energy {
  /** The sum of the parts in `llc`, leakage included. */
  readonly llcNj: number;
  readonly dramNj: number;
  readonly llc: CacheEnergy;
  readonly dramEvents: number;
  /** On a GPU, for all its L1s. */
  readonly l1Nj?: number;
  readonly l1?: CacheEnergy;
  /** Why the prices may not suit this machine. */
  readonly caveats: readonly string[];
}

export interface CacheEnergy {
  readonly events: { readonly tag: number; readonly data: number; readonly predictor: number };
  readonly tagNj: number;
  readonly dataNj: number;
  readonly predictorNj: number;
  readonly leakageNj: number;
}

export interface PrefetchCounts {
  readonly issued: number;
  readonly used: number;
  /** Used while still in flight. */
  readonly late: number;
}

/** Over all cores. Null where a metric is undefined, or a run that it needs is missing. Shares are from 0 to 1. */
export interface Metrics {
  /** Weighted speedup over the baseline's, which on one core is IPC over the baseline's. */
  readonly speedup: number | null;
  /** The sum of the cores' IPCs. */
  readonly throughput: number;
  readonly weightedSpeedup: number | null;
  readonly harmonicSpeedup: number | null;
  readonly fairness: number | null;
  readonly maxSlowdown: number | null;
  readonly unfairnessM1: number | null;
  readonly mpki: number;
  readonly walkMpki: number;
  /** Null where an older run did not count them. */
  readonly prefetchMpki: number | null;
  readonly missRate: number | null;
  readonly bypassRate: number | null;
  /** The share of the MPKI between LRU and the optimum that the policy saves, when the optimum was run. */
  readonly gapClosed: number | null;
  /** The same from the baseline's MPKI, and the optimum's own, by which to measure it from any other. */
  readonly gapClosedFromBaseline: number | null;
  readonly optimumMpki: number | null;
  readonly inclusionVictimsPki: number;
  /** Only on a GPU. */
  readonly l1MissRate: number | null;
  readonly l1FillsAvoided: number | null;
  readonly l2PrefetchAccuracy: number | null;
  readonly l2PrefetchCoverage: number | null;
  readonly l2PrefetchLateness: number | null;
  readonly llcPrefetchAccuracy: number | null;
  readonly llcPrefetchCoverage: number | null;
  readonly llcPrefetchLateness: number | null;
}

/** All that produced a result. */
export interface RunSetup {
  readonly hierarchy: Hierarchy;
  /** `parameters` has a value for every declared parameter. */
  readonly policy: PolicySetup;
  /** One for each core, or for each slice. */
  readonly programs: readonly ProgramSetup[];
  /** A generator wrote the workload's trace. */
  readonly synthetic?: boolean;
  /** The LLC's size was given for each core. `hierarchy` has the whole. */
  readonly llcPerCore?: boolean;
  /** In a mix, the names of the SimPoint slices that stand for their programs. */
  readonly heaviestSlices?: readonly string[];
  readonly sharedAddressSpace: boolean;
  readonly engineRevision: number;
  /** What the request chose for its solo and dedicated runs, in place of LRU and this hierarchy. */
  readonly solo?: LoneSetup;
  readonly dedicated?: LoneSetup;
  /** Of the trace readers. Absent for the first. */
  readonly readerRevision?: number;
  /** The other simulator that gave the result, such as "ChampSim". */
  readonly simulator?: string;
  /** The names of the files that it printed. Counts that they lack are NaN, which JSON writes as null. */
  readonly outputs?: readonly string[];
  /** For a program given as SimPoint slices: each slice's result and its share of the weight. */
  readonly slices?: readonly { readonly key: string; readonly trace: string; readonly weight: number }[];
}

export interface LoneSetup {
  readonly policy: string;
  readonly hierarchy?: string;
}

export interface PolicySetup {
  readonly id: string;
  readonly parameters: SettingValues;
  readonly revision: number;
  /** For an own policy: SHA-256 of its source, which the database keeps. */
  readonly sourceHash?: string;
  /** The same without comments and spacing. Sources that share it share their results. */
  readonly codeHash?: string;
  /** The id under which the database keeps that source, if the policy has another now. */
  readonly storedAs?: string;
}

export interface ProgramSetup {
  /** SHA-256 of the trace's file. */
  readonly trace: string;
  /** The import options that were given. */
  readonly options?: SettingValues;
  readonly thread?: number;
  /** In instructions. */
  readonly warmup: number;
  readonly instructions: number;
  /** In a mix under `mix.method=champsim`: how much further the core could go before it started again. */
  readonly runOn?: number;
}

/** A run that gave no result. */
export interface RunFailure extends ErrorData {
  readonly workload: string;
  readonly policy: string;
  readonly hierarchy: string;
  readonly seed: number;
  /** When the policy was refused before the run: why, as words that follow its id. */
  readonly unsuitable?: string;
}

export interface RunProgress {
  /** Of the estimated work. It never goes down. */
  readonly fraction: number;
  /** Null until there is enough to judge by. */
  readonly secondsLeft: number | null;
  /** Results and failures, of those that were asked for. */
  readonly finished: number;
  readonly total: number;
  /** What each busy worker is doing, such as "importing gcc". */
  readonly activities: readonly string[];
}

/** A result over time. It is fetched by the result's key, so that lists of results stay light. */
export interface Timeline {
  /** When the first core began to measure. */
  readonly measuredFromCycle: number;
  readonly samples: readonly TimelineSample[];
}

/** Totals since the start of the run, warm-up included. Each array has an entry for each core. */
export interface TimelineSample {
  readonly cycle: number;
  readonly instructions: readonly number[];
  readonly misses: readonly number[];
  readonly dramBytes: number;
  readonly counters: Readonly<Record<string, number>>;
}
