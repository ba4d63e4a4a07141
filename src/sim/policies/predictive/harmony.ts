import { integer, real } from '../parameters.ts';
import { perCore } from '../parts/quotas.ts';
import { definePolicy } from '../policy.ts';
import { createHawkeye, entryDesign, hawkeyeBits, type Judge } from './hawkeye/mechanism.ts';

/** A sum of intervals and their count, for each of a core's two means, and its threshold. */
const BITS_PER_CORE = 2 * (32 + 32) + 16;

export const harmony = definePolicy({
  id: 'harmony',
  title: 'Harmony',
  summary:
    'Hawkeye that learns from Flex-MIN, which gives up lines that will be prefetched again when that saves demand misses.',
  citation: {
    kind: 'inproceedings',
    authors: ['Akanksha Jain', 'Calvin Lin'],
    title: "Rethinking Belady's Algorithm to Accommodate Prefetching",
    venue: 'International Symposium on Computer Architecture (ISCA)',
    year: 2018,
  },
  provenance: {
    code: true,
    check:
      "On ten programs with prefetching, on one core, its mean demand misses were 4.9% above those of the authors' 4-core version. With that version's look-up mended, 32 sets sampled in place of 8, and free ways filled first, they were 1.1% above. No epoch ended on most programs.",
  },
  parameters: {
    epochCycles: integer(100_000_000, 1000, 1e12, "Cycles between computations of the cores' thresholds."),
    scale: real(
      2.5,
      0,
      1000,
      "A core's threshold over the number of cores, when its missed demand intervals are as long as its prefetch intervals. 0 learns from Demand-MIN.",
    ),
    sampledSets: integer(0, 0, 1 << 20, 'Sampled sets in all. 0 takes 32.'),
  },
  needs: { pcs: true, inclusion: ['non-inclusive', 'inclusive'] },
  notes: [
    "It follows the 4-core version that Jain's commit describes as submitted to the conference. The published design may differ.",
    'All but the training on intervals that end in a prefetch is `hawkeye`, which it equals without prefetching. Such an interval is kept only if it is shorter than the threshold. If it is not kept and began with a prefetch, it detrains that PC.',
    'A threshold is 5 accesses to the set for each core until the first epoch ends. A short run needs a smaller `epochCycles`.',
    "The authors' version looks a line up in a way that adds it, so its sampled cache never replaces an entry, and a line's first use counts as an interval. Here the sampled cache is Hawkeye's.",
    "Storage is Hawkeye's, with four 32-bit sums and a threshold for each core.",
  ],
  storageBits: (geometry, { sampledSets }) =>
    hawkeyeBits(geometry, entryDesign(geometry, sampledSets)) + geometry.cores * BITS_PER_CORE,
  create(context, { epochCycles, scale, sampledSets }) {
    const { cores } = context;
    const thresholds = new Float64Array(cores).fill(Math.floor(2 * scale * cores));
    /** Between two demands, and missed by the optimum: the space that is wanted. */
    const demand = new MeanIntervals(cores);
    /** Ending in a prefetch, with room in the optimum: the space that giving such lines up would free. */
    const supply = new MeanIntervals(cores);

    const flexMin: Judge = (history, { core, sample, entry, startsWithPrefetch, endsWithPrefetch }) => {
      const interval = history.interval(sample, entry);
      if (endsWithPrefetch) {
        if (history.fits(sample, entry)) supply.add(core, interval);
        if (interval < thresholds[core] && history.keeps(sample, entry)) return 1;
        return startsWithPrefetch ? -1 : 0;
      }
      if (history.keeps(sample, entry)) return 1;
      if (!startsWithPrefetch) demand.add(core, interval);
      return -1;
    };

    const policy = createHawkeye(context, entryDesign(context, sampledSets), flexMin);
    return {
      ...policy,
      epochCycles,
      endEpoch() {
        for (let core = 0; core < cores; core++) {
          const [wanted, freed] = [demand.take(core), supply.take(core)];
          thresholds[core] = freed === 0 ? 0 : Math.floor((scale * cores * wanted) / freed);
        }
      },
      counters: () => ({ ...policy.counters?.(), ...perCore('threshold', thresholds) }),
    };
  },
});

class MeanIntervals {
  private readonly sums: Float64Array;
  private readonly counts: Float64Array;

  constructor(cores: number) {
    this.sums = new Float64Array(cores);
    this.counts = new Float64Array(cores);
  }

  add(core: number, interval: number): void {
    this.sums[core] += interval;
    this.counts[core]++;
  }

  /** A core's mean in whole accesses, or 0 if it had no interval. It then starts again. */
  take(core: number): number {
    const mean = Math.floor(this.sums[core] / Math.max(1, this.counts[core]));
    this.sums[core] = this.counts[core] = 0;
    return mean;
  }
}
