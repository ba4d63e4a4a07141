import { isVictim, PREFETCH, type Access } from '../../llc/access.ts';
import { integer } from '../parameters.ts';
import { bitsFor, fold } from '../parts/bits.ts';
import { Rrpv } from '../parts/rrpv.ts';
import { SignatureHistory } from '../parts/signature-history.ts';
import { definePolicy, type Geometry } from '../policy.ts';

const RRPV_BITS = 2;
const COUNTER_BITS = 3;
/** One in so many prefetches that hit an unused prefetched line counts as a reuse. */
const PREFETCH_TRAINING_PERIOD = 20;

export const shipPlusPlus = definePolicy({
  id: 'ship++',
  title: 'SHiP++',
  summary:
    'SHiP with more places to insert, training on the first reuse, and care for prefetches and write-backs.',
  citation: {
    kind: 'inproceedings',
    authors: ['Vinson Young', 'Chia-Chen Chou', 'Aamer Jaleel', 'Moinuddin Qureshi'],
    title: 'SHiP++: Enhancing Signature-Based Hit Predictor for Improved Cache Performance',
    venue: '2nd Cache Replacement Championship (CRC-2)',
    year: 2017,
  },
  provenance: {
    paper: true,
    code: true,
    check:
      "On ten programs with prefetching, its mean demand misses were 1.0% below the championship entry's, which samples other sets and replaces lines while ways are free.",
  },
  parameters: {
    signatureBits: integer(14, 2, 20, 'Bits of a signature, one of which marks prefetches.'),
    sampledSets: integer(64, 1, 1 << 20, 'Sets that train the tables, for every four cores.'),
  },
  needs: { pcs: true, inclusion: ['non-inclusive', 'inclusive'] },
  notes: [
    'It follows the championship entry: each core has a table, and a reused line credits its signature at its first hit and again when it leaves.',
    'A prefetch that hits an unused prefetched line trains one time in 20: by count here, and by chance in the entry, which always trains in its 4-core configuration.',
    "The PC is folded by exclusive-or, where the entry takes its low bits, and sampled sets are spread evenly, where the entry's are random.",
    'Storage includes the RRPVs and a prefetch bit for each line: 19.9 KB at 2 MiB, where the paper says less than 20 KB.',
  ],
  storageBits(geometry, { signatureBits, sampledSets }) {
    const { sets, ways, cores } = geometry;
    const trackedLines = sampleCount(geometry, sampledSets) * ways;
    return (
      sets * ways * (RRPV_BITS + 1) +
      trackedLines * (signatureBits + bitsFor(cores) + 1) +
      (cores << signatureBits) * COUNTER_BITS
    );
  },
  create(context, { signatureBits, sampledSets }) {
    const { sets, ways, cores, lines } = context;
    const rrpv = new Rrpv(sets, ways, RRPV_BITS);
    const history = new SignatureHistory({
      sets,
      ways,
      sampledSets: sampleCount(context, sampledSets),
      entries: cores << signatureBits,
      counterBits: COUNTER_BITS,
    });
    let repeatedPrefetches = 0;

    function signatureOf({ core, pc, kind }: Access): number {
      return (core << signatureBits) | (fold(pc, signatureBits - 1) << 1) | (kind === PREFETCH ? 1 : 0);
    }

    function insertion(access: Access, counter: number): number {
      if (isVictim(access) || counter === 0) return rrpv.distant;
      if (counter < history.maximum) return rrpv.distant - 1;
      return access.kind === PREFETCH ? 1 : 0;
    }

    return {
      hit(access, way) {
        if (isVictim(access)) return;
        const line = history.lineOf(access.set, way);
        const wasPrefetched = lines.prefetched[access.set * ways + way] !== 0;
        if (wasPrefetched && access.kind === PREFETCH) {
          if (line < 0) return;
          repeatedPrefetches = (repeatedPrefetches + 1) % PREFETCH_TRAINING_PERIOD;
          if (repeatedPrefetches === 0) history.reused(line);
          return;
        }
        // A prefetched line has usually done its work once it has been demanded.
        rrpv.set(access.set, way, wasPrefetched ? rrpv.distant : 0);
        if (line >= 0 && !history.wasReused(line)) history.reused(line);
      },
      victim: (access) => rrpv.victim(access.set),
      evict(access, way) {
        const line = history.lineOf(access.set, way);
        if (line < 0) return;
        if (history.wasReused(line)) history.reused(line);
        history.evicted(line);
      },
      fill(access, way) {
        const signature = signatureOf(access);
        const line = history.lineOf(access.set, way);
        if (line >= 0) history.inserted(line, signature);
        rrpv.set(access.set, way, insertion(access, history.counter(signature)));
      },
      predictsDead: (set, way) => rrpv.get(set, way) === rrpv.distant,
      protect: (set, way) => rrpv.set(set, way, 0),
      counters: () => ({ accuracy: history.accuracy.value() }),
    };
  },
});

function sampleCount({ sets, cores }: Geometry, forFourCores: number): number {
  return Math.min(sets, forFourCores * Math.ceil(cores / 4));
}
