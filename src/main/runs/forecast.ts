import { isInputError } from '../../shared/input-error.ts';
import type { RunFailure } from '../../shared/result.ts';
import { unsuitableForMachine } from '../requests/suitability.ts';
import type { ResultsDatabase } from '../results/database.ts';
import { traceId } from '../traces/identity.ts';
import { storedTrace } from '../traces/store.ts';
import { causeOf, failWorkload, isPlanned, planWorkload, runsOf, type PlannedResult } from './plan.ts';
import { resultCount, type CheckedRequest, type WorkloadRequest } from '../requests/request.ts';
import { factsKey, factsOf, type TraceFacts } from '../results/trace-facts.ts';
import { reachesWindow } from './window.ts';
import { costOf, type Cost, type CostOptions } from './cost.ts';
import { withGuesses } from './guesses.ts';
import { settleWorkload } from './workload.ts';

export interface Forecast {
  /** Results, without those that will fail. */
  readonly total: number;
  /** Those for which nothing is left to compute. */
  readonly stored: number;
  /** Policies that do not suit, and workloads that cannot run. A trace that is not yet imported may add more. */
  readonly failures: RunFailure[];
  /** Given the options, and if anything is left to compute. */
  readonly cost?: Cost;
}

export interface ForecastOptions extends CostOptions {
  readonly ignoreStored?: boolean;
}

/** What a run would do. It reads no trace and starts no worker. */
export function forecast(
  request: CheckedRequest,
  database: ResultsDatabase,
  options?: ForecastOptions,
): Forecast {
  const traces = new Map(
    request.workloads.flatMap(({ traces }) => traces.map((trace) => [factsKey(trace), trace])),
  );
  const facts = database.traceFacts([...traces.keys()]);
  for (const [key, trace] of traces) {
    const known = facts.get(key);
    const info = known && reachesWindow(known, request.window) ? undefined : storedTrace(trace);
    if (info) facts.set(key, factsOf(info));
  }
  const unknown: WorkloadRequest[] = [];
  const entries = request.workloads.flatMap((workload) => {
    const plan = planFromFacts(request, workload, facts);
    if (!plan) unknown.push(workload);
    return plan ?? unsuitableForMachine(request, workload);
  });
  const planned = entries.filter(isPlanned);
  const failures = entries.filter((entry) => 'message' in entry);
  const guessed = withGuesses(facts, { ...request, workloads: unknown })
    .flatMap((guesses) => unknown.flatMap((workload) => planFromFacts(request, workload, guesses)!))
    .filter(isPlanned);
  const runs = new Map([...planned, ...guessed].flatMap(runsOf).map((run) => [run.key, run]));
  const keys = database.storedKeys(options?.ignoreStored ? [] : [...runs.keys()]);
  const missing = [...runs.values()].filter(({ key }) => !keys.has(key));
  return {
    total: resultCount(request) - failures.length,
    stored: planned.filter((result) => runsOf(result).every((run) => keys.has(run.key))).length,
    failures,
    ...(options && missing.length + unknown.length > 0 && { cost: costOf(missing, request.window, options) }),
  };
}

type Plan = readonly (PlannedResult | RunFailure)[];

/** Each run's key is a hash, so planning thousands takes a noticeable time. */
const plans = new WeakMap<WorkloadRequest, { request: CheckedRequest; facts: string; plan: Plan }>();

/** Undefined when the facts, by `factsKey`, do not settle every trace's window. */
export function planFromFacts(
  request: CheckedRequest,
  workload: WorkloadRequest,
  known: ReadonlyMap<string, TraceFacts>,
): Plan | undefined {
  const facts = workload.traces.flatMap((trace) => {
    const own = known.get(factsKey(trace));
    return own && reachesWindow(own, request.window) ? { ...own, id: traceId(trace) } : [];
  });
  if (facts.length < workload.traces.length) return undefined;
  const [latest, text] = [plans.get(workload), JSON.stringify(facts)];
  if (latest?.request !== request || latest.facts !== text)
    plans.set(workload, { request, facts: text, plan: planOrFail(request, workload, facts) });
  return plans.get(workload)!.plan;
}

function planOrFail(request: CheckedRequest, workload: WorkloadRequest, facts: readonly TraceFacts[]): Plan {
  try {
    return planWorkload(request, settleWorkload(workload, facts, request.window));
  } catch (error) {
    if (!isInputError(error)) throw error;
    return failWorkload(request, workload, () => causeOf(error));
  }
}
