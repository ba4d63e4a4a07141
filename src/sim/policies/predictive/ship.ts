import { isVictim, type Access } from '../../llc/access.ts';
import { scramble } from '../../random.ts';
import { choice, flag, integer, type ValuesOf } from '../parameters.ts';
import { bitsFor, fold } from '../parts/bits.ts';
import { Rrpv } from '../parts/rrpv.ts';
import { Share } from '../parts/share.ts';
import { SignatureHistory } from '../parts/signature-history.ts';
import { definePolicy, type Citation, type Geometry, type Policy } from '../policy.ts';

const RRPV_BITS = 2;
const REGION_BYTES = 16 * 1024;

const citation: Citation = {
  kind: 'inproceedings',
  authors: [
    'Carole-Jean Wu',
    'Aamer Jaleel',
    'Will Hasenplaugh',
    'Margaret Martonosi',
    'Simon C. Steely Jr.',
    'Joel Emer',
  ],
  title: 'SHiP: Signature-based Hit Predictor for High Performance Caching',
  venue: 'International Symposium on Microarchitecture (MICRO)',
  year: 2011,
};

const parameters = {
  signatureBits: integer(14, 1, 20, "Bits of one core's signature: the table has a counter for each value."),
  counterBits: integer(3, 1, 8, 'Bits of a counter. SHiP-R2 has 2.'),
  sampled: flag(false, 'SHiP-S: only one set in 16 trains the table.'),
  table: choice(
    'scaled',
    ['scaled', 'shared', 'private'],
    "With several cores: one table that grows with their number, one of a single core's size, or one each.",
  ),
};
type Values = ValuesOf<typeof parameters>;

export const ship = definePolicy({
  id: 'ship',
  title: 'SHiP',
  summary: 'SRRIP that inserts a line as distant when the lines of its PC have not been reused.',
  citation,
  provenance: { paper: true },
  parameters,
  needs: { pcs: true, inclusion: ['non-inclusive', 'inclusive'] },
  notes: [
    'This is SHiP-PC. SHiP-ISeq is not offered: its signature comes from the decoder, which the LLC does not see.',
    'The paper gives neither the hash nor the first value of a counter. The PC is folded by exclusive-or, and counters start at 1.',
    'The paper does not mention write-backs. One that hits is not a reuse; those that miss share the signature of PC 0.',
    'Storage includes the RRPVs. At 1 MiB the parts that the paper lists add up to 40 KB, where its summary says 42 KB; SHiP-PC-S-R2 takes its 10 KB.',
  ],
  storageBits,
  create: (context, values) => signatureBasedHitPredictor(context, values, (access) => access.pc),
});

export const shipMem = definePolicy({
  id: 'ship-mem',
  title: 'SHiP-Mem',
  summary: 'SHiP whose signature is the 16 KiB region of memory that holds the line. It needs no PCs.',
  citation,
  provenance: { paper: true },
  parameters,
  notes: [
    "The paper takes the address's upper 14 bits, which few 64-bit programs vary. The number of the 16 KiB region (section 3.2) is folded instead.",
    'Counters start at 1, and a write-back that hits is not a reuse. Storage includes the RRPVs.',
  ],
  storageBits,
  create(context, values) {
    const regionBits = bitsFor(REGION_BYTES / context.lineSizeBytes);
    return signatureBasedHitPredictor(
      context,
      values,
      (access) => (access.lineLow >>> regionBits) ^ scramble(access.lineHigh ^ (access.space << 26)),
    );
  },
});

/** The three tables of section 6.1, and the sampling of section 7.1. */
function sizes(
  { sets, cores }: Geometry,
  values: Values,
): Record<'signatureBits' | 'entries' | 'sampledSets', number> {
  const signatureBits = values.signatureBits + (values.table === 'scaled' ? bitsFor(cores) : 0);
  return {
    signatureBits,
    entries: (values.table === 'private' ? cores : 1) << signatureBits,
    sampledSets: values.sampled ? Math.ceil(sets / 16) : sets,
  };
}

function storageBits(geometry: Geometry, values: Values): number {
  const { entries, sampledSets } = sizes(geometry, values);
  const signatureAndOutcome = bitsFor(entries) + 1;
  return (
    (geometry.sets * RRPV_BITS + sampledSets * signatureAndOutcome) * geometry.ways +
    entries * values.counterBits
  );
}

/** Section 3.1. */
function signatureBasedHitPredictor(
  geometry: Geometry,
  values: Values,
  sourceOf: (access: Access) => number,
): Policy {
  const { sets, ways } = geometry;
  const { signatureBits, entries, sampledSets } = sizes(geometry, values);
  const history = new SignatureHistory({ sets, ways, sampledSets, entries, counterBits: values.counterBits });
  const coreStride = values.table === 'private' ? 1 << signatureBits : 0;
  const rrpv = new Rrpv(sets, ways, RRPV_BITS);
  const distantFills = new Share();
  return {
    hit(access, way) {
      if (isVictim(access)) return;
      rrpv.set(access.set, way, 0);
      const line = history.lineOf(access.set, way);
      if (line >= 0) history.reused(line);
    },
    victim: (access) => rrpv.victim(access.set),
    evict(access, way) {
      const line = history.lineOf(access.set, way);
      if (line >= 0) history.evicted(line);
    },
    fill(access, way) {
      const signature = access.core * coreStride + fold(sourceOf(access), signatureBits);
      const line = history.lineOf(access.set, way);
      if (line >= 0) history.inserted(line, signature);
      const isDistant = history.counter(signature) === 0;
      rrpv.set(access.set, way, isDistant ? rrpv.distant : rrpv.distant - 1);
      distantFills.record(isDistant);
    },
    predictsDead: (set, way) => rrpv.get(set, way) === rrpv.distant,
    protect: (set, way) => rrpv.set(set, way, 0),
    counters: () => ({ accuracy: history.accuracy.value(), distantFills: distantFills.value() }),
  };
}
