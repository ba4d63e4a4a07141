import { z } from 'zod';
import type { ErrorData } from '../input-error.ts';
import { MAX_LIST_ITEMS } from '../project/limits.ts';
import type { FoundProgram } from '../project/programs.ts';
import { idSchema, pathSchema, traceOptionsSchema } from '../project/schema.ts';
import type { SliceWeight } from '../simpoint-pairs.ts';
import { takes } from './method.ts';
import type { FirstLine, TracePreview } from './trace-preview.ts';

/** What is known of one of the project's traces on this machine. */
export interface TraceStatus {
  /** `missing`: neither the store nor the file has it, so it must be relinked before new runs. */
  readonly state: 'waiting' | 'importing' | 'ready' | 'missing' | 'failed';
  /** While importing, from 0 to 1. */
  readonly fraction?: number;
  /** Why it is missing or has failed. */
  readonly message?: string;
  /** The error that it failed with. */
  readonly error?: ErrorData;
  /** Whether a file is at its path. A trace in the store runs without it. */
  readonly fileFound: boolean;
  /** Of a missing trace, what the project remembers. That may lack its format and footprint. */
  readonly facts?: TraceFacts;
}

export interface TraceFacts {
  /** The id, as in a trace's options. */
  readonly format?: string;
  readonly formatTitle?: string;
  readonly instructions: number;
  /** False when only the start has been read, so that the length and the footprint are lower bounds. */
  readonly complete: boolean;
  readonly footprintBytes?: number;
  readonly threads: number;
  /** Under LRU on the reference hierarchy (or the GPU preset), over the first 25 million instructions at most. */
  readonly baselineMpki?: number;
  /** Set where that is instead from an experiment's run under LRU: the name of its hierarchy. */
  readonly measuredOn?: string;
  /** What was assumed in reading it. */
  readonly notes: readonly string[];
  readonly belowPrivate?: boolean;
  /** Of a text. */
  readonly firstLines?: readonly FirstLine[];
  readonly gpu?: boolean;
  /** A generator wrote it. */
  readonly synthetic?: boolean;
}

/** A GPU kernel whose trace can be generated. */
export interface KernelEntry {
  readonly id: string;
  readonly summary: string;
  /** What its size counts. */
  readonly unit: string;
  readonly defaultSize: number;
  readonly maxSize: number;
  readonly randomised: boolean;
}

/** A file on its way into the project. It leaves this list when it becomes a trace, or is dismissed. */
export interface IncomingFile {
  readonly id: string;
  readonly name: string;
  readonly path: string;
  /** `mixes`: it was a list of mixes, which have been added. */
  readonly state: 'waiting' | 'importing' | 'duplicate' | 'failed' | 'mixes';
  readonly fraction?: number;
  /** Why it failed, or which trace it duplicates. */
  readonly message?: string;
  /** The error that it failed with. */
  readonly error?: ErrorData;
}

export interface TracesState {
  /** By the trace's id in the project. */
  readonly traces: Readonly<Record<string, TraceStatus>>;
  readonly incoming: readonly IncomingFile[];
}

export const tracesApi = {
  /** For the choice that overrides recognition. To change a trace's options, edit it. */
  'traces.formats': takes().returns<readonly { readonly id: string; readonly title: string }[]>(),
  'traces.state': takes().returns<TracesState>(),
  /**
   * Takes files and folders, and returns once each file has become a trace or been refused. Show progress from
   * `traces.changed`. A file that is already in the project gives that trace's id, and relinks it if it was lost.
   * A folder's name becomes its traces' suite.
   */
  'traces.add': takes({
    paths: z.array(pathSchema).max(MAX_LIST_ITEMS),
    options: traceOptionsSchema.optional(),
    /** The traces also become workloads of this experiment. */
    experiment: idSchema.optional(),
  }).returns<{ readonly traces: readonly string[] }>(),
  /** The programs whose slices could be grouped. Their weights are sought beside them, or in a folder or a file. */
  'traces.findPrograms': takes({ weights: pathSchema.optional() }).returns<readonly FoundProgram[]>(),
  /** The start of a file, and how these options would read it. A relative path is from the project's folder. */
  'traces.preview': takes({ path: pathSchema, options: traceOptionsSchema }).returns<TracePreview>(),
  'traces.kernels': takes().returns<readonly KernelEntry[]>(),
  /** Writes a synthetic GPU trace into the project's folder, and adds it. */
  'traces.generate': takes({
    kernel: z.string().max(100),
    size: z.int().optional(),
    seed: z.int32().nonnegative().optional(),
    experiment: idSchema.optional(),
  }).returns<{ readonly traces: readonly string[] }>(),
  /** Adding reads only the start of a long trace. This reads the rest, for its length and footprint. */
  'traces.readWhole': takes({ trace: idSchema }).returns(),
  /** Reads SimPoint's output, for the user to pair with traces. An interval needs the simpoints file. */
  'traces.readSimPoints': takes({ weights: pathSchema, simpoints: pathSchema.optional() }).returns<
    readonly (SliceWeight & { readonly cluster: number })[]
  >(),
  /** Stops an incoming file, or clears its message. */
  'traces.dismiss': takes({ incoming: idSchema }).returns(),
  /** Points a trace at its moved file, or finds it in a folder, by content. Lost traces beside it are found too. */
  'traces.relink': takes({ trace: idSchema, path: pathSchema }).returns<{
    readonly traces: readonly string[];
  }>(),
};

export interface TraceEvents {
  'traces.changed': TracesState;
}
