import { counterWords } from '../../analysis/stacks.ts';
import { formatCount } from '../../quantity.ts';
import type { Timeline } from '../../result.ts';
import type { PointChart } from '../chart.ts';
import { paletteStyle } from '../palette.ts';

/** The policy's own counters over a run. Those that share a stem, as `ways.core0` and `ways.core1` do, share a chart. */
export function counterCharts({ samples, measuredFromCycle }: Timeline): PointChart[] {
  const names = [...new Set(samples.flatMap(({ counters }) => Object.keys(counters)))];
  const warmup =
    measuredFromCycle > 0
      ? ` (measuring starts at ${formatCount(Number(measuredFromCycle.toPrecision(3)))})`
      : '';
  return [...Map.groupBy(names, (name) => name.split('.')[0])].map(([stem, members]) => ({
    kind: 'lines',
    title: counterWords(stem),
    notes: [],
    valueAxis: { label: '' },
    xAxis: { label: `Cycles${warmup}`, include: [0] },
    series: members.map((name, at) => {
      const label = counterWords(name.slice(stem.length + 1));
      const points = samples.map(({ cycle, counters }) => ({ x: cycle, value: counters[name] }));
      return {
        key: label,
        label,
        style: paletteStyle(at + 1),
        data: points.filter(({ value }) => Number.isFinite(value)),
      };
    }),
  }));
}
