import type { BarChart, PointChart } from '../../../shared/figures/chart.ts';
import { PLAIN_STYLE } from '../../../shared/figures/palette.ts';
import type { Hierarchy } from '../../../shared/hierarchy/hierarchy.ts';
import { approximateBytes, formatBytes, formatWhole } from '../../../shared/quantity.ts';
import { missCurve } from '../../../sim/explain/stack-distances.ts';
import type { ExplainedTrace } from '../trace-subject.ts';
import { percent } from './parts.ts';

/** Shorter distances join the first bar, so that every bar has room for its name. */
const MOST_OCTAVES = 16;
const UNNAMED = { key: '', label: '', style: PLAIN_STYLE };

export function reuseHistogram(name: string, seen: ExplainedTrace, hierarchy: Hierarchy): BarChart {
  const octaves = missCurve(seen)
    .filter(({ lines }) => Number.isInteger(Math.log2(lines)))
    .slice(-MOST_OCTAVES);
  const counts = octaves.map(({ misses }, at) => (octaves[at - 1]?.misses ?? seen.references) - misses);
  return {
    kind: 'histogram',
    title: `Reuse distance, ${name}`,
    notes: notesOn(seen, hierarchy),
    valueAxis: { label: `${hierarchy.private === 'none' ? 'References' : 'LLC requests'} (%)` },
    categories: [...octaves.map(({ lines }) => formatBytes(lines * hierarchy.lineSize, ' ')), 'First use'],
    categoryLabel: 'Distinct data since the last use, up to',
    endsWithMean: true,
    series: [
      {
        ...UNNAMED,
        data: [...counts, octaves[octaves.length - 1].misses].map((count) => ({
          value: percent(count, seen.references),
        })),
      },
    ],
  };
}

export function missCurveChart(name: string, seen: ExplainedTrace, hierarchy: Hierarchy): PointChart {
  const curve = missCurve(seen);
  // One more octave shows the floor that first uses set.
  const largest = curve[curve.length - 1];
  const data = [...curve, { ...largest, lines: 2 * largest.lines }].map(({ lines, misses }) => ({
    x: lines * hierarchy.lineSize,
    name: approximateBytes(lines * hierarchy.lineSize),
    value: (1000 * misses) / seen.instructions,
  }));
  // On a linear axis, the misses of the smallest caches would flatten all the sizes that an LLC can have.
  const isSteep = largest.misses > 0 && curve[0].misses > 50 * largest.misses;
  return {
    kind: 'lines',
    title: `Miss curve, ${name}`,
    notes: notesOn(seen, hierarchy),
    valueAxis: isSteep ? { label: 'MPKI', log: 10 } : { label: 'MPKI', include: [0] },
    xAxis: { label: 'Fully associative LRU cache (bytes)', log: 2 },
    series: [{ ...UNNAMED, data }],
  };
}

/** Which stream it is, how much of it, and how exact. */
function notesOn(seen: ExplainedTrace, hierarchy: Hierarchy): string[] {
  const kinds = hierarchy.core.fetch ? 'loads, stores and fetches' : 'loads and stores';
  const level =
    hierarchy.private === 'l1'
      ? `L1 (${formatBytes(hierarchy.l1d.size, ' ')} for data)`
      : `the ${formatBytes(hierarchy.l2.size, ' ')} L2`;
  const stream = seen.belowPrivate
    ? `The trace’s ${formatWhole(seen.references)} reads`
    : hierarchy.private === 'none'
      ? `All ${formatWhole(seen.references)} ${kinds}`
      : `The ${formatWhole(seen.references)} ${kinds} that miss in ${level}, without write-backs,`;
  const warmup = seen.warmup > 0 ? `after a warm-up of ${formatWhole(seen.warmup)}` : 'from a cold start';
  const exactness =
    seen.sampling > 1
      ? `Estimated: there were too many lines to follow, so a hash chose 1 in ${seen.sampling}.`
      : 'Stack distances are exact.';
  return [
    `${stream} in ${formatWhole(seen.instructions)} instructions ${warmup}. ${exactness}`,
    ...seen.warnings,
    ...(hierarchy.warnings ?? []),
  ];
}
