import { WRITEBACK, type Access } from '../../llc/access.ts';
import { choice, integer, real, type ValuesOf } from '../parameters.ts';
import { Ages, hasTripped, l2Lines, tripCountAge } from '../parts/ages.ts';
import { bitsFor } from '../parts/bits.ts';
import { perCore } from '../parts/quotas.ts';
import { SampledSets, UNSAMPLED } from '../parts/sampler.ts';
import { Share } from '../parts/share.ts';
import { definePolicy, type Geometry } from '../policy.ts';

// The classes of L2's victims, C0 to C4. All but the last came from memory.
const UNUSED_PREFETCH = 0;
const USED_ONCE_CLEAN = 1;
const USED_ONCE_MODIFIED = 2;
const USED_AGAIN = 3;
const RECALLED = 4;
const CLASSES = 5;

const parameters = {
  threshold: real(
    0,
    0,
    1,
    "A class is dead when a smaller share of it is recalled. 0 follows the core's hit rate in the sample sets.",
  ),
  samples: integer(16, 1, 512, 'Sample sets in every 1,024 sets.'),
  intervalVictims: integer(2048, 2, 1 << 24, "A core's counters are halved when they hold so many victims."),
  freeWays: choice('dirty', ['dirty', 'all', 'none'], 'Which dead lines may take a free way, at age 0.'),
};
type Values = ValuesOf<typeof parameters>;

export const char = definePolicy({
  id: 'char',
  title: 'CHAR',
  summary:
    'Over TC-AGE, classes L2 victims by their history there, and bypasses the classes that the LLC rarely sees recalled.',
  citation: {
    kind: 'inproceedings',
    authors: [
      'Mainak Chaudhuri',
      'Jayesh Gaur',
      'Nithiyanandan Bashyam',
      'Sreenivas Subramoney',
      'Joseph Nuzman',
    ],
    title: 'Introducing Hierarchy-awareness in Replacement and Bypass Algorithms for Last-level Caches',
    venue: 'International Conference on Parallel Architectures and Compilation Techniques (PACT)',
    year: 2012,
  },
  provenance: { description: 'its abstract and an outline by Díaz et al.' },
  parameters,
  needs: { inclusion: ['exclusive'] },
  notes: [
    "This is a reconstruction. Its outline agrees with the paper's abstract and with section VI.E of the reuse detector's paper. The classes' definitions, the thresholds and the defaults have not been checked against the paper's full text: do that before you publish its numbers as CHAR's.",
    'A victim that came from the LLC is never bypassed. One from memory is an unused prefetch, used once and clean, used once and modified, or used more than once.',
    "Sample sets play TC-AGE, and count each core's victims and recalls by class. The threshold is 1/16 while at most 1/8 of a core's victims came from the LLC, and doubles with that share, up to 1/2.",
    'A clean dead line is dropped at L2, so by default only a dirty one can take a free way.',
    'The forms for an inclusive LLC, and those that use PCs, are left out.',
    "Storage is counted here, not taken from the paper: the ages, two bits of class in each L2 line, three in each sampled line, and each core's counters.",
  ],
  storageBits(geometry, values) {
    const { sets, ways, cores } = geometry;
    const classBits = 2 * l2Lines(geometry) + sampledSets(geometry, values).count * ways * bitsFor(CLASSES);
    const counterBits = cores * 2 * CLASSES * bitsFor(values.intervalVictims + 1);
    return Ages.storageBits(sets, ways) + classBits + counterBits;
  },
  create(context, values) {
    const { sets, ways, cores } = context;
    const { freeWays } = values;
    const ages = new Ages(sets, ways);
    const sampled = sampledSets(context, values);
    const classOfLine = new Uint8Array(sampled.count * ways);
    const detectors = Array.from({ length: cores }, () => new DeadDetector(values));
    const eachCore = (name: string, valueOf: (detector: DeadDetector) => number): Record<string, number> =>
      perCore(name, detectors.map(valueOf));
    let isDead = false;
    return {
      hit(access, way) {
        const sample = sampled.sampleOf(access.set);
        if (sample === UNSAMPLED || !access.goesUp) return;
        detectors[access.core].recalled(classOfLine[sample * ways + way]);
      },
      bypass(access, setIsFull) {
        isDead = sampled.sampleOf(access.set) === UNSAMPLED && detectors[access.core].isDead(classOf(access));
        const mayStay = freeWays === 'all' || (freeWays === 'dirty' && access.kind === WRITEBACK);
        return isDead && (setIsFull || !mayStay);
      },
      victim: (access) => ages.victim(access.set),
      fill(access, way) {
        ages.set(access.set, way, isDead ? 0 : tripCountAge(access));
        const sample = sampled.sampleOf(access.set);
        if (sample === UNSAMPLED) return;
        classOfLine[sample * ways + way] = classOf(access);
        detectors[access.core].evicted(classOf(access));
      },
      counters: () => ({
        ...eachCore('predictedDead', (detector) => detector.predictedDead.value()),
        ...eachCore('threshold', (detector) => detector.threshold()),
      }),
    };
  },
});

function sampledSets({ sets }: Geometry, { samples }: Values): SampledSets {
  return new SampledSets(sets, Math.ceil((sets * samples) / 1024));
}

function classOf(access: Access): number {
  if (hasTripped(access)) return RECALLED;
  if (access.useCount === 0) return UNUSED_PREFETCH;
  if (access.useCount > 1) return USED_AGAIN;
  return access.kind === WRITEBACK ? USED_ONCE_MODIFIED : USED_ONCE_CLEAN;
}

/** One L2's counts, by class, of its victims in the sample sets and of those that it asked for again. */
class DeadDetector {
  readonly predictedDead = new Share();
  private readonly victims = new Int32Array(CLASSES);
  private readonly recalls = new Int32Array(CLASSES);
  private allVictims = 0;
  private readonly fixedThreshold: number;
  private readonly intervalVictims: number;

  constructor({ threshold, intervalVictims }: Values) {
    this.fixedThreshold = threshold;
    this.intervalVictims = intervalVictims;
  }

  evicted(lineClass: number): void {
    this.victims[lineClass]++;
    if (++this.allVictims < this.intervalVictims) return;
    this.allVictims >>= 1;
    for (let each = 0; each < CLASSES; each++) {
      this.victims[each] >>= 1;
      this.recalls[each] >>= 1;
    }
  }

  recalled(lineClass: number): void {
    this.recalls[lineClass]++;
  }

  isDead(lineClass: number): boolean {
    const isDead =
      lineClass !== RECALLED && this.recalls[lineClass] < this.threshold() * this.victims[lineClass];
    this.predictedDead.record(isDead);
    return isDead;
  }

  /** The share of victims that came from the LLC is its hit rate. A class well below that rate wastes room. */
  threshold(): number {
    if (this.fixedThreshold > 0) return this.fixedThreshold;
    const hits = this.victims[RECALLED];
    if (8 * hits <= this.allVictims) return 1 / 16;
    if (4 * hits <= this.allVictims) return 1 / 8;
    return 2 * hits <= this.allVictims ? 1 / 4 : 1 / 2;
  }
}
