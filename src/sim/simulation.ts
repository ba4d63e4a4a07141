import type { Hierarchy } from './hierarchy.ts';
import type { TallyCounts } from './llc/tally.ts';
import type { ParameterValues } from './policies/parameters.ts';
import type { PolicyDefinition } from './policies/policy.ts';
import type { TraceSource } from './trace/chunk.ts';

/** Part of every result's key and every filtered stream's: raise it when a change moves any simulated number. */
export const ENGINE_REVISION = 1;

export const MAX_CORES = 32;

/** In instructions. A trace shorter than their sum loops. */
export interface Window {
  readonly warmup: number;
  readonly instructions: number;
  /**
   * For a core of a mix under `mix.method=champsim`: how much further it goes before it starts again. Its window
   * may start late by as much, up to the length of the warm-up.
   */
  readonly runOn?: number;
}

/** The instructions of one lap. */
export function spanOf({ warmup, instructions, runOn = 0 }: Window): number {
  return warmup + instructions + runOn;
}

/** How late the window may start. */
export function leewayOf({ warmup, runOn = 0 }: Window): number {
  return Math.min(warmup, runOn);
}

/** What one core runs. */
export interface Program {
  readonly trace: TraceSource;
  readonly window: Window;
  /** Runs only this thread's steps of a trace that has several. */
  readonly thread?: number;
  /**
   * The segments that `filterProgram` gave, from the first on every call. A segment is valid until the next
   * one is asked for. With these on every core the run takes the fast path, where the machine allows it.
   */
  readonly filtered?: () => Iterator<Int32Array>;
}

export interface SimulationJob {
  readonly hierarchy: Hierarchy;
  readonly policy: PolicyDefinition;
  /** A value for every declared parameter. */
  readonly parameters: ParameterValues;
  readonly seed: number;
  /** One for each core. */
  readonly programs: readonly Program[];
  /** The programs are threads of one process. */
  readonly sharedAddressSpace?: boolean;
  /** Called now and then with the share that is done. It may throw to stop the run. */
  readonly onProgress?: (fraction: number) => void;
}

/** One core's measured window. */
export interface CoreCounts extends TallyCounts {
  readonly instructions: number;
  readonly cycles: number;
  readonly branchMispredictions: number;
  /** Demand misses of the last private level. */
  readonly privateMisses: number;
  /** On a GPU, which counts as one core: its L1s' hits, and those of their misses that filled no line. */
  readonly l1Hits?: number;
  readonly l1Bypasses?: number;
}

/** Totals since the start of the run, warm-up included. Each array has an entry for each core. */
export interface Sample {
  readonly cycle: number;
  readonly instructions: readonly number[];
  readonly misses: readonly number[];
  readonly dramBytes: number;
  readonly counters: Readonly<Record<string, number>>;
}

export interface Simulation {
  readonly cores: readonly CoreCounts[];
  /**
   * The bytes are those that the cores caused in their measured windows. The rate counts all traffic from the
   * first window's start to the last one's end, that of cores that are looping included.
   */
  readonly dram: { readonly readBytes: number; readonly writeBytes: number; readonly gbPerSecond: number };
  readonly storageBits: number;
  /** The LLC never filled, or the policy finished fewer than two epochs. */
  readonly warnings: readonly string[];
  /** The policy's own counters at the end. */
  readonly counters: Readonly<Record<string, number>>;
  /** Up to 64 evenly spaced samples, and one at the end. */
  readonly timeline: readonly Sample[];
  /** When the first core began to measure. */
  readonly measuredFromCycle: number;
}
