import { isVictim, type Access } from '../llc/access.ts';
import type { Lines } from '../llc/lines.ts';

/** Each set remembers this many times its ways of lines, whether or not the cache keeps them. */
export const REACH_FACTOR = 16;
/** In a cache of more lines, only some sets are followed. */
const MOST_LINES = 1 << 18;

/** Calls on lines, by when the line was next read. */
export interface Verdicts {
  /** Before as many other lines as the set has ways: LRU would have hit. */
  soon: number;
  /** Before `REACH_FACTOR` times as many. */
  later: number;
  /** Not within that reach, or not before the run ended or a write-back brought it again. */
  never: number;
}

export interface NextUseCounts {
  readonly ways: number;
  /** One set in this many was followed. */
  readonly sampling: number;
  /** A call is made each time that a line is read, filled or bypassed. Only those of measured windows count. */
  readonly calledDead: Verdicts;
  readonly calledLive: Verdicts;
  /** Measured reads; and at `[d - 1]`, those that came `d` accesses to the set after the line's latest call. */
  reads: number;
  readonly distances: number[];
}

// A mark is its set's count of accesses, above these flags.
const COUNTED = 1;
const DEAD = 2;
const FLAG_BITS = 2;

export function emptyNextUses({ sets, ways }: Pick<Lines, 'sets' | 'ways'>): NextUseCounts {
  return {
    ways,
    // Odd, so as not to keep step with the sets that a policy samples.
    sampling: Math.ceil((sets * ways) / MOST_LINES) | 1,
    calledDead: { soon: 0, later: 0, never: 0 },
    calledLive: { soon: 0, later: 0, never: 0 },
    reads: 0,
    distances: new Array(REACH_FACTOR * ways).fill(0),
  };
}

/** Judges what a policy says of each line against the line's next read, in a recency stack for each set. */
export class NextUses {
  private readonly counts: NextUseCounts;
  private readonly isMeasuring: (core: number) => boolean;
  private readonly isExclusive: boolean;
  private readonly stacks: { keys: Int32Array; marks: Int32Array; size: number; accesses: number }[];
  /** The marks of the stack that the request being served put its line on top of. */
  private latest: Int32Array | undefined;

  /** Several caches of one shape may add to the same `counts`. */
  constructor(
    sets: number,
    counts: NextUseCounts,
    isMeasuring: (core: number) => boolean,
    isExclusive = false,
  ) {
    const depth = counts.distances.length;
    this.counts = counts;
    this.isMeasuring = isMeasuring;
    this.isExclusive = isExclusive;
    this.stacks = Array.from({ length: Math.ceil(sets / counts.sampling) }, () => ({
      keys: new Int32Array(depth),
      marks: new Int32Array(depth),
      size: 0,
      accesses: 0,
    }));
  }

  /** Every request, with the way that holds its line or -1. */
  observe(access: Access, way: number): void {
    const { counts } = this;
    this.latest = undefined;
    if (access.set % counts.sampling !== 0) return;
    const stack = this.stacks[access.set / counts.sampling];
    const { keys, marks } = stack;
    const now = (stack.accesses = (stack.accesses + 1) | 0) << FLAG_BITS;
    const isRead = !isVictim(access);
    if (!isRead && way >= 0) return;

    const isCounted = this.isMeasuring(access.core);
    const key = access.tag ^ Math.imul(access.space, 0x9e3779b1);
    let at = keys.indexOf(key);
    if (at >= stack.size) at = -1;
    if (at >= 0) this.settle(marks[at], !isRead ? 'never' : at < counts.ways ? 'soon' : 'later');
    if (isRead && isCounted) {
      counts.reads++;
      const distance = at < 0 ? Infinity : (now - (marks[at] & ~(COUNTED | DEAD))) >>> FLAG_BITS;
      if (distance <= keys.length) counts.distances[distance - 1]++;
    }

    if (this.isExclusive && access.goesUp) {
      // The line leaves for L2, and is judged again when that evicts it.
      if (at < 0) return;
      keys.copyWithin(at, at + 1, stack.size);
      marks.copyWithin(at, at + 1, stack.size--);
      return;
    }
    if (at < 0 && stack.size === keys.length) this.settle(marks[--stack.size], 'never');
    if (at < 0) at = stack.size++;
    keys.copyWithin(1, 0, at);
    marks.copyWithin(1, 0, at);
    keys[0] = key;
    marks[0] = now | (isCounted ? COUNTED : 0);
    this.latest = marks;
  }

  /** The policy bypasses the line that was last observed, or expects no further use of it. */
  callDead(): void {
    if (this.latest) this.latest[0] |= DEAD;
  }

  /** No line will be read again: the run has ended, or the cache has been emptied. */
  close(): void {
    for (const stack of this.stacks) while (stack.size > 0) this.settle(stack.marks[--stack.size], 'never');
  }

  private settle(mark: number, verdict: keyof Verdicts): void {
    if (mark & COUNTED) (mark & DEAD ? this.counts.calledDead : this.counts.calledLive)[verdict]++;
  }
}
