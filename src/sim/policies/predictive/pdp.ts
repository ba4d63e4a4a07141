import { isVictim, PREFETCH, type Access } from '../../llc/access.ts';
import { choice, flag, integer, type ValuesOf } from '../parameters.ts';
import { bestDistances } from './pdp/hit-rate-model.ts';
import { Protection } from './pdp/protection.ts';
import { perCore } from '../parts/quotas.ts';
import { ReuseDistribution, ReuseSampler, type ReuseSamplerShape } from './pdp/reuse-distances.ts';
import { definePolicy, type Citation, type Geometry, type Policy, type PolicyContext } from '../policy.ts';

/** The paper's maximum distance is 256 at 16 ways. */
const MAX_DISTANCE_PER_WAY = 16;

const citation: Citation = {
  kind: 'inproceedings',
  authors: [
    'Nam Duong',
    'Dali Zhao',
    'Taesu Kim',
    'Rosario Cammarota',
    'Mateo Valero',
    'Alexander V. Veidenbaum',
  ],
  title: 'Improving Cache Management Policies Using Dynamic Reuse Distances',
  venue: 'International Symposium on Microarchitecture (MICRO)',
  year: 2012,
};

const protecting = {
  bits: integer(
    8,
    1,
    16,
    "Bits of a line's remaining protecting distance. The paper has PDP-2, PDP-3 and PDP-8.",
  ),
  bypass: flag(
    true,
    'Whether a miss is left out when every line is protected. An inclusive LLC never does so.',
  ),
  prefetch: choice(
    'protect',
    ['protect', 'unprotect', 'bypass'],
    'A prefetch that misses is treated as any other miss, inserted with a distance of 1, or left out.',
  ),
};
type ProtectingValues = ValuesOf<typeof protecting>;

const measuring = {
  epochAccesses: integer(512 * 1024, 1, 2 ** 30, 'Accesses to the LLC between computations of the distance.'),
  maxDistance: integer(0, 0, 65536, 'The longest distance that is measured. 0 takes 256 for every 16 ways.'),
  counterStep: integer(
    0,
    0,
    4096,
    'Distances that share a counter. 0 takes 4 for every 16 ways, or 16 with several cores.',
  ),
  samplerSets: integer(0, 0, 65536, 'Sampled sets. 0 takes one in 64, and at least 32.'),
  fifoEntries: integer(32, 1, 1024, "Entries of a sampled set's FIFO."),
};

const protectingNotes = [
  'The paper gives only the greatest distance step. The step is the least with which the longest distance in force fits the bits, up to that limit, so a line can lose protection up to a step early.',
  'Of several unprotected lines the lowest way is evicted. An inclusive LLC gets the form without bypass.',
  'A write-back counts as an access to its set, and one that misses is treated as any other miss. One that hits is not a reuse.',
  "`prefetch=bypass` is meant for prefetches into a private cache: it discards those of the LLC's own prefetcher.",
];

export const pdp = definePolicy({
  id: 'pdp',
  title: 'PDP',
  summary:
    'Protects each line for the number of accesses to its set that measured reuse distances show to earn most hits.',
  citation,
  provenance: { paper: true },
  parameters: { ...protecting, ...measuring },
  notes: [
    'Until the first epoch ends, the distance is the associativity, which is also the least that is ever chosen. A short run needs a smaller `epochAccesses`.',
    "The total of equation 1 counts the accesses that enter a FIFO, since only those can be found reused. A counter's reuses are taken to lie at the end of its range.",
    "With several cores, the FIFOs are shared and an entry names its core. A core joins at one of its three highest peaks, and earlier cores' distances stay as they are.",
    ...protectingNotes,
    "Storage leaves out the logic that computes the distance. At 2 MiB it is 0.57% of the data for PDP-2 and 0.75% for PDP-3: the paper's 0.6% and 0.8%.",
  ],
  storageBits(geometry, values) {
    const { maxDistance, counterStep, sampler } = sizesOf(geometry, values);
    return (
      protectingBits(geometry, values, maxDistance) +
      ReuseSampler.storageBits(sampler, geometry.cores) +
      ReuseDistribution.storageBits(maxDistance, counterStep) * geometry.cores
    );
  },
  create(context, values) {
    const { sets, ways, cores } = context;
    const { maxDistance, counterStep, sampler: shape } = sizesOf(context, values);
    const { epochAccesses, prefetch } = values;
    const distances = new Int32Array(cores).fill(ways);
    const protection = new Protection(sets, ways, values.bits, maxDistance);
    const distributions = Array.from(distances, () => new ReuseDistribution(maxDistance, counterStep));
    const sampler = new ReuseSampler(sets, shape, distributions);
    const isExclusive = context.inclusion === 'exclusive';
    let accesses = 0;
    let epochs = 0;
    protection.fitStepTo(ways);

    /** Whether the access would begin a line's protection. */
    function startsWait(access: Access, way: number): boolean {
      if (isVictim(access)) return way < 0;
      if (isExclusive && access.goesUp) return false;
      return way >= 0 || access.kind !== PREFETCH || prefetch === 'protect';
    }

    function recompute(): void {
      distances.set(bestDistances(distributions, ways));
      protection.fitStepTo(Math.max(...distances));
      for (const distribution of distributions) distribution.reset();
      accesses = 0;
      epochs++;
    }

    return {
      ...protectingPolicy(context, values, protection, distances),
      observe(access, way) {
        protection.advance(access.set);
        sampler.observe(access, !isVictim(access), startsWait(access, way));
        if (++accesses === epochAccesses) recompute();
      },
      completedEpochs: () => epochs,
      counters: () => perCore('protectingDistance', distances),
    };
  },
});

export const spdp = definePolicy({
  id: 'spdp',
  title: 'Static PDP',
  summary: 'Protects each line for a fixed number of accesses to its set.',
  citation,
  provenance: { paper: true },
  parameters: { distance: integer(64, 1, 65536, 'The protecting distance.'), ...protecting },
  notes: [
    "The paper's SPDP-B and SPDP-NB (`bypass=false`) take each program's best distance from 16 to 256. To match them, run several values of `distance`.",
    ...protectingNotes,
  ],
  storageBits: (geometry, values) => protectingBits(geometry, values, staticLimit(geometry, values.distance)),
  create(context, values) {
    const { sets, ways, cores } = context;
    const protection = new Protection(sets, ways, values.bits, staticLimit(context, values.distance));
    protection.fitStepTo(values.distance);
    return {
      ...protectingPolicy(context, values, protection, new Int32Array(cores).fill(values.distance)),
      observe: (access) => protection.advance(access.set),
    };
  },
});

function staticLimit({ ways }: Geometry, distance: number): number {
  return Math.max(distance, MAX_DISTANCE_PER_WAY * ways);
}

interface Sizes {
  readonly maxDistance: number;
  readonly counterStep: number;
  readonly sampler: ReuseSamplerShape;
}

/** Sections 6.1 and 6.6, in proportion to the cache. */
function sizesOf({ sets, ways, cores }: Geometry, values: ValuesOf<typeof measuring>): Sizes {
  const maxDistance = values.maxDistance || MAX_DISTANCE_PER_WAY * ways;
  return {
    maxDistance,
    counterStep: values.counterStep || (cores === 1 ? Math.ceil(ways / 4) : ways),
    sampler: {
      sampledSets: Math.min(sets, values.samplerSets || Math.max(32, Math.ceil(sets / 64))),
      fifoEntries: values.fifoEntries,
      period: Math.ceil(maxDistance / values.fifoEntries),
    },
  };
}

function bypasses({ inclusion }: Geometry, { bypass }: ProtectingValues): boolean {
  return bypass && inclusion !== 'inclusive';
}

function protectingBits(geometry: Geometry, values: ProtectingValues, maxDistance: number): number {
  const { sets, ways } = geometry;
  const reuseBits = bypasses(geometry, values) ? 0 : sets * ways;
  return Protection.storageBits(sets, ways, values.bits, maxDistance) + reuseBits;
}

/** Sections 2.2 and 6.5, for a distance for each core. */
function protectingPolicy(
  context: PolicyContext,
  values: ProtectingValues,
  protection: Protection,
  distances: Int32Array,
): Policy {
  const { lines, ways } = context;
  const mayBypass = bypasses(context, values);
  const protectsPrefetches = values.prefetch === 'protect';
  const bypassesPrefetches = values.prefetch === 'bypass';
  return {
    hit(access, way) {
      if (!isVictim(access)) protection.protect(access.set, way, distances[access.core], true);
    },
    bypass(access, setIsFull) {
      if (bypassesPrefetches && access.kind === PREFETCH) return true;
      return mayBypass && setIsFull && protection.unprotected(access.set) < 0;
    },
    victim: (access) => protection.victim(access.set),
    fill(access, way) {
      const distance = access.kind !== PREFETCH || protectsPrefetches ? distances[access.core] : 1;
      protection.protect(access.set, way, distance, false);
    },
    protect: (set, way) => protection.protect(set, way, distances[lines.owner[set * ways + way]], true),
  };
}
