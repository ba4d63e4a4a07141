import { isVictim, PREFETCH, type Access } from '../../llc/access.ts';
import { scramble } from '../../random.ts';
import { choice } from '../parameters.ts';
import { bitsFor, fold } from '../parts/bits.ts';
import { CLOCK_HISTORIES, OptGen } from '../parts/optgen.ts';
import { Rrpv } from '../parts/rrpv.ts';
import { SampledSets, TagDirectory, UNSAMPLED } from '../parts/sampler.ts';
import { SaturatingCounters } from '../parts/saturating-counters.ts';
import { Share } from '../parts/share.ts';
import { definePolicy, type Geometry, type Policy, type PolicyContext } from '../policy.ts';

const RRPV_BITS = 3;
const AVERSE = 7;
const OLDEST_FRIENDLY = 6;
const HISTORY_PER_WAY = 8;
const SAMPLER_WAYS = 8;
const NO_SIGNATURE = -1;

export const hawkeye = definePolicy({
  id: 'hawkeye',
  title: 'Hawkeye',
  summary:
    "Replays Belady's optimum on the past of sampled sets, and evicts the lines of PCs that it would not keep.",
  citation: {
    kind: 'inproceedings',
    authors: ['Akanksha Jain', 'Calvin Lin'],
    title: "Back to the Future: Leveraging Belady's Algorithm for Improved Cache Replacement",
    venue: 'International Symposium on Computer Architecture (ISCA)',
    year: 2016,
  },
  provenance: { paper: true, code: true },
  revision: 2,
  parameters: {
    version: choice(
      'crc2',
      ['crc2', 'isca'],
      "The authors' entry in the 2017 championship, which later papers compare with, or the design of the 2016 paper.",
    ),
  },
  needs: { pcs: true, inclusion: ['non-inclusive', 'inclusive'] },
  notes: [
    '`crc2` samples 64 sets a core, has 5-bit counters, predicts prefetches apart, and lets OPTgen fill 14 of 16 ways. `isca` samples 64 sets in all, has 8K 3-bit counters and a quantum of 4 accesses, and treats prefetches as loads.',
    "The sampled cache is 8-way, as in the entry, and indexed by a hash of the line. Its size, the history and OPTgen's capacity scale with the ways.",
    'Counters start at the weakest friendly value. Nothing is learned when an entry leaves the sampled cache: a PC whose lines never return is learned from evictions.',
    "Write-backs teach nothing. One that misses takes over its victim's RRPV and signature in `crc2`, as in the entry, and is averse in `isca`.",
    'The victim is the leftmost averse line, or else the rightmost of the oldest friendly ones, as in the entry.',
    "Storage includes the RRPVs. At 2 MiB it is 31.0 KB for `crc2`, and 27.7 KB for `isca`, the paper's 28 KB.",
  ],
  storageBits(geometry, { version }) {
    const { sets, ways } = geometry;
    const design = designOf(geometry, version);
    const history = HISTORY_PER_WAY * ways;
    const common =
      sets * ways * RRPV_BITS +
      design.sampledSets * Math.ceil(history / design.quantum) * bitsFor(ways) +
      design.samplerRows * SAMPLER_WAYS * design.samplerEntryBits +
      design.counters * design.counterBits;
    if (!design.isEntry) return common;
    return (
      common + design.sampledSets * (bitsFor(CLOCK_HISTORIES * history) + ways * bitsFor(design.counters))
    );
  },
  create: (context, { version }) => createHawkeye(context, designOf(context, version)),
});

interface Design {
  /** The entry predicts prefetches apart, and keeps the signatures of the sampled sets' lines in the LLC. */
  readonly isEntry: boolean;
  readonly sampledSets: number;
  readonly samplerRows: number;
  readonly samplerEntryBits: number;
  readonly tagBits: number;
  readonly signatureBits: number;
  readonly counters: number;
  readonly counterBits: number;
  readonly capacity: number;
  readonly quantum: number;
}

function designOf({ sets, ways, cores }: Geometry, version: 'crc2' | 'isca'): Design {
  const isEntry = version === 'crc2';
  const sampledSets = Math.min(sets, isEntry ? 64 * cores : 64);
  const samplerEntries = ((isEntry ? 2800 : 2400) * sampledSets * ways) / (64 * 16);
  const signatureBits = !isEntry ? 13 : cores === 1 ? 11 : 14;
  return {
    isEntry,
    sampledSets,
    signatureBits,
    samplerRows: Math.ceil(samplerEntries / SAMPLER_WAYS),
    samplerEntryBits: isEntry ? 21 + signatureBits : 40,
    tagBits: isEntry ? 8 : 16,
    counters: (isEntry ? 2 : 1) << signatureBits,
    counterBits: isEntry ? 5 : 3,
    capacity: isEntry ? ways - (ways >> 3) : ways,
    quantum: isEntry ? 1 : 4,
  };
}

function createHawkeye({ sets, ways, cores, lines }: PolicyContext, design: Design): Policy {
  const { isEntry, signatureBits, samplerRows, tagBits, capacity, quantum } = design;
  const sampled = new SampledSets(sets, design.sampledSets);
  const optGen = new OptGen({ rows: sampled.count, history: HISTORY_PER_WAY * ways, capacity, quantum });
  const sampler = new TagDirectory(samplerRows, SAMPLER_WAYS);
  const lastTimes = new Int32Array(sampler.entries);
  const lastSignatures = new Int32Array(sampler.entries);
  const lastPredictions = new Uint8Array(sampler.entries);
  const lineSignatures = new Int32Array(sampled.count * ways);
  const bits = design.counterBits;
  const predictor = new SaturatingCounters({ count: design.counters, bits, initial: 1 << (bits - 1) });
  const rrpv = new Rrpv(sets, ways, RRPV_BITS);
  const accuracy = new Share();
  const optHits = new Share();
  const friendlyVictims = new Share();

  const isPrefetch = (access: Access): boolean => isEntry && access.kind === PREFETCH;
  const signatureOf = (access: Access): number =>
    fold(access.pc, signatureBits) | (isPrefetch(access) ? 1 << signatureBits : 0);
  const isFriendly = (signature: number): boolean => predictor.isHigh(signature);
  const rowOf = (hash: number): number => (hash >>> 2) % samplerRows;
  const tagOf = (hash: number): number => scramble(hash) >>> (32 - tagBits);

  /** Section 3.3: the optimum's decision trains the PC that last used the line. Returns that decision. */
  function learnFromReuse(access: Access, sample: number, entry: number): boolean {
    // A line that will be prefetched again need not be kept, unless that happens almost at once.
    if (isPrefetch(access) && optGen.since(sample, lastTimes[entry]) >= 5 * cores) return false;
    const kept = optGen.keeps(sample, lastTimes[entry]);
    if (isPrefetch(access) && !kept) return false;
    predictor.add(lastSignatures[entry], kept ? 1 : -1);
    accuracy.record(kept === (lastPredictions[entry] !== 0));
    return kept;
  }

  /** Table 1. Returns whether the line is friendly. */
  function predict(access: Access, way: number): boolean {
    const signature = isVictim(access) ? NO_SIGNATURE : signatureOf(access);
    const sample = sampled.sampleOf(access.set);
    if (sample !== UNSAMPLED) lineSignatures[sample * ways + way] = signature;
    const friendly = signature !== NO_SIGNATURE && isFriendly(signature);
    rrpv.set(access.set, way, friendly ? 0 : AVERSE);
    return friendly;
  }

  /** The order among friendly lines is kept by not ageing any once the oldest can age no further. */
  function ageFriendlyLines(set: number): void {
    const { values } = rrpv;
    const first = set * ways;
    for (let slot = first; slot < first + ways; slot++) if (values[slot] === OLDEST_FRIENDLY) return;
    for (let slot = first; slot < first + ways; slot++) values[slot] += +(values[slot] !== AVERSE);
  }

  function isInSampler(slot: number): boolean {
    const hash = hashLine(lines.lineLow[slot], lines.lineHigh[slot], lines.space[slot]);
    return sampler.find(rowOf(hash), tagOf(hash)) >= 0;
  }

  return {
    observe(access) {
      const sample = sampled.sampleOf(access.set);
      if (sample === UNSAMPLED || isVictim(access)) return;
      const hash = hashLine(access.lineLow, access.lineHigh, access.space);
      const row = rowOf(hash);
      const found = sampler.find(row, tagOf(hash));
      const kept = found >= 0 && learnFromReuse(access, sample, found);
      if (!isPrefetch(access)) optHits.record(kept);
      const entry = found >= 0 ? found : sampler.victim(row);
      sampler.place(row, entry, tagOf(hash));
      lastTimes[entry] = optGen.now(sample);
      lastSignatures[entry] = signatureOf(access);
      lastPredictions[entry] = +isFriendly(lastSignatures[entry]);
      optGen.advance(sample);
    },
    hit(access, way) {
      if (!isVictim(access)) predict(access, way);
    },
    victim({ set }) {
      const leftmost = rrpv.furthest(set);
      const greatest = rrpv.get(set, leftmost);
      if (greatest === AVERSE) return leftmost;
      let way = ways - 1;
      while (rrpv.get(set, way) !== greatest) way--;
      return way;
    },
    /** Section 3.4: evicting a friendly line detrains its PC. */
    evict({ set }, way) {
      const sample = sampled.sampleOf(set);
      if (sample === UNSAMPLED) return;
      const wasFriendly = rrpv.get(set, way) !== AVERSE;
      const signature = lineSignatures[sample * ways + way];
      friendlyVictims.record(wasFriendly);
      if (!wasFriendly || signature === NO_SIGNATURE) return;
      if (isEntry || isInSampler(set * ways + way)) predictor.add(signature, -1);
    },
    fill(access, way) {
      if (isEntry && isVictim(access)) return;
      if (!predict(access, way)) return;
      ageFriendlyLines(access.set);
      rrpv.set(access.set, way, 0);
    },
    protect: (set, way) => rrpv.set(set, way, 0),
    counters: () => ({
      accuracy: accuracy.value(),
      optHitRate: optHits.value(),
      friendlyVictims: friendlyVictims.value(),
    }),
  };
}

function hashLine(lineLow: number, lineHigh: number, space: number): number {
  return scramble(lineLow ^ scramble(lineHigh ^ (space << 26)));
}
