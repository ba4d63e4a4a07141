import { isVictim, type Access } from '../../llc/access.ts';
import { integer } from '../parameters.ts';
import { PriorityStack } from '../parts/priority-stack.ts';
import { MAX_QUEUE_DEPTH, RecencyQueue } from './eelru/recency-queue.ts';
import { Recency } from '../parts/recency.ts';
import { partialTag } from '../parts/sampler.ts';
import { definePolicy, type Geometry } from '../policy.ts';

const TAG_BITS = 32;
const COUNTER_BITS = 32;
/** A wider cache has this many early points tried, evenly spaced. */
const EARLY_POINTS = 16;

/** Recency positions, of which 1 is the most recent. An early point of 0 stands for plain LRU. */
interface EvictionPoints {
  readonly early: number;
  readonly late: number;
}

export const eelru = definePolicy({
  id: 'eelru',
  title: 'EELRU',
  summary: 'LRU that evicts some lines early, so that others stay until a reuse just beyond its reach.',
  citation: {
    kind: 'inproceedings',
    authors: ['Yannis Smaragdakis', 'Scott Kaplan', 'Paul Wilson'],
    title: 'EELRU: Simple and Effective Adaptive Page Replacement',
    venue: 'International Conference on Measurement and Modeling of Computer Systems (SIGMETRICS)',
    year: 1999,
  },
  provenance: { description: 'Duong et al. (2012)' },
  parameters: {
    maxLate: integer(
      0,
      0,
      MAX_QUEUE_DEPTH,
      'The furthest late eviction point. 0 takes 256 for every 16 ways.',
    ),
    epochAccesses: integer(16384, 1, 2 ** 30, 'Accesses to the LLC between choices of the eviction points.'),
  },
  notes: [
    "This is the cache form that PDP's paper evaluates (section 5): every set has a recency queue, and the hit counters are global. It never bypasses.",
    'That paper does not say how it chose the points. At the end of each epoch, every late point is tried with every early point (16 of them in a wider cache), and the counters are halved.',
    'A write-back is never a reuse, and one that hits changes nothing.',
    'No storage total is published. The count here has a 32-bit tag for each place in each queue: EELRU is a reference point, not a practical design.',
  ],
  refuse(geometry, { maxLate }) {
    const depth = depthOf(geometry, maxLate);
    if (depth > geometry.ways) return undefined;
    return `needs a late eviction point beyond the ${geometry.ways} ways, and the furthest is ${depth}`;
  },
  storageBits(geometry, { maxLate }) {
    const { sets, ways } = geometry;
    return depthOf(geometry, maxLate) * (sets * TAG_BITS + COUNTER_BITS) + Recency.storageBits(sets, ways);
  },
  create(context, { maxLate, epochAccesses }) {
    const { sets, ways } = context;
    const depth = depthOf(context, maxLate);
    const isExclusive = context.inclusion === 'exclusive';
    const queue = new RecencyQueue(sets, depth);
    const residents = new PriorityStack(sets, ways);
    const tags = new Int32Array(sets * ways);
    /** By recency position. The last element takes the reads that were not in the queue. */
    const hits = new Float64Array(depth + 2);
    let points: EvictionPoints = { early: 0, late: 0 };
    let accesses = 0;
    let epochs = 0;

    function endEpoch(): void {
      points = bestPoints(hits, ways, depth);
      for (let position = 0; position < hits.length; position++)
        hits[position] = Math.floor(hits[position] / 2);
      accesses = 0;
      epochs++;
    }

    const promote = (set: number, way: number): void => residents.moveTo(set, way, ways - 1);

    return {
      observe(access, way) {
        if (++accesses === epochAccesses) endEpoch();
        if (isVictim(access) && way >= 0) return;
        const position = queue.remove(access.set, tagOf(access));
        if (!isVictim(access)) hits[position]++;
        if (!(isExclusive && access.goesUp)) queue.push(access.set, tagOf(access));
      },
      hit(access, way) {
        if (!isVictim(access)) promote(access.set, way);
      },
      /** The least recent line if it has passed the late point, and otherwise the line at the early point. */
      victim({ set }) {
        const leastRecent = residents.wayAt(set, 0);
        if (points.early === 0 || queue.positionOf(set, tags[set * ways + leastRecent]) > points.late) {
          return leastRecent;
        }
        return residents.wayAt(set, ways - points.early);
      },
      fill(access, way) {
        tags[access.set * ways + way] = tagOf(access);
        promote(access.set, way);
      },
      protect: promote,
      completedEpochs: () => epochs,
      counters: () => ({ earlyPoint: points.early, latePoint: points.late }),
    };
  },
});

function tagOf(access: Access): number {
  return partialTag(access, TAG_BITS);
}

function depthOf({ ways }: Geometry, maxLate: number): number {
  return maxLate || Math.min(MAX_QUEUE_DEPTH, 16 * ways);
}

/**
 * Early eviction keeps `ways - early` of the lines between the two points, and so gets that share of the hits
 * there. LRU gets all of them as far as `ways`, and none beyond.
 */
function bestPoints(hits: Float64Array, ways: number, depth: number): EvictionPoints {
  const upTo = hits.slice();
  for (let position = 1; position <= depth; position++) upTo[position] += upTo[position - 1];
  let best: EvictionPoints = { early: 0, late: 0 };
  let bestBenefit = 0;
  for (let early = 1; early < ways; early += Math.ceil(ways / EARLY_POINTS)) {
    const earlyHits = upTo[ways] - upTo[early];
    for (let late = ways + 1; late <= depth; late++) {
      const totalHits = upTo[late] - upTo[early];
      const benefit = (totalHits * (ways - early)) / (late - early) - earlyHits;
      if (benefit <= bestBenefit) continue;
      best = { early, late };
      bestBenefit = benefit;
    }
  }
  return best;
}
