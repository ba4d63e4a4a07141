import { DEFAULT_HIERARCHY, type Hierarchy } from '../../shared/hierarchy/hierarchy.ts';
import { formatBytes } from '../../shared/quantity.ts';
import type { CacheEnergy, Energy } from '../../shared/result.ts';
import { l1Events, llcEvents, type CacheEvents } from '../../sim/metrics/energy.ts';
import { total } from '../../sim/metrics/rates.ts';
import type { PolicyNeeds } from '../../sim/policies/policy.ts';
import type { CoreCounts } from '../../sim/simulation.ts';

type Price = keyof Hierarchy['energy'];
type Prices = Record<keyof CacheEvents | 'leakage', Price>;

const COMMON = { predictor: 'predictorNj' } as const;
const PRICES = {
  llc: { ...COMMON, tag: 'tagNj', data: 'dataNj', leakage: 'leakageW' },
  dedup: { predictor: 'dedupHashNj', tag: 'dedupTagNj', data: 'dedupDataNj', leakage: 'dedupLeakageW' },
  l1: { ...COMMON, tag: 'l1TagNj', data: 'l1DataNj', leakage: 'l1LeakageW' },
  bypassingL1: { ...COMMON, tag: 'bypassTagNj', data: 'l1DataNj', leakage: 'bypassLeakageW' },
} satisfies Record<string, Prices>;

/** The sizes that the default prices are for. */
const PRICED_BYTES = { LLC: 8 * 2 ** 20, L1: 16 * 2 ** 10 };

/** What a run says of the design that it ran, beyond its counts. */
export interface Design {
  readonly needs?: PolicyNeeds;
  /** An organisation is known by these, as is a user's copy of one. */
  readonly counters: Readonly<Record<string, number>>;
}

/** Prices a run's counts. Null for a deduplicated LLC's run that was stored before its lookups were counted. */
export function energyOf(cores: readonly CoreCounts[], hierarchy: Hierarchy, design: Design): Energy | null {
  const { energy, core, gpu, llc, l1d, processor } = hierarchy;
  const isDeduplicated = 'hashCollisions' in design.counters;
  if (isDeduplicated && !cores.some(({ hashLookups }) => hashLookups > 0)) return null;
  const nanoseconds = Math.max(...cores.map(({ cycles }) => cycles)) / core.frequencyGhz;
  const priced = (events: CacheEvents, prices: Prices, copies = 1): CacheEnergy => ({
    events,
    tagNj: events.tag * energy[prices.tag],
    dataNj: events.data * energy[prices.data],
    predictorNj: events.predictor * energy[prices.predictor],
    leakageNj: copies * nanoseconds * energy[prices.leakage],
  });
  const sum = (parts: CacheEnergy): number =>
    parts.tagNj + parts.dataNj + parts.predictorNj + parts.leakageNj;
  const caveat = (cache: keyof typeof PRICED_BYTES, size: number, price: Price): string[] =>
    energy[price] === DEFAULT_HIERARCHY.energy[price] && size !== PRICED_BYTES[cache]
      ? [
          `Energy has the default prices, which are for an ${cache} of ${formatBytes(PRICED_BYTES[cache], ' ')}, not ${formatBytes(size, ' ')}. Give the hierarchy's energy fields your own.`,
        ]
      : [];

  const { pcs = false, gpu: actsInL1 = false } = design.needs ?? {};
  const llcPrices = isDeduplicated ? PRICES.dedup : PRICES.llc;
  const shared = priced(llcEvents(cores, hierarchy, pcs && !actsInL1), llcPrices);
  const l1 =
    processor === 'gpu'
      ? priced(l1Events(cores, actsInL1), actsInL1 ? PRICES.bypassingL1 : PRICES.l1, gpu.units)
      : undefined;
  const dramEvents = total(cores, 'dramReads') + total(cores, 'dramWrites');
  return {
    llcNj: sum(shared),
    dramNj: dramEvents * energy.dramNj,
    llc: shared,
    dramEvents,
    ...(l1 && { l1Nj: sum(l1), l1 }),
    caveats: [
      ...caveat('LLC', llc.size, llcPrices.data),
      ...(l1 ? caveat('L1', l1d.size, 'l1DataNj') : []),
      ...('dataOccupancy' in design.counters && !isDeduplicated
        ? ["Energy prices a reuse cache's arrays as the conventional ones, though their sizes differ."]
        : []),
    ],
  };
}
