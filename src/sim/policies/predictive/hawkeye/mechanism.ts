import { isVictim, PREFETCH, type Access } from '../../../llc/access.ts';
import { bitsFor, fold } from '../../parts/bits.ts';
import { AVERSE, FriendlyRrpv } from '../../parts/friendly-rrpv.ts';
import { CLOCK_HISTORIES } from '../../parts/optgen.ts';
import { HISTORY_PER_WAY, ReuseHistory, type ReuseHistoryOptions } from '../../parts/reuse-history.ts';
import { UNSAMPLED } from '../../parts/sampler.ts';
import { SaturatingCounters } from '../../parts/saturating-counters.ts';
import { Share } from '../../parts/share.ts';
import type { Geometry, Policy, PolicyContext } from '../../policy.ts';

const NO_SIGNATURE = -1;

export interface Design extends ReuseHistoryOptions {
  /** The championship entry predicts prefetches apart, and keeps the signatures of the sampled sets' lines. */
  readonly isEntry: boolean;
  /** The sampled sets that the authors' storage total pays for. */
  readonly budgetedSets: number;
  readonly entryBits: number;
  readonly signatureBits: number;
  readonly counterBits: number;
}

/** The championship entry, in proportion to the cache. `sampledSets` of 0 takes its 32. */
export function entryDesign({ sets, ways, cores }: Geometry, sampledSets: number): Design {
  const budgetedSets = Math.min(sets, Math.max(sampledSets, 64 * cores));
  const signatureBits = cores === 1 ? 11 : 14;
  return {
    isEntry: true,
    sampledSets: sampledSets || 32,
    budgetedSets,
    entries: (2800 * budgetedSets * ways) / (64 * 16),
    entryBits: 21 + signatureBits,
    tagBits: 8,
    signatureBits,
    counterBits: 5,
    capacity: ways - (ways >> 3),
    quantum: 1,
  };
}

export function hawkeyeBits({ sets, ways }: Geometry, design: Design): number {
  const history = HISTORY_PER_WAY * ways;
  const vectorBits = Math.ceil(history / design.quantum) * bitsFor(ways);
  const clockAndSignatures = bitsFor(CLOCK_HISTORIES * history) + ways * bitsFor(counterCount(design));
  return (
    FriendlyRrpv.storageBits(sets, ways) +
    design.budgetedSets * (vectorBits + (design.isEntry ? clockAndSignatures : 0)) +
    ReuseHistory.wholeRows(design.entries) * design.entryBits +
    counterCount(design) * design.counterBits
  );
}

function counterCount({ isEntry, signatureBits }: Design): number {
  return (isEntry ? 2 : 1) << signatureBits;
}

/** A sampled line's usage interval, at the access that ends it. The object is reused. */
export interface Reuse {
  core: number;
  sample: number;
  entry: number;
  startsWithPrefetch: boolean;
  endsWithPrefetch: boolean;
}

/** What a usage interval teaches the PC that began it: 1 to keep its lines, -1 not to, or 0. */
export type Judge = (history: ReuseHistory, reuse: Reuse) => number;

export function createHawkeye({ sets, ways, lines }: PolicyContext, design: Design, judge: Judge): Policy {
  const { isEntry, signatureBits, counterBits: bits } = design;
  const prefetchBit = 1 << signatureBits;
  const history = new ReuseHistory(sets, ways, design);
  const { sampled } = history;
  const lastSignatures = new Int32Array(history.entries);
  const lastPredictions = new Uint8Array(history.entries);
  const lineSignatures = new Int32Array(sampled.count * ways);
  const predictor = new SaturatingCounters({ count: counterCount(design), bits, initial: 1 << (bits - 1) });
  const rrpv = new FriendlyRrpv(sets, ways);
  const reuse: Reuse = { core: 0, sample: 0, entry: 0, startsWithPrefetch: false, endsWithPrefetch: false };
  const accuracy = new Share();
  const optHits = new Share();
  const friendlyVictims = new Share();

  const isPrefetch = (access: Access): boolean => isEntry && access.kind === PREFETCH;
  const signatureOf = (access: Access): number =>
    fold(access.pc, signatureBits) | (isPrefetch(access) ? prefetchBit : 0);

  /** Section 3.3: the optimum's decision trains the PC that last used the line. Returns whether it was kept. */
  function learnFromReuse(access: Access, sample: number, entry: number): boolean {
    reuse.core = access.core;
    reuse.sample = sample;
    reuse.entry = entry;
    reuse.startsWithPrefetch = lastSignatures[entry] >= prefetchBit;
    reuse.endsWithPrefetch = isPrefetch(access);
    const lesson = judge(history, reuse);
    predictor.add(lastSignatures[entry], lesson);
    if (lesson !== 0) accuracy.record(lesson > 0 === (lastPredictions[entry] !== 0));
    return lesson > 0;
  }

  /** Table 1. Returns the line's RRPV. */
  function predict(access: Access, way: number): number {
    const signature = isVictim(access) ? NO_SIGNATURE : signatureOf(access);
    const sample = sampled.sampleOf(access.set);
    if (sample !== UNSAMPLED) lineSignatures[sample * ways + way] = signature;
    return signature !== NO_SIGNATURE && predictor.isHigh(signature) ? 0 : AVERSE;
  }

  return {
    observe(access) {
      const sample = sampled.sampleOf(access.set);
      if (sample === UNSAMPLED || isVictim(access)) return;
      const found = history.find(access);
      const kept = found >= 0 && learnFromReuse(access, sample, found);
      if (!isPrefetch(access)) optHits.record(kept);
      const entry = history.record(access, sample, found);
      lastSignatures[entry] = signatureOf(access);
      lastPredictions[entry] = +predictor.isHigh(lastSignatures[entry]);
    },
    hit(access, way) {
      if (!isVictim(access)) rrpv.set(access.set, way, predict(access, way));
    },
    victim: (access) => rrpv.victim(access.set),
    /** Section 3.4: evicting a friendly line detrains its PC. */
    evict({ set }, way) {
      const sample = sampled.sampleOf(set);
      if (sample === UNSAMPLED) return;
      const wasFriendly = !rrpv.isAverse(set, way);
      const signature = lineSignatures[sample * ways + way];
      friendlyVictims.record(wasFriendly);
      if (!wasFriendly || signature === NO_SIGNATURE) return;
      if (isEntry || history.findResident(lines, set * ways + way) >= 0) predictor.add(signature, -1);
    },
    fill(access, way) {
      if (!(isEntry && isVictim(access))) rrpv.insert(access.set, way, predict(access, way));
    },
    protect: (set, way) => rrpv.set(set, way, 0),
    predictsDead: (set, way) => rrpv.isAverse(set, way),
    counters: () => ({
      accuracy: accuracy.value(),
      optHitRate: optHits.value(),
      friendlyVictims: friendlyVictims.value(),
    }),
  };
}
