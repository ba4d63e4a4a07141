import { isBarChart, meanPlaces, type Chart, type Datum } from '../../../shared/figures/chart.ts';
import { formatValue } from '../../../shared/figures/format.ts';

/** What the pointer or the keyboard is on. Plots that share one highlight the same series and workload. */
export class Cursor {
  series = $state<string>();
  place = $state<string>();

  set(series?: string, place?: string): void {
    this.series = series;
    this.place = place;
  }
}

/** A bar, point or cell that can be pointed at. */
export interface Target {
  readonly series: string;
  /** The same in every plot: a workload's name, say. */
  readonly place: string;
  readonly seriesIndex: number;
  readonly index: number;
  readonly datum: Datum;
  readonly description: string;
}

/** One panel's geomean is another's mean. */
const MEAN = '\nmean';

/** By series, or by row for a heat map. */
export function targetsOf(chart: Chart): Target[][] {
  if (chart.kind === 'heat-map') {
    return chart.cells.map((cells, seriesIndex) =>
      cells.flatMap((datum, index) => {
        const [series, place] = [chart.rows[seriesIndex], chart.columns[index]];
        const description = `${chart.rowLabel} ${series} · ${chart.columnLabel} ${place}`;
        return datum ? { series, place, seriesIndex, index, datum, description } : [];
      }),
    );
  }
  const means = isBarChart(chart) ? meanPlaces(chart) : [];
  return chart.series.map(({ key, label, data }, seriesIndex) =>
    data.flatMap((datum, index) => {
      if (!datum) return [];
      const name = isBarChart(chart)
        ? chart.categories[index]
        : (datum.name ?? formatValue(chart.series[seriesIndex].data[index].x));
      const mean = means.indexOf(index);
      const suite = isBarChart(chart) ? chart.suites?.[mean]?.label : undefined;
      const isNamed = label === '' || (datum.name && name.startsWith(label)) || name === label;
      const parts = isBarChart(chart)
        ? chart.parts?.map((part, at) => `${part} ${formatValue(datum.parts![at])}`)
        : [];
      const description = [!isNamed && label, suite, name, parts?.join(', ')].filter(Boolean).join(' · ');
      return { series: key, place: mean < 0 ? name : MEAN + mean, seriesIndex, index, datum, description };
    }),
  );
}

const STEPS: Record<string, [along: number, across: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
  Home: [-Infinity, 0],
  End: [Infinity, 0],
};

/** Where a key leads: left and right along a series, up and down to another. */
export function stepFrom(
  targets: readonly Target[][],
  from: Target | undefined,
  key: string,
): Target | undefined {
  const rows = targets.filter((row) => row.length > 0);
  if (!Object.hasOwn(STEPS, key) || rows.length === 0) return undefined;
  if (!from) return rows[0][0];
  // Where each series has one bar, every arrow moves between series.
  const lanes = rows.every((row) => row.length === 1) ? [rows.flat()] : rows;
  const [along, across] = lanes === rows ? STEPS[key] : [STEPS[key][0] + STEPS[key][1], 0];
  const clamped = <Item>(items: readonly Item[], at: number): Item =>
    items[Math.max(0, Math.min(items.length - 1, at))];
  const laneIndex = lanes.findIndex((lane) => lane.includes(from));
  const lane = clamped(lanes, laneIndex + across);
  const beside = across === 0 ? undefined : lane.find(({ place }) => place === from.place);
  return beside ?? clamped(lane, lanes[laneIndex].indexOf(from) + along);
}
