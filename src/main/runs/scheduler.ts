import { existsSync, statSync } from 'node:fs';
import { withFields } from '../../shared/hierarchy/hierarchy.ts';
import { InputError } from '../../shared/input-error.ts';
import { sum } from '../../sim/metrics/multiprogram.ts';
import { takesFastPath } from '../../sim/simulate.ts';
import { RUNAWAY } from '../own-policies/sandbox/protocol.ts';
import { streamPath } from '../tasks/stream-file.ts';
import type { ProgramInput, ReplayTask, Task, TaskResults } from '../tasks/task.ts';
import { traceId } from '../traces/identity.ts';
import { storedTrace, type TraceInfo } from '../traces/store.ts';
import type { WorkerPool } from '../workers/pool.ts';
import type { PlannedRun } from './plan.ts';
import type { ProgressMeter, Ticket } from './progress.ts';
import type { NamedTrace } from '../requests/request.ts';
import { digest, type RunSpec } from '../results/spec.ts';
import { factsOf } from '../results/trace-facts.ts';
import { reachesWindow, spanOf, type WindowRequest } from './window.ts';
import type { Seat } from './workload.ts';

export interface SchedulerSetup {
  readonly pool: WorkerPool<Task>;
  readonly meter: ProgressMeter;
  readonly signal: AbortSignal;
  readonly window: WindowRequest;
  /** Takes the direct path even where the fast one would do. */
  readonly direct: boolean;
}

/** Imports go before all else: they are the longest tasks, and one left for last would keep the other workers idle. */
const IMPORT_PRIORITY = 1;
/** For the estimate alone, until a file has been read. Compressed ChampSim traces have between 1 and 20. */
const GUESSED_INSTRUCTIONS_A_BYTE = 4;

/** Turns the runs of one request into import, filter and replay tasks, and gives each to the pool once. */
export class Scheduler {
  private readonly setup: SchedulerSetup;
  private readonly imports = new Map<string, Promise<TraceInfo>>();
  private readonly filters = new Map<string, Promise<unknown>>();
  private readonly ownPolicies = new Map<string, { runaway: AbortController; signal: AbortSignal }>();

  constructor(setup: SchedulerSetup) {
    this.setup = setup;
  }

  /** Also checks a stored copy, and rebuilds it if it is damaged. */
  imported(trace: NamedTrace): Promise<TraceInfo> {
    return once(this.imports, traceId(trace), () => {
      const { meter, window } = this.setup;
      const stored = storedTrace(trace);
      const work = stored && reachesWindow(factsOf(stored), window) ? 0 : this.guessInstructions(trace);
      const ticket = meter.expect('import', work, `${work > 0 ? 'importing' : 'checking'} ${trace.name}`);
      return this.submit(
        { kind: 'import', trace, instructions: spanOf(window) },
        ticket,
        IMPORT_PRIORITY,
        [],
      );
    });
  }

  /** Runs with a lower `order` go first, so that whole workloads finish one after another. */
  simulated(
    { spec, seats, own }: PlannedRun,
    order: number,
    explain?: ReplayTask['explain'],
  ): Promise<TaskResults['replay']> {
    if (own?.obstacle)
      return Promise.reject(
        new InputError('policy-unavailable', own.obstacle, { policy: own.id, file: own.file }),
      );
    const priority = IMPORT_PRIORITY + 1 + order;
    const direct = this.setup.direct || !takesFastPath(withFields(spec.hierarchy), spec.sharedAddressSpace);
    const needs = seats.map((seat) =>
      direct ? this.imported(seat.trace) : this.filtered(seat, spec, priority),
    );
    const names = seats.length > 4 ? `${seats.length} cores` : seats.map((seat) => seat.name).join('+');
    const ticket = this.setup.meter.expect(
      direct ? 'direct' : 'replay',
      sum(seats.map(spanOfSeat)),
      explain === 'trace' ? `reuse in ${names}` : `${spec.policy.id} on ${names}`,
    );
    const task = { kind: 'replay', spec, inputs: seats.map(inputOf), direct, own, explain } as const;
    if (!own) return this.submit(task, ticket, priority, needs);

    // After one endless loop, the user should not wait for the same verdict on every other workload.
    const { runaway, signal } = once(this.ownPolicies, digest([own.id, spec.policy.parameters]), () => {
      const runaway = new AbortController();
      return { runaway, signal: AbortSignal.any([this.setup.signal, runaway.signal]) };
    });
    return this.submit(task, ticket, priority, needs, signal).catch((error) => {
      if (error.code === RUNAWAY) runaway.abort(error);
      throw error.name === 'AbortError' ? signal.reason : error;
    });
  }

  guessInstructions(trace: NamedTrace): number {
    return guessInstructions(trace, spanOf(this.setup.window));
  }

  private filtered(seat: Seat, { hierarchy }: RunSpec, priority: number): Promise<unknown> {
    const path = streamPath(seat, withFields(hierarchy));
    return once(this.filters, path, async () => {
      if (existsSync(path)) return;
      const ticket = this.setup.meter.expect('filter', spanOfSeat(seat), `filtering ${seat.name}`);
      await this.submit({ kind: 'filter', input: inputOf(seat), hierarchy }, ticket, priority, [
        this.imported(seat.trace),
      ]);
    });
  }

  private async submit<Kind extends Task['kind']>(
    task: Task & { kind: Kind },
    ticket: Ticket,
    priority: number,
    needs: readonly Promise<unknown>[],
    signal = this.setup.signal,
  ): Promise<TaskResults[Kind]> {
    const { pool } = this.setup;
    let succeeded = false;
    try {
      await Promise.all(needs);
      const result = await pool.run(task, { priority, signal, onProgress: ticket.advance });
      succeeded = true;
      return result as TaskResults[Kind];
    } finally {
      ticket.close(succeeded);
    }
  }
}

export function once<Value>(known: Map<string, Value>, key: string, make: () => Value): Value {
  if (!known.has(key)) known.set(key, make());
  return known.get(key)!;
}

export function guessInstructions(trace: NamedTrace, most = Infinity): number {
  const sizeBytes = (trace.path && statSync(trace.path, { throwIfNoEntry: false })?.size) || 0;
  return Math.max(1, Math.min(sizeBytes * GUESSED_INSTRUCTIONS_A_BYTE, most));
}

export function inputOf({ trace, traits, program }: Seat): ProgramInput {
  return { trace, traits, program };
}

export function spanOfSeat({ program }: Seat): number {
  return program.warmup + program.instructions;
}
