import type { RunResult } from '../../shared/result.ts';
import type { CheckedRequest } from '../requests/request.ts';
import type { ResultsDatabase } from '../results/database.ts';
import { factsKey } from '../results/trace-facts.ts';
import { assembleResult } from './assemble.ts';
import { planFromFacts } from './forecast.ts';
import { isPlanned, runsOf, type PlannedResult } from './plan.ts';
import { StoredVersions } from './stored-versions.ts';

/** What the database has of a request, as it was when this was made. It needs no traces and starts no worker. */
export class StoredPlan {
  private readonly request: CheckedRequest;
  private readonly planned: readonly PlannedResult[];
  private readonly versions: StoredVersions;

  constructor(request: CheckedRequest, database: ResultsDatabase) {
    this.request = request;
    const facts = database.traceFacts(request.workloads.flatMap((workload) => workload.traces.map(factsKey)));
    this.planned = request.workloads
      .flatMap((workload) => planFromFacts(request, workload, facts) ?? [])
      .filter(isPlanned);
    this.versions = new StoredVersions([...new Set(this.planned.flatMap(runsOf))], database);
  }

  /** Whether an earlier version of a policy, the engine or the readers has results that the current one lacks. */
  get isStale(): boolean {
    return this.versions.isStale;
  }

  /** In the order that a run gives them. Each policy is in one version, marked `outdated` if a run would replace it. */
  results(): RunResult[] {
    const chosen = new Map(
      this.request.policies.map(({ name, parameters }) => [name, Object.entries(parameters)]),
    );
    return this.planned.flatMap((result) => {
      const find = this.versions.finderFor(result.own[0]);
      // A lineage leaves out the defaults, so when one changes, a run under the old could pass for the new value.
      const used = find(result.own[0])?.spec.policy.parameters ?? {};
      if (chosen.get(result.name.policy)!.some(([name, value]) => (used[name] ?? value) !== value)) return [];
      const outdated = runsOf(result).some((run) => (find(run)?.key ?? run.key) !== run.key);
      return assembleResult(result, find, { cached: true, outdated }) ?? [];
    });
  }
}

export function storedResults(request: CheckedRequest, database: ResultsDatabase): RunResult[] {
  return new StoredPlan(request, database).results();
}
