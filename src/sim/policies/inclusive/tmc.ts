import { isDemand, isVictim, type Access } from '../../llc/access.ts';
import { scramble } from '../../random.ts';
import { choice, integer, type ValuesOf } from '../parameters.ts';
import { bitsFor } from '../parts/bits.ts';
import { Recency } from '../parts/recency.ts';
import { partialTag, SampledSets, UNSAMPLED } from '../parts/sampler.ts';
import { Share } from '../parts/share.ts';
import { SkewedPredictor } from '../parts/skewed-predictor.ts';
import { definePolicy, type Geometry } from '../policy.ts';

// Section 4.1: a block is highly accessed in the LLC, or in the higher caches, or has low locality at all levels.
const HAL = 0;
const HAH = 1;
/** Potentially LAL: the detection table expects no more hits in the LLC. */
const P_LAL = 2;
/** A P-LAL block that has been taken from the cores, and that the regulator is waiting on. */
const PROBED = 3;
const LAL = 4;
/** For each category: the greatest is replaced first. */
const URGENCY = Uint8Array.of(0, 0, 1, 1, 2);

const CATEGORY_BITS = 2;
const TAG_BITS = 15;
const PC_BITS = 15;
const INDEX_BITS = 12;

const parameters = {
  threshold: integer(8, 1, 10, 'The least sum of the three 2-bit counters that makes a block P-LAL.'),
  probes: integer(1, 0, 64, 'N: the P-LAL blocks that each eviction also takes from the cores.'),
  wait: choice(
    'cache',
    ['cache', 'set'],
    'Such a block becomes LAL if it has not returned by the next miss in the whole cache, or in its set.',
  ),
  samplerSets: integer(64, 1, 1 << 20, 'Sampled sets.'),
  samplerWays: integer(0, 0, 1024, "The sampler's ways. 0 takes 12 for every 16."),
};
type Values = ValuesOf<typeof parameters>;

export const tmc = definePolicy({
  id: 'tmc',
  title: 'TMC',
  summary:
    'Predicts by PC which blocks the LLC will not hit again, takes one from the cores at each miss, and evicts first those that do not return.',
  citation: {
    kind: 'article',
    authors: ['Yingying Tian', 'Samira M. Khan', 'Daniel A. Jiménez'],
    title: 'Temporal-based Multilevel Correlating Inclusive Cache Replacement',
    venue: 'ACM Transactions on Architecture and Code Optimization',
    year: 2013,
  },
  provenance: { description: "chapter 4 of Tian's dissertation (2015)" },
  parameters,
  needs: { pcs: true, inclusion: ['inclusive'] },
  randomised: true,
  notes: [
    "It follows chapter 4 of Tian's dissertation, which gives no threshold or hashes: they are those of `sdbp`.",
    'The regulator waits "until another LLC miss occurs", which is taken to mean a miss in any set. `wait=set` gives a block much longer to return, and needs a mark that the two bits of category have no room for.',
    "The block to take from the cores is a random P-LAL block of the victim's set. It counts as an inclusion victim if a core held it. Within a category, the least recent block is replaced.",
    'A block that returns trains the table once, as any hit in the sampler does. One that does not return trains it then, and again when the sampler replaces it.',
    'Prefetches get no prediction and follow LRU. Write-backs change nothing.',
    "Storage is 14.375 KB at 2 MiB, with the sampler's LRU ranks. It leaves out the LLC's ranks and the sampler's valid bits.",
  ],
  storageBits(geometry, values) {
    const { sampled, ways } = samplerShape(geometry, values);
    const samplerBits = sampled.count * ways * (TAG_BITS + PC_BITS + CATEGORY_BITS + bitsFor(ways));
    return (
      SkewedPredictor.storageBits(INDEX_BITS) + samplerBits + geometry.sets * geometry.ways * CATEGORY_BITS
    );
  },
  baseStorageBits(geometry, values) {
    const { sampled, ways } = samplerShape(geometry, values);
    const marks = values.wait === 'set' ? geometry.sets * geometry.ways : 0;
    return Recency.storageBits(geometry.sets, geometry.ways) + sampled.count * ways + marks;
  },
  create(context, values) {
    const { sets, ways, lines, random } = context;
    const { probes, wait } = values;
    const detector = new Detector(context, values);
    const blocks = new Blocks(sets, ways);
    const { categories } = blocks;
    const suspects = new Int32Array(ways);
    const suspected = new Share();
    const returned = new Share();
    const lalVictims = new Share();
    let probedSet = 0;

    /** Section 4.2.1.3. */
    function probe(set: number, victim: number): void {
      let count = 0;
      for (let way = 0; way < ways; way++) {
        if (categories[set * ways + way] === P_LAL && way !== victim) suspects[count++] = way;
      }
      for (let sent = 0; sent < probes && count > 0; sent++) {
        const pick = random.below(count);
        categories[set * ways + suspects[pick]] = PROBED;
        context.invalidatePrivate(set, suspects[pick]);
        suspects[pick] = suspects[--count];
      }
      probedSet = set;
    }

    /** Section 4.2.1.4: the wait is over for the probed blocks of a set. */
    function regulate(set: number): void {
      for (let slot = set * ways; slot < (set + 1) * ways; slot++) {
        if (categories[slot] !== PROBED) continue;
        categories[slot] = LAL;
        detector.confirmLal(set, lines.tag[slot], lines.space[slot]);
        returned.record(false);
      }
    }

    function categoryOf(access: Access): number {
      if (!isDemand(access)) return HAL;
      const category = detector.categoryOf(access);
      suspected.record(category === P_LAL);
      return category;
    }

    return {
      observe(access, way) {
        if (way < 0) regulate(wait === 'set' ? access.set : probedSet);
        if (isDemand(access))
          detector.learn(access, way >= 0 && categories[access.set * ways + way] === PROBED);
      },
      hit(access, way) {
        if (isVictim(access)) return;
        const returns = categories[access.set * ways + way] === PROBED;
        if (returns) returned.record(true);
        blocks.touch(access.set, way, returns ? HAH : categoryOf(access));
      },
      predictsDead: (set, way) => categories[set * ways + way] === P_LAL,
      victim: (access) => blocks.victim(access.set),
      evict({ set }, way) {
        lalVictims.record(categories[set * ways + way] === LAL);
        probe(set, way);
      },
      fill: (access, way) => blocks.touch(access.set, way, categoryOf(access)),
      protect: (set, way) => blocks.touch(set, way, HAH),
      counters: () => ({
        predictedDead: suspected.value(),
        probesReturned: returned.value(),
        lalVictims: lalVictims.value(),
      }),
    };
  },
});

function samplerShape({ sets, ways }: Geometry, values: Values): { sampled: SampledSets; ways: number } {
  return {
    sampled: new SampledSets(sets, values.samplerSets),
    ways: values.samplerWays || Math.max(1, Math.floor((ways * 12) / 16)),
  };
}

/** The replacement state of the LLC, and of the sampler. */
class Blocks {
  readonly categories: Uint8Array;
  private readonly recency: Recency;
  private readonly ways: number;

  constructor(sets: number, ways: number) {
    this.categories = new Uint8Array(sets * ways);
    this.recency = new Recency(sets, ways);
    this.ways = ways;
  }

  touch(set: number, way: number, category: number): void {
    this.categories[set * this.ways + way] = category;
    this.recency.makeMostRecent(set, way);
  }

  /** Section 4.2.2: a LAL block, or else a P-LAL block, or else the least recent. */
  victim(set: number): number {
    const { categories, recency, ways } = this;
    let victim = 0;
    for (let way = 1; way < ways; way++) {
      const lead = URGENCY[categories[set * ways + way]] - URGENCY[categories[set * ways + victim]];
      if (lead > 0 || (lead === 0 && recency.stamp(set, way) < recency.stamp(set, victim))) victim = way;
    }
    return victim;
  }
}

/** Sections 4.2.1.1 and 4.2.1.2: the detection table, and the sampled sets that train it. */
class Detector {
  private readonly table: SkewedPredictor;
  private readonly sampled: SampledSets;
  private readonly ways: number;
  private readonly blocks: Blocks;
  /** -1 where the entry is invalid. */
  private readonly tags: Int32Array;
  private readonly pcs: Int32Array;
  private readonly address = { tag: 0, space: 0 };

  constructor(geometry: Geometry, values: Values) {
    const { sampled, ways } = samplerShape(geometry, values);
    this.table = new SkewedPredictor({ indexBits: INDEX_BITS, threshold: values.threshold, halves: false });
    this.sampled = sampled;
    this.ways = ways;
    this.blocks = new Blocks(sampled.count, ways);
    // So that invalid entries are replaced first.
    this.blocks.categories.fill(LAL);
    this.tags = new Int32Array(sampled.count * ways).fill(-1);
    this.pcs = new Int32Array(sampled.count * ways);
  }

  categoryOf(access: Access): number {
    return this.table.predictsDead(partialPc(access)) ? P_LAL : HAL;
  }

  learn(access: Access, returnsFromProbe: boolean): void {
    const row = this.sampled.sampleOf(access.set);
    if (row === UNSAMPLED) return;
    const tag = partialTag(access, TAG_BITS);
    const found = this.find(row, tag);
    const way = found >= 0 ? found : this.blocks.victim(row);
    const entry = row * this.ways + way;
    if (found >= 0) this.table.lived(this.pcs[entry]);
    else if (this.tags[entry] >= 0) this.table.died(this.pcs[entry]);
    this.tags[entry] = tag;
    this.pcs[entry] = partialPc(access);
    this.blocks.touch(row, way, returnsFromProbe ? HAH : this.categoryOf(access));
  }

  confirmLal(set: number, tag: number, space: number): void {
    const row = this.sampled.sampleOf(set);
    if (row === UNSAMPLED) return;
    this.address.tag = tag;
    this.address.space = space;
    const way = this.find(row, partialTag(this.address, TAG_BITS));
    if (way < 0) return;
    this.blocks.categories[row * this.ways + way] = LAL;
    this.table.died(this.pcs[row * this.ways + way]);
  }

  private find(row: number, tag: number): number {
    for (let way = 0; way < this.ways; way++) if (this.tags[row * this.ways + way] === tag) return way;
    return -1;
  }
}

/** It differs between the programs of a mix. */
function partialPc(access: Access): number {
  return (access.pc ^ scramble(access.space)) & ((1 << PC_BITS) - 1);
}
