import { existsSync } from 'node:fs';
import { withFields } from '../../shared/hierarchy/hierarchy.ts';
import { takesFastPath } from '../../sim/simulate.ts';
import type { NamedTrace } from '../requests/request.ts';
import { streamPath } from '../tasks/stream-file.ts';
import { exactInstructions } from '../traces/file-length.ts';
import { traceId } from '../traces/identity.ts';
import type { ImportStart } from '../traces/import-stream.ts';
import type { SchedulerSetup } from './scheduler.ts';
import type { WindowRequest } from './window.ts';
import { inputOf, spanOfSeat } from './seats.ts';
import { settleWorkload, type Seat } from './workload.ts';

/** A shorter trace is filtered in less time than another worker takes to start. */
export const LEAST_INSTRUCTIONS = 1e6;

/**
 * Filters a trace while it is still being imported, where a processor is free, so that a first run costs the slower of
 * the two. The window is foreseen. A stream's name holds its window, so a wrong guess costs only time.
 */
export class HeadStart {
  private readonly setup: SchedulerSetup;
  private readonly stop = new AbortController();
  private readonly signal: AbortSignal;
  private filter?: { path: string; ended: Promise<unknown> };

  constructor(setup: SchedulerSetup) {
    this.setup = setup;
    this.signal = AbortSignal.any([setup.signal, this.stop.signal]);
  }

  begin(trace: NamedTrace, start: ImportStart): void {
    // The import's worker has died, and its file will never be finished.
    if (this.filter) return this.stop.abort();
    const { pool, meter, window, direct, firstHierarchy: hierarchy } = this.setup;
    if (direct || !hierarchy || !takesFastPath(withFields(hierarchy), false)) return;
    const seat = foreseenSeat(trace, start, window);
    if (!seat || spanOfSeat(seat) < LEAST_INSTRUCTIONS) return;

    const path = streamPath(seat, withFields(hierarchy));
    if (existsSync(path)) return;
    const ticket = meter.expect('filter', spanOfSeat(seat), `filtering ${seat.name}`);
    const task = { kind: 'filter', input: inputOf(seat), hierarchy, following: start.scratch } as const;
    const running = pool.runBeside(task, { signal: this.signal, onProgress: ticket.advance });
    if (!running) return ticket.close(false);
    // After a failure the usual filter runs, and meets the cause itself.
    const ended = running.then(
      () => ticket.close(true),
      () => ticket.close(false),
    );
    this.filter = { path, ended };
  }

  /** Resolves once this is no longer making that stream. */
  async leaves(path: string): Promise<void> {
    if (this.filter?.path === path) await this.filter.ended;
  }

  async cancel(): Promise<void> {
    this.stop.abort();
    await this.filter?.ended;
  }
}

function foreseenSeat(
  trace: NamedTrace,
  { traits, format, packing }: ImportStart,
  window: WindowRequest,
): Seat | undefined {
  const exact = trace.path === undefined ? undefined : exactInstructions(trace.path, format, packing);
  if (exact === undefined && window.instructions === undefined) return undefined;
  const instructions = exact ?? Infinity;
  if (
    traits.gpu ||
    trace.thread ||
    (window.instructions === undefined && (window.warmup ?? 0) >= instructions)
  )
    return undefined;
  const facts = {
    id: traceId(trace),
    traits,
    instructions,
    complete: false,
    threadInstructions: [instructions],
    assumptions: [],
  };
  return settleWorkload({ name: trace.name, traces: [trace] }, [facts], window).seats[0];
}
