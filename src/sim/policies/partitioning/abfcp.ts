import { isDemand, isVictim } from '../../llc/access.ts';
import { choice, flag, integer, type ValuesOf } from '../parameters.ts';
import { bitsFor } from '../parts/bits.ts';
import { FarMissAllocator } from './abfcp/far-miss-allocator.ts';
import { ACCESSES, COUNTERS, FarMissMonitor, HITS, LRU_HITS } from './abfcp/far-miss-monitor.ts';
import { equalQuotas, ownerBits, perCore, QuotaEnforcer, refuseTooFewWays } from '../parts/quotas.ts';
import { Recency } from '../parts/recency.ts';
import { SampledSets, UNSAMPLED } from '../parts/sampler.ts';
import { definePolicy, type Citation, type Geometry, type Policy, type PolicyContext } from '../policy.ts';

const thesis: Citation = {
  kind: 'mastersthesis',
  authors: ['Ioannis K. Agriomallos'],
  title: 'Study, Assessment and Optimisation of Last Level Cache Replacement Policies in CMP Systems',
  venue: 'National Technical University of Athens',
  year: 2015,
};

/** The switches of the thesis's chapter 4, set as in the original. */
const ORIGINAL = {
  step: choice(
    'one',
    ['one', 'all'],
    'A quota moves by one way in an epoch, or all ways are shared out anew.',
  ),
  ageing: choice('reset', ['reset', 'halve'], "What happens to the counters at an epoch's end."),
  scope: choice(
    'set',
    ['set', 'uniform'],
    'Each monitor decides for its own sets, or their sum decides for all.',
  ),
  estimator: choice(
    'old',
    ['old', 'new'],
    'The new one weighs far misses by the rate of hits on the LRU line.',
  ),
  samples: integer(0, 0, 65536, 'Monitors, each for a group of sets. With 0, every set has its own.'),
  groupSampling: flag(false, 'Whether all the sets of a group update its monitor, rather than one.'),
  filterBits: integer(5, 1, 16, 'The low bits of a tag that index a Bloom filter.'),
  clearEpochs: integer(1, 1, 1024, 'Epochs between clearings of the filters.'),
  counterBits: integer(8, 1, 16, 'The width of the counters, which saturate.'),
  epochCycles: integer(1_000_000, 1000, 1e12, 'Cycles between repartitions.'),
};
type Switches = ValuesOf<typeof ORIGINAL>;

const MAX_FILTER_MEBIBYTES = 128;

const NOTES = [
  'Quotas start equal, every core keeps a way, and ties go to the lowest core. A core that holds its quota, or more, replaces its own line.',
  'The "ways occupied" of the scaling factor are the quota. A uniform partition adds the counters first, and then estimates.',
  'Only demand requests are counted, and every eviction enters a filter. A write-back that hits leaves the rank alone.',
  "The storage is counted as in Table 4.2 of Agriomallos's thesis: with the LRU ranks, and without the quotas and each line's owner.",
];

const common = { refuse, storageBits, baseStorageBits, create };

export const abfcp = definePolicy({
  id: 'abfcp',
  title: 'ABFCP',
  summary:
    'Partitions each set by itself, weighing the misses that a Bloom filter recognises against hits on the LRU line.',
  citation: {
    kind: 'inproceedings',
    authors: ['Konstantinos Nikas', 'Matthew Horsnell', 'Jim Garside'],
    title: 'An Adaptive Bloom Filter Cache Partitioning Scheme for Multicore Architectures',
    venue:
      'International Conference on Embedded Computer Systems: Architectures, Modeling, and Simulation (SAMOS)',
    year: 2008,
  },
  provenance: { description: 'Agriomallos (2015)' },
  parameters: ORIGINAL,
  notes: [
    "It follows the description in Agriomallos's thesis, which costs the filters at 5 bits of tag but measures them at 14. The default is the costed form; `filterBits=14` is the measured one.",
    ...NOTES,
  ],
  ...common,
});

export const abfcpNew = definePolicy({
  id: 'abfcp-new',
  title: 'New ABFCP',
  summary:
    'ABFCP with one partition for the whole cache, from 32 sampled sets, and an estimator that discounts thrashing.',
  citation: thesis,
  provenance: { paper: true },
  parameters: {
    ...ORIGINAL,
    ageing: { ...ORIGINAL.ageing, default: 'halve' },
    scope: { ...ORIGINAL.scope, default: 'uniform' },
    estimator: { ...ORIGINAL.estimator, default: 'new' },
    samples: { ...ORIGINAL.samples, default: 32 },
    filterBits: { ...ORIGINAL.filterBits, default: 8 },
  },
  notes: [
    "This is the thesis's best form, `nA+-1uni_div2_32_s`. By design, a core with no hits on its LRU line cannot grow.",
    ...NOTES,
  ],
  ...common,
});

export const abfcpBfmon = definePolicy({
  id: 'abfcp-bfmon',
  title: 'ABFCP with BFMON',
  summary:
    "ABFCP that rebuilds each core's utility curve from three counters, and shares out all the ways by lookahead.",
  citation: thesis,
  provenance: { paper: true },
  parameters: { ...ORIGINAL, step: { ...ORIGINAL.step, default: 'all' } },
  notes: [
    'This is the form of section 4.3.1. The thesis finds it much better with `ageing=halve`, and measures it with `filterBits=14`.',
    'The trapezoid and the triangle are made discrete so that they keep their areas, and a negative height counts as 0. The new estimator replaces the area of the triangle.',
    ...NOTES,
  ],
  ...common,
});

function monitorCount(sets: number, { samples }: Switches): number {
  return samples === 0 ? sets : Math.min(sets, samples);
}

function refuse(geometry: Geometry, switches: Switches): string | undefined {
  const mebibytes = monitorCount(geometry.sets, switches) * geometry.cores * 2 ** (switches.filterBits - 23);
  if (mebibytes <= MAX_FILTER_MEBIBYTES) return refuseTooFewWays(geometry);
  return `would need ${Math.ceil(mebibytes)} MiB of filters, and the limit is ${MAX_FILTER_MEBIBYTES}: lower filterBits, or set samples`;
}

function storageBits({ sets, ways, cores }: Geometry, switches: Switches): number {
  const counters = 2 + +(switches.estimator === 'new') + +(switches.step === 'all');
  const rowBits = 2 ** switches.filterBits + counters * switches.counterBits;
  return Recency.storageBits(sets, ways) + monitorCount(sets, switches) * cores * rowBits;
}

function baseStorageBits(geometry: Geometry, switches: Switches): number {
  const partitions = switches.scope === 'uniform' ? 1 : monitorCount(geometry.sets, switches);
  return ownerBits(geometry) + partitions * geometry.cores * bitsFor(geometry.ways);
}

function create(context: PolicyContext, switches: Switches): Policy {
  const { sets, ways, cores, lines, inclusion } = context;
  const isUniform = switches.scope === 'uniform';
  const sampled = new SampledSets(sets, monitorCount(sets, switches));
  const monitorOf = new Int32Array(sets).map((_, set) =>
    switches.groupSampling ? sampled.regionOf(set) : sampled.sampleOf(set),
  );
  const monitor = new FarMissMonitor(sampled.count * cores, switches.filterBits, switches.counterBits);
  const allocator = new FarMissAllocator(cores, ways, switches.estimator);
  const partitions = Array.from({ length: isUniform ? 1 : sampled.count }, () => equalQuotas(cores, ways));
  const partitionOf = new Int32Array(sets).map((_, set) => (isUniform ? 0 : sampled.regionOf(set)));
  const recency = new Recency(sets, ways);
  const enforcer = new QuotaEnforcer(context, recency, 'above-quota');
  let epochs = 0;

  function isOwnLeastRecent(set: number, way: number, core: number): boolean {
    const stamp = recency.stamp(set, way);
    let older = 0;
    for (let other = 0, slot = set * ways; other < ways; other++, slot++) {
      older += +(lines.owner[slot] === core) & +(recency.stamp(set, other) < stamp) & lines.valid[slot];
    }
    return older === 0 && lines.owner[set * ways + way] === core;
  }

  function repartition(): void {
    const width = cores * COUNTERS;
    const counts = isUniform ? new Int32Array(width) : monitor.counts;
    if (isUniform) monitor.counts.forEach((count, index) => (counts[index % width] += count));
    partitions.forEach((quotas, index) => {
      if (switches.step === 'one') allocator.moveOneWay(counts, index * width, quotas);
      else allocator.moveAllWays(counts, index * width, quotas);
    });
  }

  return {
    observe(access, way) {
      const { set, core } = access;
      if (monitorOf[set] === UNSAMPLED || !isDemand(access)) return;
      const row = monitorOf[set] * cores + core;
      monitor.count(row, ACCESSES);
      if (way < 0) return monitor.missed(row, access.tag);
      monitor.count(row, HITS);
      if (isOwnLeastRecent(set, way, core)) monitor.count(row, LRU_HITS);
    },
    hit(access, way) {
      if (!isVictim(access)) recency.makeMostRecent(access.set, way);
    },
    victim: (access) => enforcer.victim(access, partitions[partitionOf[access.set]]),
    evict({ set, goesUp }, way) {
      // A line that a hit takes out of an exclusive LLC was not lost for want of ways.
      if (monitorOf[set] === UNSAMPLED || (goesUp && inclusion === 'exclusive')) return;
      monitor.evicted(monitorOf[set] * cores + lines.owner[set * ways + way], lines.tag[set * ways + way]);
    },
    fill: (access, way) => recency.makeMostRecent(access.set, way),
    protect: (set, way) => recency.makeMostRecent(set, way),
    epochCycles: switches.epochCycles,
    endEpoch() {
      // With one core, or a way each, there is only one partition.
      if (cores > 1 && cores < ways) repartition();
      monitor.age(switches.ageing);
      if (++epochs % switches.clearEpochs === 0) monitor.clearFilters();
    },
    counters() {
      const totals = new Float64Array(cores);
      for (const quotas of partitions) for (let core = 0; core < cores; core++) totals[core] += quotas[core];
      return perCore(
        'ways',
        totals.map((total) => total / partitions.length),
      );
    },
  };
}
