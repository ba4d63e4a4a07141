import { isVictim } from '../../llc/access.ts';
import { choice, integer } from '../parameters.ts';
import { DEAD, Foresight, FORESIGHT_NOTES, USES, recordFuture, UNKNOWN } from '../parts/foresight.ts';
import { BYPASS_WRITEBACKS, furthestUse, type Horizon } from '../parts/furthest-use.ts';
import type { NextUseIndex } from '../parts/next-use-index.ts';
import { Rrpv } from '../parts/rrpv.ts';
import { Timetable } from './noptb/timetable.ts';
import { definePolicy, type Citation, type Policy, type PolicyContext } from '../policy.ts';

const citation: Citation = {
  kind: 'article',
  authors: ['Javier Díaz', 'Pablo Ibáñez', 'Teresa Monreal', 'Víctor Viñals', 'José M. Llabería'],
  title: 'Near-optimal replacement policies for shared caches in multicore processors',
  venue: 'The Journal of Supercomputing',
  year: 2021,
};

const needs = { future: true, inclusion: ['non-inclusive'] } as const;

const NOTES = [
  'On one core it is `optb`. For that, write-backs may bypass; the paper does not let them (`bypassWritebacks=false`).',
  'A core that finishes early repeats its requests, so its future wraps round. The paper records a longer run instead.',
];

export const noptbMiss = definePolicy({
  id: 'noptb-miss',
  title: 'NOPTb-miss',
  summary:
    "Nearly the fewest misses for a shared cache: OPTb on the cores' futures, merged by the last run's times.",
  citation,
  provenance: { paper: true },
  parameters: {
    iterations: integer(
      10,
      1,
      32,
      'Runs under OPTb, the reported one included. Each uses the times of the one before.',
    ),
    start: choice('srrip', ['srrip', 'random', 'misses'], 'The policy of the first run, which only records.'),
    finishedCores: choice(
      'ignored',
      ['ignored', 'served'],
      "Whether lines are kept for uses after their core's measured window.",
    ),
    bypassWritebacks: BYPASS_WRITEBACKS,
    uses: USES,
  },
  needs,
  randomised: true,
  notes: [
    ...NOTES,
    "A line is expected after the recorded time from its core's latest request to the line's next use. The paper keeps a pointer for each set and merges the sequences at every miss; this takes constant time.",
    'In a long run, times are interpolated between at least 65,536 points a core.',
    'The paper stops after 4 iterations. Some mixes need more before the three starts agree, so the default is 10.',
    'It keeps no line for a core that has finished, so that it limits the misses that a run reports. The paper serves such cores too (`finishedCores=served`), and an online policy can then report fewer misses.',
    'The seed matters only with `start=random`.',
    ...FORESIGHT_NOTES,
  ],
  storageBits: () => 0,
  create(context, { iterations, start, finishedCores, bypassWritebacks, uses }) {
    const bypasses = bypassWritebacks ? 'everything' : 'reads';
    const ignoresLaps = finishedCores === 'ignored';
    // Section 3.1, steps 1 and 2.
    let times = emptyTimetables(context);
    const indexes = recordFuture(context, { perSet: false, uses }, (rehearsal) => ({
      ...STARTS[start](rehearsal),
      observe({ core, cycle }) {
        if (!rehearsal.hasRestarted(core)) times[core].add(cycle);
      },
    }));
    // Steps 3 to 5. One core's order does not depend on its times.
    for (let iteration = 1; iteration < iterations && context.cores > 1; iteration++) {
      const newTimes = emptyTimetables(context);
      context.rehearse((rehearsal) =>
        furthestUse(rehearsal, expectedCycles(indexes, ignoresLaps, times, newTimes), bypasses),
      );
      times = newTimes;
    }
    return furthestUse(context, expectedCycles(indexes, ignoresLaps, times), bypasses);
  },
});

export const noptbFair = definePolicy({
  id: 'noptb-fair',
  title: 'NOPTb-fair',
  summary:
    "Nearly the fairest use of a shared cache: gives up the line furthest ahead in its own core's requests.",
  citation,
  provenance: { paper: true },
  parameters: { bypassWritebacks: BYPASS_WRITEBACKS, uses: USES },
  needs,
  notes: [
    ...NOTES,
    "The future reuse distance counts the core's requests to the set, as in Figure 7, write-backs included. On a tie the incoming line bypasses, or the lowest way is replaced.",
    ...FORESIGHT_NOTES,
  ],
  storageBits: () => 0,
  create(context, { bypassWritebacks, uses }) {
    const foresight = new Foresight(recordFuture(context, { perSet: true, uses }), context.sets);
    const futureReuseDistance: Horizon = {
      nextUse: (access) => foresight.advance(access),
      present: (core, set) => foresight.position(core, set),
    };
    return furthestUse(context, futureReuseDistance, bypassWritebacks ? 'everything' : 'reads');
  },
});

/** Next uses in the cycles of the previous run, where each core's present is as far as it has got in that run. */
function expectedCycles(
  indexes: NextUseIndex[],
  ignoresLaps: boolean,
  times: Timetable[],
  newTimes?: Timetable[],
): Horizon {
  const foresight = new Foresight(indexes);
  const leadCycles = new Float64Array(indexes.length);
  return {
    nextUse(access) {
      const { core, cycle } = access;
      const nextUse = foresight.advance(access);
      if (nextUse === UNKNOWN) return UNKNOWN;
      const lap = indexes[core].length - indexes[core].lapStart;
      newTimes?.[core].add(cycle);
      leadCycles[core] = times[core].cycleOf(foresight.position(core, 0), lap) - cycle;
      if (nextUse >= DEAD) return nextUse;
      return ignoresLaps && nextUse > indexes[core].measured ? Infinity : times[core].cycleOf(nextUse, lap);
    },
    // The shared clock is the same for every line, so it is left out.
    present: (core) => leadCycles[core],
  };
}

function emptyTimetables({ cores }: PolicyContext): Timetable[] {
  return Array.from({ length: cores }, () => new Timetable());
}

/** Section 4.4. */
const STARTS = {
  srrip({ sets, ways }: PolicyContext): Policy {
    const rrpv = new Rrpv(sets, ways, 2);
    return {
      hit: (access, way) => rrpv.set(access.set, way, 0),
      victim: (access) => rrpv.victim(access.set),
      fill: (access, way) => rrpv.set(access.set, way, 2),
    };
  },
  random: ({ random, ways }: PolicyContext): Policy => ({
    hit() {},
    victim: () => random.below(ways),
    fill() {},
  }),
  misses: (): Policy => ({ hit() {}, bypass: (access) => !isVictim(access), victim: () => 0, fill() {} }),
};
