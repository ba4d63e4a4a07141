import type { Comparison } from '../../shared/analysis/comparison.ts';
import type { Option } from '../design/types.ts';

/** Every name that has results, whether or not the filters let it through. */
export function filterChoices({
  allContenders,
  naming,
}: Comparison): Record<'policies' | 'workloads' | 'hierarchies', Option[]> {
  const options = (pairs: [string, string][]): Option[] =>
    [...new Map(pairs)].map(([value, label]) => ({ value, label }));
  const workloads = new Set(allContenders.flatMap(({ runs }) => [...runs.keys()]));
  return {
    policies: options(allContenders.map(({ sample }) => [sample.policy, naming.policyLabel(sample)])),
    workloads: options([...workloads].map((name) => [name, name])),
    hierarchies: options(allContenders.map(({ sample }) => [sample.hierarchy, sample.hierarchy])),
  };
}
