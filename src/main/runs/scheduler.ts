import { existsSync } from 'node:fs';
import { withFields } from '../../shared/hierarchy/hierarchy.ts';
import { InputError } from '../../shared/input-error.ts';
import type { SettingValues } from '../../shared/sweep.ts';
import { sum } from '../../sim/metrics/multiprogram.ts';
import { takesFastPath } from '../../sim/simulate.ts';
import { RUNAWAY } from '../own-policies/sandbox/protocol.ts';
import { streamPath } from '../tasks/stream-file.ts';
import type { ReplayTask, Task, TaskResults } from '../tasks/task.ts';
import { traceId } from '../traces/identity.ts';
import type { ImportStart } from '../traces/import-stream.ts';
import { noteUse } from '../traces/limit.ts';
import { chunkFilePath, storedTrace, type TraceInfo } from '../traces/store.ts';
import type { OnProgress } from '../workers/protocol.ts';
import type { WorkerPool } from '../workers/pool.ts';
import { guessInstructions } from './guesses.ts';
import { HeadStart } from './head-start.ts';
import { inputOf, spanOfSeat } from './seats.ts';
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
  /** As in `RunSpec`. A trace may be filtered for it while it is imported. */
  readonly firstHierarchy?: SettingValues;
}

/** Imports go before all else: they are the longest tasks, and one left for last would keep the other workers idle. */
const IMPORT_PRIORITY = 1;

/** Turns the runs of one request into import, filter and replay tasks, and gives each to the pool once. */
export class Scheduler {
  private readonly setup: SchedulerSetup;
  private readonly imports = new Map<string, Promise<TraceInfo>>();
  private readonly filters = new Map<string, Promise<unknown>>();
  private readonly headStarts = new Map<string, HeadStart>();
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
      if (stored) noteUse(chunkFilePath(stored));
      const headStart = once(this.headStarts, traceId(trace), () => new HeadStart(this.setup));
      const advance: OnProgress = (fraction, start) =>
        start ? headStart.begin(trace, start as ImportStart) : ticket.advance(fraction);
      const task = { kind: 'import', trace, instructions: spanOf(window) } as const;
      return this.submit(task, { ...ticket, advance }, IMPORT_PRIORITY, []).catch(async (error) => {
        await headStart.cancel();
        throw error;
      });
    });
  }

  /** Stops the work that was begun for runs that never came. */
  async close(): Promise<void> {
    await Promise.all([...this.headStarts.values()].map((headStart) => headStart.cancel()));
  }

  /** Runs with a lower `order` go first, so that whole workloads finish one after another. */
  simulated(
    { spec, seats, own }: PlannedRun,
    order: number,
    explain?: ReplayTask['explain'],
    stream?: ReplayTask['stream'],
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
    const task = { kind: 'replay', spec, inputs: seats.map(inputOf), direct, own, explain, stream } as const;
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
      if (existsSync(path)) return noteUse(path);
      const ticket = this.setup.meter.expect('filter', spanOfSeat(seat), `filtering ${seat.name}`);
      const imported = this.imported(seat.trace);
      await imported.catch(() => {});
      await this.headStarts.get(traceId(seat.trace))!.leaves(path);
      if (existsSync(path)) return ticket.close(false);
      await this.submit({ kind: 'filter', input: inputOf(seat), hierarchy }, ticket, priority, [imported]);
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
