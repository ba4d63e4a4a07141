import { isDemand, isVictim } from '../../llc/access.ts';
import { integer } from '../parameters.ts';
import { bitsFor } from '../parts/bits.ts';
import { FOLLOWER, placeLeaders } from '../parts/duel.ts';
import { Recency } from '../parts/recency.ts';
import { definePolicy, type Citation, type Geometry, type Policy } from '../policy.ts';

const citation: Citation = {
  kind: 'inproceedings',
  authors: ['Liqiang He', 'Yan Sun', 'Chaozhong Zhang'],
  title: 'Adaptive Subset Based Replacement Policy for High Performance Caching',
  venue: '1st JILP Workshop on Computer Architecture Competitions (JWAC-1)',
  year: 2010,
};

const SUBSETS = integer(4, 1, 64, 'The subsets that each set is divided into.');
/** Section 4.1: the thresholds are 1, 2, 4… 128. */
const CANDIDATES = 8;
const THRESHOLD_BITS = 7;
const MISS_COUNTER_BITS = 32;

const NOTES = [
  'The active subset changes after exactly as many fills as the threshold, write-backs included. The text says both "more than" and "up to", and a 7-bit counter cannot exceed 128.',
  'An invalid way is filled first, in whichever subset. Ways that do not divide evenly give subsets that differ by one, and there are never more subsets than ways.',
  "A write-back that hits leaves the line's rank alone.",
];

export const srp = definePolicy({
  id: 'srp',
  title: 'SRP',
  summary:
    'Confines replacement to one subset of each set, at its LRU position, and moves on after a number of misses.',
  citation,
  provenance: { paper: true },
  parameters: {
    subsets: SUBSETS,
    threshold: integer(4, 1, 128, 'Misses before the next subset becomes active.'),
  },
  notes: NOTES,
  storageBits: (geometry, { subsets }) => subsetBits(geometry, subsets),
  create: (context, { subsets, threshold }) => subsetPolicy(context, subsets, () => threshold),
});

export const asrp = definePolicy({
  id: 'asrp',
  title: 'ASRP',
  summary: 'SRP whose threshold is the one of eight that misses least in its own sampling sets.',
  citation,
  provenance: { paper: true },
  parameters: {
    subsets: SUBSETS,
    leaders: integer(4, 1, 4096, 'Sampling sets for each threshold.'),
    followBits: integer(
      12,
      1,
      30,
      'The width of `global_follow`, which resets the miss counters when it saturates.',
    ),
  },
  notes: [
    ...NOTES,
    'The paper resets when `global_follow` exceeds 4,096, which 12 bits cannot hold. Here it resets on reaching 4,095, and starts again from 0.',
    'Only demand misses count in the duel, and a tie goes to the smallest threshold. Cores share one duel; the paper has one core.',
  ],
  refuse: ({ sets }) =>
    sets < CANDIDATES
      ? `needs at least ${CANDIDATES} sets for its sampling sets, and this LLC has ${sets}`
      : undefined,
  // Section 4.4.
  storageBits: (geometry, { subsets, followBits }) =>
    subsetBits(geometry, subsets) +
    geometry.sets * bitsFor(CANDIDATES + 1) +
    CANDIDATES * MISS_COUNTER_BITS +
    bitsFor(CANDIDATES) +
    followBits,
  create(context, { subsets, leaders, followBits }) {
    const roles = placeLeaders(context.sets, CANDIDATES, leaders);
    const misses = new Float64Array(CANDIDATES);
    const followMax = 2 ** followBits - 1;
    let lastFollow = 0;
    let globalFollow = 0;

    /** Sections 4.2 and 4.3. */
    function follow(): void {
      let best = 0;
      for (let candidate = 1; candidate < CANDIDATES; candidate++) {
        if (misses[candidate] < misses[best]) best = candidate;
      }
      globalFollow = best === lastFollow ? globalFollow + 1 : Math.max(0, globalFollow - 1);
      lastFollow = best;
      if (globalFollow < followMax) return;
      misses.fill(0);
      globalFollow = 0;
    }

    return {
      ...subsetPolicy(context, subsets, (set) => 1 << (roles[set] === FOLLOWER ? lastFollow : roles[set])),
      observe(access, way) {
        if (way >= 0 || !isDemand(access)) return;
        if (roles[access.set] === FOLLOWER) follow();
        else misses[roles[access.set]]++;
      },
      counters: () => ({ threshold: 1 << lastFollow }),
    };
  },
});

/** The local LRU ranks, each set's active subset and miss count, and the threshold. */
function subsetBits({ sets, ways }: Geometry, wanted: number): number {
  const subsets = Math.min(wanted, ways);
  return (
    sets * (ways * bitsFor(Math.ceil(ways / subsets)) + bitsFor(subsets) + THRESHOLD_BITS) + THRESHOLD_BITS
  );
}

/** Section 3.2. One order for the whole set holds the local order of each subset. */
function subsetPolicy(
  { sets, ways }: Geometry,
  wanted: number,
  thresholdOf: (set: number) => number,
): Policy {
  const subsets = Math.min(wanted, ways);
  const firstWays = Int32Array.from({ length: subsets + 1 }, (_, subset) =>
    Math.floor((subset * ways) / subsets),
  );
  const recency = new Recency(sets, ways);
  const activeSubset = new Uint8Array(sets);
  const setMisses = new Uint8Array(sets);
  return {
    hit(access, way) {
      if (!isVictim(access)) recency.makeMostRecent(access.set, way);
    },
    victim({ set }) {
      let victim = firstWays[activeSubset[set]];
      for (let way = victim + 1; way < firstWays[activeSubset[set] + 1]; way++) {
        if (recency.stamp(set, way) < recency.stamp(set, victim)) victim = way;
      }
      return victim;
    },
    fill({ set }, way) {
      recency.makeLeastRecent(set, way);
      if (++setMisses[set] < thresholdOf(set)) return;
      setMisses[set] = 0;
      activeSubset[set] = (activeSubset[set] + 1) % subsets;
    },
    protect: (set, way) => recency.makeMostRecent(set, way),
  };
}
