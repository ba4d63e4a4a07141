import type { Access } from '../../llc/access.ts';
import { scramble } from '../../random.ts';
import { bytes, integer, real, type ValuesOf } from '../parameters.ts';
import { Ages, hasTripped, l2Lines, tripCountAge } from '../parts/ages.ts';
import { BimodalThrottle } from '../parts/bimodal.ts';
import { fold } from '../parts/bits.ts';
import { perCore } from '../parts/quotas.ts';
import { SectorTable } from '../parts/sector-table.ts';
import { Share } from '../parts/share.ts';
import { definePolicy, type Geometry } from '../policy.ts';

const parameters = {
  coverage: bytes(
    0,
    0,
    256 << 20,
    "The bytes of evicted lines that a core's detector can name. 0 takes twice the core's share of the LLC.",
  ),
  ways: integer(16, 1, 64, "The detector's ways."),
  sectorLines: integer(2, 1, 32, 'The consecutive lines that share an entry.'),
  tagBits: integer(10, 1, 31, 'The width to which tags are folded.'),
  offer: real(1 / 32, 0, 1, 'The share of bypassed lines that may take a free way, at age 0.'),
};
type Values = ValuesOf<typeof parameters>;

export const reuseDetector = definePolicy({
  id: 'reuse-detector',
  title: 'Reuse Detector',
  summary: 'Over TC-AGE, bypasses an L2 victim unless it came from the LLC or has left that L2 before.',
  citation: {
    kind: 'article',
    authors: ['Javier Díaz', 'Teresa Monreal', 'Pablo Ibáñez', 'José M. Llabería', 'Víctor Viñals'],
    title: 'ReD: A Reuse Detector for Content Selection in Exclusive Shared Last-Level Caches',
    venue: 'Journal of Parallel and Distributed Computing',
    year: 2019,
  },
  provenance: { description: "its authors' earlier paper in Spanish" },
  parameters,
  needs: { inclusion: ['exclusive'] },
  notes: [
    'It follows the authors\' earlier paper in Spanish, "Selección de contenidos basada en reuso para caches compartidas en exclusión", and has nothing that the article adds. `red` is their design for a non-inclusive LLC.',
    'The paper has 2 MiB of coverage for each of 8 cores over 8 MiB. The default keeps that proportion.',
    'The 1-bit FIFO is an exact one: the bit marks the oldest entry of a set. The lines offered to a free way are picked by count.',
    "Among lines of the least age the lowest way is evicted, as in `tc-age`, where the paper's TC-AGE takes a random one. Instruction lines are treated as data.",
    'The paper has no prefetcher. What L2 prefetched is treated like any victim.',
    "Storage is the detectors', 28 KB a core in the paper. It leaves out TC-AGE's ages and trip bits.",
  ],
  storageBits(geometry, values) {
    // Section III.E: a tag, a presence bit for each line, a FIFO bit and a valid bit, which serves a lone line.
    const entryBits = values.tagBits + (values.sectorLines > 1 ? values.sectorLines : 0) + 2;
    return geometry.cores * detectorSets(geometry, values) * values.ways * entryBits;
  },
  baseStorageBits: (geometry) => Ages.storageBits(geometry.sets, geometry.ways) + l2Lines(geometry),
  create(context, values) {
    const ages = new Ages(context.sets, context.ways);
    const detectors = Array.from(
      { length: context.cores },
      () => new Detector(detectorSets(context, values), values),
    );
    let isReused = false;
    return {
      hit() {},
      /** Figure 4. */
      bypass(access, setIsFull) {
        const detector = detectors[access.core];
        isReused = detector.showsReuse(access);
        if (isReused) return false;
        const isOffered = detector.offers.fires();
        return setIsFull || !isOffered;
      },
      victim: (access) => ages.victim(access.set),
      fill: (access, way) => ages.set(access.set, way, isReused ? tripCountAge(access) : 0),
      counters: () =>
        perCore(
          'reused',
          detectors.map(({ reused }) => reused.value()),
        ),
    };
  },
});

function detectorSets({ sizeBytes, cores, lineSizeBytes }: Geometry, values: Values): number {
  const coverageBytes = values.coverage || (2 * sizeBytes) / cores;
  return Math.ceil(coverageBytes / (lineSizeBytes * values.sectorLines * values.ways));
}

/** Sits between one core's L2 and the LLC, and remembers the victims that came from memory. */
class Detector {
  readonly reused = new Share();
  readonly offers: BimodalThrottle;
  private readonly buffer: SectorTable;
  private readonly sets: number;
  private readonly sectorLines: number;
  private readonly tagBits: number;

  constructor(sets: number, { ways, sectorLines, tagBits, offer }: Values) {
    this.offers = new BimodalThrottle(offer);
    this.buffer = new SectorTable(sets, ways);
    this.sets = sets;
    this.sectorLines = sectorLines;
    this.tagBits = tagBits;
  }

  showsReuse(victim: Access): boolean {
    const isReused = hasTripped(victim) || this.recognises(victim);
    this.reused.record(isReused);
    return isReused;
  }

  /** Section III.D. Whether the buffer had the line. It has it afterwards. */
  private recognises({ lineLow, lineHigh }: Access): boolean {
    const { buffer, sets, sectorLines } = this;
    const sector = ((lineLow >>> 0) / sectorLines) >>> 0;
    const line = (lineLow - Math.imul(sector, sectorLines)) | 0;
    const upper = (sector / sets) >>> 0;
    const set = (sector - Math.imul(upper, sets)) | 0;
    const tag = fold(upper ^ scramble(lineHigh), this.tagBits);
    const entry = buffer.find(set, tag);
    if (entry >= 0 && buffer.has(entry, line)) return true;
    buffer.add(entry >= 0 ? entry : buffer.replaceOldest(set, tag), line);
    return false;
  }
}
