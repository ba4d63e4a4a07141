// What a submission has to compute. The submitter and the tasks both plan with this, from the same plain data.
import { withFields } from '../../shared/hierarchy/hierarchy.ts';
import { sum } from '../../sim/metrics/multiprogram.ts';
import { takesFastPath } from '../../sim/simulate.ts';
import { planFromFacts } from '../runs/forecast.ts';
import { isPlanned, runsOf, type PlannedRun } from '../runs/plan.ts';
import { GUESSED_SECONDS_AN_INSTRUCTION } from '../runs/progress.ts';
import type { CheckedRequest, NamedTrace } from '../requests/request.ts';
import { guessInstructions, withGuesses } from '../runs/guesses.ts';
import { spanOfSeat } from '../runs/seats.ts';
import { factsKey, reachOf, type TraceFacts } from '../results/trace-facts.ts';
import { reachesWindow, type WindowRequest } from '../runs/window.ts';

/** By `factsKey`. */
export type Facts = Record<string, TraceFacts>;

export interface Preparation {
  readonly trace: NamedTrace;
  /** Without it, the whole trace. */
  readonly instructions?: number;
}

/** Frozen when it is submitted, so that later edits of the project or its policies change no task. */
export interface Work {
  readonly requests: readonly CheckedRequest[];
  readonly facts: Facts;
  /** The keys of runs that are stored, or that another submission is working on. */
  readonly skipped: readonly string[];
  /** One list for each task of the first stage. */
  readonly preparations: readonly (readonly Preparation[])[];
  readonly replayTasks: number;
}

/** Indices into the requests, and into that request's workloads. */
export interface Place {
  readonly request: number;
  readonly workload: number;
}

export interface PlacedRun extends PlannedRun, Place {}

export interface Listing {
  /** Each once, those of one workload together. */
  readonly runs: PlacedRun[];
  /** The names of workloads whose traces are not all known. */
  readonly unknown: string[];
  /** Why other workloads cannot run. */
  readonly faults: string[];
}

export interface ListOptions {
  /** Plans on a guess at each unknown trace. That is good for sizing the stages, and for nothing that is stored. */
  readonly guess?: boolean;
  readonly only?: (place: Place) => boolean;
}

/** Every run that the requests need: solo runs and baselines too, and none of a policy that does not suit. */
export function listRuns(
  requests: readonly CheckedRequest[],
  facts: Facts,
  options: ListOptions = {},
): Listing {
  const runs = new Map<string, PlacedRun>();
  const [unknown, faults] = [new Set<string>(), new Set<string>()];
  for (const [request, experiment] of requests.entries()) {
    const exact = new Map(Object.entries(facts));
    const views = options.guess ? withGuesses(exact, experiment) : [exact];
    for (const [workload, wanted] of experiment.workloads.entries()) {
      if (options.only?.({ request, workload }) === false) continue;
      const plans = views.map((known) => planFromFacts(experiment, wanted, known));
      if (plans.includes(undefined)) unknown.add(wanted.name);
      for (const entry of plans.flatMap((plan) => plan ?? [])) {
        if (isPlanned(entry)) {
          for (const run of runsOf(entry))
            if (!runs.has(run.key)) runs.set(run.key, { ...run, request, workload });
        } else if (!entry.unsuitable) faults.add(entry.message);
      }
    }
  }
  return { runs: [...runs.values()], unknown: [...unknown], faults: [...faults] };
}

/** Without the skipped ones, and those of an own policy that must not run. */
export function runsToDo(runs: readonly PlacedRun[], skipped: readonly string[]): PlacedRun[] {
  const keys = new Set(skipped);
  return runs.filter(({ key, own }) => !keys.has(key) && !own?.obstacle);
}

export function tracesOf(requests: readonly CheckedRequest[]): NamedTrace[] {
  const traces = requests.flatMap(({ workloads }) => workloads.flatMap((workload) => workload.traces));
  return [...new Map(traces.map((trace) => [factsKey(trace), trace])).values()];
}

export function isKnown(trace: NamedTrace, facts: Facts, window: WindowRequest = {}): boolean {
  const own = facts[factsKey(trace)];
  return own !== undefined && reachesWindow(own, window);
}

/** Of two accounts of a trace, the one that has read further is kept. */
export function mergeFacts(...sources: readonly Facts[]): Facts {
  const merged: Facts = {};
  for (const [key, facts] of sources.flatMap((source) => Object.entries(source)))
    if (!merged[key] || reachOf(facts) > reachOf(merged[key])) merged[key] = facts;
  return merged;
}

export function isDirect({ spec }: PlannedRun): boolean {
  return !takesFastPath(withFields(spec.hierarchy), spec.sharedAddressSpace);
}

export function replaySeconds(run: PlannedRun): number {
  return sum(run.seats.map(spanOfSeat)) * GUESSED_SECONDS_AN_INSTRUCTION[isDirect(run) ? 'direct' : 'replay'];
}

export function preparationSeconds({ trace, instructions }: Preparation): number {
  const { import: reading, filter } = GUESSED_SECONDS_AN_INSTRUCTION;
  return guessInstructions(trace, instructions) * (reading + filter);
}
