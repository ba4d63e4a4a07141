import type { BarChart, PointChart } from '../../../shared/figures/chart.ts';
import { formatWhole } from '../../../shared/quantity.ts';
import { MOST_HITS } from '../../../sim/explain/line-lives.ts';
import { sum } from '../../../sim/metrics/multiprogram.ts';
import { coreLabel, percent, shareOf, type Setting, type Side } from './parts.ts';

const HITS = Array.from({ length: MOST_HITS + 1 }, (_, hits) => hits);

/** Lines by their hits; and for a mix, each core's share of lines that had none. */
export function deadLineCharts(sides: readonly Side[], setting: Setting): BarChart[] {
  const byHits = ({ seen }: Side): number[] =>
    HITS.map((hits) => sum(seen.departed.map((core) => core[hits])));
  const all: BarChart = {
    kind: 'bars',
    title: `Hits before a line leaves, ${setting.workload}`,
    notes: sides.map((side) => summary(side, byHits(side))),
    valueAxis: { label: 'Lines that left (%)', include: [0, 100] },
    categories: HITS.map((hits) => (hits === 0 ? '0 (dead)' : hits === MOST_HITS ? `${hits}+` : `${hits}`)),
    categoryLabel: 'Hits',
    series: sides.map((side) => ({
      ...side.identity,
      data: HITS.map((hits) => shareOf(byHits(side)[hits], sum(byHits(side)))),
    })),
  };
  if (setting.programs.length === 1) return [all];
  const byCore: BarChart = {
    kind: 'bars',
    title: 'Dead lines by core',
    notes: [],
    valueAxis: { label: 'Left without a hit (%)', include: [0, 100] },
    categories: [...setting.programs.map((_, core) => coreLabel(setting, core)), 'All'],
    endsWithMean: true,
    series: sides.map((side) => ({
      ...side.identity,
      data: [...side.seen.departed, byHits(side)].map((counts) => shareOf(counts[0], sum(counts))),
    })),
  };
  return [all, byCore];
}

/** Samples in which more of the cache than this had no verdict by the end are left off the end of the plot. */
const MOST_UNDECIDED = 0.05;

/** Figures 6.8 and 6.9 of Albericio's thesis. */
export function liveLineChart(sides: readonly Side[], setting: Setting): PointChart {
  const decidedShare = ({ seen: { occupancy, capacityLines } }: Side): number =>
    (occupancy.findLastIndex(({ undecided = 0 }) => undecided <= MOST_UNDECIDED * capacityLines) + 1) /
    occupancy.length;
  // The same part of each run, so that the means compare. A policy may keep lines unread to the very end.
  const share = Math.max(0.5, Math.min(...sides.map(decidedShare)));
  const shown = sides.map(({ identity, seen: { occupancy, capacityLines } }) => {
    const samples = occupancy.slice(0, Math.round(share * occupancy.length));
    const mean = (count: 'live' | 'undecided'): string =>
      percent(sum(samples.map((sample) => sample[count] ?? 0)), samples.length * capacityLines).toFixed(1);
    return {
      series: {
        ...identity,
        data: samples.map(({ cycle, live = 0 }) => ({ x: cycle, value: percent(live, capacityLines) })),
      },
      note: `${identity.label}: ${mean('live')}% live on average, and ${mean('undecided')}% more were still there, unread, when the run ended.`,
    };
  });
  return {
    kind: 'lines',
    title: `Live lines, ${setting.workload}`,
    notes: [
      `A line is live if it will be read again before it leaves. This is the first ${Math.round(100 * share)}% of the window, since the run ends before the later lines’ fate is known.`,
      ...shown.map(({ note }) => note),
    ],
    valueAxis: { label: 'Live lines (% of the cache)', include: [0, 100] },
    xAxis: { label: 'Cycles' },
    series: shown.map(({ series }) => series),
  };
}

function summary({ identity, seen }: Side, byHits: readonly number[]): string {
  const [left, bypasses] = [sum(byHits), sum(seen.cores.map((core) => core.bypasses))];
  const dead =
    left > 0
      ? `${percent(byHits[0], left).toFixed(1)}% of the ${formatWhole(left)} lines that left had no hit.`
      : 'no line left the cache.';
  return `${identity.label}: ${dead}${bypasses > 0 ? ` Its ${formatWhole(bypasses)} bypasses are not counted.` : ''}`;
}
