import type { SettingValues } from '../../shared/sweep.ts';
import { spanOf } from '../../sim/simulation.ts';
import type { ProgramInput } from '../tasks/task.ts';
import type { Seat } from './workload.ts';

export function inputOf({ trace, traits, program }: Seat): ProgramInput {
  return { trace, traits, program };
}

export function spanOfSeat({ program }: Seat): number {
  return spanOf(program);
}

/** The seats of one run, as its hierarchy runs them. */
export function seatsOfRun(seats: readonly Seat[], hierarchy: SettingValues): readonly Seat[] {
  if (seats.length === 1 || hierarchy['mix.method'] !== 'champsim') return seats;
  return seats.map((seat) => ({ ...seat, program: { ...seat.program, runOn: seat.runOn } }));
}
