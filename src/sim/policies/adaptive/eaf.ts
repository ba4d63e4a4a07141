import { isDemand, isVictim, type Access } from '../../llc/access.ts';
import { scramble } from '../../random.ts';
import { choice, flag, integer, real } from '../parameters.ts';
import { bitsFor } from '../parts/bits.ts';
import { BloomFilter } from '../parts/bloom-filter.ts';
import { SetDuel } from '../parts/duel.ts';
import { Recency } from '../parts/recency.ts';
import { Rrpv } from '../parts/rrpv.ts';
import { Share } from '../parts/share.ts';
import { definePolicy, type Policy } from '../policy.ts';

const SELECTOR_BITS = 10;
/** The side of the duel that ignores the filter. */
const ALWAYS_HIGH = 1;

export const eaf = definePolicy({
  id: 'eaf',
  title: 'EAF',
  summary: 'Expects reuse only of lines that were evicted recently, which a Bloom filter remembers.',
  citation: {
    kind: 'inproceedings',
    authors: ['Vivek Seshadri', 'Onur Mutlu', 'Michael A. Kozuch', 'Todd C. Mowry'],
    title: 'The Evicted-Address Filter: A Unified Mechanism to Address Both Cache Pollution and Thrashing',
    venue: 'International Conference on Parallel Architectures and Compilation Techniques (PACT)',
    year: 2012,
  },
  provenance: { description: 'Sridharan and Seznec (2017)', code: true },
  randomised: true,
  parameters: {
    base: choice('rrip', ['rrip', 'lru'], 'Insert at RRPV 2 or 3, or at the MRU or LRU position.'),
    alpha: integer(8, 1, 64, 'Bits of the filter for each line of the cache.'),
    epsilon: real(1 / 64, 0, 1, 'The share of lines not in the filter that get high priority all the same.'),
    duel: flag(false, 'D-EAF: duel against inserting every line with high priority.'),
    bypass: flag(false, 'Bypass the lines of low priority.'),
  },
  notes: [
    "The default is EAF-RRIP, which ADAPT's paper compares with. It is built from that paper and from the source of the EAF authors' simulator, which gives the clearing rule, epsilon, the number of hashes and the duel. `epsilon=0` is the form that ADAPT's paper describes.",
    'The filter is cleared after as many insertions as the cache has lines. A repeated address counts again, since a Bloom filter cannot tell.',
    "With bypass (section 5.3 of ADAPT's paper), a bypassed line enters the filter as if evicted, and a free way is always filled. A line that a hit takes from an exclusive LLC enters it too.",
    'Write-backs and prefetches are inserted like other lines. A write-back that hits changes nothing.',
    "The storage total is the filter's bits. Its counter and the cache's RRPVs or ranks are base storage.",
  ],
  refuse: ({ sets }, { duel }) => (duel ? SetDuel.refuse(sets, 1) : undefined),
  storageBits: ({ sets, ways }, { alpha }) => sets * ways * alpha,
  baseStorageBits: ({ sets, ways }, { base, duel }) =>
    sets * ways * (base === 'lru' ? bitsFor(ways) : 2) + bitsFor(sets * ways) + (duel ? SELECTOR_BITS : 0),
  create({ sets, ways, lines, random }, values) {
    const capacity = sets * ways;
    const filter = new BloomFilter(capacity * values.alpha, Math.ceil(values.alpha * Math.LN2));
    const duel = values.duel
      ? new SetDuel({ sets, duels: 1, leaders: 32, selectorBits: SELECTOR_BITS })
      : undefined;
    const order = values.base === 'lru' ? lruOrder(sets, ways) : rripOrder(sets, ways);
    const found = new Share();
    let remembered = 0;
    let clears = 0;
    let highPriority = false;

    const remember = (key: number): void => {
      if (remembered === capacity) {
        filter.clear();
        remembered = 0;
        clears++;
      }
      filter.add(key);
      remembered++;
    };

    // The test comes before the eviction, which may clear the filter.
    const predict = (access: Access): boolean => {
      const present = filter.has(keyOf(access.lineLow, access.lineHigh, access.space));
      found.record(present);
      return present || duel?.side(access.set, 0) === ALWAYS_HIGH || random.chance(values.epsilon);
    };

    const policy: Policy = {
      observe(access, way) {
        if (way >= 0) return;
        if (isDemand(access)) duel?.miss(access.set);
        highPriority = predict(access);
      },
      hit(access, way) {
        if (!isVictim(access)) order.promote(access.set, way);
      },
      victim: (access) => order.victim(access.set),
      evict(access, way) {
        const slot = access.set * ways + way;
        remember(keyOf(lines.lineLow[slot], lines.lineHigh[slot], lines.space[slot]));
      },
      fill: (access, way) => order.insert(access.set, way, highPriority),
      protect: order.promote,
      counters: () => ({
        foundShare: found.value(),
        clears,
        ...(duel && { filterWins: duel.winner(0) === ALWAYS_HIGH ? 0 : 1 }),
      }),
    };
    if (!values.bypass) return policy;
    return {
      ...policy,
      bypass(access, setIsFull) {
        if (highPriority || !setIsFull) return false;
        remember(keyOf(access.lineLow, access.lineHigh, access.space));
        return true;
      },
    };
  },
});

function keyOf(lineLow: number, lineHigh: number, space: number): number {
  return lineLow ^ scramble(lineHigh ^ (space << 26));
}

interface Order {
  promote(set: number, way: number): void;
  insert(set: number, way: number, highPriority: boolean): void;
  victim(set: number): number;
}

function rripOrder(sets: number, ways: number): Order {
  const rrpv = new Rrpv(sets, ways, 2);
  return {
    promote: (set, way) => rrpv.set(set, way, 0),
    insert: (set, way, highPriority) => rrpv.set(set, way, highPriority ? 2 : 3),
    victim: (set) => rrpv.victim(set),
  };
}

function lruOrder(sets: number, ways: number): Order {
  const recency = new Recency(sets, ways);
  return {
    promote: (set, way) => recency.makeMostRecent(set, way),
    insert: (set, way, highPriority) =>
      highPriority ? recency.makeMostRecent(set, way) : recency.makeLeastRecent(set, way),
    victim: (set) => recency.leastRecent(set),
  };
}
