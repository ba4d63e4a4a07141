import { barOrigin, dataOf, hasMarkers, isBarChart, stackedTotals } from './chart.ts';
import type { Axis, Chart, PointChart, Tick } from './chart.ts';

export interface Scale {
  readonly min: number;
  readonly max: number;
  readonly log: boolean;
  readonly ticks: readonly Tick[];
}

/** Where a value lies, from 0 at `min` to 1 at `max`. */
export function fraction({ min, max, log }: Scale, value: number): number {
  if (log) return value > 0 ? Math.log(value / min) / Math.log(max / min) : 0;
  return (value - min) / (max - min);
}

export function holds({ min, max }: Scale, value: number): boolean {
  const slack = (max - min) * SLACK;
  return min - slack <= value && value <= max + slack;
}

export function valueScale(chart: Chart, intervals = 5): Scale {
  const axis = chart.valueAxis;
  const data = dataOf(chart);
  const values = data
    .map(({ value }) => value)
    .concat(anchors(chart), axis.reference ?? [], axis.include ?? []);
  const spanned = values.concat(leastRange(values, axis));
  const all = spanned.concat(intervalEnds(chart, spanned));
  if (axis.min !== undefined || axis.max !== undefined) return chosenScale(axis, all, intervals);
  const scale = scaleOf(axis, all, intervals);
  const isEven = !scale.log || scale.max < scale.min * NARROW_FACTOR;
  return chart.kind !== 'heat-map' && isEven && !axis.ticks ? trimmed(scale, all) : scale;
}

/** What else a chart's axis must hold than its values. */
function anchors(chart: Chart): number[] {
  if (chart.kind === 'heat-map') return [];
  if (!isBarChart(chart)) {
    if (chart.diagonal) return chart.series.flatMap(({ data }) => data.map(({ x }) => x));
    return chart.kind === 'areas' ? [0, ...stackedTotals(chart).flat()] : [];
  }
  // With no origin to grow from, the least bar on a logarithmic axis would have no height.
  const floating = chart.valueAxis.log && barOrigin(chart) <= 0;
  return floating ? dataOf(chart).map(({ value }) => value * 0.8) : [barOrigin(chart)];
}

function extent(values: readonly number[]): [low: number, high: number] {
  const first = values[0] ?? 1;
  return [values.reduce((a, b) => Math.min(a, b), first), values.reduce((a, b) => Math.max(a, b), first)];
}

/** The room that is lacking goes to the side of the reference where the values are. */
function leastRange(values: readonly number[], { leastSpan = 0, reference }: Axis): number[] {
  const [low, high] = extent(values);
  const lacking = leastSpan - (high - low);
  if (lacking <= 0) return [];
  if (reference === undefined) return [low - lacking / 2, high + lacking / 2];
  return high - reference >= reference - low ? [high + lacking] : [low - lacking];
}

/** How far, in spans of the lines themselves, their intervals may stretch an axis at each end. */
const INTERVAL_REACH = 0.25;

function intervalEnds(chart: Chart, values: readonly number[]): number[] {
  if (chart.kind === 'heat-map') return [];
  const ends = dataOf(chart).flatMap(({ interval }) => (interval ? [interval.low, interval.high] : []));
  if (chart.kind !== 'lines') return ends;
  const [low, high] = extent(values);
  if (low === high) return ends;
  const [reach, factor] = [(high - low) * INTERVAL_REACH, (high / low) ** INTERVAL_REACH];
  const [least, most] =
    chart.valueAxis.log && low > 0 ? [low / factor, high * factor] : [low - reach, high + reach];
  return ends.map((end) => Math.max(least, Math.min(most, end)));
}

/** Between the user's ends. An end that is left open follows the values. */
function chosenScale(axis: Axis, values: readonly number[], intervals: number): Scale {
  const { min = -Infinity, max = Infinity } = axis;
  const within = [...values, axis.min ?? [], axis.max ?? []]
    .flat()
    .filter((value) => min <= value && value <= max);
  const round = scaleOf({ label: '', log: axis.log }, within, intervals);
  const step = axis.log ? round.max / 2 : round.max - round.min;
  const low = axis.min ?? (round.min < max ? round.min : max - step);
  const scale = { ...round, min: low, max: axis.max ?? (round.max > low ? round.max : low + step) };
  return { ...scale, ticks: round.ticks.filter(({ value }) => holds(scale, value)) };
}

/** Values that only just pass a tick get a part of the next step, and not all of it. */
function trimmed(scale: Scale, values: readonly number[]): Scale {
  const { ticks } = scale;
  if (ticks.length < 4) return scale;
  const part = (ticks[1].value - ticks[0].value) * 0.4;
  const [low, high] = [ticks[1].value - part, ticks[ticks.length - 2].value + part];
  const min = values.every((value) => value > low) ? low : scale.min;
  const max = values.every((value) => value < high) ? high : scale.max;
  return { ...scale, min, max, ticks: ticks.filter(({ value }) => min <= value && value <= max) };
}

export function xScale(chart: PointChart, intervals = 5): Scale {
  if (chart.diagonal) return valueScale(chart, intervals);
  const values = chart.series.flatMap(({ data }) => data.map(({ x }) => x));
  const scale = scaleOf(chart.xAxis, values, intervals);
  const max = values.concat(chart.xAxis.include ?? []).reduce((a, b) => Math.max(a, b), -Infinity);
  const ticks = scale.ticks.filter(({ value }) => value <= max);
  // A course in time ends where its data does.
  return hasMarkers(chart) || chart.xAxis.ticks || ticks.length < 3 ? scale : { ...scale, max, ticks };
}

/** A range that holds the values, cut into about this many intervals at round numbers. */
export function scaleOf(axis: Axis, values: readonly number[], intervals: number): Scale {
  const shown = values
    .concat(axis.include ?? [], axis.reference ?? [], axis.ticks?.map(({ value }) => value) ?? [])
    .filter((value) => Number.isFinite(value) && (!axis.log || value > 0));
  const [low, high] = extent(shown);
  if (axis.ticks) return { ...padded(low, high, !!axis.log), log: !!axis.log, ticks: axis.ticks };
  return axis.log ? logScale(low, high, axis.log, intervals) : linearScale(low, high, intervals);
}

/** Keeps the first and last markers off the frame. */
function padded(low: number, high: number, log: boolean): { min: number; max: number } {
  if (log) {
    const factor = (high / low) ** 0.04;
    return low === high ? { min: low / 2, max: high * 2 } : { min: low / factor, max: high * factor };
  }
  const margin = (high - low) * 0.04 || 1;
  return { min: low - margin, max: high + margin };
}

/** A logarithmic axis that spans less than this factor has evenly spaced numbers. */
const NARROW_FACTOR = 4;

/** Rounding error must not add a step to a range. */
const SLACK = 1e-9;

function linearScale(low: number, high: number, intervals: number): Scale {
  const size = Math.max(Math.abs(low), Math.abs(high));
  if (size === 0) return linearScale(0, 1, intervals);
  if (high - low < size * 1e-6) return linearScale(low - size / 20, high + size / 20, intervals);
  const rough = (high - low) / intervals;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((multiple) => multiple * power >= rough * 0.8) ?? 10);
  const values = range(Math.floor(low / step + SLACK), Math.ceil(high / step - SLACK)).map((count) =>
    Number((count * step).toPrecision(12)),
  );
  const [divisor, suffix] = size >= 1e4 ? decimalUnit(Math.max(...values.map(Math.abs))) : [1, ''];
  const decimals = Math.min(20, Math.max(0, -Math.floor(Math.log10(step / divisor) + SLACK)));
  const label = (value: number): string =>
    value === 0 ? '0' : (value / divisor).toFixed(decimals).replace('-', '−') + suffix;
  return fromTicks(values, label, false);
}

function logScale(low: number, high: number, base: number, intervals: number): Scale {
  if (base === 10 && high < low * NARROW_FACTOR) {
    // Ratios near 1 lie well within a decade.
    const even = linearScale(low, high, intervals);
    if (even.min > 0) return { ...even, log: true };
  }
  const first = Math.floor(Math.log(low) / Math.log(base) + SLACK);
  const last = Math.max(first + 1, Math.ceil(Math.log(high) / Math.log(base) - SLACK));
  const stride = Math.ceil((last - first) / (intervals + 2));
  const powers = range(0, Math.ceil((last - first) / stride)).map(
    (count) => base ** (first + count * stride),
  );
  const fine = powers.flatMap((power) => [power, 2 * power, 5 * power]);
  const values =
    base === 10 && high < low * 30
      ? fine.slice(
          fine.findLastIndex((value) => value <= low * (1 + SLACK)),
          fine.findIndex((value) => value >= high * (1 - SLACK)) + 1,
        )
      : powers;
  const label = (value: number): string => {
    const [divisor, suffix] = base === 2 ? binaryUnit(value) : decimalUnit(value);
    return Number((value / divisor).toPrecision(4)) + suffix;
  };
  return fromTicks(values, label, true);
}

function fromTicks(values: number[], label: (value: number) => string, log: boolean): Scale {
  const ticks = values.map((value) => ({ value, label: label(value) }));
  return { min: values[0], max: values[values.length - 1], log, ticks };
}

function unit(value: number, base: number, suffixes: readonly string[]): [number, string] {
  const power = Math.max(
    0,
    suffixes.findLastIndex((_, at) => value >= base ** at),
  );
  return [base ** power, suffixes[power]];
}

const decimalUnit = (value: number): [number, string] => unit(value, 1000, ['', 'k', 'M', 'G', 'T']);
const binaryUnit = (value: number): [number, string] => unit(value, 1024, ['', 'Ki', 'Mi', 'Gi', 'Ti']);

function range(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, at) => first + at);
}
