import { entriesOf } from '../../analysis/summary.ts';
import type { BarChart, PointChart } from '../chart.ts';
import { coverage, datum, identity, meansTitle, metricAxis, plottedRows, type Source } from './parts.ts';

/** A group of bars for each workload, and one for each mean. */
export function groupedBars(source: Source): BarChart {
  const { summary } = source;
  const { metric, common, names, notes, parts } = summary;
  const entries = entriesOf(summary, metric.mean === 'geometric' ? 'GMean' : 'Mean');
  const suites = summary.suites.map(({ name, members }) => ({ label: name, count: members.length + 1 }));
  return {
    kind: 'bars',
    title: metric.label,
    notes,
    valueAxis: metricAxis(source),
    categories: entries.map(({ label }) => label),
    endsWithMean: common.length > 0 && names.length > 1,
    meanKind: `${metric.mean} means${common.length < names.length ? ` of ${coverage(source)}` : ''}`,
    suites: suites.length > 0 ? suites : undefined,
    parts,
    series: plottedRows(source).map((row) => ({
      ...identity(row.contender),
      data: entries.map(({ cellOf }) => {
        const cell = cellOf(row);
        return cell && datum(source, cell);
      }),
    })),
  };
}

export function meanBars(source: Source): BarChart {
  const { summary } = source;
  const rows = plottedRows(source);
  return {
    kind: 'bars',
    title: meansTitle(source),
    notes: summary.notes,
    valueAxis: metricAxis(source),
    categories: rows.map(({ contender }) => contender.label),
    ungrouped: true,
    parts: summary.parts,
    series: rows.map(({ contender, mean }, own) => ({
      ...identity(contender),
      data: rows.map((_, at) => (at === own && mean ? datum(source, mean) : undefined)),
    })),
  };
}

/** Each series is sorted by itself, so ranks compare only over the workloads that all of them have. */
export function sCurves(source: Source): PointChart {
  const { comparison, summary } = source;
  const { metric, common, notes } = summary;
  const step =
    common.length <= 6 ? 1 : ([2, 5, 10, 25, 50, 100, 250].find((size) => size * 5 >= common.length) ?? 1000);
  const ranks = common.map((_, at) => at + 1).filter((rank) => rank === 1 || rank % step === 0);
  return {
    kind: 'lines',
    title: metric.label,
    notes,
    valueAxis: metricAxis(source),
    xAxis: {
      label: `${coverage(source)}, each series sorted`,
      ticks: ranks.map((value) => ({ value, label: String(value) })),
    },
    series: plottedRows(source).map(({ contender, cells }) => ({
      ...identity(contender),
      data: common
        .flatMap((at) => cells[at] ?? [])
        .sort((a, b) => a.value - b.value)
        .map((cell, at) => ({
          ...datum({ ...source, intervals: false }, cell),
          x: at + 1,
          name: comparison.naming.shown(cell.result.workload),
        })),
    })),
  };
}
