import type { Filters } from '../figures/figure.ts';
import { unknownName } from '../suggest.ts';
import type { Comparison, Contender } from './comparison.ts';
import { displayFactor, metricById, type Metric } from './metrics.ts';
import { parseRule } from './rule.ts';
import { estimate } from './statistics.ts';

export interface Suite {
  readonly name: string;
  /** Indices of its workloads, which are neighbours. */
  readonly members: readonly number[];
}

export interface Selection {
  readonly names: readonly string[];
  /** None, unless there are several. */
  readonly suites: readonly Suite[];
  /** A sentence on what a rule left out. */
  readonly ruling?: string;
}

/** Stands for the suite of the workloads that have none. */
export const NO_SUITE = 'Other';

export function byName(first: string, second: string): number {
  // Making it loads locale data, which takes a tenth of a short command's time.
  collator ??= new Intl.Collator('en', { numeric: true });
  return collator.compare(first, second);
}
let collator: Intl.Collator | undefined;

/** The items that `first` lists, in its order, and then the rest. */
export function inOrder(items: readonly string[], first: readonly string[] = []): string[] {
  const all = new Set(items);
  return [...new Set([...first.filter((item) => all.has(item)), ...items])];
}

/** The workloads to show, in their order. It reads only the comparison's contenders and baseline. */
export function selectWorkloads(comparison: Comparison, all: readonly string[], filters: Filters): Selection {
  const { sort, suiteOf } = comparison;
  const listed = filters.workloads && new Set(filters.workloads);
  const chosen = inOrder(all, sort.workloads).filter(
    (name) => (listed?.has(name) ?? true) && (filters.suites?.includes(suiteOf(name)) ?? true),
  );
  const clauses = (filters.rule?.trim() ? parseRule(filters.rule) : []).map((clause) => ({
    ...clause,
    judge: judgeOf(comparison, clause.policy),
  }));
  const kept = chosen.filter((name) =>
    clauses.every(({ metric, judge, holds }) => holds(valueOn(comparison, judge, metric, name))),
  );
  const conditions = clauses.map(
    ({ metric, judge, words }) => `${ruleName(metric)} ${words} under ${judgeName(comparison, judge)}`,
  );

  const subjects = {
    labelOf: (name: string) => comparison.naming.shown(name),
    valueOf: (name: string, metric: Metric, judge?: Contender) => valueOn(comparison, judge, metric, name),
  };
  return {
    ...arranged(comparison, kept, subjects, chosen.map(suiteOf)),
    ruling:
      clauses.length > 0
        ? `Only the ${kept.length} of ${chosen.length} workloads with ${conditions.join(', and ')} are shown.`
        : undefined,
  };
}

/** Workloads, or the programs of mixes. */
interface Sortable {
  readonly labelOf: (name: string) => string;
  readonly valueOf: (name: string, metric: Metric, judge?: Contender) => number;
}

/** In the comparison's order, within each suite. The suites come in `suiteOrder`, or else as they first appear. */
export function arranged(
  comparison: Comparison,
  given: readonly string[],
  { labelOf, valueOf }: Sortable,
  suiteOrder = given.map(comparison.suiteOf),
): Selection {
  const { by, policy, descending, bySuite } = comparison.sort;
  const sign = descending ? -1 : 1;
  const names = [...given];
  if (by === 'name') names.sort((a, b) => sign * byName(labelOf(a), labelOf(b)));
  else if (by) {
    const judge = judgeOf(
      comparison,
      by === 'speedup' ? (policy ?? favourite(comparison)) : undefined,
      false,
    );
    const keys = new Map(names.map((name) => [name, sign * valueOf(name, metricById(by), judge)]));
    const keyOf = (name: string): number =>
      Number.isNaN(keys.get(name)) ? Number.MAX_VALUE : keys.get(name)!;
    names.sort((a, b) => keyOf(a) - keyOf(b));
  }
  const members = Map.groupBy(names, comparison.suiteOf);
  if (bySuite === false || members.size < 2) return { names, suites: [] };
  const suites = inOrder([...members.keys()], suiteOrder);
  let next = 0;
  return {
    names: suites.flatMap((suite) => members.get(suite)!),
    suites: suites.map((name) => ({ name, members: members.get(name)!.map(() => next++) })),
  };
}

function ruleName({ id, label }: Metric): string {
  return id === 'mpki' ? 'MPKI' : label.replace(/^[A-Z](?![A-Z\d])/, (first) => first.toLowerCase());
}

/** Whose speedup orders the workloads when no policy is named: ours, or else the last. */
export function favourite({ contenders }: Comparison): string | undefined {
  return (contenders.find(({ style }) => style.ours) ?? contenders.at(-1))?.sample.policy;
}

/** The series that a rule or an order reads: a policy on the baseline's hierarchy, or else on the first that is shown. */
export function judgeOf(comparison: Comparison, policy?: string, mustExist = true): Contender | undefined {
  const { allContenders, contenders, baseline } = comparison;
  const hierarchy = baseline.hierarchy ?? contenders.at(0)?.sample.hierarchy;
  const own = allContenders.filter(
    ({ sample }) => sample.policy.toLowerCase() === (policy ?? baseline.policy).toLowerCase(),
  );
  if (own.length === 0 && policy !== undefined && mustExist)
    throw unknownName('policy', policy, [...new Set(allContenders.map(({ sample }) => sample.policy))]);
  return own.find(({ sample }) => sample.hierarchy === hierarchy) ?? own.at(0);
}

/** Such as "LRU on reference", since an MPKI means little without its machine. */
export function judgeName({ naming, baseline }: Comparison, judge?: Contender): string {
  return judge ? `${naming.policyLabel(judge.sample)} on ${judge.sample.hierarchy}` : baseline.policy;
}

/** In the metric's unit. NaN where there is none, which passes no rule and sorts last. */
export function valueOn(
  comparison: Comparison,
  judge: Contender | undefined,
  metric: Metric,
  workload: string,
): number {
  const values = comparison.values(metric, judge?.runs.get(workload) ?? []);
  return values.length > 0 ? estimate(values, metric.mean).value * displayFactor(metric) : NaN;
}
