import { Foresight, FORESIGHT_NOTES, USES, recordFuture, type Uses } from '../parts/foresight.ts';
import { BYPASS_WRITEBACKS, furthestUse, type Horizon } from '../parts/furthest-use.ts';
import { definePolicy, type Citation, type PolicyContext } from '../policy.ts';

const citation: Citation = {
  kind: 'article',
  authors: ['L. A. Belady'],
  title: 'A Study of Replacement Algorithms for a Virtual-Storage Computer',
  venue: 'IBM Systems Journal',
  year: 1966,
};
const provenance = { description: 'Díaz et al. (2021)' };

const needs = { future: true, singleCore: true, inclusion: ['non-inclusive', 'exclusive'] } as const;

const WARM_UP =
  'It is optimal over the warm-up and the window together, so within a short window another policy can miss slightly less.';

export const opt = definePolicy({
  id: 'opt',
  title: 'OPT',
  summary: "Belady's optimum: evicts the line whose next use is furthest ahead.",
  citation,
  provenance,
  parameters: { uses: USES },
  needs,
  notes: ['It fills every line, so a policy that bypasses can beat it.', WARM_UP, ...FORESIGHT_NOTES],
  storageBits: () => 0,
  create: (context, { uses }) => furthestUse(context, requestOrder(context, uses), 'nothing'),
});

export const optb = definePolicy({
  id: 'optb',
  title: 'OPTb',
  summary: 'The optimum with bypass: a line that is used after all those of its set is left out.',
  citation,
  provenance,
  parameters: { bypassWritebacks: BYPASS_WRITEBACKS, uses: USES },
  needs,
  notes: ['From a cold cache, no policy has fewer demand misses.', WARM_UP, ...FORESIGHT_NOTES],
  storageBits: () => 0,
  create: (context, { bypassWritebacks, uses }) =>
    furthestUse(context, requestOrder(context, uses), bypassWritebacks ? 'everything' : 'reads'),
});

function requestOrder(context: PolicyContext, uses: Uses): Horizon {
  const foresight = new Foresight(recordFuture(context, { perSet: false, uses }));
  return { nextUse: (access) => foresight.advance(access), present: () => 0 };
}
