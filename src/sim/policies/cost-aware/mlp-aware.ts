import { choice, integer, type NumberParameter } from '../parameters.ts';
import { bitsFor } from '../parts/bits.ts';
import { createContest, LIN_MISSED, LRU_MISSED } from './mlp-aware/contest.ts';
import { AuxiliaryDirectory, MainDirectory } from './mlp-aware/cost-stack.ts';
import { COST_BITS, CostQuantiser, STEP_CYCLES } from '../parts/mlp-cost.ts';
import { Recency } from '../parts/recency.ts';
import {
  definePolicy,
  type Citation,
  type Geometry,
  type PolicyDefinition,
  type PolicyNeeds,
} from '../policy.ts';

const citation: Citation = {
  kind: 'inproceedings',
  authors: ['Moinuddin K. Qureshi', 'Daniel N. Lynch', 'Onur Mutlu', 'Yale N. Patt'],
  title: 'A Case for MLP-Aware Cache Replacement',
  venue: 'International Symposium on Computer Architecture (ISCA)',
  year: 2006,
};

// An exclusive LLC is filled by victims, which have no miss to take a cost from.
const needs: PolicyNeeds = { inclusion: ['non-inclusive', 'inclusive'] };

const linParameters = {
  lambda: integer(4, 0, 1024, 'The weight of cost against recency. 0 is LRU.'),
  stepCycles: STEP_CYCLES,
};

const selectorBits = (bits: number): NumberParameter => integer(bits, 1, 24, 'The width of PSEL.');

const linNotes = [
  "The quantiser's steps are those of the paper's histograms, 60 cycles of a 444-cycle miss, scaled to this hierarchy's miss latency. A miss that is faster, as in an open row, is scaled to its own, so that every isolated miss costs 7 as in the paper.",
  'A line costs 0 until its miss completes. Lines that write-backs or prefetches bring keep that cost, and a write-back that hits changes nothing.',
  'The paper has one core. With several, a miss shares its cycles only with the misses of its own core.',
];

const contestNotes = [
  ...linNotes,
  'PSEL starts just on the side of LRU, and only demand requests move it. All cores share it.',
  "The storage total is the auxiliary directories alone, with the tags of 40-bit addresses, as in Table 4. The cache's ranks and costs, PSEL and the MSHRs' accumulators are base storage.",
];

export const lin = definePolicy({
  id: 'lin',
  title: 'LIN',
  summary: 'Weighs recency against MLP cost, to keep the lines whose misses had no others to hide behind.',
  citation,
  provenance: { paper: true },
  revision: 2,
  needs,
  parameters: linParameters,
  notes: [
    ...linNotes,
    'The storage total is the costs in the tags and the MSHRs. LRU ranks are base storage.',
  ],
  storageBits: costBits,
  baseStorageBits: ({ sets, ways }) => Recency.storageBits(sets, ways),
  create(context, { lambda, stepCycles }) {
    const directory = new MainDirectory(context.sets, context.ways);
    const quantiser = new CostQuantiser(context, stepCycles);
    return {
      ...directory.hooks(),
      victim: (access) => directory.victim(access.set, lambda),
      missCompleted(miss) {
        const cost = quantiser.quantise(miss);
        if (miss.way >= 0) directory.setCost(miss.set, miss.way, cost);
      },
      counters: () => ({ meanCost: quantiser.meanCost() }),
    };
  },
});

export const sbar = definePolicy({
  id: 'sbar',
  title: 'SBAR',
  summary: 'Chooses between LIN and LRU by the cost of their misses in a few leader sets.',
  citation,
  provenance: { paper: true },
  revision: 2,
  needs,
  randomised: true,
  parameters: {
    ...linParameters,
    selectorBits: selectorBits(6),
    leaders: integer(32, 1, 65536, 'Leader sets. At most half of all sets lead.'),
    selection: choice('simple-static', ['simple-static', 'rand-dynamic'], 'How leader sets are chosen.'),
    redrawInstructions: integer(25e6, 1, 1e12, 'Instructions between the draws of rand-dynamic.'),
  },
  notes: [
    ...contestNotes,
    'Only rand-dynamic uses the seed. It follows the fastest core, and its directory starts cold after each draw.',
  ],
  storageBits: (geometry, { leaders }) => directoryBits(geometry, leaderCount(geometry.sets, leaders), 0),
  baseStorageBits: (geometry, values) => mainDirectoryBits(geometry) + values.selectorBits,
  create(context, values) {
    const { sets, ways, random, instructions } = context;
    const count = leaderCount(sets, values.leaders);
    const size = Math.floor(sets / count);
    let lruDirectory: AuxiliaryDirectory;
    // Section 6.4: each constituency has one leader, and a row of the directory for it.
    const rows = new Int32Array(sets);
    const dynamic = values.selection === 'rand-dynamic';
    let draws = 0;
    const chooseLeaders = (): void => {
      lruDirectory = new AuxiliaryDirectory(count, ways, 0);
      rows.fill(-1);
      for (let row = 0; row < count; row++)
        rows[row * size + (dynamic ? random.below(size) : row % size)] = row;
      draws++;
    };
    chooseLeaders();
    return createContest(context, values, {
      selectors: 1,
      alwaysLin: (set) => rows[set] >= 0,
      outcome(access, way) {
        if (dynamic && instructions[access.core] >= draws * values.redrawInstructions) chooseLeaders();
        const row = rows[access.set];
        if (row < 0) return 0;
        return (way < 0 ? LIN_MISSED : 0) | (lruDirectory.misses(row, access) ? LRU_MISSED : 0);
      },
    });
  },
});

export const cbsLocal = defineCbs(
  'local',
  6,
  'Each set chooses between LIN and LRU, by a contest of its own.',
);
export const cbsGlobal = defineCbs('global', 7, 'Chooses between LIN and LRU by one contest over every set.');

/** Section 6.2: both contestants run in full auxiliary directories. */
function defineCbs(scope: 'local' | 'global', bits: number, summary: string): PolicyDefinition {
  const selectors = (sets: number): number => (scope === 'local' ? sets : 1);
  return definePolicy({
    id: `cbs-${scope}`,
    title: `CBS-${scope}`,
    summary,
    citation,
    provenance: { paper: true },
    revision: 2,
    needs,
    parameters: { ...linParameters, selectorBits: selectorBits(bits) },
    notes: contestNotes,
    storageBits: (geometry) =>
      directoryBits(geometry, geometry.sets, 0) + directoryBits(geometry, geometry.sets, COST_BITS),
    baseStorageBits: (geometry, values) =>
      mainDirectoryBits(geometry) + selectors(geometry.sets) * values.selectorBits,
    create(context, values) {
      const { sets, ways } = context;
      const lruDirectory = new AuxiliaryDirectory(sets, ways, 0);
      const linDirectory = new AuxiliaryDirectory(sets, ways, values.lambda);
      return createContest(context, values, {
        selectors: selectors(sets),
        alwaysLin: () => false,
        outcome: (access) =>
          (linDirectory.misses(access.set, access) ? LIN_MISSED : 0) |
          (lruDirectory.misses(access.set, access) ? LRU_MISSED : 0),
        linPaid: (set, tag, cost) => linDirectory.setCost(set, tag, cost),
      });
    },
  });
}

function leaderCount(sets: number, leaders: number): number {
  return Math.min(leaders, Math.max(1, sets >> 1));
}

function costBits(geometry: Geometry): number {
  return geometry.sets * geometry.ways * COST_BITS + CostQuantiser.storageBits(geometry);
}

function mainDirectoryBits(geometry: Geometry): number {
  return Recency.storageBits(geometry.sets, geometry.ways) + costBits(geometry);
}

/** Table 4: an entry has a valid bit, a tag and an LRU rank. */
function directoryBits({ sets, ways, lineSizeBytes }: Geometry, rows: number, extraBits: number): number {
  const tagBits = 40 - bitsFor(sets * lineSizeBytes);
  return rows * ways * (1 + tagBits + bitsFor(ways) + extraBits);
}
