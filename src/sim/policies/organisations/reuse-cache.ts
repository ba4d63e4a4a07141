import { isVictim } from '../../llc/access.ts';
import { arraySizes, reshaped, scaled, whyArraysUnsuitable } from '../../llc/decoupled.ts';
import { ExclusiveReuseCache, ReuseCache } from '../../llc/reuse-cache.ts';
import { clockOrder, nruOrder, ReuseData, tripCountOrder } from '../../llc/reuse-data.ts';
import { tagBits } from '../../metrics/storage.ts';
import { integer, type ValuesOf } from '../parameters.ts';
import { Ages, l2Lines } from '../parts/ages.ts';
import { bitsFor } from '../parts/bits.ts';
import { Nrr } from '../parts/nrr.ts';
import { definePolicy, type Geometry } from '../policy.ts';

const parameters = {
  ...arraySizes(4, 1),
  dataWays: integer(
    0,
    0,
    1024,
    'Ways of the data array, under NRU. With 0 it is fully associative under Clock, or has `llc.ways` in an exclusive LLC.',
  ),
};
type Values = ValuesOf<typeof parameters>;

export const reuseCache = definePolicy({
  id: 'reuse-cache',
  title: 'Reuse cache',
  summary:
    "Has more tags than data, and stores a line's data only when a second request finds its tag, which shows reuse.",
  citation: {
    kind: 'inproceedings',
    authors: ['Jorge Albericio', 'Pablo Ibáñez', 'Víctor Viñals', 'José M. Llabería'],
    title: 'The Reuse Cache: Downsizing the Shared Last-Level Cache',
    venue: 'International Symposium on Microarchitecture (MICRO)',
    year: 2013,
  },
  provenance: { description: "chapter 6 of Albericio's thesis (2013)" },
  parameters,
  randomised: true,
  notes: [
    "It follows chapter 6 of Albericio's thesis. At `llc.size=1MiB`, the paper's RC-x/y is `tags=x:data=y`, so the default is RC-4/1. At 8 MiB, RC-4/1 is `tags=0.5:data=0.125`.",
    "The paper's LLC is inclusive: the tags include the private caches, and NRR always spares the lines that they hold. A non-inclusive LLC has the same arrays without that knowledge.",
    'NRR searches from a random way, as section 5.1 has it. From way 0, as in Algorithm 2, each new tag could replace the one before and hide its reuse.',
    "A write-back is no reuse, and goes to memory unless the line has data. A prefetch from L2 counts as a request. Fills and bypasses are the data array's.",
    'In an exclusive LLC it is the form of Díaz, Monreal, Viñals, Ibáñez and Llabería: a line whose tag was found is stored when L2 evicts it, under TC-AGE, and a hit frees its data. If its tag has gone by then, it gets a new one.',
    "Its storage is the whole cache as table 6.2 counts it, with 40-bit addresses and a directory. `cacheStorageBits` counts the same arrays as it does a conventional cache's, and is the one to compare.",
  ],
  refuse(geometry, values) {
    const { tags, dataSets, dataWays } = arraysOf(geometry, values);
    if (geometry.hierarchy.llc.prefetcher !== 'none') {
      return 'cannot use a prefetcher in the LLC: it stores no data at a first request, so set llc.prefetcher=none';
    }
    const reason = whyArraysUnsuitable(tags, dataSets * dataWays);
    if (reason || tags.sets % dataSets === 0) return reason;
    return `needs its ${tags.sets} sets of tags to be a multiple of its ${dataSets} sets of data`;
  },
  // Table 6.2: addresses are 8 bits shorter, and a tag has 5 bits of coherence state and a presence bit for each core.
  storageBits: (geometry, values) => allBits(geometry, values, -8 + 5 + geometry.cores),
  // Valid, dirty, and whether the tag has data.
  cacheStorageBits: (geometry, values) => allBits(geometry, values, 3),
  create({ lines, ways, random }) {
    const nrr = new Nrr(lines);
    return {
      hit(access, way) {
        if (!isVictim(access)) nrr.reuse(access.set, way);
      },
      victim: (access) => nrr.victim(access.set, random.below(ways)),
      fill: (access, way) => nrr.insert(access.set, way),
    };
  },
  createCache(setup, values) {
    const { tags, dataSets: sets, dataWays: ways } = arraysOf(setup.geometry, values);
    const isExclusive = tags.inclusion === 'exclusive';
    const order = isExclusive
      ? tripCountOrder(sets, ways)
      : values.dataWays === 0
        ? clockOrder(ways)
        : nruOrder(sets, ways);
    const data = new ReuseData(sets, ways, tags.sets * tags.ways, order);
    return new (isExclusive ? ExclusiveReuseCache : ReuseCache)({ ...setup, geometry: tags }, data);
  },
});

function arraysOf(
  geometry: Geometry,
  values: Values,
): { tags: Geometry; dataSets: number; dataWays: number } {
  const { sets, ways, inclusion } = geometry;
  const entries = scaled(sets * ways, values.data);
  const dataWays = values.dataWays || (inclusion === 'exclusive' ? ways : entries);
  const tags = reshaped(geometry, scaled(sets, values.tags), ways);
  return { tags, dataSets: scaled(entries, 1 / dataWays), dataWays };
}

/** Section 6.3.5. `stateBits` is what a tag entry has beyond a 48-bit address's tag, the NRR bit and its pointer. */
function allBits(geometry: Geometry, values: Values, stateBits: number): number {
  const { lineSizeBytes } = geometry;
  const { tags, dataSets, dataWays } = arraysOf(geometry, values);
  const [tagEntries, dataEntries] = [tags.sets * tags.ways, dataSets * dataWays];
  const forwardPointer = bitsFor(dataWays);
  const reversePointer = bitsFor(tags.ways) + bitsFor(tags.sets / dataSets);
  // The exclusive form has ages, a trip bit in each tag, and the bypass bit in each line of L2.
  const dataReplacement =
    geometry.inclusion === 'exclusive'
      ? Ages.storageBits(dataSets, dataWays) + tagEntries + l2Lines(geometry)
      : dataEntries;
  return (
    tagEntries * (tagBits(tags.sets, lineSizeBytes) + stateBits + 1 + forwardPointer) +
    dataEntries * (8 * lineSizeBytes + 1 + reversePointer) +
    dataReplacement
  );
}
