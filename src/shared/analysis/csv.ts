import { isBarChart, type Chart } from '../figures/chart.ts';
import type { CoreResult, RunResult } from '../result.ts';
import { Comparison } from './comparison.ts';
import { METRICS, type Metric } from './metrics.ts';

type CsvValue = string | number | boolean | undefined;

/** A spreadsheet would run text that starts like a formula, so it gets a leading apostrophe. */
function field(value: CsvValue): string {
  if (typeof value !== 'string') return String(value ?? '');
  const text = /^\s*[=+\-@]|^[\t\r]/.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function csvText(rows: readonly (readonly CsvValue[])[]): string {
  return rows.map((row) => `${row.map(field).join(',')}\n`).join('');
}

/** A row for each value that the charts plot. Heat maps are of metrics, which `resultsCsv` has. */
export function chartsCsv(charts: readonly Chart[]): string {
  const rows = charts.flatMap((chart) => {
    if (chart.kind === 'heat-map') return [];
    return chart.series.flatMap(({ label, data }, series) =>
      data.flatMap((datum, at) => {
        const x = isBarChart(chart) ? chart.categories[at] : chart.series[series].data[at].x;
        return datum ? [[chart.title, label, x, datum.value, chart.valueAxis.label]] : [];
      }),
    );
  });
  return csvText([['chart', 'series', 'x', 'value', 'quantity'], ...rows]);
}

type Total = (cores: readonly CoreResult[]) => number;

function sumOf(count: (core: CoreResult) => number): Total {
  return (cores) => cores.reduce((sum, core) => sum + count(core), 0);
}

const TOTALS: Record<string, Total> = {
  instructions: sumOf(({ instructions }) => instructions),
  cycles: (cores) => Math.max(...cores.map(({ cycles }) => cycles)),
  ipc: sumOf(({ ipc }) => ipc),
  hits: sumOf(({ llc }) => llc.hits),
  misses: sumOf(({ llc }) => llc.misses),
};

/** The columns of a figure's normalised and stacked metrics, which every result's own lack. */
function derivedColumns({ results }: Comparison, plotted: readonly Metric[]): Map<string, Metric> {
  const columns = plotted.flatMap((metric): [string, Metric][] => {
    const name = metric.id + (metric.normalised ? '/baseline' : '');
    const parts =
      metric
        .parts?.(results)
        .map(({ label, of }): [string, Metric] => [`${name}.${label}`, { ...metric, of }]) ?? [];
    return metric.normalised || metric.parts ? [[name, metric], ...parts] : [];
  });
  return new Map(columns);
}

/** A row for each result, with a column for each swept field and each metric. Shares are from 0 to 1. */
export function resultsCsv(
  source: Comparison | readonly RunResult[],
  plotted: readonly Metric[] = [],
): string {
  const comparison = source instanceof Comparison ? source : new Comparison(source);
  const { results, baseline } = comparison;
  const fields = [...new Set(results.flatMap(({ swept }) => Object.keys(swept)))];
  const names = ['workload', 'policy', 'hierarchy', ...fields, 'seed', 'cores', 'baseline'];
  const isMarked = results.some(({ setup }) => setup.simulator);
  const hasSuites = comparison.suites.length > 0;
  const derived = derivedColumns(comparison, plotted);
  const rows = results.map((result) => [
    result.workload,
    result.policy,
    result.hierarchy,
    ...fields.map((path) => result.swept[path]),
    result.seed,
    result.cores.length,
    baseline.hierarchy === undefined ? baseline.policy : `${baseline.policy} on ${baseline.hierarchy}`,
    ...Object.values(TOTALS).map((total) => total(result.cores)),
    ...METRICS.map((metric) => comparison.value(metric, result)),
    result.cached,
    result.outdated,
    result.warnings.join(' '),
    ...(isMarked ? [result.setup.simulator ?? 'Waybench'] : []),
    ...(hasSuites ? [comparison.suiteOf(result.workload)] : []),
    ...[...derived.values()].map((metric) => comparison.value(metric, result)),
  ]);
  return csvText([
    [
      ...names,
      ...Object.keys(TOTALS),
      ...METRICS.map(({ id }) => id),
      'cached',
      'outdated',
      'warnings',
      ...(isMarked ? ['simulator'] : []),
      ...(hasSuites ? ['suite'] : []),
      ...derived.keys(),
    ],
    ...rows,
  ]);
}
