import type { RunResult } from '../../shared/result.ts';
import type { CheckedRequest } from '../requests/request.ts';
import type { ResultsDatabase } from '../results/database.ts';
import { factsKey } from '../results/trace-facts.ts';
import { assembleResult } from './assemble.ts';
import { planFromFacts } from './forecast.ts';
import { isPlanned, runsOf, type PlannedResult } from './plan.ts';
import { StoredVersions } from './stored-versions.ts';

/**
 * The results of a request that the database has, in the order that a run gives them. It needs no traces and starts
 * no worker. Each policy is given in one version, and one that a run would replace is marked `outdated`.
 */
export function storedResults(request: CheckedRequest, database: ResultsDatabase): RunResult[] {
  const planned = planStored(request, database);
  const versions = new StoredVersions(planned.flatMap(runsOf), database);
  const chosen = new Map(request.policies.map(({ name, parameters }) => [name, Object.entries(parameters)]));
  return planned.flatMap((result) => {
    const find = versions.finderFor(result.own[0]);
    // A lineage leaves out the defaults, so when one changes, a run under the old could pass for the new value.
    const used = find(result.own[0])?.spec.policy.parameters ?? {};
    if (chosen.get(result.name.policy)!.some(([name, value]) => (used[name] ?? value) !== value)) return [];
    const outdated = runsOf(result).some((run) => (find(run)?.key ?? run.key) !== run.key);
    return assembleResult(result, find, { cached: true, outdated }) ?? [];
  });
}

/** Whether an earlier version of a policy, the engine or the readers has results that the current one lacks. */
export function isStale(request: CheckedRequest, database: ResultsDatabase): boolean {
  return new StoredVersions(planStored(request, database).flatMap(runsOf), database).isStale;
}

function planStored(request: CheckedRequest, database: ResultsDatabase): PlannedResult[] {
  const facts = database.traceFacts(request.workloads.flatMap((workload) => workload.traces.map(factsKey)));
  return request.workloads
    .flatMap((workload) => planFromFacts(request, workload, facts) ?? [])
    .filter(isPlanned);
}
