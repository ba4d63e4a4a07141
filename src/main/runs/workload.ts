import { MAX_CORES } from '../../shared/hierarchy/validate.ts';
import { at, InputError } from '../../shared/input-error.ts';
import { formatCount } from '../../shared/quantity.ts';
import type { TraceTraits } from '../../sim/trace/chunk.ts';
import type { NamedTrace, WorkloadRequest } from '../requests/request.ts';
import type { ProgramSpec } from '../results/spec.ts';
import { givenOptions, type TraceFacts } from '../results/trace-facts.ts';
import { runOnOf, windowFor, type WindowRequest } from './window.ts';

/** What one core runs. */
export interface Seat {
  readonly name: string;
  readonly trace: NamedTrace;
  readonly traits: TraceTraits;
  readonly program: ProgramSpec;
  /** What the program's `runOn` is, in a mix under `mix.method=champsim`. */
  readonly runOn?: number;
}

/** A workload whose traces are known. */
export interface Workload {
  readonly name: string;
  /** One for each core; or with `weights`, one for each slice. */
  readonly seats: readonly Seat[];
  readonly weights?: readonly number[];
  readonly heaviestSlices?: readonly string[];
  readonly sharedAddressSpace: boolean;
  /** What holds for all its results. */
  readonly warnings: readonly string[];
}

/** `facts` has an entry for each of the request's traces. */
export function settleWorkload(
  request: WorkloadRequest,
  facts: readonly TraceFacts[],
  window: WindowRequest,
): Workload {
  const warnings = new Set<string>();
  const distinct = request.traces.flatMap((trace, index) => {
    const { id, traits, instructions, complete, threadInstructions, assumptions } = facts[index];
    for (const assumption of assumptions) warnings.add(`${trace.name}: ${assumption}`);
    const hasThreads = threadInstructions.length > 1;
    if (trace.thread !== undefined && trace.thread >= threadInstructions.length) {
      throw new InputError(
        'no-such-thread',
        `${trace.name} has no thread ${trace.thread}: its last is ${threadInstructions.length - 1}`,
        { trace: trace.name, thread: trace.thread, threads: threadInstructions.length },
      );
    }
    if (hasThreads && !request.threads && trace.thread === undefined) {
      warnings.add(
        `${trace.name} has ${threadInstructions.length} threads, which ran in turn on one core. ` +
          'To give each its own, put it in a mix of threads, or use --threads.',
      );
    }
    let threads = [hasThreads ? trace.thread : undefined];
    if (hasThreads && request.threads && trace.thread === undefined) threads = [...threadInstructions.keys()];
    return threads.map((thread): Seat => {
      const name = thread === undefined ? trace.name : `${trace.name}.${thread}`;
      const length = thread === undefined ? instructions : threadInstructions[thread];
      const own = at(name, () => windowFor(window, length));
      const span = own.warmup + own.instructions;
      if (complete && length < span) {
        warnings.add(
          `${name} has ${formatCount(length)} instructions and the run needs ${formatCount(span)}, ` +
            'so the trace looped. Reuse from one lap to the next is not in the program.',
        );
      }
      return {
        name,
        trace,
        traits,
        program: { trace: trace.hash, options: givenOptions(trace), id, thread, ...own },
        ...(window.runsOn && { runOn: runOnOf(own, length) }),
      };
    });
  });

  const count = request.weights ? distinct.length : (request.cores ?? distinct.length);
  const most = request.cores ?? MAX_CORES;
  if (!request.weights && distinct.length > most) {
    throw new InputError(
      'too-many-threads',
      `it has ${distinct.length} threads, and there are only ${most} cores`,
      { threads: distinct.length, cores: most },
    );
  }
  return {
    name: request.name,
    seats: Array.from({ length: count }, (_, core) => distinct[core % distinct.length]),
    weights: request.weights,
    heaviestSlices: request.heaviestSlices,
    sharedAddressSpace: request.threads === true && count > 1,
    warnings: [...warnings],
  };
}
