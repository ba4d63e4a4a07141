import { isVictim } from '../../llc/access.ts';
import { integer } from '../parameters.ts';
import { Recency } from '../parts/recency.ts';
import { Share } from '../parts/share.ts';
import { definePolicy, type Citation, type Policy } from '../policy.ts';

const citation: Citation = {
  kind: 'inproceedings',
  authors: ['Aamer Jaleel', 'Eric Borch', 'Malini Bhandaru', 'Simon C. Steely Jr.', 'Joel Emer'],
  title:
    'Achieving Non-Inclusive Cache Performance with Inclusive Caches: Temporal Locality Aware (TLA) Cache Management Policies',
  venue: 'International Symposium on Microarchitecture (MICRO)',
  year: 2010,
};
const provenance = { description: "chapter 4 of Tian's dissertation (2015)" };

const needs = { inclusion: ['inclusive'] } as const;

const BASE_NOTE =
  "It runs over LRU, as in chapter 4 of Tian's dissertation. The LRU ranks are all its storage.";

export const eci = definePolicy({
  id: 'eci',
  title: 'ECI',
  summary:
    'Early core invalidation: each eviction also takes the next victim from the cores, so that one that needs it shows so by a hit.',
  citation,
  provenance,
  needs,
  notes: [
    BASE_NOTE,
    'A line that is invalidated early counts as an inclusion victim, though it stays in the LLC. `rescued` is the share of those that a hit then saves.',
  ],
  storageBits: ({ sets, ways }) => Recency.storageBits(sets, ways),
  create({ sets, ways, lines, invalidatePrivate }) {
    const recency = new Recency(sets, ways);
    /** Only for the counter. */
    const takenEarly = new Uint8Array(sets * ways);
    const rescued = new Share();
    let hasEvicted = false;

    function settle(slot: number, isRescued: boolean): void {
      if (takenEarly[slot] !== 0) rescued.record(isRescued);
      takenEarly[slot] = 0;
    }

    return {
      ...overLru(recency),
      observe(access, way) {
        hasEvicted = false;
        if (way >= 0 && !isVictim(access)) settle(access.set * ways + way, true);
      },
      evict({ set }, way) {
        hasEvicted = true;
        settle(set * ways + way, false);
      },
      fill({ set }, way) {
        recency.makeMostRecent(set, way);
        if (!hasEvicted) return;
        const next = recency.leastRecent(set);
        if (lines.holders[set * ways + next] === 0) return;
        takenEarly[set * ways + next] = 1;
        invalidatePrivate(set, next);
      },
      counters: () => ({ rescued: rescued.value() }),
    };
  },
});

export const qbs = definePolicy({
  id: 'qbs',
  title: 'QBS',
  summary:
    'Query-based selection: asks the cores about each victim, and one that they hold becomes most recent in place of leaving.',
  citation,
  provenance,
  parameters: {
    queries: integer(
      0,
      0,
      1024,
      'The most queries for one miss, after which the next victim goes unasked. 0 sets no limit.',
    ),
  },
  needs,
  notes: [
    BASE_NOTE,
    'A query covers all the private caches, and takes no time. If the cores hold the whole set, its least recent line is evicted.',
    'Without a limit it equals `lru` with `llc.protectPrivate=true`, which does the same for any policy.',
  ],
  storageBits: ({ sets, ways }) => Recency.storageBits(sets, ways),
  create({ sets, ways, lines: { holders } }, { queries }) {
    const recency = new Recency(sets, ways);
    const limit = Math.min(ways, queries || ways);
    let evictions = 0;
    let queried = 0;
    return {
      ...overLru(recency),
      victim({ set }) {
        evictions++;
        for (let query = 0; query < limit; query++) {
          const way = recency.leastRecent(set);
          queried++;
          if (holders[set * ways + way] === 0) return way;
          recency.makeMostRecent(set, way);
        }
        return recency.leastRecent(set);
      },
      counters: () => ({ queriesPerEviction: queried / Math.max(1, evictions) }),
    };
  },
});

function overLru(recency: Recency): Policy {
  return {
    hit(access, way) {
      if (!isVictim(access)) recency.makeMostRecent(access.set, way);
    },
    victim: (access) => recency.leastRecent(access.set),
    fill: (access, way) => recency.makeMostRecent(access.set, way),
    protect: (set, way) => recency.makeMostRecent(set, way),
  };
}
