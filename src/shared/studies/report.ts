import { Comparison } from '../analysis/comparison.ts';
import { estimate } from '../analysis/statistics.ts';
import { counted } from '../counted.ts';
import type { Interval } from '../figures/chart.ts';
import { changedFields, fieldsText, withFields } from '../hierarchy/hierarchy.ts';
import type { RunResult } from '../result.ts';
import { MEASURES, type Measure } from './measures.ts';
import { MAIN, type Headline, type Study } from './schema.ts';

export interface Measured {
  readonly percent: number;
  /** The 95% interval over the workloads, of a geometric or arithmetic mean. */
  readonly interval: Interval | null;
  readonly workloads: number;
}

export interface HeadlineRow extends Omit<Headline, 'percent' | 'over'> {
  /** Null for a measure that is not a comparison. */
  readonly over: string | null;
  readonly publishedPercent: number | null;
  readonly measured: Measured | null;
}

export interface StudyReport {
  readonly headlines: readonly HeadlineRow[];
  /** What makes the measured figures doubtful, or unlike the paper's. */
  readonly warnings: readonly string[];
}

/** The values of one workload: the policy's, and that of the policy that it is compared with. */
type Pair = readonly [value: number, base: number];

const average = (values: readonly number[]): number => estimate(values, 'arithmetic').value;

/** The published headlines beside those of an experiment's results, whose first hierarchy is the study's machine. */
export function reportStudy(
  study: Study,
  all: readonly RunResult[],
  main = all.at(0)?.hierarchy,
): StudyReport {
  const hierarchies = hierarchiesOf(study, all, main);
  const headlines = study.headlines.map(({ percent, over = study.baseline, ...headline }) => {
    const measure: Measure = MEASURES[headline.measure];
    const { on = MAIN, overOn = on, shareOf } = headline;
    const [hierarchy, baseHierarchy] = [hierarchies.get(on), hierarchies.get(overOn)];
    const comparison = new Comparison(
      all.filter((result) => result.hierarchy === hierarchy || result.hierarchy === baseHierarchy),
      { baseline: { policy: over, hierarchy: baseHierarchy } },
    );
    const change = (policy: string): Measured | null =>
      hierarchy && baseHierarchy
        ? combine(pairsOf(comparison, policy, hierarchy, measure), headline.mean, measure)
        : null;
    const measured = change(headline.policy);
    return {
      ...headline,
      over: measure.absolute ? null : over,
      publishedPercent: percent,
      measured: shareOf ? share(measured, change(shareOf)) : measured,
    };
  });
  const used = new Set(hierarchies.values());
  const results = all.filter(({ hierarchy }) => used.has(hierarchy));
  const names = [...used].map((name) => `“${name}”`).join(' and ');
  return {
    headlines,
    warnings: [
      ...(results.length < all.length ? [`Only ${names} ${used.size > 1 ? 'are' : 'is'} compared.`] : []),
      ...departures(
        study,
        results.filter(({ hierarchy }) => hierarchy === main),
      ),
      ...runWarnings(study, results),
    ],
  };
}

/** The name in the results of each variant that they have. It is known by its fields, since users rename things. */
function hierarchiesOf(
  { variants }: Study,
  results: readonly RunResult[],
  main?: string,
): Map<string, string> {
  const machines = new Map(results.map(({ hierarchy, setup }) => [hierarchy, setup.hierarchy]));
  const machine = machines.get(main ?? '');
  if (!main || !machine) return new Map();
  const found = Object.entries(variants).flatMap(([variant, fields]): [string, string][] => {
    const wanted = fieldsText(changedFields(withFields(fields, machine)));
    const match = [...machines].find(([, other]) => fieldsText(changedFields(other)) === wanted);
    return match ? [[variant, match[0]]] : [];
  });
  return new Map([[MAIN, main], ...found]);
}

function share(part: Measured | null, whole: Measured | null): Measured | null {
  if (!part || !whole?.percent || part.workloads !== whole.workloads) return null;
  return { ...part, percent: (100 * part.percent) / whole.percent, interval: null };
}

function pairsOf(
  comparison: Comparison,
  policy: string,
  hierarchy: string,
  { of, absolute }: Measure,
): Pair[] {
  const contender = comparison.contenders.find(
    ({ sample }) => sample.policy === policy && sample.hierarchy === hierarchy,
  );
  return [...(contender?.runs.values() ?? [])].flatMap((runs): Pair[] => {
    const baselines = comparison.baselineRuns(runs[0]);
    const engines = new Set([...runs, ...baselines].map(({ setup }) => setup.engineRevision));
    if (baselines.length === 0 || engines.size > 1) return [];
    const overSeeds = (some: readonly RunResult[]): number =>
      average(some.map((run) => of(run, baselines[0]) ?? NaN));
    const pair = [overSeeds(runs), absolute ? 1 : overSeeds(baselines)] as const;
    return pair.every(Number.isFinite) ? [pair] : [];
  });
}

function combine(pairs: readonly Pair[], mean: Headline['mean'], { absolute }: Measure): Measured | null {
  const percent = (ratio: number): number => 100 * (absolute ? ratio : ratio - 1);
  if (mean === 'means') {
    const ratio = average(pairs.map(([value]) => value)) / average(pairs.map(([, base]) => base));
    return Number.isFinite(ratio)
      ? { percent: percent(ratio), interval: null, workloads: pairs.length }
      : null;
  }
  const ratios = pairs
    .map(([value, base]) => value / base)
    .filter((ratio) => Number.isFinite(ratio) && (mean !== 'geometric' || ratio > 0));
  if (ratios.length === 0) return null;
  const possible = (ratio: number): number => Math.min(Math.max(ratio, 0), absolute ? 1 : Infinity);
  const { value, interval } =
    mean === 'best' ? estimate([Math.max(...ratios)], 'arithmetic') : estimate(ratios, mean);
  return {
    percent: percent(value),
    interval: interval
      ? { low: percent(possible(interval.low)), high: percent(possible(interval.high)) }
      : null,
    workloads: ratios.length,
  };
}

/** A study's items are ordinary ones, which the user may have changed since. */
function departures(study: Study, results: readonly RunResult[]): string[] {
  if (results.length === 0) return [];
  const changed = fieldsText(changedFields(results[0].setup.hierarchy, study.machine));
  const repeats = ({ cores }: RunResult): boolean =>
    new Set(cores.map(({ trace }) => trace)).size < cores.length;
  return [
    changed && `The machine is not the study’s: it has ${changed}.`,
    results.some(({ cores }) => cores.length !== study.cores) &&
      `Some workloads do not have the study’s ${counted(study.cores, 'core')}.`,
    results.some(repeats) &&
      'Mixes hold several copies of a trace, which run in step. Give at least as many traces as there are cores.',
    results.some(({ outdated }) => outdated) &&
      'Some results are from an older engine or policy. Run the experiment again.',
  ].filter((warning) => typeof warning === 'string' && warning !== '') as string[];
}

/** Those of the runs that the headlines rest on, each once. */
function runWarnings({ headlines, baseline }: Study, results: readonly RunResult[]): string[] {
  const policies = new Set(
    headlines.flatMap(({ policy, over = baseline, shareOf = over }) => [policy, over, shareOf]),
  );
  const used = results.filter(({ policy }) => policies.has(policy));
  const warnings = used.flatMap((result) => [...new Set(result.warnings)]);
  return [...Map.groupBy(warnings, String)].map(
    ([warning, { length }]) => `${warning} (${length} of ${counted(used.length, 'result')})`,
  );
}
