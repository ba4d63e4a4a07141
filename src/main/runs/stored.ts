import type { RunResult } from '../../shared/result.ts';
import type { ResultsDatabase } from '../results/database.ts';
import { assembleResult } from './assemble.ts';
import { planFromFacts } from './forecast.ts';
import { isPlanned, runsOf, type PlannedRun } from './plan.ts';
import type { CheckedRequest } from '../requests/request.ts';
import type { StoredRun } from '../results/spec.ts';
import { factsKey } from '../results/trace-facts.ts';

/**
 * The results of a request that the database has, in the order that a run gives them. It needs no traces and starts
 * no worker. Where only another revision's result is stored, that is given, marked `outdated`.
 */
export function storedResults(request: CheckedRequest, database: ResultsDatabase): RunResult[] {
  const facts = database.traceFacts(request.workloads.flatMap((workload) => workload.traces.map(factsKey)));
  const planned = request.workloads
    .flatMap((workload) => planFromFacts(request, workload, facts) ?? [])
    .filter(isPlanned);
  const stored = database.runs(planned.flatMap(runsOf).map((run) => run.lineage));
  const byLineage = Map.groupBy(stored, (run) => run.lineage);

  const bestFirst = ({ key, lineage }: PlannedRun): StoredRun[] => {
    const rank = (run: StoredRun): number => (run.key === key ? Number.MAX_VALUE : run.spec.engineRevision);
    return (byLineage.get(lineage) ?? []).toReversed().sort((first, second) => rank(second) - rank(first));
  };
  return planned.flatMap((result) => {
    const [own] = bestFirst(result.own[0]);
    if (!own) return [];
    const find = (run: PlannedRun): StoredRun | undefined =>
      bestFirst(run).find((other) => areComparable(own, other));
    const outdated = runsOf(result).some((run) => (find(run)?.key ?? run.key) !== run.key);
    return assembleResult(result, find, { cached: true, outdated }) ?? [];
  });
}

/** A ratio of two engines' counts, or two readers', would be a wrong number. */
function areComparable({ spec: first }: StoredRun, { spec: second }: StoredRun): boolean {
  const isReadAlike = second.programs.every(({ trace, id }) => {
    const ofTrace = first.programs.filter((program) => program.trace === trace);
    return ofTrace.length === 0 || ofTrace.some((program) => program.id === id);
  });
  return first.engineRevision === second.engineRevision && isReadAlike;
}
