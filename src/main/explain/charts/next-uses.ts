import type { BarChart, Datum } from '../../../shared/figures/chart.ts';
import { InputError } from '../../../shared/input-error.ts';
import { formatWhole } from '../../../shared/quantity.ts';
import { REACH_FACTOR, type NextUseCounts, type Verdicts } from '../../../sim/explain/next-uses.ts';
import { sum } from '../../../sim/metrics/multiprogram.ts';
import { percent, shareOf, type Setting, type Side } from './parts.ts';

const DISTANCE_BINS = 64;

const all = ({ soon, later, never }: Verdicts): number => soon + later + never;

const RATES: Record<string, (counts: NextUseCounts) => Datum | undefined> = {
  Coverage: ({ calledDead, calledLive }) => shareOf(all(calledDead), all(calledDead) + all(calledLive)),
  'Dead lines caught': ({ calledDead, calledLive }) =>
    shareOf(all(calledDead) - calledDead.soon, sum([calledDead, calledLive].map((of) => all(of) - of.soon))),
  'False positives': ({ calledDead }) => shareOf(calledDead.soon, all(calledDead)),
  'Read later': ({ calledDead }) => shareOf(calledDead.later, all(calledDead)),
};

export function predictionChart(sides: readonly Side<NextUseCounts>[], setting: Setting): BarChart {
  const callers = sides.filter(({ seen }) => all(seen.calledDead) > 0);
  const silent = sides
    .filter((side) => !callers.includes(side))
    .map(({ identity }) => `${identity.label} called no line dead and bypassed none.`);
  if (callers.length === 0) throw new InputError('topic-unsuitable', silent.join(' '));
  const { ways } = callers[0].seen;
  return {
    kind: 'horizontal-bars',
    title: `Dead-line predictions, ${setting.workload}`,
    notes: [
      'Coverage is the share of reads, fills and bypasses at which the policy called the line dead or bypassed it.',
      `Such a call is a false positive if the line was next read before ${ways} other lines of its set, so that LRU would have hit, and is read later if before ${REACH_FACTOR * ways}. Dead lines caught are its share of the lines that LRU would not have hit.`,
      ...callers.map(
        ({ identity, seen: { calledDead, calledLive } }) =>
          `${identity.label}: ${formatWhole(all(calledDead))} of ${formatWhole(all(calledDead) + all(calledLive))} calls were dead, and ${formatWhole(calledDead.soon)} of those false.`,
      ),
      ...silent,
      ...samplingNotes(callers),
    ],
    valueAxis: { label: 'Share (%)', include: [0, 100] },
    categories: Object.keys(RATES),
    series: callers.map(({ identity, seen }) => ({
      ...identity,
      data: Object.values(RATES).map((rate) => rate(seen)),
    })),
  };
}

export function setDistanceChart(sides: readonly Side<NextUseCounts>[], setting: Setting): BarChart {
  const longest = Math.min(...sides.map(({ seen }) => seen.distances.length));
  const width = Math.ceil(longest / DISTANCE_BINS);
  const starts = Array.from({ length: Math.ceil(longest / width) }, (_, bin) => bin * width);
  const within = ({ distances }: NextUseCounts, from: number, to: number): number =>
    sum(distances.slice(from, Math.min(to, longest)));
  return {
    kind: 'histogram',
    title: `Reuse distance within a set, ${setting.workload}`,
    notes: [
      ...sides.map(
        ({ identity, seen }) =>
          `${identity.label}: ${percent(seen.reads - within(seen, 0, longest), seen.reads).toFixed(1)}% of the ${formatWhole(seen.reads)} reads were first uses, or at a distance over ${longest}.`,
      ),
      ...samplingNotes(sides),
    ],
    valueAxis: { label: 'Reads (%)', include: [0] },
    categories: starts.map((start) => `${Math.min(start + width, longest)}`),
    categoryLabel: 'Accesses to the set since the line’s last, up to',
    series: sides.map(({ identity, seen }) => ({
      ...identity,
      data: starts.map((start) => shareOf(within(seen, start, start + width), seen.reads)),
    })),
  };
}

function samplingNotes(sides: readonly Side<NextUseCounts>[]): string[] {
  return sides.flatMap(({ identity, seen: { sampling } }) =>
    sampling > 1 ? `${identity.label}: one set in ${sampling} was followed.` : [],
  );
}
