import { InputError } from '../../shared/input-error.ts';
import { formatCount } from '../../shared/quantity.ts';
import type { Window } from '../../sim/simulation.ts';
import { reachOf, type TraceFacts } from '../results/trace-facts.ts';

/** In instructions, for each core. What is left out follows from each trace's length. */
export interface WindowRequest {
  readonly warmup?: number;
  readonly instructions?: number;
  /** Some mix runs under `mix.method=champsim`, so its cores need more of their traces than the window. */
  readonly runsOn?: boolean;
}

/** With no window given, this much of a trace is used at most. */
const DEFAULT_SPAN = 250e6;
/** A core that has finished runs on for so many more windows at most, and then starts again. */
const RUN_ON_WINDOWS = 3;
export const MAX_SPAN = 100e9;

export function checkWindow({ warmup = 0, instructions = 1 }: WindowRequest): void {
  if (!Number.isInteger(warmup) || warmup < 0)
    throw new InputError('invalid-window', `cannot warm up on ${warmup} instructions`, { warmup });
  if (!Number.isInteger(instructions) || instructions < 1) {
    throw new InputError('invalid-window', `cannot measure ${instructions} instructions: the least is 1`, {
      instructions,
    });
  }
  if (warmup + instructions > MAX_SPAN) {
    throw new InputError(
      'invalid-window',
      `the warm-up and the window may have ${formatCount(MAX_SPAN)} instructions at most`,
      { warmup, instructions, limit: MAX_SPAN },
    );
  }
}

/** How many instructions of a trace the window can use. Undefined means all of them. */
export function spanOf(request: WindowRequest): number | undefined {
  if (request.instructions === undefined && request.warmup !== undefined) return undefined;
  const window = windowFor(request, Infinity);
  return window.warmup + window.instructions + (request.runsOn ? runOnOf(window, Infinity) : 0);
}

/** How far a core of a mix runs beyond its window. Even a trace that must loop for it leaves room to start late. */
export function runOnOf({ warmup, instructions }: Window, length: number): number {
  return Math.max(
    Math.ceil(warmup / 2),
    Math.min(length - warmup - instructions, RUN_ON_WINDOWS * instructions),
  );
}

/** Whether the window can be settled from these facts. */
export function reachesWindow(facts: TraceFacts, window: WindowRequest): boolean {
  return reachOf(facts) >= (spanOf(window) ?? Infinity);
}

/** `length` is the trace's, or for one that is imported in part, anything beyond the span. */
export function windowFor({ warmup, instructions }: WindowRequest, length: number): Window {
  if (instructions !== undefined) return { warmup: warmup ?? defaultWarmup(instructions), instructions };
  if (warmup === undefined) {
    const span = Math.min(length, DEFAULT_SPAN);
    return { warmup: Math.floor(span / 5), instructions: span - Math.floor(span / 5) };
  }
  if (warmup >= length) {
    throw new InputError(
      'warmup-too-long',
      `it has ${formatCount(length)} instructions, so a warm-up of ${formatCount(warmup)} leaves none to measure. ` +
        'Shorten the warm-up, or give the instructions to measure, and the trace will loop.',
      { length, warmup },
    );
  }
  return { warmup, instructions: length - warmup };
}

/** A fifth of the whole. */
function defaultWarmup(instructions: number): number {
  return Math.floor(instructions / 4);
}
