import { isDemand, type Access } from '../../../llc/access.ts';
import { SaturatingCounters } from '../../parts/saturating-counters.ts';
import type { Policy, PolicyContext } from '../../policy.ts';
import { auxiliaryTag, MainDirectory } from './cost-stack.ts';
import { CostQuantiser } from '../../parts/mlp-cost.ts';

export const LIN_MISSED = 1;
export const LRU_MISSED = 2;

export interface Contestants {
  /** One PSEL, or one for each set. */
  readonly selectors: number;
  alwaysLin(set: number): boolean;
  /** Plays a request in both contestants. Returns `LIN_MISSED`, `LRU_MISSED`, both or neither. */
  outcome(access: Access, way: number): number;
  /** The cost of a line that LIN missed is now known. */
  linPaid?(set: number, tag: number, cost: number): void;
}

/**
 * Contest-based selection between LIN and LRU (Qureshi et al., ISCA 2006, section 6.1):
 * PSEL moves by the cost of each miss that only one contestant has.
 */
export function createContest(
  context: PolicyContext,
  { lambda, stepCycles, selectorBits }: { lambda: number; stepCycles: number; selectorBits: number },
  contestants: Contestants,
): Policy {
  const directory = new MainDirectory(context.sets, context.ways);
  const quantiser = new CostQuantiser(context, stepCycles);
  const count = contestants.selectors;
  /** A high one favours LIN. */
  const selectors = new SaturatingCounters({
    count,
    bits: selectorBits,
    initial: 2 ** (selectorBits - 1) - 1,
  });
  const selectorOf = (set: number): number => (count === 1 ? 0 : set);
  let outcome = 0;

  const settle = (set: number, tag: number, missed: number, cost: number): void => {
    if ((missed & LIN_MISSED) !== 0) contestants.linPaid?.(set, tag, cost);
    if (missed === LIN_MISSED) selectors.add(selectorOf(set), -cost);
    if (missed === LRU_MISSED) selectors.add(selectorOf(set), cost);
  };

  return {
    ...directory.hooks(),
    observe(access, way) {
      outcome = contestants.outcome(access, way);
      // Footnote 6: a request that the cache itself hits takes its cost from the cache's tag.
      if (outcome !== 0 && way >= 0 && isDemand(access)) {
        settle(access.set, auxiliaryTag(access), outcome, directory.cost(access.set, way));
      }
    },
    victim({ set }) {
      const usesLin = contestants.alwaysLin(set) || selectors.isHigh(selectorOf(set));
      return directory.victim(set, usesLin ? lambda : 0);
    },
    markMiss: () => outcome,
    missCompleted(miss) {
      const cost = quantiser.quantise(miss);
      if (miss.way >= 0) directory.setCost(miss.set, miss.way, cost);
      if (miss.mark !== 0) settle(miss.set, auxiliaryTag(miss), miss.mark, cost);
    },
    counters: () => ({
      linWins: selectors.values.filter((_, index) => selectors.isHigh(index)).length / count,
      selector: selectors.values.reduce((sum, selector) => sum + selector) / count,
      meanCost: quantiser.meanCost(),
    }),
  };
}
