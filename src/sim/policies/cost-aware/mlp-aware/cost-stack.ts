import { isVictim, type Access } from '../../../llc/access.ts';
import type { Policy } from '../../policy.ts';
import { COST_BITS, MAX_COST } from '../../parts/mlp-cost.ts';
import { partialTag } from '../../parts/sampler.ts';
import { SparedWays } from '../../parts/spared.ts';

/**
 * LRU stacks whose entries are a key and a quantised cost: the state of the linear policy, LIN (Qureshi et
 * al., ISCA 2006). Depth 0 is the most recent. One word holds both fields, so a 16-way row is 64 bytes.
 */
class CostStack {
  protected readonly ways: number;
  private readonly entries: Int32Array;

  constructor(rows: number, ways: number, firstKey: (depth: number) => number) {
    this.ways = ways;
    this.entries = new Int32Array(rows * ways).map((_, index) => firstKey(index % ways) << COST_BITS);
  }

  /** Of a key that is present. */
  cost(row: number, key: number): number {
    return this.entries[row * this.ways + this.depthOf(row, key)] & MAX_COST;
  }

  /** Does nothing if the key has left. */
  setCost(row: number, key: number, cost: number): void {
    const depth = this.depthOf(row, key);
    if (depth >= 0) this.entries[row * this.ways + depth] = (key << COST_BITS) | cost;
  }

  protected keyAt(row: number, depth: number): number {
    return this.entries[row * this.ways + depth] >> COST_BITS;
  }

  protected depthOf(row: number, key: number): number {
    for (let depth = 0; depth < this.ways; depth++) if (this.keyAt(row, depth) === key) return depth;
    return -1;
  }

  protected promote(row: number, depth: number): void {
    const { entries } = this;
    const first = row * this.ways;
    const entry = entries[first + depth];
    for (let index = first + depth; index > first; index--) entries[index] = entries[index - 1];
    entries[first] = entry;
  }

  /** The new entry is the most recent, and costs nothing until its miss completes. */
  protected replace(row: number, depth: number, key: number): void {
    this.promote(row, depth);
    this.entries[row * this.ways] = key << COST_BITS;
  }

  /** Equation 2: the least `recency + lambda * cost`, and the less recent of a tie. A `lambda` of 0 is LRU. */
  protected victimDepth(row: number, lambda: number, spared?: SparedWays): number {
    const { ways, entries } = this;
    const last = (row + 1) * ways - 1;
    let victim = 0;
    let least = 0x3fffffff;
    for (let recency = 0; recency < ways && recency < least; recency++) {
      const entry = entries[last - recency];
      const score = recency + lambda * (entry & MAX_COST);
      if (score < least && !spared?.has(entry >> COST_BITS)) {
        victim = recency;
        least = score;
      }
    }
    return ways - 1 - victim;
  }
}

/** The cache's own order. Its keys are ways. */
export class MainDirectory extends CostStack {
  private readonly spared: SparedWays;

  constructor(sets: number, ways: number) {
    super(sets, ways, (depth) => depth);
    this.spared = new SparedWays(ways);
  }

  victim(set: number, lambda: number): number {
    return this.keyAt(set, this.victimDepth(set, lambda, this.spared));
  }

  /** What LIN and LRU have in common. */
  hooks(): Pick<Policy, 'hit' | 'fill' | 'protect'> {
    return {
      hit: (access, way) => {
        if (!isVictim(access)) this.promote(access.set, this.depthOf(access.set, way));
      },
      fill: ({ set }, way) => {
        this.replace(set, this.depthOf(set, way), way);
        this.spared.clear();
      },
      protect: (set, way) => {
        this.promote(set, this.depthOf(set, way));
        this.spared.add(way);
      },
    };
  }
}

/** A line's key in an auxiliary directory. */
export function auxiliaryTag(line: Pick<Access, 'tag' | 'space'>): number {
  return partialTag(line, 31 - COST_BITS);
}

/** Tags without data, which show what LIN with some `lambda` would hold. Its keys are `auxiliaryTag`s. */
export class AuxiliaryDirectory extends CostStack {
  private readonly lambda: number;

  constructor(rows: number, ways: number, lambda: number) {
    super(rows, ways, () => -1);
    this.lambda = lambda;
  }

  /** Plays a request in a row, and tells whether it missed. */
  misses(row: number, access: Access): boolean {
    const tag = auxiliaryTag(access);
    const depth = this.depthOf(row, tag);
    if (depth < 0) this.replace(row, this.victimDepth(row, this.lambda), tag);
    else if (!isVictim(access)) this.promote(row, depth);
    return depth < 0;
  }
}
