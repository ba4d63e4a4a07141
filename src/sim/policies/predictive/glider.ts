import { isVictim, type Access } from '../../llc/access.ts';
import { scramble } from '../../random.ts';
import { choice, integer } from '../parameters.ts';
import { bitsFor, fold } from '../parts/bits.ts';
import { AVERSE, FriendlyRrpv } from '../parts/friendly-rrpv.ts';
import { perCore } from '../parts/quotas.ts';
import { HISTORY_PER_WAY, ReuseHistory, type ReuseHistoryOptions } from '../parts/reuse-history.ts';
import { UNSAMPLED } from '../parts/sampler.ts';
import { SaturatingCounters } from '../parts/saturating-counters.ts';
import { Share } from '../parts/share.ts';
import { definePolicy, type Geometry } from '../policy.ts';

/** Section 5.4: 2,048 integer support vector machines (ISVMs), each of 16 weights of 8 bits. */
const ISVM_BITS = 11;
const WEIGHTS = 16;
const WEIGHT_BITS = 8;
/** Section 4.4. A sum of weights below 0 is cache-averse, and one below this is friendly with low confidence. */
const CONFIDENT_SUM = 60;
const UNSURE_RRPV = 2;
const THRESHOLDS = ['0', '30', '100', '300', '3000'] as const;
/** The lessons between two choices of the training threshold. */
const SELECTION_PERIOD = 8000;

export const glider = definePolicy({
  id: 'glider',
  title: 'Glider',
  summary: "Hawkeye whose predictor is a perceptron for each PC, over the core's last few distinct PCs.",
  citation: {
    kind: 'inproceedings',
    authors: ['Zhan Shi', 'Xiangru Huang', 'Akanksha Jain', 'Calvin Lin'],
    title: 'Applying Deep Learning to the Cache Replacement Problem',
    venue: 'International Symposium on Microarchitecture (MICRO)',
    year: 2019,
  },
  provenance: {
    paper: true,
    check:
      "On ten programs with prefetching, its mean demand misses were 11.9% above those of the version that Lu et al. published with CARE. That has three features that the paper lacks: whether this access and the last one hit, and the set's friendly lines. Without them, and with free ways filled first, the difference was 0.1%.",
  },
  parameters: {
    history: integer(5, 1, 16, 'The distinct PCs in the PC history register (PCHR), k.'),
    threshold: choice(
      'dynamic',
      ['dynamic', ...THRESHOLDS],
      'A right prediction trains the weights only while their sum is within this of 0.',
    ),
    sampledSets: integer(0, 0, 1 << 20, 'Sampled sets in all. 0 takes 32 a core.'),
  },
  needs: { pcs: true, inclusion: ['non-inclusive', 'inclusive'] },
  notes: [
    'The paper does not say how it selects among its five thresholds. As in the version that Lu et al. published with CARE (HPCA 2023), a table is trained under each, and the one that was right most often in the last 8,000 lessons predicts.',
    'Each core has its own ISVMs. The PCHR holds the PCs before the current one, and two of them that hash to one weight count once.',
    "The sampled cache, OPTgen, the victim and write-backs are as in `hawkeye`'s entry. Evicting a friendly line of a sampled set detrains the weights that last predicted it. A prefetch is treated as a load.",
    "Storage is section 5.4's 61.6 KB at 2 MiB, which has one table of ISVMs and 64 sampled sets. The history in each sampled entry is base storage. The four other tables of `threshold=dynamic` are not counted.",
  ],
  storageBits(geometry, { history, sampledSets }) {
    const { sets, ways, cores } = geometry;
    const { budgetedSets, entries } = samplerOf(geometry, sampledSets);
    return (
      FriendlyRrpv.storageBits(sets, ways) +
      budgetedSets * ways * (HISTORY_PER_WAY * bitsFor(ways) + ISVM_BITS + 1) +
      entries * 32 +
      cores * ((WEIGHTS << ISVM_BITS) * WEIGHT_BITS + history * 64)
    );
  },
  baseStorageBits: (geometry, { sampledSets }) => samplerOf(geometry, sampledSets).entries * WEIGHTS,
  create(context, values) {
    const { sets, ways, cores, lines } = context;
    const thresholds = (values.threshold === 'dynamic' ? THRESHOLDS : [values.threshold]).map(Number);
    const registers = Array.from({ length: cores }, () => new PcHistoryRegister(values.history));
    const predictors = Array.from({ length: cores }, () => new IsvmPredictor(thresholds));
    const history = new ReuseHistory(sets, ways, samplerOf(context, values.sampledSets));
    const rrpv = new FriendlyRrpv(sets, ways);
    // By sampled entry, from its line's latest access.
    const lastCores = new Uint8Array(history.entries);
    const lastIsvms = new Uint16Array(history.entries);
    const lastFeatures = new Uint16Array(history.entries);
    const lastVotes = new Uint8Array(history.entries);
    /** The RRPV for the current access. */
    let priority = AVERSE;

    function train(entry: number, isKept: boolean): void {
      predictors[lastCores[entry]].train(lastIsvms[entry], lastFeatures[entry], lastVotes[entry], isKept);
    }

    function sample(access: Access, sampledSet: number, isvm: number, feature: number): void {
      const found = history.find(access);
      if (found >= 0) train(found, history.keeps(sampledSet, found));
      const entry = history.record(access, sampledSet, found);
      lastCores[entry] = access.core;
      lastIsvms[entry] = isvm;
      lastFeatures[entry] = feature;
      lastVotes[entry] = predictors[access.core].votes(isvm, feature);
    }

    return {
      observe(access) {
        if (isVictim(access)) return;
        const isvm = fold(access.pc, ISVM_BITS);
        const { feature } = registers[access.core];
        const sampledSet = history.sampled.sampleOf(access.set);
        if (sampledSet !== UNSAMPLED) sample(access, sampledSet, isvm, feature);
        const sum = predictors[access.core].predict(isvm, feature);
        priority = sum < 0 ? AVERSE : sum < CONFIDENT_SUM ? UNSURE_RRPV : 0;
        registers[access.core].add(access.pc);
      },
      hit(access, way) {
        if (!isVictim(access)) rrpv.set(access.set, way, priority);
      },
      victim: (access) => rrpv.victim(access.set),
      evict({ set }, way) {
        if (history.sampled.sampleOf(set) === UNSAMPLED || rrpv.isAverse(set, way)) return;
        const entry = history.findResident(lines, set * ways + way);
        if (entry >= 0) train(entry, false);
      },
      fill(access, way) {
        if (!isVictim(access)) rrpv.insert(access.set, way, priority);
      },
      protect: (set, way) => rrpv.set(set, way, 0),
      predictsDead: (set, way) => rrpv.isAverse(set, way),
      counters: () => ({
        ...perCore(
          'accuracy',
          predictors.map(({ accuracy }) => accuracy.value()),
        ),
        ...perCore(
          'threshold',
          predictors.map(({ chosen }) => thresholds[chosen]),
        ),
      }),
    };
  },
});

/** Hawkeye's, whose budget is for 64 sampled sets a core. */
function samplerOf(
  { sets, ways, cores }: Geometry,
  sampledSets: number,
): ReuseHistoryOptions & { budgetedSets: number } {
  const budgetedSets = Math.min(sets, Math.max(sampledSets, 64 * cores));
  return {
    sampledSets: sampledSets || 32 * cores,
    budgetedSets,
    entries: ReuseHistory.wholeRows((2800 * budgetedSets * ways) / (64 * 16)),
    tagBits: 8,
    capacity: ways - (ways >> 3),
    quantum: 1,
  };
}

/** A core's last few distinct PCs, the latest first. */
class PcHistoryRegister {
  /** Section 4.3's k-sparse feature, with a bit for each weight that one of the PCs hashes to. */
  feature = 0;
  private readonly pcs: Int32Array;
  private length = 0;

  constructor(capacity: number) {
    this.pcs = new Int32Array(capacity);
  }

  add(pc: number): void {
    const { pcs } = this;
    let place = 0;
    while (place < this.length && pcs[place] !== pc) place++;
    const isNew = place === this.length;
    if (isNew && this.length < pcs.length) this.length++;
    for (place = Math.min(place, this.length - 1); place > 0; place--) pcs[place] = pcs[place - 1];
    pcs[0] = pc;
    if (!isNew) return;
    this.feature = 0;
    for (let each = 0; each < this.length; each++) this.feature |= 1 << (scramble(pcs[each]) & (WEIGHTS - 1));
  }
}

/** One core's table of ISVMs under each training threshold, and the choice among those. */
class IsvmPredictor {
  readonly accuracy = new Share();
  /** The table that predicts. */
  chosen: number;
  private readonly thresholds: readonly number[];
  private readonly weights: SaturatingCounters;
  private readonly timesRight: Int32Array;
  private lessons = 0;

  constructor(thresholds: readonly number[]) {
    const count = (thresholds.length << ISVM_BITS) * WEIGHTS;
    this.thresholds = thresholds;
    this.weights = new SaturatingCounters({ count, bits: WEIGHT_BITS, signed: true });
    this.timesRight = new Int32Array(thresholds.length);
    this.chosen = thresholds.length >> 1;
  }

  predict(isvm: number, feature: number): number {
    return this.sum(this.chosen, isvm, feature);
  }

  /** A bit for each table that would keep the line. */
  votes(isvm: number, feature: number): number {
    let votes = 0;
    for (let table = 0; table < this.thresholds.length; table++)
      votes |= +(this.sum(table, isvm, feature) >= 0) << table;
    return votes;
  }

  train(isvm: number, feature: number, votes: number, isKept: boolean): void {
    const { thresholds, timesRight } = this;
    const rightVotes = isKept ? votes : ~votes;
    for (let table = 0; table < thresholds.length; table++) {
      timesRight[table] += (rightVotes >> table) & 1;
      const sum = this.sum(table, isvm, feature);
      if (sum >= 0 === isKept && Math.abs(sum) >= thresholds[table]) continue;
      const first = ((table << ISVM_BITS) | isvm) * WEIGHTS;
      for (let rest = feature; rest !== 0; rest &= rest - 1)
        this.weights.add(first + lowestBit(rest), isKept ? 1 : -1);
    }
    this.accuracy.record(((rightVotes >> this.chosen) & 1) !== 0);
    if (++this.lessons % SELECTION_PERIOD !== 0) return;
    for (let table = 0; table < thresholds.length; table++)
      if (timesRight[table] > timesRight[this.chosen]) this.chosen = table;
    timesRight.fill(0);
  }

  private sum(table: number, isvm: number, feature: number): number {
    const first = ((table << ISVM_BITS) | isvm) * WEIGHTS;
    let sum = 0;
    for (let rest = feature; rest !== 0; rest &= rest - 1) sum += this.weights.get(first + lowestBit(rest));
    return sum;
  }
}

function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}
