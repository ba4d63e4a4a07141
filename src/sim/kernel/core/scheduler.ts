import { packed, packedAt } from '../arrays';
import { schedulerEntries } from '../settings';
import { Running } from './running';
import { Value } from './value';

/** Holds the instructions that wait for the LLC. They are taken to leave it in the order that they came, and all others at once. */
export class Scheduler {
  private readonly waiting: StaticArray<u8> = packed<Value>(schedulerEntries);
  private turn: i32 = 0;

  /** Takes an instruction whose operands come from a request. Dispatch waits for the entry that it needs. */
  hold(operands: Value): void {
    operands.forget();
    if (operands.first === 0) return;
    const entry = packedAt<Value>(this.waiting, this.turn);
    this.turn = this.turn + 1 === schedulerEntries ? 0 : this.turn + 1;
    Running.rob.holdUntil(entry);
    entry.copy(operands, operands.cycle);
  }
}
