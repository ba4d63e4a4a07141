import type { ProgramInput } from '../tasks/task.ts';
import type { Seat } from './workload.ts';

export function inputOf({ trace, traits, program }: Seat): ProgramInput {
  return { trace, traits, program };
}

export function spanOfSeat({ program }: Seat): number {
  return program.warmup + program.instructions;
}
