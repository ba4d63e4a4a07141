import { isDemand, type Access } from '../../llc/access.ts';
import { integer, real, type ValuesOf } from '../parameters.ts';
import { BimodalThrottle } from '../parts/bimodal.ts';
import { bitsFor } from '../parts/bits.ts';
import { perCore } from '../parts/quotas.ts';
import { Rrpv } from '../parts/rrpv.ts';
import { partialTag, SampledSets, TagDirectory, UNSAMPLED } from '../parts/sampler.ts';
import { definePolicy, type Geometry, type Policy, type PolicyContext } from '../policy.ts';

const parameters = {
  sampledSets: integer(40, 1, 65536, "The sets that each core's sampler watches."),
  tagBits: integer(10, 1, 32, "The width of the samplers' partial tags."),
  intervalMisses: integer(0, 0, 1e12, 'Misses between updates. 0 takes four times the lines of the cache.'),
  high: real(3, 0, 1024, 'The greatest Footprint-number with high priority.'),
  medium: real(12, 0, 1024, 'The greatest Footprint-number with medium priority.'),
  least: integer(
    16,
    1,
    1024,
    'The Footprint-number at which least priority begins, and the size of a sampler set.',
  ),
  leastRrpv: integer(3, 0, 3, 'Where lines of least priority are inserted.'),
};

type Values = ValuesOf<typeof parameters>;

const common = {
  citation: {
    kind: 'article',
    authors: ['Aswinkumar Sridharan', 'André Seznec'],
    title:
      'Dynamic and Discrete Cache Insertion Policies for Managing Shared Last Level Caches in Large Multicores',
    venue: 'Journal of Parallel and Distributed Computing',
    year: 2017,
  },
  provenance: { paper: true },
  parameters,
  notes: [
    'It is made for 16 to 24 cores on 16 ways. With few cores, a program that could use most of the cache is still held back.',
    'A core is held back only if it touches 16 lines a set in an interval. Where none does, nothing bypasses and `adapt` equals `adapt-ins`.',
    'Table 1 inserts the least priority at RRPV 2, and the text at 3. The default follows the text.',
    "The paper's ten most significant tag bits would be the same for most lines, so the tag is folded.",
    "The paper's interval of 1M misses is four times the lines of its cache, and scales so. Every core has low priority during the first.",
    'The ranges are for 16 ways. They stay the same for more ways, as in section 5.5, and shrink in proportion for fewer.',
    "Samplers are emptied each interval. A set's count stops when its array is full, so replacement in the array cannot matter, and least priority needs every sampled set to fill.",
    "Only demand hits promote a line. Write-backs and prefetches are inserted with their core's priority, and a free way is always filled.",
    'The `priorityClass` counters run from 0 for high priority to 3 for least.',
    "The storage total is the samplers'. The cache's RRPVs are base storage.",
  ],
  // Section 3.3: an entry has a tag and an RRPV, a set has two pointers and a counter, and a core five bytes.
  storageBits(geometry: Geometry, values: Values): number {
    const entries = samplerWays(geometry, values);
    const setBits = entries * (values.tagBits + 2) + 3 * bitsFor(entries);
    return geometry.cores * (Math.min(geometry.sets, values.sampledSets) * setBits + 5 * 8);
  },
  baseStorageBits: ({ sets, ways }: Geometry): number => sets * ways * 2,
  refuse: (_: Geometry, { high, medium, least }: Values): string | undefined =>
    high <= medium && medium <= least
      ? undefined
      : `needs high ≤ medium ≤ least, and they are ${high}, ${medium} and ${least}`,
} as const;

export const adapt = definePolicy({
  id: 'adapt',
  title: 'ADAPT',
  summary:
    "Inserts each core's lines at a priority set by its footprint, and bypasses most lines of cores that thrash.",
  ...common,
  create: (context, values) => createAdapt(context, values, true),
});

export const adaptIns = definePolicy({
  id: 'adapt-ins',
  title: 'ADAPT-ins',
  summary: 'ADAPT without bypass: every line of a core that thrashes is inserted as distant.',
  ...common,
  create: (context, values) => createAdapt(context, values, false),
});

/** The first three are also the RRPVs that they insert at. */
const HIGH = 0;
const MEDIUM = 1;
const LOW = 2;
const LEAST = 3;

function rangeScale({ ways }: Geometry): number {
  return Math.min(1, ways / 16);
}

function samplerWays(geometry: Geometry, { least }: Values): number {
  return Math.ceil(least * rangeScale(geometry));
}

function createAdapt(context: PolicyContext, values: Values, bypasses: boolean): Policy {
  const { sets, ways, cores } = context;
  const intervalMisses = values.intervalMisses || 4 * sets * ways;
  const rrpv = new Rrpv(sets, ways, 2);
  const sampled = new SampledSets(sets, values.sampledSets);
  const entries = samplerWays(context, values);
  const samplers = new TagDirectory(cores * sampled.count, entries);
  const uniqueAccesses = new Int32Array(cores * sampled.count);
  const footprints = new Float64Array(cores);
  const priorities = new Uint8Array(cores).fill(LOW);
  const throttles = (oneIn: number): BimodalThrottle[] =>
    Array.from({ length: cores }, () => new BimodalThrottle(1 / oneIn));
  const [mediumAsLow, lowAsMedium, leastInstalled] = [throttles(16), throttles(16), throttles(32)];
  let misses = 0;
  let intervals = 0;

  // Section 3.1.
  const sample = (access: Access, row: number): void => {
    if (uniqueAccesses[row] === entries) return;
    const tag = partialTag(access, values.tagBits);
    if (samplers.find(row, tag) < 0) samplers.place(row, row * entries + uniqueAccesses[row]++, tag);
  };

  // Section 3.2.
  const priorityOf = (footprint: number): number => {
    if (footprint >= entries) return LEAST;
    if (footprint <= values.high * rangeScale(context)) return HIGH;
    return footprint <= values.medium * rangeScale(context) ? MEDIUM : LOW;
  };

  const endInterval = (): void => {
    for (let core = 0; core < cores; core++) {
      const counts = uniqueAccesses.subarray(core * sampled.count, (core + 1) * sampled.count);
      footprints[core] = counts.reduce((sum, count) => sum + count) / sampled.count;
      priorities[core] = priorityOf(footprints[core]);
    }
    uniqueAccesses.fill(0);
    samplers.valid.fill(0);
    misses = 0;
    intervals++;
  };

  // Table 1.
  const insertion = (core: number): number => {
    const priority = priorities[core];
    if (priority === MEDIUM) return mediumAsLow[core].fires() ? LOW : MEDIUM;
    if (priority === LOW) return lowAsMedium[core].fires() ? MEDIUM : LOW;
    return priority === HIGH ? HIGH : values.leastRrpv;
  };

  const policy: Policy = {
    observe(access, way) {
      if (!isDemand(access)) return;
      const row = sampled.sampleOf(access.set);
      if (row !== UNSAMPLED) sample(access, access.core * sampled.count + row);
      if (way < 0 && ++misses === intervalMisses) endInterval();
    },
    hit(access, way) {
      if (isDemand(access)) rrpv.set(access.set, way, 0);
    },
    victim: (access) => rrpv.victim(access.set),
    fill: (access, way) => rrpv.set(access.set, way, insertion(access.core)),
    protect: (set, way) => rrpv.set(set, way, 0),
    completedEpochs: () => intervals,
    counters: () => ({ ...perCore('footprint', footprints), ...perCore('priorityClass', priorities) }),
  };
  if (!bypasses) return policy;
  return {
    ...policy,
    bypass: ({ core }, setIsFull) => setIsFull && priorities[core] === LEAST && !leastInstalled[core].fires(),
  };
}
