import { isVictim, PREFETCH, type Access } from '../../llc/access.ts';
import { flag, integer, real, type NumberParameter } from '../parameters.ts';
import { bitsFor } from '../parts/bits.ts';
import { Clock } from '../parts/clock.ts';
import { FOLLOWER, placeLeaders } from '../parts/duel.ts';
import { perCore } from '../parts/quotas.ts';
import { ZeroSumCounters } from './clock-dip/zero-sum.ts';
import { definePolicy, type Geometry, type Policy, type PolicyContext } from '../policy.ts';

/**
 * The insertion policies that compete: 0 is CLOCK, 1 BIP with a small epsilon, 2 BIP with epsilon 1/2, and 3
 * TUBIP. CLOCK DIP has the first two, 3P three, and 4P all four.
 */
const CLOCK = 0;
const HALF_BIP = 2;
const TUBIP = 3;

const common = {
  citation: {
    kind: 'inproceedings',
    authors: ['Pierre Michaud'],
    title: 'The 3P and 4P cache replacement policies',
    venue: '1st JILP Workshop on Computer Architecture Competitions (JWAC-1)',
    year: 2010,
  },
  provenance: { paper: true },
  // Write-backs leave the state alone, and an exclusive LLC has no other fills.
  needs: { inclusion: ['non-inclusive', 'inclusive'] },
  notes: [
    'A write-back that misses moves the hand to its victim and takes that way with the use bit clear. It counts in no counter.',
    'Prefetches are inserted like demand misses, but only demand misses move the selectors.',
    'The `winner` counter is 0 for CLOCK, 1 for BIP, 2 for BIP with epsilon 1/2 and 3 for TUBIP. The lowest wins a tie.',
    'BIPCTR counts the misses of all sets. Epsilon is rounded to one in a whole number.',
    "By default one set in 64 leads for each policy, within the paper's counts for 1 MB and 4 MB. At most half of all sets lead.",
  ],
} as const;

const epsilon = (value: number, use: string): NumberParameter =>
  real(value, 1 / 4096, 1, `The share of rare bimodal insertions that set the use bit${use}.`);
const burst = (value: number): NumberParameter =>
  integer(value, 1, 4096, 'L: the bimodal insertions that set the use bit come in runs of this many.');
const selectorBits = (value: number): NumberParameter =>
  integer(value, 3, 30, 'The width of a selector counter.');

const epsilons = {
  epsilon: epsilon(1 / 64, ', on one core'),
  sharedEpsilon: epsilon(1 / 32, ', on several cores'),
};
const parameters = {
  leaders: integer(0, 0, 65536, 'Dedicated sets for each policy. 0 scales with the cache.'),
  wbb: flag(true, 'Write-back bypass: write-backs leave the replacement state alone.'),
};

export const clockDip = definePolicy({
  id: 'clock-dip',
  title: 'CLOCK DIP',
  summary: 'DIP on CLOCK: sets duel over whether a new line gets its use bit always or rarely.',
  ...common,
  parameters: { ...epsilons, burst: burst(1), selectorBits: selectorBits(12), ...parameters },
  refuse: (geometry) => refuseFewSets(geometry, 2),
  storageBits: (geometry, values) =>
    clockBits(geometry) + values.selectorBits + bitsFor(period(geometry, values)),
  create: (context, values) =>
    createClockDuel(context, values, { policies: 2, minLeaders: 32, bipCounters: 1 }),
});

export const threeP = definePolicy({
  id: '3p',
  title: '3P',
  summary:
    'CLOCK DIP with a third policy that keeps half of new lines, and with insertions in bursts for MLP.',
  ...common,
  parameters: { ...epsilons, burst: burst(64), selectorBits: selectorBits(11), ...parameters },
  refuse: (geometry) => refuseFewSets(geometry, 3),
  storageBits: (geometry, values) =>
    clockBits(geometry) + 3 * values.selectorBits + geometry.cores * bitsFor(period(geometry, values)),
  create: (context, values) =>
    createClockDuel(context, values, { policies: 3, minLeaders: 16, bipCounters: context.cores }),
});

export const fourP = definePolicy({
  id: '4p',
  title: '4P',
  summary:
    '3P with a fourth policy, which inserts normally only for the cores that miss less than the average.',
  ...common,
  parameters: {
    epsilon: epsilon(1 / 32, ''),
    burst: burst(64),
    selectorBits: selectorBits(11),
    tmissBits: integer(14, 7, 30, "The width of each core's TMISS counter."),
    ...parameters,
  },
  notes: [
    ...common.notes,
    "A miss adds one less than the number of cores to its core's TMISS, as footnote 5 suggests.",
  ],
  refuse: (geometry) => refuseFewSets(geometry, 4),
  storageBits: (geometry, values) =>
    clockBits(geometry) +
    4 * values.selectorBits +
    geometry.cores * (bitsFor(period(geometry, values)) + values.tmissBits),
  create: (context, values) =>
    createClockDuel(context, values, { policies: 4, minLeaders: 16, bipCounters: context.cores }),
});

interface Values {
  readonly epsilon: number;
  readonly sharedEpsilon?: number;
  readonly burst: number;
  readonly selectorBits: number;
  readonly tmissBits?: number;
  readonly leaders: number;
  readonly wbb: boolean;
}

interface Variant {
  readonly policies: number;
  readonly minLeaders: number;
  /** One BIPCTR, or one for each core. */
  readonly bipCounters: number;
}

function refuseFewSets({ sets }: Geometry, policies: number): string | undefined {
  return sets < policies
    ? `needs at least ${policies} sets for its leader sets, and this LLC has ${sets}`
    : undefined;
}

/** Section 4: a hand for each set and a use bit for each line. */
function clockBits({ sets, ways }: Geometry): number {
  return sets * (bitsFor(ways) + ways);
}

/** Section 2.4: BIPCTR wraps at L / epsilon. */
function period({ cores }: Geometry, { epsilon, sharedEpsilon = epsilon, burst }: Values): number {
  return burst * Math.round(1 / (cores > 1 ? sharedEpsilon : epsilon));
}

function createClockDuel(context: PolicyContext, values: Values, variant: Variant): Policy {
  const { sets, ways, cores } = context;
  const { policies, bipCounters } = variant;
  const { burst, wbb } = values;
  const clock = new Clock(sets, ways);
  const leaders = values.leaders || Math.max(variant.minLeaders, Math.min(64, sets >> 6));
  const dedicated = placeLeaders(sets, policies, leaders);
  const selectors = new ZeroSumCounters(policies, values.selectorBits);
  const threadMisses = new ZeroSumCounters(cores, values.tmissBits ?? 1);
  const rarePeriod = period(context, values);
  // Twice the rare period, so that the halves stay equal when 1 / epsilon is odd.
  const wrap = 2 * rarePeriod;
  const bipCounts = new Int32Array(bipCounters);

  // Section 2.1.
  const isIgnored = (access: Access): boolean => wbb && isVictim(access);

  // Section 3.1.
  const isFragile = (core: number): boolean => threadMisses.values[core] < 0;

  const setsUseBit = ({ set, core }: Access): boolean => {
    const counter = bipCounters === 1 ? 0 : core;
    const count = bipCounts[counter];
    bipCounts[counter] = count + 1 === wrap ? 0 : count + 1;
    const policy = dedicated[set] === FOLLOWER ? selectors.least : dedicated[set];
    if (policy === CLOCK || (policy === TUBIP && isFragile(core))) return true;
    return count % (policy === HALF_BIP ? 2 * burst : rarePeriod) < burst;
  };

  return {
    hit(access, way) {
      if (!isIgnored(access)) clock.use(access.set, way);
    },
    victim: (access) => clock.victim(access.set),
    fill(access, way) {
      const policy = dedicated[access.set];
      if (policy !== FOLLOWER && access.kind !== PREFETCH && !isIgnored(access)) {
        selectors.miss(policy);
        if (policy === TUBIP) threadMisses.miss(access.core);
      }
      clock.insert(access.set, way, !isIgnored(access) && setsUseBit(access));
    },
    protect: (set, way) => clock.use(set, way),
    counters: () => ({
      winner: selectors.least,
      ...(policies > TUBIP &&
        perCore(
          'fragile',
          threadMisses.values.map((_, core) => Number(isFragile(core))),
        )),
    }),
  };
}
