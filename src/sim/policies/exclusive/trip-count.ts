import type { Access } from '../../llc/access.ts';
import { flag, integer, type ValuesOf } from '../parameters.ts';
import { Ages, hasTripped, l2Lines, MAX_AGE, tripCountAge } from '../parts/ages.ts';
import { OBSERVER_PARAMETERS, Observers, SAMPLE_PARAMETERS, TcAgeDuel } from './trip-count/observers.ts';
import { Share } from '../parts/share.ts';
import { binOf, type TripUseBins } from './trip-count/trip-use-bins.ts';
import { definePolicy, type Citation, type Geometry, type Policy } from '../policy.ts';

const citation: Citation = {
  kind: 'inproceedings',
  authors: ['Jayesh Gaur', 'Mainak Chaudhuri', 'Sreenivas Subramoney'],
  title: 'Bypass and Insertion Algorithms for Exclusive Last-level Caches',
  venue: 'International Symposium on Computer Architecture (ISCA)',
  year: 2011,
};
const provenance = { description: 'a reprint of its text by Samantaray and Pattnaik (2021)' };

const needs = { inclusion: ['exclusive'] } as const;

const BYPASS_PARAMETERS = {
  bypass: flag(
    false,
    'Whether the bins with many dead lines and few live ones bypass, while that wins a duel.',
  ),
  ...OBSERVER_PARAMETERS,
};

const USE_COUNT_PARAMETERS = {
  x: integer(8, 1, 1024, 'A bin whose dead lines outnumber its live ones x times can get age 0.'),
  prefetchAge: integer(
    3,
    0,
    3,
    'The age of an unused prefetch on its first trip, unless its bin earns age 0.',
  ),
  ...BYPASS_PARAMETERS,
};

type BypassValues = ValuesOf<typeof BYPASS_PARAMETERS>;
type UseCountValues = ValuesOf<typeof USE_COUNT_PARAMETERS>;

const CODE_NOTE = 'A line that an instruction fetch brought to L2 always enters, at age 3.';
const DUEL_NOTE =
  "The paper gives no selector. Any core's demand misses move it, and it starts on the side of plain TC-AGE.";
const OBSERVER_NOTES = [
  CODE_NOTE,
  DUEL_NOTE,
  'The sum in formula 1 runs over the bins with a use count above 0. The formula holds as written for negative counts too, where it can bypass live bins: the duel then turns bypassing off.',
  "The counters saturate, and D − L has a sign besides its bits. They are halved after as many allocations to a bank's observers as those hold lines: that is what 8 and 9 bits can count. `halving=all` counts all the bank's allocations, as the text may also be read.",
  'A bank is 1,024 consecutive sets, or 2,048 with several cores, whatever `llc.banks` is.',
  "Storage is that of Table 1, with the bits in L2: 89.8 Kbit with observers, at 2 MiB under a 512 KiB L2. The table leaves out the counters, the selectors and L2's mark on instruction lines.",
];
const USE_COUNT_NOTES = [
  'The sum in formula 2 runs over the three bins with trip count 0 and a use count above 0. As written, it gives no line age 0 while none of those bins has a live line.',
  'Section 3.4 was read in a damaged copy, which gives an unused prefetch age 3, above a line that was used. With a prefetcher, try `prefetchAge=1` too.',
  ...OBSERVER_NOTES,
];

export const tcAge = definePolicy({
  id: 'tc-age',
  title: 'TC-AGE',
  summary:
    'SRRIP for an exclusive LLC: a line that has been recalled from it before enters at age 3, others at 1.',
  citation,
  provenance,
  parameters: BYPASS_PARAMETERS,
  needs,
  notes: ['Only bypassing needs observers. Without it, L2 keeps just the trip bit.', ...OBSERVER_NOTES],
  refuse: (geometry, values) => (values.bypass ? TcAgeDuel.refuse(geometry, values) : undefined),
  storageBits: (geometry, values) => (values.bypass ? learningBits(geometry, values) : staticBits(geometry)),
  baseStorageBits: (geometry, values) =>
    values.bypass ? uncountedBits(geometry, values) : l2Lines(geometry),
  create: (context, values) =>
    values.bypass ? learning(context, values, tripCountAge) : inserting(context, tripCountAge),
});

export const dipTcAge = definePolicy({
  id: 'dip-tc-age',
  title: 'DIP+TC-AGE',
  summary:
    'DRRIP for an exclusive LLC: TC-AGE, with a duel between ages 1 and 0 for lines on their first trip.',
  citation,
  provenance,
  parameters: SAMPLE_PARAMETERS,
  needs,
  notes: [
    CODE_NOTE,
    DUEL_NOTE,
    "The paper does not size this duel. It has as many sample sets as the bypass's.",
  ],
  refuse: (geometry, values) => TcAgeDuel.refuse(geometry, values),
  storageBits: (geometry, values) => staticBits(geometry) + selectorBits(geometry, values),
  baseStorageBits: l2Lines,
  create(context, values) {
    const duel = new TcAgeDuel(context, values);
    const ageOf = (access: Access): number =>
      !hasTripped(access) && duel.challengerPlays(access) ? 0 : tripCountAge(access);
    return {
      ...inserting(context, ageOf),
      observe: (access, way) => duel.observe(access, way),
      counters: () => duel.counters('ageZeroWins'),
    };
  },
});

export const tcUcAge = definePolicy<typeof USE_COUNT_PARAMETERS>({
  id: 'tc-uc-age',
  title: 'TC-UC-AGE',
  summary:
    "TC-AGE that learns which L2 use counts mean death on a first trip, and gives those age 0. The paper's best, with bypass.",
  citation,
  provenance,
  parameters: USE_COUNT_PARAMETERS,
  needs,
  notes: USE_COUNT_NOTES,
  refuse: (geometry, values) => TcAgeDuel.refuse(geometry, values),
  storageBits: learningBits,
  baseStorageBits: uncountedBits,
  create: (context, values) => learning(context, values, useCountAge(values, false)),
});

export const tcUcRank = definePolicy<typeof USE_COUNT_PARAMETERS>({
  id: 'tc-uc-rank',
  title: 'TC-UC-RANK',
  summary:
    'TC-UC-AGE that grades the other first trips from age 1 to 3, by the live lines of their use count.',
  citation,
  provenance,
  parameters: USE_COUNT_PARAMETERS,
  needs,
  notes: [
    'Bins with equally many live lines share the lower age. The paper shows this policy only with bypass.',
    ...USE_COUNT_NOTES,
  ],
  refuse: (geometry, values) => TcAgeDuel.refuse(geometry, values),
  storageBits: learningBits,
  baseStorageBits: uncountedBits,
  create: (context, values) => learning(context, values, useCountAge(values, true)),
});

type LearntAge = (access: Access, bins: TripUseBins) => number;

/** Sections 3.3 and 3.4. */
function useCountAge({ x, prefetchAge }: UseCountValues, ranks: boolean): LearntAge {
  return (access, bins) => {
    if (hasTripped(access)) return MAX_AGE;
    const bin = binOf(access);
    if (bin === 0) return bins.rarelyHits(bin, x) ? 0 : prefetchAge;
    if (bins.deservesAgeZero(bin, x)) return 0;
    return ranks ? bins.rank(bin) : 1;
  };
}

/** Section 3.3. A hit takes the line away, so all that a policy decides is the age of data lines. */
function inserting({ sets, ways }: Geometry, ageOf: (access: Access) => number): Policy {
  const ages = new Ages(sets, ways);
  return {
    hit() {},
    victim: (access) => ages.victim(access.set),
    fill: (access, way) => ages.set(access.set, way, access.holdsCode ? MAX_AGE : ageOf(access)),
  };
}

/** Sections 3.1 and 3.2: observers play TC-AGE, and the other sets act on what they see. */
function learning(geometry: Geometry, values: BypassValues, learntAge: LearntAge): Policy {
  const observers = new Observers(geometry, values);
  const { duel } = observers;
  const ages = new Ages(geometry.sets, geometry.ways);
  const unwanted = Array.from({ length: duel.threads }, () => new Share());
  /** Whether the arriving line should bypass. It still takes a free way, at age 0. */
  let isUnwanted = false;

  function ageOf(access: Access): number {
    if (access.holdsCode) return MAX_AGE;
    if (observers.watch(access)) return tripCountAge(access);
    return isUnwanted ? 0 : learntAge(access, observers.binsFor(access));
  }

  return {
    observe: (access, way) => duel.observe(access, way),
    hit(access, way) {
      if (access.goesUp) observers.recalled(access, way);
    },
    bypass(access, setIsFull) {
      isUnwanted =
        values.bypass &&
        !access.holdsCode &&
        duel.challengerPlays(access) &&
        observers.binsFor(access).bypasses(binOf(access));
      if (isUnwanted && setIsFull) unwanted[duel.threadOf(access)].record(true);
      return isUnwanted && setIsFull;
    },
    victim: (access) => ages.victim(access.set),
    fill(access, way) {
      const age = ageOf(access);
      ages.set(access.set, way, age);
      observers.allocated(access, way);
      unwanted[duel.threadOf(access)].record(age === 0);
    },
    completedEpochs: () => observers.completedEpochs(),
    counters: () => ({
      ...duel.perThread('predictedDead', (thread) => unwanted[thread].value()),
      ...(values.bypass && duel.counters('bypassWins')),
    }),
  };
}

/** The ages, and a trip bit in L2. */
function staticBits(geometry: Geometry): number {
  return Ages.storageBits(geometry.sets, geometry.ways) + l2Lines(geometry);
}

/** Table 1, which adds a 2-bit use count in L2 and the observers. */
function learningBits(geometry: Geometry, values: BypassValues): number {
  return staticBits(geometry) + 2 * l2Lines(geometry) + new Observers(geometry, values).storageBits();
}

function uncountedBits(geometry: Geometry, values: BypassValues): number {
  const selectors = values.bypass ? selectorBits(geometry, values) : 0;
  return l2Lines(geometry) + new Observers(geometry, values).counterStorageBits() + selectors;
}

function selectorBits({ cores }: Geometry, values: ValuesOf<typeof SAMPLE_PARAMETERS>): number {
  return (values.threadAware ? cores : 1) * values.selectorBits;
}
