import { isVictim } from '../../llc/access.ts';
import { integer } from '../parameters.ts';
import { BimodalProfiler } from './coop/bimodal-profiler.ts';
import { EPSILON } from '../parts/bimodal.ts';
import { bitsFor } from '../parts/bits.ts';
import { Lookahead } from '../parts/lookahead.ts';
import { Nru } from '../parts/nru.ts';
import { equalQuotas, perCore, refuseTooFewWays } from '../parts/quotas.ts';
import { MONITOR_PARAMETERS, UtilityMonitor, type MonitorOptions } from '../parts/utility-monitor.ts';
import { definePolicy, type Citation, type Policy, type PolicyContext } from '../policy.ts';

const citation: Citation = {
  kind: 'inproceedings',
  authors: ['Dongyuan Zhan', 'Hong Jiang', 'Sharad C. Seth'],
  title: 'Locality & Utility Co-optimization for Practical Capacity Management of Shared Last Level Caches',
  venue: 'International Conference on Supercomputing (ICS)',
  year: 2012,
};

/** Table 1. */
const PARAMETERS = {
  ...MONITOR_PARAMETERS,
  tagBits: integer(10, 1, 64, "The width of the monitors' hashed tags."),
  counterBits: integer(16, 1, 32, "The width of the monitors' hit counters, which saturate."),
};

const WRITEBACKS =
  "A write-back that hits leaves the line's bit alone; one that misses is inserted like any line.";

const NOTES = [
  'Table 1 samples a 32nd of the 4,096 sets, and the storage of Table 3 works out at 32 sets for each of the 4 cores. The default follows Table 3.',
  'Quotas start equal. When they change, only the ways that must change hands do so. An invalid way is filled whoever owns it.',
  'Only demand requests reach the monitors, and tags are hashed by folding.',
  WRITEBACKS,
];

export const coop = definePolicy({
  id: 'coop',
  title: 'COOP',
  summary:
    "Partitions the ways of an NRU cache, and runs each core's share under NRU or bimodal NRU, whichever hits more.",
  citation,
  provenance: { paper: true },
  parameters: { ...PARAMETERS, epsilon: EPSILON },
  randomised: true,
  notes: [
    ...NOTES,
    'If the ways are not a power of two, the last bimodal directory has all of them.',
    "The storage is 17.73 KB at 4 MiB, where the paper adds rounded parts to 17.74. It includes the NRU bits, and leaves out each core's quota, mask and mode.",
  ],
  refuse: refuseTooFewWays,
  storageBits: (geometry, parameters) =>
    pucpBits({ ...geometry, ...parameters }) + BimodalProfiler.storageBits({ ...geometry, ...parameters }),
  baseStorageBits: ({ cores, ways }) => cores * (bitsFor(ways) + ways + 1),
  create: (context, parameters) => partitionedNru(context, parameters, parameters.epsilon),
});

export const pucp = definePolicy({
  id: 'pucp',
  title: 'PUCP',
  summary: "UCP made practical: the same monitors and lookahead, with NRU inside each core's ways.",
  citation,
  provenance: { paper: true },
  parameters: PARAMETERS,
  notes: [...NOTES, "The storage is counted as COOP's is, without the bimodal profiler."],
  refuse: refuseTooFewWays,
  storageBits: (geometry, parameters) => pucpBits({ ...geometry, ...parameters }),
  baseStorageBits: ({ cores, ways }) => cores * (bitsFor(ways) + ways),
  create: (context, parameters) => partitionedNru(context, parameters),
});

export const bnru = definePolicy({
  id: 'bnru',
  title: 'BNRU',
  summary:
    'Bimodal NRU: most new lines enter as not recently used, which resists thrashing with one bit a line.',
  citation,
  provenance: { paper: true },
  parameters: { epsilon: EPSILON },
  randomised: true,
  notes: [WRITEBACKS],
  storageBits: ({ sets, ways }) => sets * ways,
  create({ sets, ways, random }, { epsilon }) {
    const bits = new Nru(sets, ways);
    return {
      hit(access, way) {
        if (!isVictim(access)) bits.use(access.set, way);
      },
      victim: (access) => bits.victim(access.set),
      fill(access, way) {
        bits.stale[access.set * ways + way] = random.chance(epsilon) ? 0 : 1;
      },
      protect: (set, way) => bits.use(set, way),
    };
  },
});

function pucpBits(options: MonitorOptions): number {
  return (
    options.sets * options.ways + UtilityMonitor.storageBits(options) + UtilityMonitor.stateBits(options)
  );
}

/** Without an `epsilon` no core is ever bimodal. */
function partitionedNru(
  { sets, ways, cores, random }: PolicyContext,
  parameters: Record<keyof typeof PARAMETERS, number>,
  epsilon?: number,
): Policy {
  const options = { sets, ways, cores, ...parameters };
  const bits = new Nru(sets, ways);
  const lruProfiler = new UtilityMonitor(options);
  const bnruProfiler = epsilon === undefined ? undefined : new BimodalProfiler(options, epsilon, random);
  const lookahead = new Lookahead(cores, ways);
  const quotas = equalQuotas(cores, ways);
  const isBimodal = new Uint8Array(cores);
  /** Each core's global replacement mask, as a list of its ways. */
  let masks = reassign(
    Array.from(quotas, () => []),
    quotas,
    ways,
  );

  /** Section 3.3. */
  function decide(): void {
    const nruCurves = Array.from(quotas, (_, core) => {
      let hits = 0;
      return [0, ...lruProfiler.hits.slice(core * ways, (core + 1) * ways).map((count) => (hits += count))];
    });
    const compositeCurves = nruCurves.map((nruCurve, core) => {
      const bnruCurve = bnruProfiler?.curve(core, nruCurve[1]) ?? nruCurve;
      return nruCurve.map((hits, quota) => Math.max(hits, bnruCurve[quota]));
    });
    const gains = compositeCurves.flatMap((curve) => curve.slice(1).map((hits, less) => hits - curve[less]));
    lookahead.allocate(Float64Array.from(gains), quotas);
    isBimodal.set(quotas.map((quota, core) => +(compositeCurves[core][quota] > nruCurves[core][quota])));
    masks = reassign(masks, quotas, ways);
    lruProfiler.reset();
    bnruProfiler?.reset();
  }

  return {
    observe(access) {
      lruProfiler.observe(access);
      bnruProfiler?.observe(access);
    },
    hit(access, way) {
      if (!isVictim(access)) bits.use(access.set, way);
    },
    victim({ set, core }) {
      const mask = masks[core];
      for (let i = 0; i < mask.length; i++) if (bits.stale[set * ways + mask[i]] !== 0) return mask[i];
      for (let i = 0; i < mask.length; i++) bits.stale[set * ways + mask[i]] = 1;
      return mask[0];
    },
    fill({ set, core }, way) {
      bits.stale[set * ways + way] = isBimodal[core] !== 0 && !random.chance(epsilon ?? 1) ? 1 : 0;
    },
    protect: (set, way) => bits.use(set, way),
    epochCycles: parameters.epochCycles,
    endEpoch: decide,
    counters: () => ({ ...perCore('ways', quotas), ...(bnruProfiler && perCore('bimodal', isBimodal)) }),
  };
}

/** Each core keeps as many of its ways as its new quota allows, and takes the rest from those set free. */
function reassign(masks: number[][], quotas: Int32Array, ways: number): number[][] {
  const kept = masks.map((mask, core) => mask.slice(0, quotas[core]));
  const taken = new Set(kept.flat());
  const free = Array.from({ length: ways }, (_, way) => way).filter((way) => !taken.has(way));
  return kept.map((mask, core) =>
    [...mask, ...free.splice(0, quotas[core] - mask.length)].sort((a, b) => a - b),
  );
}
