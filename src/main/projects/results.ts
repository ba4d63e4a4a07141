import type { ExperimentResults } from '../../shared/api/results.ts';
import { importedResults } from '../champsim/results.ts';
import type { ResultsDatabase } from '../results/database.ts';
import type { CheckedRequest } from '../requests/request.ts';
import { storedResults } from '../runs/stored.ts';

/** All that an experiment's plots need. No trace is read. */
export function listResults(
  request: CheckedRequest,
  database: ResultsDatabase,
): Pick<ExperimentResults, 'results' | 'order'> {
  const { workloads, hierarchies, policies } = request;
  const names = (items: readonly { name: string }[]): string[] => items.map(({ name }) => name);
  return {
    results: [
      ...storedResults(request, database),
      ...importedResults(request.imported ?? [], request.baseline.name),
    ],
    order: { workloads: names(workloads), hierarchies: names(hierarchies), policies: names(policies) },
  };
}
