import type { Comparison, Contender } from '../../analysis/comparison.ts';
import { machineName } from '../../analysis/naming.ts';
import { counted } from '../../counted.ts';
import { changedFields } from '../../hierarchy/hierarchy.ts';
import { InputError } from '../../input-error.ts';
import type { RunResult } from '../../result.ts';
import type { PointChart } from '../chart.ts';
import { withVariants, type SeriesStyle } from '../palette.ts';
import { datum, identity, metricAxis, type Source } from './parts.ts';

/** Each of another simulator's contenders that Waybench has run too: the same policy, on the same machine. */
export function simulatorPairs({
  contenders,
  styleOf,
}: Comparison): { ours: Contender; theirs: Contender; style: SeriesStyle }[] {
  const [own, foreign] = [false, true].map((isForeign) =>
    contenders.filter(({ sample }) => !!sample.setup.simulator === isForeign),
  );
  const isAlike = (first: Contender, second: Contender): boolean =>
    first.sample.policy === second.sample.policy &&
    Object.keys(changedFields(first.sample.setup.hierarchy, second.sample.setup.hierarchy)).length === 0;
  const pairs = foreign.flatMap((theirs) => {
    const alike = own.filter((each) => isAlike(each, theirs));
    // A machine that was only assumed may be that of several imports, of which one at most is right.
    const isOnly = foreign.filter((each) => isAlike(each, theirs)).length === 1;
    const ours =
      alike.find(({ sample }) => machineName(sample) === machineName(theirs.sample)) ??
      (isOnly ? alike.at(0) : undefined);
    return ours ? { ours, theirs } : [];
  });
  // A pair is one series, so the shades that tell its two halves apart are not needed.
  const restyled = withVariants(pairs.map(({ ours }) => ({ ...ours, style: styleOf(ours.sample.policy) })));
  return pairs.map((pair, at) => ({ ...pair, style: restyled[at].style }));
}

/** A point for each workload and policy: Waybench's value against the other simulator's. */
export function simulatorScatter(source: Source): PointChart {
  const { comparison, summary } = source;
  const pairs = simulatorPairs(comparison);
  if (pairs.length === 0)
    throw new InputError(
      'no-simulator-pairs',
      "this plot needs ChampSim's results and Waybench's, of one policy on one machine",
    );
  const cellsOf = (contender: Contender): (typeof summary.rows)[0]['cells'] =>
    summary.rows.find((row) => row.contender === contender)?.cells ?? [];
  let unlike = 0;
  const plotted = pairs.filter(
    ({ ours }) => !summary.metric.relative || !comparison.isBaseline(ours) || pairs.length === 1,
  );
  const series = plotted.map(({ ours, theirs, style }) => ({
    ...identity({ ...ours, style }),
    data: cellsOf(ours).flatMap((cell, at) => {
      const other = cellsOf(theirs)[at];
      if (!cell || !other) return [];
      if (!haveOneWindow(cell.result, other.result)) unlike++;
      return { ...datum(source, cell), x: other.value, name: comparison.naming.shown(summary.names[at]) };
    }),
  }));
  const { label } = metricAxis(source);
  return {
    kind: 'scatter',
    diagonal: true,
    title: `${summary.metric.label} in both simulators`,
    notes:
      unlike > 0 ? [`The two simulators measured different windows for ${counted(unlike, 'point')}.`] : [],
    valueAxis: { label: `Waybench: ${label}` },
    xAxis: { label: `${pairs[0].theirs.sample.setup.simulator}: ${label}` },
    series: series.filter(({ data }) => data.length > 0),
  };
}

/** ChampSim retires a few more instructions than it was asked to, and its JSON has no warm-up. */
function haveOneWindow(ours: RunResult, theirs: RunResult): boolean {
  const [[first], [second]] = [ours.setup.programs, theirs.setup.programs];
  return (
    Math.abs(first.instructions / second.instructions - 1) < 0.001 &&
    (!Number.isFinite(second.warmup) || first.warmup === second.warmup)
  );
}
