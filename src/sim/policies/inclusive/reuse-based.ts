import { isVictim } from '../../llc/access.ts';
import { choice } from '../parameters.ts';
import { Nrr } from '../parts/nrr.ts';
import { Recency } from '../parts/recency.ts';
import { Share } from '../parts/share.ts';
import { definePolicy, type Citation } from '../policy.ts';

const citation: Citation = {
  kind: 'article',
  authors: ['Jorge Albericio', 'Pablo Ibáñez', 'Víctor Viñals', 'José M. Llabería'],
  title: 'Exploiting Reuse Locality on Inclusive Shared Last-Level Caches',
  venue: 'ACM Transactions on Architecture and Code Optimization',
  year: 2013,
};
const provenance = { description: "chapter 5 of Albericio's thesis (2013)" };

const needs = { inclusion: ['inclusive'] } as const;

const NOTES = [
  "It follows chapter 5 of Albericio's thesis. Every hit is a reuse, except a write-back's.",
  "The being-used bit is the directory's, and is not counted as storage. It is exact, since private caches announce their clean evictions.",
];

export const lrr = definePolicy({
  id: 'lrr',
  title: 'LRR',
  summary:
    'Least recently reused: spares lines that a core holds, and evicts a random line without a hit before any that had one.',
  citation,
  provenance,
  needs,
  randomised: true,
  notes: [
    ...NOTES,
    'When cores hold the whole set, Algorithm 1 takes the least recently reused line and the text a random one. It is a random line without a hit, or else the least recently reused.',
  ],
  storageBits: ({ sets, ways }) => Recency.storageBits(sets, ways),
  create({ sets, ways, lines: { holders }, random }) {
    const reuseOrder = new Recency(sets, ways);
    const reused = new Uint8Array(sets * ways);
    const candidates = new Int32Array(ways);
    const reusedVictims = new Share();

    /** Algorithm 1, among the lines that are not being used or among all. -1 if there is none. */
    function bottomOfStack(set: number, sparesHeld: boolean): number {
      let nonReused = 0;
      let leastRecent = -1;
      for (let way = 0, slot = set * ways; way < ways; way++, slot++) {
        if (sparesHeld && holders[slot] !== 0) continue;
        if (reused[slot] === 0) candidates[nonReused++] = way;
        else if (leastRecent < 0 || reuseOrder.stamp(set, way) < reuseOrder.stamp(set, leastRecent))
          leastRecent = way;
      }
      return nonReused > 0 ? candidates[random.below(nonReused)] : leastRecent;
    }

    return {
      hit(access, way) {
        if (isVictim(access)) return;
        reuseOrder.makeMostRecent(access.set, way);
        reused[access.set * ways + way] = 1;
      },
      victim({ set }) {
        const way = bottomOfStack(set, true);
        return way >= 0 ? way : bottomOfStack(set, false);
      },
      evict: ({ set }, way) => reusedVictims.record(reused[set * ways + way] !== 0),
      fill({ set }, way) {
        reused[set * ways + way] = 0;
      },
      counters: () => ({ reusedLines: meanOf(reused), reusedVictims: reusedVictims.value() }),
    };
  },
});

export const nrr = definePolicy({
  id: 'nrr',
  title: 'NRR',
  summary:
    'Not recently reused: NRU in which only a hit marks a line, and lines that a core holds are spared.',
  citation,
  provenance,
  parameters: {
    fallback: choice(
      'unheld',
      ['unheld', 'held'],
      'What a miss evicts when all the lines that no core holds are recently reused: one of them, or a held line that is not.',
    ),
  },
  needs,
  notes: [
    ...NOTES,
    'A miss can find all unheld lines recently reused. By the text and section 5.4.3 they lose their marks and the first is evicted. `fallback=held` follows Algorithm 2, which takes a line from a core instead.',
    'If cores hold the whole set and all of it is recently reused, way 0 is evicted.',
  ],
  storageBits: ({ sets, ways }) => sets * ways,
  create({ lines }, { fallback }) {
    const bits = new Nrr(lines);

    /** Algorithm 2, steps i to iii of a miss. */
    function listedVictim(set: number): number {
      let way = bits.notReused(set, true);
      if (way < 0) way = bits.notReused(set, false);
      return way >= 0 ? way : bits.victim(set);
    }

    return {
      hit(access, way) {
        if (!isVictim(access)) bits.reuse(access.set, way);
      },
      victim: ({ set }) => (fallback === 'held' ? listedVictim(set) : bits.victim(set)),
      fill: ({ set }, way) => bits.insert(set, way),
      counters: () => ({ reusedLines: meanOf(bits.reused) }),
    };
  },
});

function meanOf(bits: Uint8Array): number {
  let sum = 0;
  for (let slot = 0; slot < bits.length; slot++) sum += bits[slot];
  return sum / bits.length;
}
