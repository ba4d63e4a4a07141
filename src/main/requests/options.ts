import type { Sweeps } from '../../shared/sweep.ts';

/** A run on trace files, as the command line and the library both take it. Each option means what its flag does. */
export interface TraceOptions extends WorkloadOptions, HierarchyOptions {
  /** Such as `['lru', 'pdp:bits=2..4', './mine.ts']`. `all` means every built-in policy that suits. */
  readonly policies?: readonly string[];
  readonly baseline?: string;
  /** For the runs of each program by itself, in place of LRU and the result's hierarchy or a core's share of it. */
  readonly soloPolicy?: string;
  readonly soloHierarchy?: string;
  readonly dedicatedPolicy?: string;
  readonly dedicatedHierarchy?: string;
  /** A number of instructions, or text such as `5M`. */
  readonly warmup?: number | string;
  readonly instructions?: number | string;
  /** An array, or text such as `1..10`. */
  readonly seeds?: readonly number[] | number | string;
}

export interface HierarchyOptions {
  /** A preset or a file, or several. */
  readonly hierarchy?: string | readonly string[];
  /** Hierarchy fields, such as `{ 'llc.size': '2MiB' }`. An array or a range sweeps one. */
  readonly set?: Sweeps;
}

export interface WorkloadOptions extends ReadingOptions {
  readonly traces: readonly string[];
  readonly mix?: boolean;
  /** The path of a list of mixes, one a line. `traces` are then only files and folders to find its names in. */
  readonly mixes?: string;
  readonly threads?: boolean;
  readonly cores?: number;
  /** The traces are SimPoint slices of one program: a weight for each, or the path of SimPoint's weights. */
  readonly weights?: string | readonly number[];
  /** The path of SimPoint's intervals, which pair a file of weights with the slices. */
  readonly simpoints?: string;
  /** What to call a mix, or a program given as slices. */
  readonly name?: string;
}

export interface ReadingOptions {
  readonly traceFormat?: string;
  /** Of a table, such as `pc,operation,skip,address`. */
  readonly columns?: string | readonly string[];
  /** Whether the traces were recorded below the private caches. Each format has its own default. */
  readonly belowPrivate?: boolean;
  readonly addressRadix?: 10 | 16 | '10' | '16';
  readonly allowTruncated?: boolean;
  readonly member?: string;
}
