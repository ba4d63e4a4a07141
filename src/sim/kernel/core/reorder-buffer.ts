import { nextPowerOfTwo, packed, packedAt } from '../arrays';
import { retireWidth, robEntries, width } from '../settings';
import { FETCH_BUFFER_ENTRIES } from './front-end';
import { Value } from './value';
import { Running } from './running';

/** An instruction's result, and its way through the pipeline. */
export class Instruction extends Value {
  dispatchCycle: i64 = 0;
  retireCycle: i64 = 0;
  /** The last record written by the time it was dispatched. */
  lastId: i64 = 0;
}

/** Dispatches and retires in order. Instructions are numbered from 1. */
export class ReorderBuffer {
  youngest: i64 = 0;
  dispatchCycle: i64 = 0;
  private retireCycle: i64 = 0;
  /** The youngest instruction that dispatch has had to wait for. */
  private freed: i64 = 0;
  private readonly mask: i32 = nextPowerOfTwo(max(robEntries, FETCH_BUFFER_ENTRIES) + 1) - 1;
  private readonly entries: StaticArray<u8> = packed<Instruction>(this.mask + 1);

  @inline
  at(number: i64): Instruction {
    return packedAt<Instruction>(this.entries, i32(number) & this.mask);
  }

  /**
   * Adds an instruction that has arrived by a base time, and that must wait for instruction `after` to retire.
   * Returns when it is dispatched.
   */
  @inline
  dispatch(arrivalCycle: i64, after: i64): i64 {
    const number = ++this.youngest;
    const needed = max(max(number - robEntries, after), this.freed);
    const cycle = max(
      max(arrivalCycle, this.dispatchCycle),
      max(this.at(number - width).dispatchCycle + 1, this.at(needed).retireCycle),
    );
    this.moveTo(cycle, needed);
    this.at(number).dispatchCycle = cycle;
    return cycle;
  }

  /** Sets the result of the youngest instruction. `cycle` is the result's. */
  @inline
  complete(result: Value, cycle: i64): void {
    const instruction = this.at(this.youngest);
    const retireCycle = this.retiresBy(cycle);
    this.retireCycle = retireCycle;
    instruction.copy(result, cycle);
    instruction.retireCycle = retireCycle;
    instruction.lastId = Running.stream.lastId;
  }

  /** The base time at which the youngest instruction retires, if its result is ready at another. */
  @inline
  retiresBy(cycle: i64): i64 {
    return max(cycle + 1, max(this.retireCycle, this.at(this.youngest - retireWidth).retireCycle + 1));
  }

  /** No further instruction is dispatched until a value is ready. */
  holdUntil(value: Value): void {
    this.dispatchCycle = Running.stream.cycle = max(this.dispatchCycle, value.cycle);
    value.awaitBy(this.dispatchCycle);
  }

  /** Whether a miss could have kept an instruction in the buffer until now. */
  @inline
  isRecent(number: i64): bool {
    return number > this.freed;
  }

  /** Lets every instruction retire. */
  drain(): void {
    this.moveTo(max(this.dispatchCycle, this.retireCycle), this.youngest);
  }

  @inline
  private moveTo(cycle: i64, retired: i64): void {
    const stream = Running.stream;
    this.dispatchCycle = cycle;
    stream.cycle = cycle;
    // Nearly always one instruction leaves, and it waits for nothing.
    if (retired === this.freed + 1 && this.at(retired).first === 0) this.freed = retired;
    else this.free(retired);
  }

  private free(retired: i64): void {
    while (this.freed < retired) this.at(++this.freed).awaitBy(this.dispatchCycle - 1);
  }
}
