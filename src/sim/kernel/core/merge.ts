import { MAIL_CORE } from '../../machine/protocol';
import { objects } from '../arrays';
import { postWord } from '../mailbox';
import { Replay, YIELDS } from './replay';

const CORE_BITS = 8;
const HELD_CYCLE: i64 = 1 << 53;
const CORE_MASK = (1 << CORE_BITS) - 1;

/** Merges the cores' events by simulated time, and by core within a cycle. */
export class Merge {
  readonly cores: StaticArray<Replay>;
  /** The core whose event came last, and the last cycle of its turn. */
  current: Replay;
  private limitCycle: i64 = 0;
  /** A binary heap of cycle and core in one number, padded so that every core has two children. */
  private readonly turns: StaticArray<i64>;

  constructor(count: i32) {
    const turns = new StaticArray<i64>(2 * count + 1);
    for (let i = 0; i < turns.length; i++) turns[i] = i < count ? i : i64.MAX_VALUE;
    const cores = objects<Replay>(count);
    this.cores = cores;
    this.current = cores[0];
    this.turns = turns;
    this.startTurn();
  }

  @inline
  next(): i32 {
    while (true) {
      const event = this.current.next(this.limitCycle);
      if (event !== YIELDS) return event;
      this.replaceLeast((this.current.cycle << CORE_BITS) | (this.turns[0] & CORE_MASK));
      this.startTurn();
    }
  }

  /** The current core waits until `restart`. */
  hold(): void {
    this.replaceLeast((HELD_CYCLE << CORE_BITS) | (this.turns[0] & CORE_MASK));
    this.startTurn();
  }

  /** Every core goes on from a cycle. */
  restart(cycle: i64): void {
    for (let core = 0; core < this.cores.length; core++) this.turns[core] = (cycle << CORE_BITS) | core;
    this.startTurn();
  }

  private startTurn(): void {
    const turns = this.turns;
    const core = i32(turns[0]) & CORE_MASK;
    this.current = this.cores[core];
    this.limitCycle = (min(turns[1], turns[2]) - core) >> CORE_BITS;
    postWord(MAIL_CORE, core);
  }

  private replaceLeast(turn: i64): void {
    const turns = this.turns;
    let at = 0;
    while (true) {
      const child = 2 * at + 1 + i32(turns[2 * at + 2] < turns[2 * at + 1]);
      if (turns[child] > turn) break;
      turns[at] = turns[child];
      at = child;
    }
    turns[at] = turn;
  }
}
