import type { ExperimentResults } from '../../shared/api/results.ts';
import { importedResults } from '../champsim/results.ts';
import type { ResultsDatabase } from '../results/database.ts';
import type { CheckedRequest } from '../requests/request.ts';
import { StoredPlan } from '../runs/stored.ts';

/** All that an experiment's plots need. No trace is read. */
export function listResults(
  request: CheckedRequest,
  database: ResultsDatabase,
  stored = new StoredPlan(request, database),
): Pick<ExperimentResults, 'results' | 'order'> {
  const { workloads, hierarchies, policies } = request;
  const names = (items: readonly { name: string }[]): string[] => items.map(({ name }) => name);
  return {
    results: [...stored.results(), ...importedResults(request.imported ?? [], request.baseline.name)],
    order: { workloads: names(workloads), hierarchies: names(hierarchies), policies: names(policies) },
  };
}
