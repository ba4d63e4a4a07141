import { isVictim, PREFETCH, type Access } from '../../llc/access.ts';
import { scramble } from '../../random.ts';
import { choice, flag } from '../parameters.ts';
import { SetDuel } from '../parts/duel.ts';
import { definePolicy, type Geometry } from '../policy.ts';
import { mdppOrder, rripOrder } from './multiperspective/orders.ts';
import { MultiperspectivePredictor } from './multiperspective/predictor.ts';
import { TUNINGS, type Tuning } from './multiperspective/tunings.ts';

const LEADERS = 34;
const SELECTOR_BITS = 11;

const TUNING = choice(
  'auto',
  ['auto', 'plain', 'prefetch'],
  'The features and thresholds for a machine without prefetching or with it. `auto` goes by the hierarchy.',
);

export const multiperspective = definePolicy({
  id: 'multiperspective',
  title: 'MPPPB',
  summary:
    'Sums the weights of 16 features, each trained at its own associativity, to place, promote and bypass blocks.',
  citation: {
    kind: 'inproceedings',
    authors: ['Daniel A. Jiménez', 'Elvira Teran'],
    title: 'Multiperspective Reuse Prediction',
    venue: 'International Symposium on Microarchitecture (MICRO)',
    year: 2017,
  },
  provenance: {
    code: true,
    check:
      "On ten programs with prefetching, its mean demand misses were 8.9% below the championship entry's, which replaces lines while ways are free. With the entry made to fill those first, and its leader sets spread evenly, they were 1.8% below.",
  },
  parameters: {
    tuning: TUNING,
    bypass: flag(true, 'Whether a block that is confidently dead on arrival is left out.'),
  },
  needs: { pcs: true, inclusion: ['non-inclusive', 'inclusive'] },
  randomised: true,
  notes: [
    "This is the authors' entry in the 2017 championship, which later papers compare with. It runs over MDPP on one core, and over SRRIP with a random one of the distant lines on several, where alone the seed matters.",
    "The tunings are for 2 MiB a core and 16 ways. The features' associativities scale with the ways, and the sampled sets with the cores. The thresholds stay.",
    'As in the entry, two bypass thresholds duel, and a block that bypasses is seen by neither the sampler, the duel nor the path of PCs.',
    'A write-back that hits changes nothing, and one that misses stays the next victim. A prefetch that hits only joins the path.',
    "A free way is always filled. The entry's tree can replace a line while its set has one.",
    'On several cores the entry sends confidences below -230 to RRPV 2, or exactly -111 to RRPV 0 with prefetching. Here they go with their neighbours.',
  ],
  refuse({ sets, ways, cores }) {
    if (cores > 1 || (ways & (ways - 1)) === 0) return SetDuel.refuse(sets, 1);
    return `needs a power of two of ways for its tree on one core, and this LLC has ${ways}`;
  },
  storageBits(geometry, { tuning }) {
    const { sets, ways, cores } = geometry;
    const orderBits = sets * (cores === 1 ? ways - 1 : 2 * ways);
    return (
      orderBits + SELECTOR_BITS + MultiperspectivePredictor.storageBits(geometry, tuningOf(geometry, tuning))
    );
  },
  create(context, values) {
    const tuning = tuningOf(context, values.tuning);
    const { bypassFrom, placeFrom, promoteUpTo } = tuning;
    const predictor = new MultiperspectivePredictor(context, tuning);
    const order = context.cores === 1 ? mdppOrder(context) : rripOrder(context);
    const duel = new SetDuel({ sets: context.sets, duels: 1, leaders: LEADERS, selectorBits: SELECTOR_BITS });
    let seemsDead = false;

    /** Trains on an access that stays in the cache, and returns the confidence that its block is now dead. */
    function predict(access: Access, way: number, isMiss: boolean): number {
      const pc = pathPc(access, isMiss);
      predictor.learn(access, pc);
      const confidence = predictor.confidence(
        access,
        pc,
        !isMiss && order.isPromoted(access.set, way),
        isMiss,
      );
      predictor.remember(access, pc, isMiss);
      return confidence;
    }

    return {
      hit(access, way) {
        seemsDead = false;
        if (isVictim(access)) return;
        if (access.kind === PREFETCH) return predictor.remember(access, pathPc(access, false), false);
        seemsDead = predict(access, way, false) > promoteUpTo;
        if (!seemsDead) order.promote(access.set, way);
      },
      bypass(access, setIsFull) {
        if (!values.bypass || !setIsFull || isVictim(access)) return false;
        return predictor.confidence(access, access.pc, false, true) >= bypassFrom[duel.side(access.set, 0)];
      },
      victim: (access) => order.victim(access.set),
      fill(access, way) {
        seemsDead = false;
        if (isVictim(access)) return predictor.remember(access, pathPc(access, true), true);
        duel.miss(access.set);
        const confidence = predict(access, way, true);
        const position =
          +(confidence >= placeFrom[0]) + +(confidence >= placeFrom[1]) + +(confidence >= placeFrom[2]);
        order.place(access.set, way, position);
        seemsDead = position === 3;
      },
      protect: (set, way) => order.place(set, way, 0),
      predictsDead: () => seemsDead,
      counters: () => ({ accuracy: predictor.accuracy.value(), bypassThreshold: bypassFrom[duel.winner(0)] }),
    };
  },
});

function tuningOf({ cores, hierarchy }: Geometry, name: typeof TUNING.default): Tuning {
  const { l1d, l2, llc, private: levels } = hierarchy;
  const caches = { none: [llc], l1: [l1d, llc], 'l1+l2': [l1d, l2, llc] }[levels];
  const prefetches = caches.some(({ prefetcher }) => prefetcher !== 'none');
  return TUNINGS[cores === 1 ? 'oneCore' : 'severalCores'][
    name !== 'auto' ? name : prefetches ? 'prefetch' : 'plain'
  ];
}

/** Write-backs, and prefetches that hit or miss, look like PCs of their own. */
function pathPc(access: Access, isMiss: boolean): number {
  return access.kind < PREFETCH ? access.pc : access.pc ^ scramble(2 * access.kind + +isMiss);
}
