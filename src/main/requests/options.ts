import type { Sweeps } from '../../shared/sweep.ts';
import type { ImportOptions } from '../traces/identity.ts';

/** A run on trace files, as the command line and the library both take it. Each option means what its flag does. */
export interface TraceOptions extends WorkloadOptions, HierarchyOptions {
  /** Such as `['lru', 'pdp:bits=2..4', './mine.ts']`. `all` means every built-in policy that suits. */
  readonly policies?: readonly string[];
  readonly baseline?: string;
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
  readonly addressRadix?: 10 | 16 | '10' | '16';
  readonly allowTruncated?: boolean;
  readonly member?: string;
}

export function importOptionsOf({
  traceFormat,
  addressRadix,
  allowTruncated,
  member,
}: ReadingOptions): ImportOptions {
  const radix = addressRadix && (Number(addressRadix) as 10 | 16);
  return { format: traceFormat?.toLowerCase(), radix, allowTruncated, member };
}
