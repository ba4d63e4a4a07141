// `waybench/policy`: what users' own policies import. Every name here is a promise, and is in docs/own-policies.md.
import type { ParameterDeclarations, ValuesOf } from './parameters.ts';
import type { PolicyDefinition } from './policy.ts';

export { CLEAN_VICTIM, FETCH, LOAD, PREFETCH, STORE, WRITEBACK } from '../llc/access.ts';
export { isDemand, isVictim, writes, type Access } from '../llc/access.ts';
export type { Lines } from '../llc/lines.ts';
export { Random, scramble } from '../random.ts';
export { bytes, choice, flag, integer, real, type NumberParameter, type ValuesOf } from './parameters.ts';
export { Ages, hasTripped, l2Lines, MAX_AGE, tripCountAge } from './parts/ages.ts';
export { BimodalDuel, DUEL_NOTES, DUEL_PARAMETERS } from './parts/bimodal-duel.ts';
export { BimodalThrottle, EPSILON } from './parts/bimodal.ts';
export { bitsFor, fold } from './parts/bits.ts';
export { BloomFilter } from './parts/bloom-filter.ts';
export { Clock } from './parts/clock.ts';
export { FOLLOWER, placeLeaders, SetDuel } from './parts/duel.ts';
export {
  DEAD,
  Foresight,
  FORESIGHT_NOTES,
  recordFuture,
  UNKNOWN,
  USES,
  type Uses,
} from './parts/foresight.ts';
export { AVERSE, FriendlyRrpv } from './parts/friendly-rrpv.ts';
export { BYPASS_WRITEBACKS, furthestUse, type Horizon } from './parts/furthest-use.ts';
export { bestAllocation, Lookahead } from './parts/lookahead.ts';
export { COST_BITS, CostQuantiser, MAX_COST, STEP_CYCLES } from './parts/mlp-cost.ts';
export type { NextUseIndex } from './parts/next-use-index.ts';
export { Nrr } from './parts/nrr.ts';
export { Nru } from './parts/nru.ts';
export { CLOCK_HISTORIES, OptGen } from './parts/optgen.ts';
export { PriorityStack } from './parts/priority-stack.ts';
export { equalQuotas, ownerBits, perCore, QuotaEnforcer, refuseTooFewWays } from './parts/quotas.ts';
export { Recency } from './parts/recency.ts';
export { HISTORY_PER_WAY, ReuseHistory, type ReuseHistoryOptions } from './parts/reuse-history.ts';
export { Rrpv } from './parts/rrpv.ts';
export { partialTag, SampledSets, TagDirectory, UNSAMPLED } from './parts/sampler.ts';
export { SaturatingCounters } from './parts/saturating-counters.ts';
export { SectorTable } from './parts/sector-table.ts';
export { Share } from './parts/share.ts';
export { SignatureHistory } from './parts/signature-history.ts';
export { SkewedPredictor } from './parts/skewed-predictor.ts';
export { SparedWays } from './parts/spared.ts';
export {
  MONITOR_OVERFLOW,
  MONITOR_PARAMETERS,
  UtilityMonitor,
  type MonitorOptions,
} from './parts/utility-monitor.ts';
export type {
  Citation,
  CompletedMiss,
  Geometry,
  L1Policy,
  Policy,
  PolicyContext,
  PolicyDefinition,
  PolicyNeeds,
  Provenance,
} from './policy.ts';

/**
 * Declares a policy, and gives its functions the types of its parameters. Unlike a built-in one it needs no `id`,
 * which comes from its file's name.
 */
export function definePolicy<Declared extends ParameterDeclarations = Record<never, never>>(
  definition: Omit<PolicyDefinition<ValuesOf<Declared>>, 'id'> & {
    readonly id?: string;
    readonly parameters?: Declared;
  },
): PolicyDefinition {
  return definition as unknown as PolicyDefinition;
}
