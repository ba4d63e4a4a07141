import { isVictim, type Access } from '../../llc/access.ts';
import { BimodalDuel, DUEL_NOTES, DUEL_PARAMETERS } from '../parts/bimodal-duel.ts';
import { EPSILON } from '../parts/bimodal.ts';
import { SetDuel } from '../parts/duel.ts';
import { Recency } from '../parts/recency.ts';
import { definePolicy, type Citation, type Geometry, type Policy } from '../policy.ts';

const citation: Citation = {
  kind: 'inproceedings',
  authors: ['Moinuddin K. Qureshi', 'Aamer Jaleel', 'Yale N. Patt', 'Simon C. Steely Jr.', 'Joel Emer'],
  title: 'Adaptive Insertion Policies for High Performance Caching',
  venue: 'International Symposium on Computer Architecture (ISCA)',
  year: 2007,
};
const provenance = { description: 'Agriomallos (2015)' };

const WRITEBACKS =
  "A write-back that hits leaves the line's rank alone; one that misses is inserted like any line.";
const THROTTLE =
  'The rare insertions are drawn at random, since a counter can fall in step with a strided program.';

export const lip = definePolicy({
  id: 'lip',
  title: 'LIP',
  summary: 'LRU that inserts at the LRU position, so a line stays only if it is hit before the next miss.',
  citation,
  provenance,
  notes: [WRITEBACKS],
  storageBits: ({ sets, ways }) => Recency.storageBits(sets, ways),
  create: (context) => insertionPolicy(context, () => true),
});

export const bip = definePolicy({
  id: 'bip',
  title: 'BIP',
  summary:
    'LIP that now and then inserts at the MRU position, so that it can follow a change of working set.',
  citation,
  provenance,
  parameters: { epsilon: EPSILON },
  randomised: true,
  notes: [WRITEBACKS, THROTTLE],
  storageBits: ({ sets, ways }) => Recency.storageBits(sets, ways),
  create: (context, { epsilon }) => insertionPolicy(context, () => !context.random.chance(epsilon)),
});

export const dip = definePolicy({
  id: 'dip',
  title: 'DIP',
  summary: 'Duels LRU against BIP in a few leader sets, and the other sets follow the winner.',
  citation,
  provenance,
  parameters: DUEL_PARAMETERS,
  randomised: true,
  notes: [WRITEBACKS, THROTTLE, ...DUEL_NOTES],
  refuse: ({ sets }) => SetDuel.refuse(sets, 1),
  storageBits: ({ sets, ways }, { selectorBits }) => Recency.storageBits(sets, ways) + selectorBits,
  create: (context, parameters) => duelling(context, new BimodalDuel(context, parameters, false)),
});

export const tadip = definePolicy({
  id: 'tadip',
  title: 'TADIP',
  summary: 'DIP with a duel for each core, played while the other cores insert by their own current winners.',
  citation: {
    kind: 'inproceedings',
    authors: [
      'Aamer Jaleel',
      'William Hasenplaugh',
      'Moinuddin Qureshi',
      'Julien Sebot',
      'Simon Steely Jr.',
      'Joel Emer',
    ],
    title: 'Adaptive Insertion Policies for Managing Shared Caches',
    venue: 'International Conference on Parallel Architectures and Compilation Techniques (PACT)',
    year: 2008,
  },
  provenance,
  parameters: DUEL_PARAMETERS,
  randomised: true,
  notes: [
    'This is the form with feedback, TADIP-F.',
    WRITEBACKS,
    THROTTLE,
    ...DUEL_NOTES,
    "The storage has one selector a core: 262,184 bits for 4 cores and 4 MiB. Agriomallos's thesis charges 32 a core, and gets 263,424.",
  ],
  refuse: ({ sets, cores }) => SetDuel.refuse(sets, cores),
  storageBits: ({ sets, ways, cores }, { selectorBits }) =>
    Recency.storageBits(sets, ways) + cores * selectorBits,
  create: (context, parameters) => duelling(context, new BimodalDuel(context, parameters, true)),
});

/** LRU's victim and promotion, with a choice of the end at which a line enters. */
function insertionPolicy({ sets, ways }: Geometry, insertsAtLru: (access: Access) => boolean): Policy {
  const recency = new Recency(sets, ways);
  return {
    hit(access, way) {
      if (!isVictim(access)) recency.makeMostRecent(access.set, way);
    },
    victim: (access) => recency.leastRecent(access.set),
    fill(access, way) {
      if (insertsAtLru(access)) recency.makeLeastRecent(access.set, way);
      else recency.makeMostRecent(access.set, way);
    },
    protect: (set, way) => recency.makeMostRecent(set, way),
  };
}

function duelling(geometry: Geometry, duel: BimodalDuel): Policy {
  return {
    ...insertionPolicy(geometry, (access) => duel.insertsLow(access)),
    observe: (access, way) => duel.observe(access, way),
    counters: () => duel.counters(),
  };
}
