import { L1_AND_L2, NO_PRIVATE } from '../../machine/protocol';
import { FETCH, PREFETCH } from '../../llc/access';
import { MissRegisters } from '../memory/miss-registers';
import { detailed, l1dCycles, l1dMshrs, l1iMshrs, l2Mshrs, privateLevels } from '../settings';
import { FILLS_L1, GOES_UP } from './records';

/** The miss registers that a core's reads take on their way to the LLC. A prefetch takes those of the levels that it fills. */
export class MissPath {
  private readonly data: MissRegisters = new MissRegisters(l1dMshrs);
  private readonly fetch: MissRegisters = new MissRegisters(l1iMshrs);
  private readonly l2: MissRegisters = new MissRegisters(l2Mshrs);

  /** When a read that is ready at a cycle has its register in L1. `head` is its record's. */
  @inline
  enterL1(kind: i32, head: i32, cycle: i64): i64 {
    if (privateLevels === NO_PRIVATE || (kind === PREFETCH && (head & FILLS_L1) === 0)) return cycle;
    return (kind === FETCH ? this.fetch : this.data).acquire(cycle);
  }

  @inline
  enterL2(kind: i32, head: i32, cycle: i64): i64 {
    if (privateLevels !== L1_AND_L2 || (kind === PREFETCH && (head & GOES_UP) === 0)) return cycle;
    return this.l2.acquire(cycle);
  }

  /** The latest read has its data at a cycle. */
  @inline
  leave(kind: i32, head: i32, endCycle: i64): void {
    // Under detailed timing a miss takes its registers only once L1 has looked it up.
    const freeCycle = endCycle - (detailed ? l1dCycles : 0);
    if (kind !== PREFETCH || (head & FILLS_L1) !== 0)
      (kind === FETCH ? this.fetch : this.data).release(freeCycle);
    this.l2.release(freeCycle);
  }
}
