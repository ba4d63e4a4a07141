import { arraySizes, reshaped, scaled, whyArraysUnsuitable } from '../../llc/decoupled.ts';
import { DedupCache } from '../../llc/dedup-cache.ts';
import type { DedupShape } from '../../llc/dedup-store.ts';
import { tagBits } from '../../metrics/storage.ts';
import { lru } from '../baseline/lru.ts';
import { choice, integer, real, type ValuesOf } from '../parameters.ts';
import { bitsFor } from '../parts/bits.ts';
import { definePolicy, type Geometry } from '../policy.ts';

const CONTENT_BYTES = 64;
const PARTIAL_HASH_BITS = 15;

const parameters = {
  ...arraySizes(2, 0.5),
  grow: choice('sets', ['sets', 'ways'], 'What `tags` multiplies in the tag array.'),
  hash: choice(
    'xor',
    ['xor', 'digest'],
    "The paper's exclusive-or of the line's words, or a hash that mixes all bits well.",
  ),
  hashNodes: real(2, 1 / 64, 16, 'Nodes of the hash table for each line of the data array.'),
  bucketNodes: integer(16, 1, 256, 'Nodes in a bucket of the hash table.'),
  picks: integer(4, 1, 64, 'Random entries that a replacement in the data array may look at.'),
};
type Values = ValuesOf<typeof parameters>;

export const dedup = definePolicy({
  id: 'dedup',
  title: 'Deduplicated LLC',
  summary:
    'Lets lines with equal contents share one entry of the data array, and finds them by hashing during misses.',
  citation: {
    kind: 'inproceedings',
    authors: ['Yingying Tian', 'Samira M. Khan', 'Daniel A. Jiménez', 'Gabriel H. Loh'],
    title: 'Last-Level Cache Deduplication',
    venue: 'International Conference on Supercomputing (ICS)',
    year: 2014,
  },
  provenance: { description: "chapter 6 of Tian's dissertation (2015)" },
  revision: 2,
  parameters,
  needs: { contents: true },
  randomised: true,
  notes: [
    "It follows chapter 6 of Tian's dissertation (Texas A&M, 2015). `llc.size` is the conventional cache that it replaces: as in table 6.3, it has twice the tags and half the data. `data=1` keeps all the data.",
    'Its storage is the whole cache, with the widths of table 6.3.',
    'Each miss that reads memory analyses all the entries that were filled or written since the last, and takes no time for it.',
    "The hash is the paper's five levels of exclusive-or. The partial hash only saves comparisons, so it is counted as storage and not simulated. Contents are compared by a 64-bit digest.",
    'A full bucket evicts the first of its lines that has no duplicate. Repeated words cancel under exclusive-or, so real data can crowd a few buckets and lose lines that a conventional cache keeps: watch `hashCollisions`, and try `hash=digest`.',
    "Only a write changes a line's contents. A line that the trace has not described, such as code or one that L2 prefetched, is taken to have no duplicate.",
    'In a mix, lines of different programs share entries too, so copies of one trace duplicate each other entirely.',
  ],
  refuse(geometry, values) {
    const { lineSize, llc } = geometry.hierarchy;
    if (lineSize !== CONTENT_BYTES)
      return `needs lineSize=${CONTENT_BYTES}, the size of the contents in a trace`;
    if (llc.prefetcher !== 'none') {
      return 'cannot use a prefetcher in the LLC: a trace does not give the contents of the lines that it would fetch';
    }
    if (llc.inclusion === 'inclusive' && llc.protectPrivate) {
      return 'cannot honour llc.protectPrivate, since its data array evicts at random';
    }
    const { tags, shape } = arraysOf(geometry, values);
    return whyArraysUnsuitable(tags, shape.entries);
  },
  storageBits: allBits,
  cacheStorageBits: allBits,
  create: (context) => lru.create(context, {}),
  createCache(setup, values) {
    const { tags, shape } = arraysOf(setup.geometry, values);
    return new DedupCache({ ...setup, geometry: tags }, shape);
  },
});

function arraysOf(geometry: Geometry, values: Values): { tags: Geometry; shape: DedupShape } {
  const { sets, ways } = geometry;
  const { bucketNodes, hash, picks } = values;
  const tags =
    values.grow === 'sets'
      ? reshaped(geometry, scaled(sets, values.tags), ways)
      : reshaped(geometry, sets, scaled(ways, values.tags));
  const entries = scaled(sets * ways, values.data);
  const buckets = scaled(entries, values.hashNodes / bucketNodes);
  return { tags, shape: { tagSlots: tags.sets * tags.ways, entries, buckets, bucketNodes, hash, picks } };
}

/** Table 6.3. */
function allBits(geometry: Geometry, values: Values): number {
  const { tags, shape } = arraysOf(geometry, values);
  const { tagSlots, entries } = shape;
  const slotBits = bitsFor(tagSlots);
  // Valid and dirty; Tptr, which can be null; and the two pointers of the tag list.
  const tagEntry = tagBits(tags.sets, CONTENT_BYTES) + 2 + bitsFor(entries + 1) + 2 * slotBits;
  // Dptr, Ctr and the deduplication flag.
  const dataEntry = 8 * CONTENT_BYTES + 2 * slotBits + 1;
  const node = bitsFor(entries) + 1 + PARTIAL_HASH_BITS;
  return (
    tagSlots * tagEntry +
    lru.storageBits(tags, {}) +
    entries * dataEntry +
    shape.buckets * shape.bucketNodes * node
  );
}
