import { isVictim, type Access } from '../../llc/access.ts';
import { flag, integer, type ValuesOf } from '../parameters.ts';
import { bitsFor } from '../parts/bits.ts';
import { DeadBlockSampler, type DeadBlockSamplerShape } from './sdbp/dead-block-sampler.ts';
import { Recency } from '../parts/recency.ts';
import { Share } from '../parts/share.ts';
import { SkewedPredictor } from '../parts/skewed-predictor.ts';
import { definePolicy, type Geometry } from '../policy.ts';

const parameters = {
  threshold: integer(8, 1, 10, 'The least sum of the three 2-bit counters that predicts a dead block.'),
  bypass: flag(true, 'Whether a block that is predicted dead on arrival is left out.'),
  halve: flag(true, "Whether a reuse halves the odd-numbered table's counter, in place of decrementing it."),
  samplerSets: integer(
    0,
    0,
    1 << 20,
    'Sampled sets. 0 takes 55 in 1,024, or 200 in 4,096 with several cores.',
  ),
  samplerWays: integer(0, 0, 1024, "The sampler's ways. 0 takes 12 for every 16, or 13 with several cores."),
};

export const sdbp = definePolicy({
  id: 'sdbp',
  title: 'SDBP',
  summary:
    'Learns from a sampler which PCs touch a block last, then bypasses such blocks or evicts them before the LRU one.',
  citation: {
    kind: 'inproceedings',
    authors: ['Daniel A. Jiménez'],
    title: 'Dead Block Replacement and Bypass with a Sampling Predictor',
    venue: '1st JILP Workshop on Computer Architecture Competitions (JWAC-1)',
    year: 2010,
  },
  provenance: { paper: true },
  revision: 2,
  parameters,
  needs: { pcs: true, inclusion: ['non-inclusive', 'inclusive'] },
  notes: [
    'The paper does not give its hashes or say which table is the first. Tables are numbered from 0, so one of the three halves. Each has 4,096 counters a core.',
    "Partial tags are folded, not truncated, and the trace is mixed with the program's number, so that the programs of a mix stay apart.",
    'Of several dead blocks the lowest way is evicted. A free way is always filled.',
    'The paper does not mention write-backs. One that hits changes nothing; those that miss share the trace of PC 0, and can be predicted dead.',
    'Storage includes the LRU positions.',
  ],
  storageBits(geometry, values) {
    const { sets, ways } = geometry;
    return (
      Recency.storageBits(sets, ways) +
      sets * ways +
      DeadBlockSampler.storageBits(samplerShape(geometry, values)) +
      SkewedPredictor.storageBits(indexBits(geometry))
    );
  },
  create(context, values) {
    const { sets, ways } = context;
    const { threshold, bypass, halve } = values;
    const predictor = new SkewedPredictor({ indexBits: indexBits(context), threshold, halves: halve });
    const sampler = new DeadBlockSampler(sets, samplerShape(context, values), predictor);
    const recency = new Recency(sets, ways);
    const dead = new Uint8Array(sets * ways);
    const deadPredictions = new Share();
    /** The prediction for the current access. */
    let isDead = false;

    function touch({ set }: Access, way: number): void {
      recency.makeMostRecent(set, way);
      dead[set * ways + way] = +isDead;
    }

    return {
      /** Section 4.3.1. */
      observe(access, way) {
        if (isVictim(access) && way >= 0) return;
        sampler.observe(access);
        isDead = predictor.predictsDead(sampler.traceOf(access));
        if (!isVictim(access)) deadPredictions.record(isDead);
      },
      hit(access, way) {
        if (!isVictim(access)) touch(access, way);
      },
      /** Section 4.3.2. */
      bypass: (_, setIsFull) => bypass && setIsFull && isDead,
      victim({ set }) {
        for (let way = 0; way < ways; way++) if (dead[set * ways + way] !== 0) return way;
        return recency.leastRecent(set);
      },
      fill: touch,
      protect(set, way) {
        recency.makeMostRecent(set, way);
        dead[set * ways + way] = 0;
      },
      predictsDead: (set, way) => dead[set * ways + way] !== 0,
      counters: () => ({ accuracy: sampler.accuracy.value(), predictedDead: deadPredictions.value() }),
    };
  },
});

/** Table 1, in proportion to the cache. */
function samplerShape(
  { sets, ways, cores }: Geometry,
  values: ValuesOf<typeof parameters>,
): DeadBlockSamplerShape {
  return {
    sampledSets: Math.min(
      sets,
      values.samplerSets || Math.ceil(sets * (cores === 1 ? 55 / 1024 : 200 / 4096)),
    ),
    ways: values.samplerWays || Math.max(1, Math.floor((ways * (cores === 1 ? 12 : 13)) / 16)),
    tagBits: 16,
    traceBits: 16,
  };
}

function indexBits({ cores }: Geometry): number {
  return bitsFor(4096 * cores);
}
