import { createPlainCache } from '../../llc/create-cache.ts';
import { createBanks, type Aggressiveness, type Bank } from '../../llc/prefetch/bank.ts';
import { PrefetchingCache } from '../../llc/prefetch/prefetching-cache.ts';
import { lru } from '../baseline/lru.ts';
import { integer, real } from '../parameters.ts';
import { bitsFor } from '../parts/bits.ts';
import { definePolicy, type Policy } from '../policy.ts';

/** Sections 4.5.1 and 4.7.4. */
export const SEQUENTIAL_LEVELS = [0, 1, 4, 8, 16].map((degree) => ({ degree, distance: degree }));
const STREAM_LEVELS = [
  { degree: 1, distance: 1 },
  { degree: 1, distance: 4 },
  { degree: 2, distance: 16 },
  { degree: 4, distance: 32 },
  { degree: 4, distance: 64 },
];

export const abs = definePolicy({
  id: 'abs',
  title: 'ABS',
  summary:
    "Sets each core's prefetch aggressiveness in each bank of an LRU cache, by hill climbing on the bank's miss ratio.",
  citation: {
    kind: 'article',
    authors: ['Jorge Albericio', 'Rubén Gran', 'Pablo Ibáñez', 'Víctor Viñals', 'José M. Llabería'],
    title: 'ABS: A Low-Cost Adaptive Controller for Prefetching in a Banked Shared Last-Level Cache',
    venue: 'ACM Transactions on Architecture and Code Optimization',
    year: 2012,
  },
  provenance: { description: "chapter 4 of Albericio's thesis (2013)" },
  parameters: {
    epochCycles: integer(32768, 256, 2 ** 30, 'Cycles for which one core is probed.'),
    sequentialAccuracy: real(0.6, 0, 1, 'The accuracy above which a sequential prefetcher may go up.'),
    streamAccuracy: real(0.3, 0, 1, 'The accuracy above which a stream prefetcher may go up.'),
  },
  needs: { inclusion: ['non-inclusive', 'inclusive'] },
  notes: [
    "It follows chapter 4 of Albericio's thesis (Zaragoza, 2013), whose machine has 8 cores, `llc.banks=4`, `llc.mshrs=128` and an inclusive LLC. With one core, every epoch is a probe.",
    'It controls the prefetcher that `llc.prefetcher` names. Every core starts with an upward trend, at the highest level whose degree is at most `llc.prefetchDegree`.',
    'Replacement is LRU where the paper has pseudo-LRU, so that `lru` on the same hierarchy is the fixed degree to compare with. The total of 146 bits a bank leaves the ranks out.',
    'A step up with too low an accuracy is undone, whatever the miss ratio. A core that issued no prefetch passes the test of accuracy, or it could never leave degree 0.',
    'At either end of the scale the trend turns round. An epoch without a demand request in the bank decides nothing. A demand for a line still in flight counts as a hit.',
  ],
  refuse: ({ hierarchy }) =>
    hierarchy.llc.prefetcher !== 'sequential' && hierarchy.llc.prefetcher !== 'stream'
      ? "controls the LLC's prefetchers, so it needs llc.prefetcher=sequential or stream"
      : undefined,
  // Section 4.4.3: a trend and a level for each core, four counters, two ratios, the reference's age, a timer.
  storageBits: ({ cores, hierarchy }, { epochCycles }) =>
    hierarchy.llc.banks * (4 * cores + 4 * 16 + 2 * 16 + bitsFor(cores) + bitsFor(epochCycles)),
  baseStorageBits: (geometry) => lru.storageBits(geometry, {}),
  create: (context) => lru.create(context, {}),
  createCache(setup, { epochCycles, sequentialAccuracy, streamAccuracy }) {
    const { prefetcher, prefetchDegree } = setup.geometry.hierarchy.llc;
    const [levels, threshold] =
      prefetcher === 'stream' ? [STREAM_LEVELS, streamAccuracy] : [SEQUENTIAL_LEVELS, sequentialAccuracy];
    const firstLevel = levels.findLastIndex(({ degree }) => degree <= prefetchDegree);
    const banks = createBanks(setup.geometry);
    const controllers = banks.map((bank) => new AbsController(bank, levels, firstLevel, threshold));
    const control: Partial<Policy> = {
      epochCycles,
      endEpoch: () => controllers.forEach((controller) => controller.endEpoch()),
      counters: () => meanAggressiveness(banks, prefetcher === 'stream' ? 'distance' : 'degree'),
    };
    const cache = createPlainCache({
      ...setup,
      createPolicy: (context) => ({ ...setup.createPolicy(context), ...control }),
    });
    return new PrefetchingCache(setup, cache, banks);
  },
});

export const UPWARD = 1;
export const DOWNWARD = -1;

/** The controller of one bank (section 4.4). */
export class AbsController {
  /** By core. The level is the confirmed one, which a probe departs from. */
  readonly level: Int8Array;
  readonly trend: Int8Array;
  private readonly bank: Bank;
  private readonly levels: readonly Aggressiveness[];
  private readonly threshold: number;
  private probed = 0;
  private referenceMissRatio: number | undefined;
  private referenceAge = 0;

  constructor(bank: Bank, levels: readonly Aggressiveness[], firstLevel: number, threshold: number) {
    this.bank = bank;
    this.levels = levels;
    this.threshold = threshold;
    this.level = new Int8Array(bank.aggressiveness.length).fill(firstLevel);
    this.trend = new Int8Array(bank.aggressiveness.length).fill(UPWARD);
    bank.aggressiveness.fill(levels[firstLevel]);
  }

  endEpoch(): void {
    const { bank, levels, level, trend } = this;
    if (bank.requests > 0) this.evaluate(bank.misses / bank.requests);
    bank.clearCounts();
    if (this.referenceMissRatio === undefined) return;
    bank.aggressiveness[this.probed] = levels[level[this.probed]];
    const core = (this.probed = (this.probed + 1) % level.length);
    if (level[core] === 0) trend[core] = UPWARD;
    if (level[core] === levels.length - 1) trend[core] = DOWNWARD;
    bank.aggressiveness[core] = levels[level[core] + trend[core]];
  }

  private evaluate(missRatio: number): void {
    const { bank, level, trend, probed } = this;
    if (this.referenceMissRatio === undefined) return this.setReference(missRatio);
    const issued = bank.issued[probed];
    const isAccurate = issued === 0 || bank.used[probed] / issued > this.threshold;
    if (missRatio <= this.referenceMissRatio && (isAccurate || trend[probed] === DOWNWARD)) {
      level[probed] += trend[probed];
      return this.setReference(missRatio);
    }
    trend[probed] = trend[probed] === DOWNWARD && isAccurate ? UPWARD : DOWNWARD;
    // A reference from a better phase of the programs would never be beaten.
    if (++this.referenceAge === level.length) this.setReference(missRatio);
  }

  private setReference(missRatio: number): void {
    this.referenceMissRatio = missRatio;
    this.referenceAge = 0;
  }
}

/** Each core's setting, averaged over the banks. */
function meanAggressiveness(banks: readonly Bank[], field: keyof Aggressiveness): Record<string, number> {
  return Object.fromEntries(
    banks[0].aggressiveness.map((_, core) => [
      `${field}.core${core}`,
      banks.reduce((sum, bank) => sum + bank.aggressiveness[core][field], 0) / banks.length,
    ]),
  );
}
