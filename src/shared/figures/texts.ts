import { isBarChart, type Axis, type Chart, type Series } from './chart.ts';
import { FRONT_LABEL } from './legend.ts';

/** Where a text stands. A title or an axis's label may be left out, and a name may not. */
export type TextRole = 'heading' | 'series' | 'name';

export interface FigureText {
  readonly text: string;
  readonly role: TextRole;
}

type Rewrite = (text: string, role: TextRole) => string;

/** A chart with each of its texts rewritten, but for the numbers on its axes. */
function rewritten(chart: Chart, rewrite: Rewrite): Chart {
  const heading = (text: string): string => rewrite(text, 'heading');
  const name = (text: string): string => rewrite(text, 'name');
  const axis = (given: Axis): Axis => ({
    ...given,
    label: heading(given.label),
    ticks: given.ticks?.map((tick) =>
      /^\d+$/.test(tick.label) ? tick : { ...tick, label: name(tick.label) },
    ),
  });
  const series = <Value>(all: readonly Series<Value>[]): Series<Value>[] =>
    all.map((one) => ({ ...one, label: rewrite(one.label, 'series') }));
  const common = { title: heading(chart.title), valueAxis: axis(chart.valueAxis) };
  if (chart.kind === 'heat-map') {
    const [columnLabel, rowLabel] = [chart.columnLabel, chart.rowLabel].map(heading);
    return {
      ...chart,
      ...common,
      columnLabel,
      rowLabel,
      columns: chart.columns.map(name),
      rows: chart.rows.map(name),
    };
  }
  if (!isBarChart(chart)) {
    const frontLabel = chart.front && rewrite(FRONT_LABEL, 'series');
    return { ...chart, ...common, xAxis: axis(chart.xAxis), series: series(chart.series), frontLabel };
  }
  return {
    ...chart,
    ...common,
    series: series(chart.series),
    parts: chart.parts?.map((part) => rewrite(part, 'series')),
    suites: chart.suites?.map((suite) => ({ ...suite, label: heading(suite.label) })),
    categories: chart.categories.map(name),
    categoryLabel: chart.categoryLabel && heading(chart.categoryLabel),
    meanKind: chart.meanKind && heading(chart.meanKind),
  };
}

/** A lone chart needs no title that its axis repeats, unless it is given another. */
export function withoutEcho(charts: readonly Chart[], labels: Readonly<Record<string, string>>): Chart[] {
  const echoes = ({ title, valueAxis }: Chart): boolean =>
    valueAxis.label.startsWith(title) && !Object.hasOwn(labels, title);
  return charts.map((chart) => (charts.length === 1 && echoes(chart) ? { ...chart, title: '' } : chart));
}

export function relabelled(chart: Chart, labels: Readonly<Record<string, string>>): Chart {
  const own = new Map(Object.entries(labels).map(([text, label]) => [text, label.trim()]));
  // Workloads and policies already have their labels, so that tables have them too.
  const done = new Set(own.values());
  return rewritten(chart, (text, role) => {
    const label = done.has(text) ? undefined : own.get(text);
    return label || (label === '' && role === 'heading' ? '' : text);
  });
}

/** Every text that `labels` can replace, each in the first role that it has. */
export function textsOf(charts: readonly Chart[]): FigureText[] {
  const roles = new Map<string, TextRole>();
  // A lone chart names its own means.
  for (const chart of charts.length === 1 ? [{ ...charts[0], meanKind: undefined }] : charts)
    rewritten(chart, (text, role) => (text !== '' && !roles.has(text) && roles.set(text, role), text));
  return [...roles].map(([text, role]) => ({ text, role }));
}
