import { Comparison, type ComparisonOptions } from '../../shared/analysis/comparison.ts';
import type { ExperimentResults } from '../../shared/api/results.ts';
import { isInputError } from '../../shared/input-error.ts';
import { presentationOf } from '../../shared/project/presentation.ts';
import { catalogue } from '../state/catalogue.svelte.ts';
import { session } from '../state/session.svelte.ts';

export type Choices = Pick<ComparisonOptions, 'baseline' | 'filters' | 'sort'>;

/** In the open project's styles and suites. Throws an InputError for a rule that cannot be applied. */
export function strictComparisonOf(
  { results, order }: ExperimentResults,
  { baseline, filters, sort }: Choices,
): Comparison {
  const presentation = presentationOf(session.project);
  return new Comparison(results, {
    order,
    catalogue: catalogue.policies,
    presentation,
    baseline,
    filters,
    sort,
  });
}

/** A rule that cannot be applied lets no workload pass, and the filter's dialog says why. */
export function comparisonOf(data: ExperimentResults, choices: Choices = {}): Comparison {
  try {
    return strictComparisonOf(data, choices);
  } catch (error) {
    if (!isInputError(error)) throw error;
    return strictComparisonOf(data, { ...choices, filters: { workloads: [] } });
  }
}
