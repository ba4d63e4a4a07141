import { isDemand, isVictim, type Access } from '../../llc/access.ts';
import { choice, flag, integer, type ValuesOf } from '../parameters.ts';
import { bitsFor, fold } from '../parts/bits.ts';
import { Recency } from '../parts/recency.ts';
import { SaturatingCounters } from '../parts/saturating-counters.ts';
import { ReplacementHistory } from './vip/replacement-history.ts';
import { Rrpv } from '../parts/rrpv.ts';
import { Share } from '../parts/share.ts';
import { SparedWays } from '../parts/spared.ts';
import { definePolicy, type Citation, type Geometry, type Policy, type PolicyContext } from '../policy.ts';

const citation: Citation = {
  kind: 'inproceedings',
  authors: ['Lingda Li', 'Junlin Lu', 'Xu Cheng'],
  title: 'Block Value based Insertion Policy for High Performance Last-level Caches',
  venue: 'International Conference on Supercomputing (ICS)',
  year: 2014,
};

const parameters = {
  base: choice('nru', ['nru', 'lru', 'srrip'], 'The baseline replacement policy.'),
  cost: choice(
    'alone',
    ['alone', 'mlp'],
    "Charge a miss for its cycles alone, or for LIN's share of them all.",
  ),
  benefit: choice('computed', ['computed', 'fixed', 'none'], "A hit's value. `fixed` is the whole latency."),
  latencyCycles: integer(
    0,
    0,
    100_000,
    'The estimated memory latency. 0 takes that of a hit in an open row.',
  ),
  historySets: integer(16, 1, 4096, 'Sets of the replacement history table (RHT).'),
  historyWays: integer(8, 1, 128, 'Ways of the RHT.'),
  tagBits: integer(18, 1, 30, 'The width of the partial tags in the RHT.'),
  recordOneIn: integer(0, 0, 1e9, 'One miss in this many displaces an RHT entry. 0 scales with the cache.'),
  pcBits: integer(8, 1, 20, 'The width of an index into the prediction table (RVPT).'),
  counterBits: integer(3, 1, 8, 'The width of an RVPT counter.'),
  calculators: integer(4, 1, 1024, 'Entries of the hit benefit calculator (HBC).'),
};

type Values = ValuesOf<typeof parameters>;

const notes = [
  "The estimated latency, which is also the comparers' threshold, is the least that memory can take: 150 cycles in the paper, and a hit in an open row here. The timers are just wide enough for it, and saturate.",
  "A miss is charged only for its cycles alone, so where misses overlap few pairs reach that threshold, and the baseline decides. A small change of `latencyCycles` or of memory's timing can then move the result a long way. `cost=mlp` charges overlapping misses a share.",
  'The paper records one miss in 256 at 2 MB. Other caches keep that ratio of 128 pairs to a cacheful of misses.',
  'The paper takes bits 9 to 2 of an Alpha PC. Here the PC is folded, to suit any instruction set.',
  "The paper's LLC is inclusive, so write-backs never miss. Here they have an RVPT counter for each core, as prefetches do; a non-inclusive LLC's storage includes it.",
  'Each baseline treats a write-back that hits as the policy of that name does.',
  'A demand request that finds its prefetch still in flight is valued as a hit.',
];

export const vip = definePolicy({
  id: 'vip',
  title: 'VIP',
  summary:
    'Marks a line for early eviction when lines from its PC have saved fewer stall cycles than their victims.',
  citation,
  provenance: { paper: true },
  needs: { pcs: true, inclusion: ['non-inclusive', 'inclusive'] },
  randomised: true,
  parameters: { ...parameters, hitClears: flag(false, "Whether a demand hit clears a line's eviction bit.") },
  notes: [
    ...notes,
    'As in Algorithm 2, a hit leaves the eviction bit set. The leftmost marked line goes first.',
    "The paper's results spare lines that private caches hold: set `llc.inclusion=inclusive` and `llc.protectPrivate=true` to match.",
  ],
  storageBits: (geometry, values) => storageBits(geometry, values) + geometry.sets * geometry.ways,
  create(context, values) {
    const { sets, ways } = context;
    const baseline = createBaseline(context, values.base);
    const predictor = createPredictor(context, values);
    const evictionBits = new Uint8Array(sets * ways);
    const spared = new SparedWays(ways);
    let baselineVictim = 0;
    return {
      ...predictor.hooks,
      hit(access, way) {
        baseline.hit(access, way);
        if (values.hitClears && isDemand(access)) evictionBits[access.set * ways + way] = 0;
      },
      victim(access) {
        baselineVictim = baseline.victim(access);
        for (let way = 0; way < ways; way++) {
          if (evictionBits[access.set * ways + way] !== 0 && !spared.has(way)) return way;
        }
        return baselineVictim;
      },
      // Algorithm 2, line 41: the pair holds the baseline's victim, whichever line leaves.
      evict: (access) => predictor.compare(access, baselineVictim),
      fill(access, way) {
        baseline.fill(access, way);
        evictionBits[access.set * ways + way] = predictor.isValueless(access) ? 1 : 0;
        spared.clear();
      },
      protect(set, way) {
        baseline.protect(set, way);
        spared.add(way);
      },
    };
  },
});

export const vbp = definePolicy({
  id: 'vbp',
  title: 'VBP',
  summary: 'Bypasses the lines that VIP would mark for early eviction.',
  citation,
  provenance: { paper: true },
  needs: { pcs: true, inclusion: ['non-inclusive'] },
  randomised: true,
  parameters,
  notes: [
    ...notes,
    'Section 4.6 outlines VBP without evaluating it. A free way is always filled. The exclusive form is left out, since victims carry no PC.',
  ],
  storageBits,
  create(context, values) {
    const baseline = createBaseline(context, values.base);
    const predictor = createPredictor(context, values);
    return {
      ...baseline,
      ...predictor.hooks,
      bypass(access, setIsFull) {
        if (!setIsFull) return false;
        predictor.compare(access, baseline.victim(access));
        return predictor.isValueless(access);
      },
    };
  },
});

/** The paper's estimate is its memory's least latency, so that any isolated miss can decide a pair. */
function estimatedLatency({ missLatencyCycles, hierarchy }: Geometry, { latencyCycles }: Values): number {
  const { model, rpNs, rcdNs } = hierarchy.dram;
  const rowCycles = model === 'fixed' ? 0 : Math.round((rpNs + rcdNs) * hierarchy.core.frequencyGhz);
  return latencyCycles || Math.max(1, missLatencyCycles - rowCycles);
}

/** Section 6.3, without the eviction bits. */
function storageBits(geometry: Geometry, values: Values): number {
  const { sets, ways, cores, inclusion } = geometry;
  const { mshrs } = geometry.hierarchy.llc;
  const { historySets, historyWays, pcBits, tagBits } = values;
  const timerBits = bitsFor(estimatedLatency(geometry, values) + 1);
  const baseline = sets * ways * { nru: 1, srrip: 2, lru: bitsFor(ways) }[values.base];
  const pairBits = 1 + bitsFor(historyWays) + 1 + pcBits + 2 * tagBits + (timerBits + 1);
  const counters = 2 ** pcBits + cores * (inclusion === 'inclusive' ? 1 : 2);
  const penalties = cores * bitsFor(mshrs + 1) + mshrs * timerBits;
  const benefits = values.benefit === 'computed' ? values.calculators * (1 + 2 * timerBits + 36) : 0;
  return (
    baseline + historySets * historyWays * pairBits + counters * values.counterBits + penalties + benefits
  );
}

type Baseline = Required<Pick<Policy, 'hit' | 'victim' | 'fill' | 'protect'>>;

function createBaseline({ sets, ways }: Geometry, base: Values['base']): Baseline {
  if (base === 'lru') {
    const recency = new Recency(sets, ways);
    return {
      hit(access, way) {
        if (!isVictim(access)) recency.makeMostRecent(access.set, way);
      },
      victim: (access) => recency.leastRecent(access.set),
      fill: (access, way) => recency.makeMostRecent(access.set, way),
      protect: (set, way) => recency.makeMostRecent(set, way),
    };
  }
  // NRU is SRRIP with one bit.
  const rrpv = new Rrpv(sets, ways, base === 'nru' ? 1 : 2);
  return {
    hit(access, way) {
      if (base === 'srrip' || !isVictim(access)) rrpv.set(access.set, way, 0);
    },
    victim: (access) => rrpv.victim(access.set),
    fill: (access, way) => rrpv.set(access.set, way, rrpv.distant - 1),
    protect: (set, way) => rrpv.set(set, way, 0),
  };
}

interface Predictor {
  readonly hooks: Pick<Policy, 'observe' | 'markMiss' | 'missCompleted' | 'counters'>;
  /** Perhaps starts to compare an incoming line with the line in `victimWay`. */
  compare(access: Access, victimWay: number): void;
  /** Whether an incoming line is predicted to be worth less than its victim. */
  isValueless(access: Access): boolean;
}

const UNFOLLOWED = -1;

/** Sections 3 and 4: values from the MSHRs and the HBC decide the RHT's pairs, which train the RVPT. */
function createPredictor(context: PolicyContext, values: Values): Predictor {
  const { sets, ways, cores, lines, random } = context;
  const { pcBits, benefit, calculators } = values;
  const latencyCycles = estimatedLatency(context, values);
  const timerMax = 2 ** bitsFor(latencyCycles + 1) - 1;
  const entries = values.historySets * values.historyWays;
  const recordChance = values.recordOneIn ? 1 / values.recordOneIn : entries / (sets * ways);
  const relativeValues = new SaturatingCounters({
    count: (1 << pcBits) + 2 * cores,
    bits: values.counterBits,
    signed: true,
  });
  const valueless = new Share();
  const accuracy = new Share();
  const history = new ReplacementHistory({
    cacheSets: sets,
    entries,
    ways: values.historyWays,
    tagBits: values.tagBits,
    threshold: latencyCycles,
    decided(signature, incomingWon) {
      accuracy.record(incomingWon === relativeValues.isHigh(signature));
      relativeValues.add(signature, incomingWon ? 1 : -1);
    },
  });
  let busyCalculators = 0;
  let missMark = UNFOLLOWED;

  // Section 4.4: requests without a PC of their own have counters for each core.
  const signatureOf = (access: Access): number =>
    isDemand(access) ? fold(access.pc, pcBits) : (1 << pcBits) + 2 * access.core + (isVictim(access) ? 1 : 0);

  return {
    compare(access, victimWay) {
      if (!history.hasRoom(access.set) && !random.chance(recordChance)) return;
      const slot = access.set * ways + victimWay;
      history.record(access, lines.tag[slot], lines.space[slot], signatureOf(access));
    },
    isValueless(access) {
      const prediction = relativeValues.get(signatureOf(access)) < 0;
      valueless.record(prediction);
      return prediction;
    },
    hooks: {
      observe(access, way) {
        missMark = UNFOLLOWED;
        if (!isDemand(access) || !history.follows(access)) return;
        if (way < 0) missMark = history.version;
        else if (benefit === 'fixed') history.credit(access, latencyCycles, history.version);
        else if (benefit === 'computed' && busyCalculators < calculators) {
          busyCalculators++;
          context.pretendMiss(access, latencyCycles, history.version);
        }
      },
      markMiss: () => missMark,
      missCompleted(miss) {
        if (miss.mark === UNFOLLOWED) return;
        if (miss.pretended) busyCalculators--;
        const cycles = values.cost === 'mlp' ? miss.sharedCycles : miss.aloneCycles;
        history.credit(miss, Math.min(timerMax, Math.round(cycles)), miss.mark);
      },
      counters: () => ({ valuelessShare: valueless.value(), accuracy: accuracy.value() }),
    },
  };
}
