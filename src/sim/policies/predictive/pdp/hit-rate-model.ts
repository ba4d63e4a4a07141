import type { ReuseDistribution } from './reuse-distances.ts';

const PEAKS_PER_CORE = 3;

/** What protecting a core's lines for a distance would earn and cost: the two sides of PDP's equation 1. */
export interface Estimate {
  readonly distance: number;
  readonly hits: number;
  readonly occupancy: number;
}

/** Equation 1 at the end of each counter's range, from `ways` up. An unused line outstays its distance by `ways`. */
export function estimates({ hits: counters, step, total }: ReuseDistribution, ways: number): Estimate[] {
  let hits = 0;
  let reusedOccupancy = 0;
  return Array.from(counters, (count, counter) => {
    const distance = (counter + 1) * step;
    hits += count;
    reusedOccupancy += count * distance;
    // Lines followed before the counters were reset can make the hits outnumber the accesses.
    const longLines = Math.max(0, total - hits);
    return { distance, hits, occupancy: reusedOccupancy + longLines * (distance + ways) };
  }).filter(({ distance }, counter) => distance >= ways || counter === counters.length - 1);
}

/**
 * A protecting distance for each core, by the heuristic of PDP's section 4: cores join in order of their best
 * hit rate, each at that one of its highest peaks which suits the cores before it best (equation 2).
 * For one core that is the maximum of equation 1.
 */
export function bestDistances(distributions: readonly ReuseDistribution[], ways: number): number[] {
  const candidates = distributions.map((distribution, core) => ({
    core,
    peaks: highestPeaks(estimates(distribution, ways)),
  }));
  candidates.sort((a, b) => hitRate(b.peaks[0]) - hitRate(a.peaks[0]));
  const distances = distributions.map(() => 0);
  let joined: Estimate = { distance: 0, hits: 0, occupancy: 0 };
  for (const { core, peaks } of candidates) {
    joined = peaks
      .map(({ distance, hits, occupancy }) => ({
        distance,
        hits: joined.hits + hits,
        occupancy: joined.occupancy + occupancy,
      }))
      .reduce((best, other) => (hitRate(other) > hitRate(best) ? other : best));
    distances[core] = joined.distance;
  }
  return distances;
}

function hitRate({ hits, occupancy }: Estimate): number {
  return hits === 0 ? 0 : hits / occupancy;
}

/** Best first. Of a level stretch, the shortest distance is the peak. */
function highestPeaks(curve: readonly Estimate[]): Estimate[] {
  const rates = curve.map(hitRate);
  return curve
    .filter((_, at) => rates[at] > (rates[at - 1] ?? -1) && rates[at] >= (rates[at + 1] ?? -1))
    .sort((a, b) => hitRate(b) - hitRate(a))
    .slice(0, PEAKS_PER_CORE);
}
