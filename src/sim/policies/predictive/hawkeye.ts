import { choice, integer } from '../parameters.ts';
import { definePolicy, type Geometry } from '../policy.ts';
import { createHawkeye, entryDesign, hawkeyeBits, type Design } from './hawkeye/mechanism.ts';

export const hawkeye = definePolicy({
  id: 'hawkeye',
  title: 'Hawkeye',
  summary:
    "Replays Belady's optimum on the past of sampled sets, and evicts the lines of PCs that it would not keep.",
  citation: {
    kind: 'inproceedings',
    authors: ['Akanksha Jain', 'Calvin Lin'],
    title: "Back to the Future: Leveraging Belady's Algorithm for Improved Cache Replacement",
    venue: 'International Symposium on Computer Architecture (ISCA)',
    year: 2016,
  },
  provenance: {
    paper: true,
    code: true,
    check:
      "On ten programs with prefetching, its mean demand misses were 0.7% above the championship entry's, which samples other sets.",
  },
  revision: 3,
  parameters: {
    version: choice(
      'crc2',
      ['crc2', 'isca'],
      "The authors' entry in the 2017 championship, which later papers compare with, or the design of the 2016 paper.",
    ),
    sampledSets: integer(0, 0, 1 << 20, 'Sampled sets in all. 0 takes 32 for `crc2`, and 64 for `isca`.'),
  },
  needs: { pcs: true, inclusion: ['non-inclusive', 'inclusive'] },
  notes: [
    '`crc2` has 5-bit counters, predicts prefetches apart, and lets OPTgen fill 14 of 16 ways. `isca` has 8K 3-bit counters and a quantum of 4 accesses, and treats prefetches as loads.',
    "The entry's code selects 32 sets in all, on one core or four, and so does `crc2`. Its comments and its storage total have 64 a core, for which the sampled cache is sized.",
    "The sampled cache is 8-way, as in the entry, and indexed by a hash of the line. Its size, the history and OPTgen's capacity scale with the ways.",
    'Counters start at the weakest friendly value. Nothing is learned when an entry leaves the sampled cache: a PC whose lines never return is learned from evictions.',
    "Write-backs teach nothing. One that misses takes over its victim's RRPV and signature in `crc2`, as in the entry, and is averse in `isca`.",
    'The victim is the leftmost averse line, or else the rightmost of the oldest friendly ones, as in the entry.',
    "Storage includes the RRPVs. At 2 MiB it is 31.0 KB for `crc2`, and 27.7 KB for `isca`, the paper's 28 KB.",
  ],
  storageBits: (geometry, { version, sampledSets }) =>
    hawkeyeBits(geometry, DESIGNS[version](geometry, sampledSets)),
  create: (context, { version, sampledSets }) =>
    createHawkeye(
      context,
      DESIGNS[version](context, sampledSets),
      (history, { sample, entry, endsWithPrefetch }) => {
        if (!endsWithPrefetch) return history.keeps(sample, entry) ? 1 : -1;
        // A line that will be prefetched again need not be kept, unless that happens almost at once.
        return +(history.interval(sample, entry) < 5 * context.cores && history.keeps(sample, entry));
      },
    ),
});

const DESIGNS = { crc2: entryDesign, isca: paperDesign };

function paperDesign({ sets, ways }: Geometry, wantedSets: number): Design {
  const sampledSets = Math.min(sets, wantedSets || 64);
  return {
    isEntry: false,
    sampledSets,
    budgetedSets: sampledSets,
    entries: (2400 * sampledSets * ways) / (64 * 16),
    entryBits: 40,
    tagBits: 16,
    signatureBits: 13,
    counterBits: 3,
    capacity: ways,
    quantum: 4,
  };
}
