import type { RunResult } from '../result.ts';
import { someOf } from '../some-of.ts';
import type { Comparison, Contender } from './comparison.ts';
import { displayFactor, type Metric } from './metrics.ts';
import type { Suite } from './selection.ts';
import { estimate, type Estimate } from './statistics.ts';

export interface Cell extends Estimate {
  /** The first of those behind it. */
  readonly result: RunResult;
  /** For a stacked metric, what the value is the sum of. */
  readonly parts?: readonly number[];
}

export interface SummaryRow {
  readonly contender: Contender;
  /** For each workload, the mean over the seeds, with their interval. */
  readonly cells: readonly (Cell | undefined)[];
  /** Its interval is over the workloads; or over the seeds, when there is only one workload. */
  readonly mean?: Cell;
  /** For each suite. */
  readonly suiteMeans: readonly (Cell | undefined)[];
}

/** What a summary has a cell for: workloads, or the programs of mixes. */
export interface Subjects {
  readonly names: readonly string[];
  /** As a reader sees them. */
  readonly labels: readonly string[];
  /** What they are, in the plural. */
  readonly noun: string;
  readonly suites: readonly Suite[];
}

/** One metric for every contender and workload, in the metric's unit. */
export interface Summary extends Subjects {
  readonly metric: Metric;
  readonly rows: readonly SummaryRow[];
  /** Indices of the workloads that the means cover: those that every contender with any value has. */
  readonly common: readonly number[];
  /** The names of a stacked metric's parts. */
  readonly parts?: readonly string[];
  /** What the means leave out, in words. */
  readonly notes: readonly string[];
}

type Table = readonly (readonly (Cell | undefined)[])[];

export function summarise(comparison: Comparison, metric: Metric): Summary {
  const { workloads: names, suites, workloadNoun: noun, naming } = comparison;
  const labels = names.map((name) => naming.shown(name));
  return summaryOf(comparison, metric, { names, labels, noun, suites }, cellsOf(comparison, metric, names));
}

/** By contender, then workload. */
export function cellsOf(comparison: Comparison, metric: Metric, workloads: readonly string[]): Table {
  const parts = metric.parts?.(comparison.results).map(({ of }) => ({ ...metric, of }));
  return comparison.contenders.map((contender) =>
    workloads.map((workload) => {
      const runs = contender.runs.get(workload) ?? [];
      const estimated = (of: Metric): Estimate | undefined => {
        const values = comparison.values(of, runs).map((value) => value * displayFactor(metric));
        return values.length > 0 ? bounded(values, metric) : undefined;
      };
      const whole = estimated(metric);
      return whole && { ...whole, result: runs[0], parts: parts?.map((part) => estimated(part)?.value ?? 0) };
    }),
  );
}

/** The indices of the columns that every row with any value has. */
export function commonColumns(table: Table): number[] {
  const measured = table.filter((cells) => cells.some(Boolean));
  return [...(measured.at(0)?.keys() ?? [])].filter((at) => measured.every((cells) => cells[at]));
}

/** The mean of some of a row's cells. */
export function meanOf(cells: Table[number], columns: readonly number[], metric: Metric): Cell | undefined {
  const some = columns.flatMap((at) => cells[at] ?? []);
  if (some.length < 2) return some.at(0);
  const [{ result, parts }] = some;
  return {
    ...bounded(
      some.map(({ value }) => value),
      metric,
    ),
    result,
    parts: parts?.map((_, part) => some.reduce((sum, cell) => sum + cell.parts![part], 0) / some.length),
  };
}

export function summaryOf(comparison: Comparison, metric: Metric, subjects: Subjects, table: Table): Summary {
  const common = commonColumns(table);
  // A geometric mean is of the ratios, so they become changes only now.
  const shown = (cell?: Cell): Cell | undefined =>
    cell && metric.offset ? shifted(cell, metric.offset) : cell;
  const rows = table.map((cells, at) => ({
    contender: comparison.contenders[at],
    cells: cells.map(shown),
    mean: shown(meanOf(cells, common, metric)),
    suiteMeans: subjects.suites.map(({ members }) =>
      shown(
        meanOf(
          cells,
          common.filter((at) => members.includes(at)),
          metric,
        ),
      ),
    ),
  }));
  const parts = metric.parts?.(comparison.results).map(({ label }) => label);
  return {
    ...subjects,
    metric,
    rows,
    common,
    parts,
    notes: [
      ...notes(comparison, subjects, metric, rows, common.length),
      ...new Set(comparison.results.flatMap((result) => metric.caveats?.(result) ?? [])),
    ],
  };
}

/** A line of a table, or a group of bars: a workload, or a mean of several. */
export interface Entry {
  /** A workload's name. A mean has none. */
  readonly name?: string;
  readonly label: string;
  /** The suite that it is in, or is the mean of. */
  readonly suite?: Suite;
  readonly cellOf: (row: SummaryRow) => Cell | undefined;
}

/** Each suite's workloads and their mean, and last the mean of all. A mean that leaves some out says so. */
export function entriesOf({ names, labels, suites, common }: Summary, meanName: string): Entry[] {
  const workload = (at: number, suite?: Suite): Entry => ({
    name: names[at],
    label: labels[at],
    suite,
    cellOf: ({ cells }) => cells[at],
  });
  const covering = (members: readonly number[]): string => {
    const count = members.filter((at) => common.includes(at)).length;
    return count < members.length ? ` (${count} of ${members.length})` : '';
  };
  const all = [...names.keys()];
  const bySuite = suites.flatMap((suite, index): Entry[] => [
    ...suite.members.map((at) => workload(at, suite)),
    { label: meanName + covering(suite.members), suite, cellOf: ({ suiteMeans }) => suiteMeans[index] },
  ]);
  const overall: Entry = {
    label: (suites.length > 0 ? 'All' : meanName) + covering(all),
    cellOf: ({ mean }) => mean,
  };
  return [
    ...(suites.length > 0 ? bySuite : all.map((at) => workload(at))),
    ...(common.length > 0 && all.length > 1 ? [overall] : []),
  ];
}

function shifted({ value, interval, ...rest }: Cell, by: number): Cell {
  return {
    ...rest,
    value: value + by,
    interval: interval && { low: interval.low + by, high: interval.high + by },
  };
}

/** An interval is cut to the values that the metric can take. */
function bounded(values: readonly number[], metric: Metric): Estimate {
  // The baseline's speedup over itself, say, has no spread to report.
  if (values.every((other) => other === values[0])) return { value: values[0] };
  const { value, interval } = estimate(values, metric.mean);
  const [least, most] = metric.range.map((limit) => limit * displayFactor(metric));
  const [low, high] = [Math.max(least, interval!.low), Math.min(most, interval!.high)];
  return { value, interval: { low: Math.min(low, value), high: Math.max(high, value) } };
}

function notes(
  { baselineLabel }: Comparison,
  { names, noun }: Subjects,
  metric: Metric,
  rows: readonly SummaryRow[],
  common: number,
): string[] {
  const empty = rows.filter(({ cells }) => !cells.some(Boolean)).map(({ contender }) => contender.label);
  const zeros = metric.normalised ? " No ratio is taken where the value or the baseline's is 0." : '';
  if (empty.length === rows.length) {
    const cause = metric.relative ? ` It needs results of the baseline, ${baselineLabel}.` : '';
    return [`${metric.label} has no value in these results.${cause}${zeros}`];
  }
  const found: string[] = [];
  if (empty.length > 0)
    found.push(`${metric.label} has no value for ${someOf(empty.map((label) => `"${label}"`))}.`);
  if (common === 0)
    found.push(`${metric.label} has no mean, since no workload has a value for every series.${zeros}`);
  else if (common < names.length)
    found.push(
      `${metric.label}: means cover only the ${common} of ${names.length} ${noun} that every series has.${zeros}`,
    );
  return found;
}
