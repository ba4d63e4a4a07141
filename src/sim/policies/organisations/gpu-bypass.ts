import { isVictim, type Access } from '../../llc/access.ts';
import type { Lines } from '../../llc/lines.ts';
import { flag, integer, type ValuesOf } from '../parameters.ts';
import { fold } from '../parts/bits.ts';
import { Recency } from '../parts/recency.ts';
import { SaturatingCounters } from '../parts/saturating-counters.ts';
import { definePolicy, type L1Policy } from '../policy.ts';

const parameters = {
  hashBits: integer(7, 1, 16, "Bits of a hashed PC, which indexes each L1's prediction table."),
  counterBits: integer(4, 1, 8, 'Bits of a saturating counter in the table.'),
  threshold: integer(8, 1, 255, "The count from which a PC's misses bypass the L1."),
  correction: flag(true, "Whether the L2's bypass bits overrule a prediction for a line that returns."),
};

export const gpuBypass = definePolicy({
  id: 'gpu-bypass',
  title: 'Adaptive GPU bypassing',
  summary:
    "Keeps lines out of a GPU's L1s when the PC that misses has been bringing in lines that are never reused.",
  citation: {
    kind: 'inproceedings',
    authors: [
      'Yingying Tian',
      'Sooraj Puthoor',
      'Joseph L. Greathouse',
      'Bradford M. Beckmann',
      'Daniel A. Jiménez',
    ],
    title: 'Adaptive GPU Cache Bypassing',
    venue: '8th Workshop on General Purpose Processing using GPUs (GPGPU)',
    year: 2015,
  },
  provenance: { description: "chapter 5 of Tian's dissertation (2015)" },
  parameters,
  needs: { gpu: true, pcs: true },
  notes: [
    "It follows chapter 5 of Tian's dissertation, whose machine is the `gpu` preset. Both levels are LRU where it has pseudo-LRU, so that `lru` is the baseline to compare with.",
    "The dissertation gives no threshold, hash or initial count. The threshold is the counter's midpoint, the hash folds the PC by exclusive-or, and counters start at zero and last from kernel to kernel.",
    "Listing 5.1 never sets the L2's bypass bit, and the text does. Here a bypass sets it, and any other miss of an L1 clears it.",
    'As in the listing, a fill that the bypass bit forces does not train on its victim, and a line bypasses even a set that has room.',
    'Only loads train the predictor, since stores write through the L1 and allocate nothing.',
    "The dissertation's 224 B an L1 is 7 bits for each of 256 lines, and the L2's bits are 0.5 KB. That leaves out each L1's table of 64 B, which the total adds, with the L2's LRU ranks.",
  ],
  refuse: (_, { threshold, counterBits }) =>
    threshold >= 2 ** counterBits
      ? `has ${counterBits}-bit counters, which never reach a threshold of ${threshold}`
      : undefined,
  storageBits: ({ sets, ways, lineSizeBytes, hierarchy: { gpu, l1d } }, { hashBits, correction }) =>
    gpu.units * (l1d.size / lineSizeBytes) * hashBits + (correction ? sets * ways : 0),
  baseStorageBits: ({ sets, ways, hierarchy }, { hashBits, counterBits }) =>
    hierarchy.gpu.units * 2 ** hashBits * counterBits + Recency.storageBits(sets, ways),
  create({ sets, ways }, values) {
    const recency = new Recency(sets, ways);
    const bypassBits = new Uint8Array(sets * ways);
    const message = new Message();
    const predictors: BypassPredictor[] = [];
    const mean = (count: (predictor: BypassPredictor) => number): number =>
      predictors.reduce((sum, predictor) => sum + count(predictor), 0) / predictors.length;

    /** Section 5.2.1: the L2 sends its bit back with the data, and keeps the new prediction if that stands. */
    function exchangeBits(access: Access, slot: number): void {
      if (!access.goesUp || !values.correction) return;
      message.wasBypassed = bypassBits[slot] !== 0;
      bypassBits[slot] = +(message.isBypassed && !message.wasBypassed);
    }

    return {
      hit(access, way) {
        if (!isVictim(access)) recency.makeMostRecent(access.set, way);
        exchangeBits(access, access.set * ways + way);
      },
      victim: (access) => recency.leastRecent(access.set),
      fill(access, way) {
        recency.makeMostRecent(access.set, way);
        bypassBits[access.set * ways + way] = 0;
        exchangeBits(access, access.set * ways + way);
      },
      createL1(lines) {
        predictors.push(new BypassPredictor(lines, message, values));
        return predictors[predictors.length - 1];
      },
      counters: () => ({
        bypassingEntries: mean((predictor) => predictor.bypassingEntries()),
        predictedShare: mean(({ predicted }) => predicted) / (mean(({ misses }) => misses) || 1),
        correctedShare: mean(({ corrected }) => corrected) / (mean(({ predicted }) => predicted) || 1),
      }),
    };
  },
});

/** What travels with the L1 miss that is being served: its prediction down, and the L2's bit back up. */
class Message {
  isBypassed = false;
  wasBypassed = false;
}

/** One compute unit's L1 (listing 5.1). */
class BypassPredictor implements L1Policy {
  misses = 0;
  predicted = 0;
  corrected = 0;
  private readonly ways: number;
  private readonly message: Message;
  private readonly values: ValuesOf<typeof parameters>;
  private readonly recency: Recency;
  private readonly predictionTable: SaturatingCounters;
  /** Of the last load that touched each line. */
  private readonly hashedPc: Uint16Array;

  constructor({ sets, ways }: Lines, message: Message, values: ValuesOf<typeof parameters>) {
    this.ways = ways;
    this.message = message;
    this.values = values;
    this.recency = new Recency(sets, ways);
    this.predictionTable = new SaturatingCounters({ count: 2 ** values.hashBits, bits: values.counterBits });
    this.hashedPc = new Uint16Array(sets * ways);
  }

  observe(access: Access, way: number): void {
    if (way >= 0) return;
    this.message.isBypassed =
      this.predictionTable.get(fold(access.pc, this.values.hashBits)) >= this.values.threshold;
    this.message.wasBypassed = false;
  }

  hit(access: Access, way: number): void {
    this.predictionTable.add(this.hashedPc[access.set * this.ways + way], -1);
    this.fill(access, way);
  }

  bypass(): boolean {
    const { isBypassed, wasBypassed } = this.message;
    this.misses++;
    if (isBypassed) this.predicted++;
    if (isBypassed && wasBypassed) this.corrected++;
    return isBypassed && !wasBypassed;
  }

  victim(access: Access): number {
    return this.recency.leastRecent(access.set);
  }

  evict(access: Access, way: number): void {
    if (this.message.isBypassed) return;
    this.predictionTable.add(this.hashedPc[access.set * this.ways + way], 1);
  }

  fill(access: Access, way: number): void {
    this.hashedPc[access.set * this.ways + way] = fold(access.pc, this.values.hashBits);
    this.recency.makeMostRecent(access.set, way);
  }

  bypassingEntries(): number {
    return this.predictionTable.values.filter((count) => count >= this.values.threshold).length;
  }
}
