import type { Timeline } from '../../shared/result.ts';
import type { SettingValues } from '../../shared/sweep.ts';
import type { RunExplanation } from '../../sim/explain/run.ts';
import type { DistanceCounts } from '../../sim/explain/stack-distances.ts';
import type { TraceTraits } from '../../sim/trace/chunk.ts';
import type { PolicyVersion } from '../own-policies/version.ts';
import type { Outcome, ProgramSpec, RunSpec } from '../results/spec.ts';
import type { TraceRef } from '../traces/identity.ts';
import type { TraceInfo } from '../traces/store.ts';
import type { StreamFile } from './llc-stream.ts';

/** Tasks and their results are JSON data, so that any thread or machine can do them. */
export type Task = ImportTask | FilterTask | ReplayTask;

/** Its news is an `ImportStart`. */
export interface ImportTask {
  readonly kind: 'import';
  readonly trace: TraceRef;
  /** Without it, the whole trace. */
  readonly instructions?: number;
}

export interface ProgramInput {
  readonly trace: TraceRef;
  readonly traits: TraceTraits;
  readonly program: ProgramSpec;
}

/** Stores the filtered stream of a trace that has been imported. */
export interface FilterTask {
  readonly kind: 'filter';
  readonly input: ProgramInput;
  /** As in `RunSpec`. */
  readonly hierarchy: SettingValues;
  /** Or of one that is being imported into this file. */
  readonly following?: string;
}

/** On the fast path it rebuilds any filtered stream that is missing or damaged. The direct path needs the imports. */
export interface ReplayTask {
  readonly kind: 'replay';
  readonly spec: RunSpec;
  /** One for each of the spec's programs. */
  readonly inputs: readonly ProgramInput[];
  readonly direct: boolean;
  /** The source, when the spec's policy is a user's own. Any task that has this runs in a sandbox. */
  readonly own?: PolicyVersion;
  /** Adds observers, and gives what they saw of the run or of its one trace as `explanation`. */
  readonly explain?: 'run' | 'trace';
  /** Also writes the LLC's requests there. */
  readonly stream?: StreamFile;
}

export interface TaskResults {
  readonly import: TraceInfo;
  readonly filter: null;
  readonly replay: {
    readonly outcome: Outcome;
    readonly timeline: Timeline;
    readonly explanation?: RunExplanation | DistanceCounts;
  };
}
