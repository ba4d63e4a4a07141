import { isVictim, PREFETCH, type Access } from '../../llc/access.ts';
import { scramble } from '../../random.ts';
import { flag } from '../parameters.ts';
import { bitsFor, fold } from '../parts/bits.ts';
import { partialTag, SampledSets, TagDirectory, UNSAMPLED } from '../parts/sampler.ts';
import { Share } from '../parts/share.ts';
import { definePolicy, type Geometry, type Policy, type PolicyContext } from '../policy.ts';

const HISTORY_PER_WAY = 8;
/** The accesses to a set in one unit of a line's estimated time remaining (ETR). */
const GRANULARITY = 8;
const SAMPLER_WAYS = 5;
const BYTES_PER_SAMPLED_SET = 64 * 1024;
/** A prediction moves only when an observation is this far from it. */
const TOLERANCE = 16;
const UNKNOWN = -1;

export const mockingjay = definePolicy({
  id: 'mockingjay',
  title: 'Mockingjay',
  summary:
    "Predicts each line's next use from its PC, and evicts the line whose use is furthest off or most overdue.",
  citation: {
    kind: 'inproceedings',
    authors: ['Ishan Shah', 'Akanksha Jain', 'Calvin Lin'],
    title: "Effective Mimicry of Belady's MIN Policy",
    venue: 'International Symposium on High-Performance Computer Architecture (HPCA)',
    year: 2022,
  },
  provenance: {
    code: true,
    check:
      "On ten programs with prefetching, its mean demand misses were 0.5% above those of the authors' code, which samples other sets.",
  },
  revision: 2,
  parameters: {
    bypass: flag(true, 'Whether a line that is predicted to return later than the victim is left out.'),
  },
  needs: { pcs: true, inclusion: ['non-inclusive', 'inclusive'] },
  notes: [
    "Sizes scale with the LLC as in the authors' ChampSim policy, but tags and signatures keep at least 8 bits, and at most half of a short history counts as infinite.",
    "With several cores the signature has the core in place of the hit bit, as in the authors' policy.",
    'A distance that ends in a prefetch is multiplied by 2 on one core, 1.5 on four and 1 on sixteen or more.',
    "As in the authors' policy, a miss trains the predictor and ages its set after the victim is chosen. A set ages at its first access, and then at every eighth.",
    'Write-backs never bypass and do not advance time. One that misses is inserted as the next victim.',
    "Storage is all the state: 31.9 KB at 2 MiB, within the paper's budget of 32 KB.",
  ],
  storageBits(geometry) {
    const { sets, ways } = geometry;
    const { history, sampledSets, signatureBits, tagBits } = sizesOf(geometry);
    const timeBits = bitsFor(2 * history);
    const samplerEntryBits = 1 + tagBits + signatureBits + timeBits;
    return (
      sets * (ways * bitsFor(2 * ways) + bitsFor(GRANULARITY)) +
      sampledSets * (ways * SAMPLER_WAYS * samplerEntryBits + timeBits) +
      (1 << signatureBits) * bitsFor(history)
    );
  },
  create: (context, { bypass }) => createMockingjay(context, bypass),
});

type Sizes = Record<'history' | 'sampledSets' | 'signatureBits' | 'tagBits', number>;

function sizesOf({ sets, ways, sizeBytes }: Geometry): Sizes {
  return {
    history: HISTORY_PER_WAY * ways,
    sampledSets: Math.min(sets, Math.ceil(sizeBytes / BYTES_PER_SAMPLED_SET)),
    signatureBits: Math.max(8, bitsFor(sizeBytes) - 10),
    tagBits: Math.max(8, 31 - bitsFor(sizeBytes)),
  };
}

/** The reuse distance predictor, and the sampled cache that trains it. Distances are in accesses to a set. */
class ReuseDistancePredictor {
  readonly distances: Int32Array;
  /** A greater prediction means a scan. */
  readonly longestDistance: number;
  /** The observations that were within the tolerance of their prediction, or were rightly taken for scans. */
  readonly accuracy = new Share();
  private readonly infinite: number;
  private readonly clockPeriod: number;
  private readonly prefetchPenalty: number;
  private readonly rowsPerSet: number;
  private readonly tagBits: number;
  private readonly sampled: SampledSets;
  private readonly clocks: Int32Array;
  private readonly sampler: TagDirectory;
  private readonly signatures: Int32Array;
  private readonly times: Int32Array;

  constructor(geometry: Geometry) {
    const { history, sampledSets, signatureBits, tagBits } = sizesOf(geometry);
    this.distances = new Int32Array(1 << signatureBits).fill(UNKNOWN);
    this.infinite = history - 1;
    this.longestDistance = this.infinite - Math.min(22, history / 2);
    this.clockPeriod = 2 * history;
    this.prefetchPenalty = Math.max(1, 2 - Math.log2(geometry.cores) / 4);
    this.rowsPerSet = geometry.ways;
    this.tagBits = tagBits;
    this.sampled = new SampledSets(geometry.sets, sampledSets);
    this.clocks = new Int32Array(sampledSets);
    this.sampler = new TagDirectory(sampledSets * this.rowsPerSet, SAMPLER_WAYS);
    this.signatures = new Int32Array(this.sampler.entries);
    this.times = new Int32Array(this.sampler.entries);
  }

  observe(access: Access, signature: number): void {
    const sample = this.sampled.sampleOf(access.set);
    if (sample !== UNSAMPLED) this.learn(access, signature, sample);
  }

  private learn(access: Access, signature: number, sample: number): void {
    const { sampler, rowsPerSet, infinite, clockPeriod } = this;
    const longTag = partialTag(access, 30);
    const row = sample * rowsPerSet + (longTag % rowsPerSet);
    const tag = fold((longTag / rowsPerSet) | 0, this.tagBits);
    const now = this.clocks[sample];
    for (let entry = row * SAMPLER_WAYS; entry < (row + 1) * SAMPLER_WAYS; entry++) {
      if (sampler.valid[entry] === 0) continue;
      const elapsed = (now - this.times[entry] + clockPeriod) % clockPeriod;
      if (elapsed > infinite) {
        this.expired(this.signatures[entry]);
        sampler.invalidate(row, entry);
      } else if (sampler.tags[entry] === tag) {
        const distance = access.kind === PREFETCH ? (elapsed * this.prefetchPenalty) | 0 : elapsed;
        this.reused(this.signatures[entry], distance);
        sampler.invalidate(row, entry);
      }
    }
    const entry = sampler.victim(row);
    if (sampler.valid[entry] !== 0) this.expired(this.signatures[entry]);
    sampler.place(row, entry, tag);
    this.signatures[entry] = signature;
    this.times[entry] = now;
    this.clocks[sample] = (now + 1) % clockPeriod;
  }

  private reused(signature: number, distance: number): void {
    const predicted = this.distances[signature];
    const isClose = Math.abs(distance - predicted) < TOLERANCE;
    const nudged = isClose ? predicted : predicted + (distance > predicted ? 1 : -1);
    this.distances[signature] = Math.min(this.infinite, predicted === UNKNOWN ? distance : nudged);
    if (predicted !== UNKNOWN) this.accuracy.record(isClose);
  }

  private expired(signature: number): void {
    const predicted = this.distances[signature];
    this.distances[signature] =
      predicted === UNKNOWN ? this.infinite : Math.min(this.infinite, predicted + 1);
    if (predicted !== UNKNOWN) this.accuracy.record(predicted > this.longestDistance);
  }
}

function createMockingjay(context: PolicyContext, bypasses: boolean): Policy {
  const { sets, ways, cores } = context;
  const { history, signatureBits } = sizesOf(context);
  const predictor = new ReuseDistancePredictor(context);
  const { distances, longestDistance } = predictor;
  const infiniteEtr = history / GRANULARITY - 1;
  const unknownEtr = cores === 1 ? 0 : infiniteEtr;
  const etr = new Int32Array(sets * ways);
  const accessesSinceAgeing = new Uint8Array(sets);
  const canBypass = context.inclusion !== 'inclusive';

  function signatureOf({ pc, core, kind }: Access, isHit: boolean): number {
    const circumstances = ((cores === 1 ? +isHit : core) << 1) | +(kind === PREFETCH);
    return scramble(pc ^ scramble(circumstances)) >>> (32 - signatureBits);
  }

  /** Trains the predictor, lets the set's time pass, and returns the ETR of the access's line. */
  function advance(access: Access, isHit: boolean): number {
    const { set } = access;
    const signature = signatureOf(access, isHit);
    predictor.observe(access, signature);
    if (accessesSinceAgeing[set] === 0) age(set);
    accessesSinceAgeing[set] = (accessesSinceAgeing[set] + 1) % GRANULARITY;
    return etrOf(distances[signature]);
  }

  function age(set: number): void {
    for (let slot = set * ways; slot < (set + 1) * ways; slot++) {
      etr[slot] -= +(Math.abs(etr[slot]) < infiniteEtr);
    }
  }

  function etrOf(distance: number): number {
    if (distance === UNKNOWN) return unknownEtr;
    return distance > longestDistance ? infiniteEtr : (distance / GRANULARITY) | 0;
  }

  /** The way with the greatest absolute ETR. An overdue line goes before one that is equally far ahead. */
  function furthest(set: number): number {
    let victim = 0;
    let greatest = 0;
    for (let way = 0; way < ways; way++) {
      const remaining = etr[set * ways + way];
      const magnitude = Math.abs(remaining);
      if (magnitude > greatest || (magnitude === greatest && remaining < 0)) {
        victim = way;
        greatest = magnitude;
      }
    }
    return victim;
  }

  return {
    hit(access, way) {
      if (!isVictim(access)) etr[access.set * ways + way] = advance(access, true);
    },
    bypass(access, setIsFull) {
      if (!bypasses || !setIsFull || isVictim(access)) return false;
      const distance = distances[signatureOf(access, false)];
      if (distance === UNKNOWN) return false;
      const isLater =
        distance > longestDistance ||
        etrOf(distance) > Math.abs(etr[access.set * ways + furthest(access.set)]);
      if (isLater && canBypass) advance(access, false);
      return isLater;
    },
    victim: (access) => furthest(access.set),
    fill(access, way) {
      etr[access.set * ways + way] = isVictim(access) ? -infiniteEtr : advance(access, false);
    },
    protect(set, way) {
      etr[set * ways + way] = 0;
    },
    counters: () => ({ accuracy: predictor.accuracy.value() }),
  };
}
