import type { Contender } from '../../analysis/comparison.ts';
import { metricHeading, type Metric } from '../../analysis/metrics.ts';
import { POLICY_AXIS, axisLabel, settingOf } from '../../analysis/naming.ts';
import { paretoFront } from '../../analysis/statistics.ts';
import { families, sweptAxes, varies, type Family } from '../../analysis/sweeps.ts';
import { InputError } from '../../input-error.ts';
import type { SettingValue } from '../../setting.ts';
import { unknownName } from '../../suggest.ts';
import type { Axis, Datum, HeatMap, Point, PointChart } from '../chart.ts';
import { datum, identity, meansTitle, metricAxis, plottedRows, type Source } from './parts.ts';

interface Step {
  readonly setting: SettingValue | undefined;
  readonly label: string;
}

/** The values that an axis takes, in order. */
function steps({ comparison }: Source, members: readonly Contender[], axis: string): Step[] {
  const bySetting = new Map(members.map(({ sample }) => [settingOf(sample, axis), sample]));
  return [...bySetting]
    .map(([setting, sample]) => ({ setting, label: comparison.naming.value(sample, axis) }))
    .sort((a, b) => (typeof a.setting === 'number' ? a.setting - Number(b.setting) : 0));
}

function checkSwept({ comparison }: Source, ...axes: string[]): void {
  const swept = sweptAxes(comparison.allContenders);
  if (swept.length === 0)
    throw new InputError('sweep-needed', 'these results sweep no parameter or hierarchy field');
  for (const axis of axes) if (!swept.includes(axis)) throw unknownName('swept setting', axis, swept);
}

function means(source: Source): Map<Contender, Datum> {
  return new Map(
    source.summary.rows.flatMap(({ contender, mean }) => (mean ? [[contender, datum(source, mean)]] : [])),
  );
}

/** Sizes that double belong on a logarithmic axis, where their steps are more even. */
function spreadsByFactors(values: readonly number[]): boolean {
  const unevenness = (places: readonly number[]): number => {
    const gaps = places.slice(1).map((place, at) => place - places[at]);
    return Math.max(...gaps) / Math.min(...gaps);
  };
  return values.length > 2 && values[0] > 0 && unevenness(values.map(Math.log)) < unevenness(values);
}

/** The mean against one swept setting. A policy that the sweep leaves alone is a level line. */
export function sweepLines(source: Source, axis: string): PointChart {
  checkSwept(source, axis);
  const { comparison, summary } = source;
  const meanOf = means(source);
  const plotted = new Set(plottedRows(source).map(({ contender }) => contender));
  const lines = families(comparison, [axis]).filter(({ members }) =>
    members.some((member) => plotted.has(member)),
  );
  const hasAxis = ({ members }: Family): boolean => settingOf(members[0].sample, axis) !== undefined;
  const anyVaries = lines.some(({ members }) => varies(members, axis));
  const swept = lines.filter((line) =>
    anyVaries && axis.startsWith(POLICY_AXIS) ? varies(line.members, axis) : hasAxis(line),
  );
  const all = steps(
    source,
    swept.flatMap(({ members }) => members),
    axis,
  );
  const numeric = all.every(({ setting }) => typeof setting === 'number');
  const ticks = all.map(({ setting, label }, at) => ({ value: numeric ? Number(setting) : at, label }));
  const places = ticks.map(({ value }) => value);

  const points = (line: Family): Point[] =>
    line.members
      .flatMap((member): Point | Point[] => {
        const mean = meanOf.get(member);
        if (!mean) return [];
        if (!swept.includes(line))
          return [...places.slice(0, 1), ...places.slice(-1)].map((x) => ({
            ...mean,
            x,
            interval: undefined,
          }));
        const at = all.findIndex(({ setting }) => setting === settingOf(member.sample, axis));
        return { ...mean, x: places[at], name: all[at].label };
      })
      .sort((a, b) => a.x - b.x);
  return {
    kind: 'lines',
    title: meansTitle(source),
    notes: summary.notes,
    valueAxis: metricAxis(source),
    xAxis: {
      label: axisLabel(axis, comparison.results.at(0)),
      ticks,
      log: numeric && spreadsByFactors(places) ? 2 : undefined,
    },
    series: lines.map((line) => ({ ...identity(line), data: points(line), level: !swept.includes(line) })),
  };
}

/** The families that a heat map of these axes can show, the baseline's last. */
export function heatMapFamilies(comparison: Source['comparison'], x: string, y: string): Family[] {
  const isBaseline = ({ members }: Family): number =>
    Number(members.some((member) => comparison.isBaseline(member)));
  return families(comparison, [x, y])
    .filter(({ members }) => varies(members, x) && varies(members, y))
    .sort((a, b) => isBaseline(a) - isBaseline(b));
}

export function heatMap(source: Source, x: string, y: string, series?: string): HeatMap {
  checkSwept(source, x, y);
  const { comparison, summary } = source;
  const choices = x === y ? [] : heatMapFamilies(comparison, x, y);
  if (choices.length === 0)
    throw new InputError(
      'sweep-needed',
      `a heat map needs a policy that is swept over two settings, and none is over ${x} and ${y}`,
      { x, y },
    );
  const family = choices.find(({ name }) => series === undefined || name === series);
  if (!family)
    throw unknownName(
      'series',
      series ?? '',
      choices.map(({ name }) => name),
    );
  const { members } = family;
  const [columns, rows] = [x, y].map((axis) => steps(source, members, axis));
  const meanOf = means(source);
  const memberAt = (column: Step, row: Step): Contender | undefined =>
    members.find(
      ({ sample }) => settingOf(sample, x) === column.setting && settingOf(sample, y) === row.setting,
    );
  return {
    kind: 'heat-map',
    title: `${family.label}: ${meansTitle(source)}`,
    notes: summary.notes,
    valueAxis: { ...metricAxis(source), reference: undefined },
    columnLabel: axisLabel(x, members[0].sample),
    columns: columns.map(({ label }) => label),
    rowLabel: axisLabel(y, members[0].sample),
    rows: rows.map(({ label }) => label),
    cells: rows.map((row) =>
      columns.map((column) => {
        const member = memberAt(column, row);
        return member && meanOf.get(member);
      }),
    ),
  };
}

/** Costs that span more than this factor go on a logarithmic axis. */
const LOG_SPAN = 20;

/** A point for each contender, with one colour for all the points of a sweep over numbers. */
export function paretoChart(source: Source, cost: Metric): PointChart {
  const { comparison, summary } = source;
  const costs = comparison.summary(cost);
  const costOf = new Map(costs.rows.map(({ contender, mean }) => [contender, mean?.value]));
  const meanOf = means(source);
  const numericAxes = sweptAxes(comparison.allContenders).filter((axis) =>
    comparison.allContenders.some(({ sample }) => typeof settingOf(sample, axis) === 'number'),
  );
  const series = families(comparison, numericAxes)
    .map((family) => ({
      ...identity(family),
      data: family.members.flatMap((member) => {
        const [mean, x] = [meanOf.get(member), costOf.get(member)];
        return mean && x !== undefined ? { ...mean, x, name: member.label } : [];
      }),
    }))
    .filter(({ data }) => data.length > 0);
  const points = series.flatMap(({ data }) => data);
  const [least, most] = [Math.min, Math.max].map((pick) => pick(...points.map(({ x }) => x)));
  const label = metricHeading(cost, comparison.baselineLabel);
  const xAxis: Axis = least > 0 && most > least * LOG_SPAN ? { label, log: 10 } : { label, include: [0] };
  const { better, relative } = summary.metric;
  const hierarchies = new Set(comparison.contenders.map(({ sample }) => sample.hierarchy));
  const apart = relative && hierarchies.size > 1 && comparison.baseline.hierarchy === undefined;
  const advice = `Each point is relative to ${comparison.baselineLabel} on its own hierarchy. To compare across hierarchies, fix the baseline on one.`;
  return {
    kind: 'scatter',
    title: meansTitle(source),
    notes: [...new Set([...summary.notes, ...costs.notes, ...(apart ? [advice] : [])])],
    valueAxis: metricAxis(source),
    xAxis,
    series,
    front: better && cost.better === 'lower' ? paretoFront(points, better) : undefined,
  };
}
