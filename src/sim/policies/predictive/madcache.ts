import { isDemand, isVictim, type Access } from '../../llc/access.ts';
import { flag, integer, type ValuesOf } from '../parameters.ts';
import { BimodalThrottle, EPSILON } from '../parts/bimodal.ts';
import { bitsFor } from '../parts/bits.ts';
import { SaturatingCounters } from '../parts/saturating-counters.ts';
import { CountedTable, NO_ENTRY } from './madcache/counted-table.ts';
import { FOLLOWER, placeLeaders, SetDuel } from '../parts/duel.ts';
import { perCore } from '../parts/quotas.ts';
import { Recency } from '../parts/recency.ts';
import { Share } from '../parts/share.ts';
import { definePolicy, type Geometry, type Policy } from '../policy.ts';

/** The duel's other side is LRU. */
const BYPASSING = 1;
const SELECTOR_BITS = 10;
const COUNTER_BITS = 6;
/** A counter's top bit. */
const STREAMING_FROM = 1 << (COUNTER_BITS - 1);
const PC_BITS = 64;
const REFERENCE_COUNT_BITS = 9;

const parameters = {
  leaders: integer(32, 1, 4096, "Tracker sets for each side of each core's duel."),
  entries: integer(0, 0, 1 << 20, 'Entries of the PC-Predictor. 0 takes 1,024, or 512 a core with several.'),
  epsilon: EPSILON,
  trackerOverride: flag(false, "Whether a PC's history overrides a tracker set's side of the duel too."),
};
type Values = ValuesOf<typeof parameters>;

export const madcache = definePolicy({
  id: 'madcache',
  title: 'MadCache',
  summary: "Duels LRU against bypassing for a default, which the history of a miss's PC can override.",
  citation: {
    kind: 'inproceedings',
    authors: ['Mitchell Hayenga', 'Andrew Nere', 'Mikko Lipasti'],
    title: 'MadCache: A PC-aware Cache Insertion Policy',
    venue: '1st JILP Workshop on Computer Architecture Competitions (JWAC-1)',
    year: 2010,
  },
  provenance: { paper: true },
  revision: 2,
  parameters,
  needs: { pcs: true, inclusion: ['non-inclusive', 'inclusive'] },
  notes: [
    "The number of tracker sets and the entries' fields are worked out from the totals of section II-E. The reference count is counted as 9 bits, and does not saturate.",
    'Tracker sets keep to their side of the duel, which the paper needs to choose a default. It also says that a known PC overrides on any access (`trackerOverride=true`), but the two sides then act alike unless the table is full.',
    'BBIP inserts one line in 32, as BIP does, and also applies to a PC that is predicted to stream. A free way is always filled.',
    'Every hit on a tracked line credits the PC that brought it, whichever PC hits.',
    'The paper does not mention write-backs. One that hits changes nothing; those that miss share the history of PC 0. Only demand misses move the duel.',
    'Storage includes the LRU positions.',
  ],
  refuse: ({ sets, cores }) => SetDuel.refuse(sets, cores),
  storageBits(geometry, values) {
    const { sets, ways, cores } = geometry;
    const entries = entryCount(geometry, values);
    const trackerSets = placeLeaders(sets, 2 * cores, values.leaders).filter(
      (role) => role !== FOLLOWER,
    ).length;
    const keyBits = cores + bitsFor(cores) + PC_BITS;
    return (
      entries * (keyBits + COUNTER_BITS + REFERENCE_COUNT_BITS) +
      trackerSets * ways * (bitsFor(entries) + 1) +
      cores * SELECTOR_BITS +
      Recency.storageBits(sets, ways)
    );
  },
  create: createMadCache,
});

function entryCount({ cores }: Geometry, { entries }: Values): number {
  return entries || Math.max(1024, 512 * cores);
}

function createMadCache(geometry: Geometry, values: Values): Policy {
  const { sets, ways, cores } = geometry;
  const { leaders, epsilon, trackerOverride } = values;
  const duel = new SetDuel({ sets, duels: cores, leaders, selectorBits: SELECTOR_BITS });
  /** The core whose duel each set leads, or `FOLLOWER`. */
  const trackedFor = placeLeaders(sets, 2 * cores, leaders).map((role) => role >> 1);
  const entries = entryCount(geometry, values);
  const predictor = new CountedTable(entries);
  const counters = new SaturatingCounters({ count: entries, bits: COUNTER_BITS });
  const lineEntries = new Int32Array(sets * ways).fill(NO_ENTRY);
  const reused = new Uint8Array(sets * ways);
  const recency = new Recency(sets, ways);
  const throttle = new BimodalThrottle(epsilon);
  const overrides = new Share();
  /** A bit for each core whose default is to bypass. Section II-D keeps a history for each combination. */
  let defaults = 0;

  const entryOf = ({ pc, pcHigh, core }: Access): number => predictor.find(pc, pcHigh, core, defaults);

  function isStreaming(access: Access): boolean {
    const { set, core } = access;
    const byDefault = duel.side(set, core) === BYPASSING;
    if (!trackerOverride && trackedFor[set] === core) return byDefault;
    const entry = entryOf(access);
    const isAboutToBeAdded = entry === NO_ENTRY && trackedFor[set] !== FOLLOWER && predictor.size < entries;
    const streams = entry === NO_ENTRY ? byDefault && !isAboutToBeAdded : counters.isHigh(entry);
    overrides.record(streams !== byDefault);
    return streams;
  }

  /** Section II-B: a line of a tracker set refers to the entry of the PC that brought it. */
  function track(access: Access, slot: number): void {
    let entry = entryOf(access);
    if (entry === NO_ENTRY) {
      entry = predictor.add(access.pc, access.pcHigh, access.core, defaults);
      if (entry === NO_ENTRY) return;
      counters.values[entry] = STREAMING_FROM - 1;
    }
    predictor.retain(entry);
    lineEntries[slot] = entry;
    reused[slot] = 0;
  }

  return {
    observe(access, way) {
      const core = trackedFor[access.set];
      if (core === FOLLOWER || way >= 0 || !isDemand(access)) return;
      duel.miss(access.set);
      defaults = (defaults & ~(1 << core)) | (duel.winner(core) << core);
    },
    hit(access, way) {
      if (isVictim(access)) return;
      recency.makeMostRecent(access.set, way);
      if (trackedFor[access.set] === FOLLOWER) return;
      const slot = access.set * ways + way;
      const entry = lineEntries[slot];
      reused[slot] = 1;
      if (entry !== NO_ENTRY) counters.add(entry, -1);
    },
    bypass: (access, setIsFull) => setIsFull && isStreaming(access) && !throttle.fires(),
    victim: (access) => recency.leastRecent(access.set),
    evict({ set }, way) {
      const slot = set * ways + way;
      const entry = trackedFor[set] === FOLLOWER ? NO_ENTRY : lineEntries[slot];
      if (entry === NO_ENTRY) return;
      if (reused[slot] === 0) counters.add(entry, 1);
      predictor.release(entry);
      lineEntries[slot] = NO_ENTRY;
    },
    fill(access, way) {
      recency.makeMostRecent(access.set, way);
      if (trackedFor[access.set] !== FOLLOWER) track(access, access.set * ways + way);
    },
    protect: (set, way) => recency.makeMostRecent(set, way),
    counters: () => ({
      ...perCore(
        'bypassByDefault',
        Array.from({ length: cores }, (_, core) => duel.winner(core)),
      ),
      trackedPcs: predictor.size,
      overrides: overrides.value(),
    }),
  };
}
