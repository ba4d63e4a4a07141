import type { ExperimentResults } from '../api/results.ts';
import type { CatalogueEntry } from '../catalogue.ts';
import type { Baseline, Filters, Sort } from '../figures/figure.ts';
import { paletteStyle, withVariants, type SeriesStyle } from '../figures/palette.ts';
import { lookOf, type Presentation } from '../project/presentation.ts';
import type { RunResult } from '../result.ts';
import { cautionsAbout, leftOutCaution } from './cautions.ts';
import type { Metric } from './metrics.ts';
import { Naming } from './naming.ts';
import { overlapsIn } from './overlaps.ts';
import { inOrder, NO_SUITE, selectWorkloads, type Suite } from './selection.ts';
import { summarise, type Summary } from './summary.ts';
import { modelOf, oneVersionEach } from './versions.ts';

type Order = ExperimentResults['order'];

export interface ComparisonOptions {
  /** For the policies' titles. */
  readonly catalogue?: readonly CatalogueEntry[];
  /** The default is the one that the results were run against. */
  readonly baseline?: Baseline;
  readonly filters?: Filters;
  readonly labels?: Record<string, string>;
  /** The default is the order of the results. */
  readonly order?: Order;
  /** A figure's changes to that order. */
  readonly sort?: Sort;
  readonly presentation?: Presentation;
}

/** One policy on one hierarchy: a bar in each group. */
export interface Contender {
  readonly key: string;
  readonly label: string;
  /** Its policy's; or a shade of that, where the policy has several series. */
  readonly style: SeriesStyle;
  /** Any one of its results, for its settings. */
  readonly sample: RunResult;
  /** By workload, a result for each seed that made a difference. */
  readonly runs: ReadonlyMap<string, readonly RunResult[]>;
}

function contenderKey(policy: string, hierarchy: string): string {
  return `${policy}\n${hierarchy}`;
}

function keyOf({ policy, hierarchy }: RunResult): string {
  return contenderKey(policy, hierarchy);
}

/** An experiment's results, filtered and set against a baseline. Plots and tables all read from one. */
export class Comparison {
  readonly baseline: Baseline;
  readonly sort: Sort;
  readonly naming: Naming;
  /** Those that pass the filters, like `workloads` and `contenders`. The baseline's need not. */
  readonly results: readonly RunResult[];
  readonly workloads: readonly string[];
  readonly suites: readonly Suite[];
  readonly suiteOf: (workload: string) => string;
  /** A sentence on the workloads that a rule left out. */
  readonly ruling?: string;
  /** Of a policy, by its text. It is the same in all of a project's figures. */
  readonly styleOf: (policy: string) => SeriesStyle;
  readonly contenders: readonly Contender[];
  readonly allContenders: readonly Contender[];
  /** Results of another version than their series'. */
  private readonly leftOut: readonly RunResult[];
  private readonly byKey: ReadonlyMap<string, Contender>;
  private readonly summaries = new Map<Metric, Summary>();

  constructor(
    results: readonly RunResult[],
    {
      catalogue = [],
      baseline,
      filters = {},
      labels = {},
      order,
      sort,
      presentation,
    }: ComparisonOptions = {},
  ) {
    const { kept, leftOut } = oneVersionEach(results);
    const known = (field: 'workload' | 'policy', listed: readonly string[] = []): string[] => [
      ...new Set([...listed, ...kept.map((result) => result[field])]),
    ];
    const everyPolicy = known('policy', order?.policies);
    const { all, places } = arrange(kept, { ...order, policies: inOrder(everyPolicy, sort?.policies) });
    this.sort = sort ?? {};
    this.baseline = baseline ?? { policy: all[0]?.baseline ?? '' };
    const [hierarchies, policies] = [filters.hierarchies, filters.policies].map(
      (names) => names && new Set(names),
    );
    const contends = ({ policy, hierarchy }: RunResult): boolean =>
      (policies?.has(policy) ?? true) && (hierarchies?.has(hierarchy) ?? true);
    this.leftOut = leftOut.filter(contends);

    const looks = presentation?.policies ?? [];
    const suites = new Map(presentation?.suites);
    this.suiteOf = (workload) => suites.get(workload) ?? NO_SUITE;
    this.styleOf = styles(everyPolicy, looks);
    const groups = [...Map.groupBy(all, keyOf)].sort(([, a], [, b]) => places(a[0]) - places(b[0]));
    this.naming = new Naming(
      groups.map(([, results]) => results[0]),
      { catalogue, labels, looks, workloads: known('workload', order?.workloads) },
    );
    this.allContenders = groups.map(([key, results]) => ({
      key,
      label: this.naming.seriesLabel(results[0]),
      style: this.styleOf(results[0].policy),
      sample: results[0],
      runs: Map.groupBy(distinctRuns(results), ({ workload }) => workload),
    }));
    this.contenders = withVariants(this.allContenders.filter(({ sample }) => contends(sample)));
    this.byKey = new Map(
      [...this.allContenders, ...this.contenders].map((contender) => [contender.key, contender]),
    );

    const byWorkload = Map.groupBy(all.filter(contends), ({ workload }) => workload);
    const selection = selectWorkloads(this, [...byWorkload.keys()], filters);
    this.workloads = selection.names;
    this.suites = selection.suites;
    this.ruling = selection.ruling;
    this.results = this.workloads.flatMap((workload) => byWorkload.get(workload)!);
  }

  get baselineLabel(): string {
    const { policy, hierarchy } = this.baseline;
    if (hierarchy !== undefined) return this.byKey.get(contenderKey(policy, hierarchy))?.label ?? policy;
    const sample = this.allContenders.find(({ sample }) => sample.policy === policy)?.sample;
    return sample ? this.naming.policyLabel(sample) : policy;
  }

  get hasMixes(): boolean {
    return this.results.some(({ cores }) => cores.length > 1);
  }

  /** Caches of different sizes or organisations differ in more than their policies' state. */
  get differsInCapacity(): boolean {
    const capacities = this.contenders.flatMap(({ sample: { cacheStorageBits, totalStorageBits } }) =>
      cacheStorageBits === null || totalStorageBits === null ? [] : cacheStorageBits - totalStorageBits,
    );
    return new Set(capacities).size > 1;
  }

  /** What the workloads are, in the plural. */
  get workloadNoun(): string {
    return this.results.every(({ cores }) => cores.length > 1) ? 'mixes' : 'workloads';
  }

  contenderOf(result: RunResult): Contender {
    return this.byKey.get(keyOf(result))!;
  }

  isBaseline({ sample }: Contender): boolean {
    const { policy, hierarchy = sample.hierarchy } = this.baseline;
    return sample.policy === policy && sample.hierarchy === hierarchy;
  }

  /** The baseline's results for the same workload, one for each of its seeds. */
  baselineRuns(result: RunResult): readonly RunResult[] {
    const { policy, hierarchy = result.hierarchy } = this.baseline;
    return this.byKey.get(contenderKey(policy, hierarchy))?.runs.get(result.workload) ?? [];
  }

  /** One result's value, against the baseline's run with the same seed if there is one. */
  value(metric: Metric, result: RunResult): number | undefined {
    if (!metric.relative) return measure(metric, result, result);
    const runs = this.baselineRuns(result);
    const baseline = runs.find(({ seed }) => seed === result.seed) ?? runs.at(0);
    return baseline && measure(metric, result, baseline);
  }

  /** A value for each seed, whether the contender's or only the baseline's results depend on it. */
  values(metric: Metric, runs: readonly RunResult[]): number[] {
    const values =
      metric.relative && runs.length === 1
        ? this.baselineRuns(runs[0]).map((baseline) => measure(metric, runs[0], baseline))
        : runs.map((run) => this.value(metric, run));
    return values.filter((value) => value !== undefined);
  }

  summary(metric: Metric): Summary {
    const summary = this.summaries.get(metric) ?? summarise(this, metric);
    this.summaries.set(metric, summary);
    return summary;
  }

  /** What casts doubt on every plot of these results. */
  get cautions(): string[] {
    const used = new Set(this.results.flatMap((result) => [result, ...this.baselineRuns(result)]));
    return [...overlapsIn(this.results), ...leftOutCaution(this.leftOut), ...cautionsAbout([...used])];
  }
}

/** Outside a project, and for a policy that it lacks, styles follow the order of the policies. */
function styles(policies: readonly string[], looks: Presentation['policies']): Comparison['styleOf'] {
  const others = policies.filter((policy) => !lookOf(looks, policy));
  const made = new Map(others.map((policy, at) => [policy, paletteStyle(looks.length + at)]));
  const spare = paletteStyle(looks.length + others.length);
  return (policy) => made.get(policy) ?? lookOf(looks, policy)?.style ?? spare;
}

/** Sorts by workload, hierarchy, policy and seed. Names that the order lacks come last. */
function arrange(
  results: readonly RunResult[],
  order?: Partial<Order>,
): { all: RunResult[]; places: (result: RunResult) => number } {
  const ranks = (
    field: 'workload' | 'hierarchy' | 'policy',
    names: readonly string[] = [],
  ): Map<string, number> =>
    new Map(
      [...new Set([...names, ...results.map((result) => result[field])])].map((name, at) => [name, at]),
    );
  const workloads = ranks('workload', order?.workloads);
  const hierarchies = ranks('hierarchy', order?.hierarchies);
  const policies = ranks('policy', order?.policies);
  const places = ({ hierarchy, policy }: RunResult): number =>
    hierarchies.get(hierarchy)! * policies.size + policies.get(policy)!;
  const all = results.toSorted(
    (a, b) =>
      workloads.get(a.workload)! - workloads.get(b.workload)! || places(a) - places(b) || a.seed - b.seed,
  );
  return { all, places };
}

/** Seeds that share a key gave one run, which must not count as several samples. */
function distinctRuns(results: readonly RunResult[]): RunResult[] {
  const seen = new Set<string>();
  return results.filter(({ key, workload }) => !seen.has(key + workload) && seen.add(key + workload));
}

function measure(metric: Metric, result: RunResult, baseline: RunResult): number | undefined {
  const value = metric.relative ? relativeValue(metric, result, baseline) : metric.of(result, baseline);
  return value !== null && Number.isFinite(value) && (metric.mean !== 'geometric' || value > 0)
    ? value
    : undefined;
}

/** A ratio of two models' counts would be a wrong number. Each result holds its speedup by its own model. */
function relativeValue(metric: Metric, result: RunResult, baseline: RunResult): number | null {
  if (modelOf(result.setup) === modelOf(baseline.setup)) return metric.of(result, baseline);
  const isOwn = baseline.policy === result.baseline && baseline.hierarchy === result.hierarchy;
  return metric.id === 'speedup' && isOwn ? result.metrics.speedup : null;
}
