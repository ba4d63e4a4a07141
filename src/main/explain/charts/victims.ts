import type { BarChart, Datum } from '../../../shared/figures/chart.ts';
import { InputError } from '../../../shared/input-error.ts';
import { USE_COUNTS, type VictimBin } from '../../../sim/explain/victim-bins.ts';
import { sum } from '../../../sim/metrics/multiprogram.ts';
import { shareOf, type Setting, type Side } from './parts.ts';

type Bins = readonly VictimBin[];

const NOTE =
  'The trip count is 0 for a line that L2 got from memory, and 1 for one that it got from the LLC. Only demand uses count.';

/** Figures 3 and 4 of Gaur, Chaudhuri and Subramoney. */
export function victimCharts(sides: readonly Side<Bins>[], setting: Setting): BarChart[] {
  const blind = sides.find(({ seen }) => seen.length === 0);
  if (blind)
    throw new InputError(
      'topic-unsuitable',
      `${blind.identity.label} keeps its data apart from its tags, and its fills are not followed`,
    );
  const used = [...sides[0].seen.keys()].filter((at) =>
    sides.some(({ seen }) => seen[at].filled + seen[at].bypassed > 0),
  );
  const chart = (
    title: string,
    label: string,
    value: (bin: VictimBin, bins: Bins) => Datum | undefined,
  ): BarChart => ({
    kind: 'bars',
    title: `${title}, ${setting.workload}`,
    notes: [NOTE],
    valueAxis: { label, include: [0, 100] },
    categories: used.map(binName),
    categoryLabel: 'Trip count / uses in L2',
    series: sides.map(({ identity, seen }) => ({
      ...identity,
      data: used.map((at) => value(seen[at], seen)),
    })),
  });
  return [
    chart('Fills', 'Share of all fills (%)', ({ filled }, bins) =>
      shareOf(filled, sum(bins.map((bin) => bin.filled))),
    ),
    chart('Not bypassed', 'Victims of L2 filled (%)', ({ filled, bypassed }) =>
      shareOf(filled, filled + bypassed),
    ),
    chart('Live fills', 'Fills read again (%)', ({ filled, recalled }) => shareOf(recalled, filled)),
    chart('Replacements', 'Share of all replaced (%)', ({ replaced }, bins) =>
      shareOf(replaced, sum(bins.map((bin) => bin.replaced))),
    ),
  ];
}

function binName(at: number): string {
  const uses = at % USE_COUNTS;
  return `${Math.floor(at / USE_COUNTS)} / ${uses}${uses === USE_COUNTS - 1 ? '+' : ''}`;
}
