import { isDemand, isVictim } from '../../llc/access.ts';
import { choice, integer } from '../parameters.ts';
import { bitsFor } from '../parts/bits.ts';
import { PriorityStack } from '../parts/priority-stack.ts';
import { Recency } from '../parts/recency.ts';
import { SaturatingCounters } from '../parts/saturating-counters.ts';
import { definePolicy, type Geometry } from '../policy.ts';

/** The kinds of set. The first three, or two, are also their places in a group. */
const REFERENCE = 0;
const EXPLORER = 1;
const LEFT_EXPLORER = 2;
const CONVENTIONAL = 3;
const KINDS = 4;

const BANK_BYTES = 2 << 20;

export const mip = definePolicy({
  id: 'mip',
  title: 'MIP',
  summary: 'Moves the insertion position along the LRU stack, one step at a time, toward the best hit rate.',
  citation: {
    kind: 'article',
    authors: ['Pablo Abad', 'Pablo Prieto', 'Valentin Puente', 'Jose-Angel Gregorio'],
    title: 'Improving last level shared cache performance through mobile insertion policies (MIP)',
    venue: 'Parallel Computing',
    year: 2015,
  },
  provenance: { paper: true },
  parameters: {
    bits: integer(3, 1, 16, 'The width of the hit-rate counters.'),
    intervalAccesses: integer(256, 1, 1e9, 'Accesses to a bank between updates of its insertion position.'),
    groupSets: integer(32, 3, 65536, 'Each group of this many sets has one reference set and its explorers.'),
    secondExplorer: choice('none', ['none', 'next', 'mid'], 'Where a second explorer inserts (section 6.6).'),
    banks: integer(
      0,
      0,
      1024,
      'Banks, each with its own position. 0 takes one for each 2 MiB, as in the paper.',
    ),
  },
  notes: [
    "Equation 1's first two cases overlap on a tie, and staying wins.",
    'Each interval starts the counters at their maximum. The text is silent, and only this gives the values of Figure 3.',
    'Banks are interleaved by set. The first sets of each group are its reference set and its explorers.',
    'At the LRU position, the explorer inserts there too. The `mid` explorer rounds toward MRU.',
    'Only demand requests are counted. Write-backs and prefetches are inserted like other lines, and a write-back that hits changes nothing.',
    "The storage total is the paper's 17 bits for each bank. LRU ranks and the positions are base storage.",
  ],
  refuse(geometry, { banks, groupSets, secondExplorer }) {
    const kinds = kindCount(secondExplorer);
    if (groupSets < kinds) return `needs groupSets of at least ${kinds} with a second explorer`;
    const needed = kinds * bankCount(geometry, banks);
    if (geometry.sets >= needed) return undefined;
    return `needs at least ${needed} sets, one of each kind in each bank, and this LLC has ${geometry.sets}`;
  },
  storageBits: (geometry, { banks, bits, intervalAccesses, secondExplorer }) =>
    bankCount(geometry, banks) * (kindCount(secondExplorer) * bits + bitsFor(intervalAccesses)),
  baseStorageBits: (geometry, { banks }) =>
    Recency.storageBits(geometry.sets, geometry.ways) + bankCount(geometry, banks) * bitsFor(geometry.ways),
  create(context, values) {
    const { sets, ways } = context;
    const { intervalAccesses, secondExplorer } = values;
    const banks = bankCount(context, values.banks);
    const stack = new PriorityStack(sets, ways);
    const bankOf = Int32Array.from({ length: sets }, (_, set) => set % banks);
    const kindOf = Uint8Array.from({ length: sets }, (_, set) => {
      const place = Math.floor(set / banks) % values.groupSets;
      return place < kindCount(secondExplorer) - 1 ? place : CONVENTIONAL;
    });
    const hitRates = new SaturatingCounters({ count: banks * KINDS, bits: values.bits });
    /** The insertion position of each kind of set in each bank: 1 is MRU and `ways` is LRU. */
    const positions = new Int32Array(banks * KINDS);
    const accesses = new Int32Array(banks);
    let updates = 0;

    const startInterval = (bank: number, position: number): void => {
      const first = bank * KINDS;
      positions[first + REFERENCE] = 1;
      positions[first + CONVENTIONAL] = position;
      positions[first + EXPLORER] = Math.min(ways, position + 1);
      positions[first + LEFT_EXPLORER] =
        secondExplorer === 'mid' ? (1 + position) >> 1 : Math.max(1, position - 1);
      hitRates.values.fill(hitRates.max, first, first + KINDS);
      accesses[bank] = 0;
    };

    // Equation 1, with section 6.6's left side.
    const step = (first: number): number => {
      const conventional = hitRates.get(first + CONVENTIONAL);
      const explorer = hitRates.get(first + EXPLORER);
      const leftExplorer = secondExplorer === 'none' ? 0 : hitRates.get(first + LEFT_EXPLORER);
      const left = Math.max(hitRates.get(first + REFERENCE), leftExplorer);
      if (conventional >= left && conventional >= explorer) return 0;
      return explorer >= conventional && explorer > left ? 1 : -1;
    };

    const positionOf = (bank: number): number => positions[bank * KINDS + CONVENTIONAL];

    for (let bank = 0; bank < banks; bank++) startInterval(bank, 1);

    return {
      observe(access, way) {
        if (!isDemand(access)) return;
        const bank = bankOf[access.set];
        hitRates.add(bank * KINDS + kindOf[access.set], way >= 0 ? 1 : -1);
        if (++accesses[bank] < intervalAccesses) return;
        startInterval(bank, Math.max(1, Math.min(ways, positionOf(bank) + step(bank * KINDS))));
        updates++;
      },
      hit(access, way) {
        if (!isVictim(access)) stack.moveTo(access.set, way, ways - 1);
      },
      victim: (access) => stack.wayAt(access.set, 0),
      fill: ({ set }, way) => stack.moveTo(set, way, ways - positions[bankOf[set] * KINDS + kindOf[set]]),
      protect: (set, way) => stack.moveTo(set, way, ways - 1),
      completedEpochs: () => Math.floor(updates / banks),
      counters: () =>
        Object.fromEntries(
          Array.from({ length: banks }, (_, bank) => [`position.bank${bank}`, positionOf(bank)]),
        ),
    };
  },
});

function bankCount({ sizeBytes }: Geometry, banks: number): number {
  return banks || Math.max(1, Math.floor(sizeBytes / BANK_BYTES));
}

function kindCount(secondExplorer: string): number {
  return secondExplorer === 'none' ? KINDS - 1 : KINDS;
}
