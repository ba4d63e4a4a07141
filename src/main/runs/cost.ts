// What the runs that are missing will take, before any has started. docs/benchmark.md says how close it comes.
import { availableParallelism } from 'node:os';
import { withFields } from '../../shared/hierarchy/hierarchy.ts';
import type { RunCost } from '../../shared/run-cost.ts';
import { sum } from '../../sim/metrics/multiprogram.ts';
import { takesFastPath } from '../../sim/simulate.ts';
import { factsOf } from '../results/trace-facts.ts';
import { DamagedStream, streamPath, unpackedBytes } from '../tasks/stream-file.ts';
import { guessLength } from '../traces/file-length.ts';
import { traceId } from '../traces/identity.ts';
import { freeBytes, storeLimit } from '../traces/limit.ts';
import { chunkFilePath, storedTrace } from '../traces/store.ts';
import type { PlannedRun } from './plan.ts';
import { GUESSED_SECONDS_AN_INSTRUCTION } from './progress.ts';
import { spanOfSeat } from './seats.ts';
import { reachesWindow, type WindowRequest } from './window.ts';
import type { Seat } from './workload.ts';

export interface CostOptions {
  readonly jobs: number;
  readonly direct?: boolean;
}

export interface Cost extends RunCost {
  /** The files of the store that the runs will read. */
  readonly files: ReadonlySet<string>;
}

/** An import is about twice the size of its xz file, and never much more than this for each instruction. */
const IMPORT_GROWTH = 2;
const MOST_IMPORT_BYTES_AN_INSTRUCTION = 2;
/** The mean of the reference programs, which lie between a fifth of it and three times as much. */
const STREAM_BYTES_AN_INSTRUCTION = 0.25;
/** On disk a stream is this many times smaller, or more. */
const STREAM_PACKING = 4;
/** In a mix the faster programs run on until the slowest has finished. */
const MIX_OVERRUN = 1.8;
const SECONDS_A_RUN = 0.005;

export function costOf(
  runs: readonly PlannedRun[],
  window: WindowRequest,
  { jobs, direct }: CostOptions,
): Cost {
  const tally = new Tally(window);
  let replaySeconds = 0;
  for (const [changes, group] of Map.groupBy(runs, ({ spec }) => spec.hierarchy)) {
    const hierarchy = withFields(changes);
    const seatSeconds = new Map<Seat, number>();
    for (const { seats, spec } of group) {
      const isDirect = direct || !takesFastPath(hierarchy, spec.sharedAddressSpace);
      const seconds = seats.map((seat) => {
        if (isDirect) return tally.directSeconds(seat);
        if (!seatSeconds.has(seat))
          seatSeconds.set(seat, tally.replaySeconds(seat, streamPath(seat, hierarchy)));
        return seatSeconds.get(seat)!;
      });
      replaySeconds += SECONDS_A_RUN + sum(seconds) * (seats.length > 1 ? MIX_OVERRUN : 1);
    }
  }
  const shared = (seconds: number, tasks: number): number =>
    seconds / Math.max(1, Math.min(jobs, availableParallelism(), tasks));
  return {
    seconds: shared(tally.seconds, tally.tasks) + shared(replaySeconds, runs.length),
    diskBytes: Math.round(tally.bytes),
    freeBytes: freeBytes(),
    limitBytes: storeLimit(),
    files: tally.files,
  };
}

/** The imports and streams that must be made, each once. */
class Tally {
  seconds = 0;
  bytes = 0;
  tasks = 0;
  readonly files = new Set<string>();
  private readonly streams = new Map<string, number | undefined>();
  private readonly window: WindowRequest;
  private readonly traces = new Set<string>();

  constructor(window: WindowRequest) {
    this.window = window;
  }

  directSeconds(seat: Seat): number {
    this.addImport(seat);
    return spanOfSeat(seat) * GUESSED_SECONDS_AN_INSTRUCTION.direct;
  }

  /** A stream that is missing or damaged has yet to be made. */
  private unpackedBytes(path: string): number | undefined {
    try {
      if (!this.streams.has(path)) this.streams.set(path, unpackedBytes(path));
    } catch (error) {
      if (!(error instanceof DamagedStream)) throw error;
      this.streams.set(path, undefined);
    }
    return this.streams.get(path);
  }

  /** A replay's time follows the stream's size, which tells a program that seldom misses from one that always does. */
  replaySeconds(seat: Seat, path: string): number {
    const storedBytes = this.unpackedBytes(path);
    const bytes = storedBytes ?? spanOfSeat(seat) * STREAM_BYTES_AN_INSTRUCTION;
    if (storedBytes === undefined && !this.files.has(path)) {
      this.addImport(seat);
      this.add(spanOfSeat(seat) * GUESSED_SECONDS_AN_INSTRUCTION.filter, bytes / STREAM_PACKING);
    }
    this.files.add(path);
    return (bytes / STREAM_BYTES_AN_INSTRUCTION) * GUESSED_SECONDS_AN_INSTRUCTION.replay;
  }

  private addImport(seat: Seat): void {
    const { trace } = seat;
    if (this.traces.has(traceId(trace))) return;
    this.traces.add(traceId(trace));
    const stored = storedTrace(trace);
    if (stored && reachesWindow(factsOf(stored), this.window))
      return void this.files.add(chunkFilePath(stored));
    const { instructions, fileBytes } = guessLength(trace.path);
    const needed = Math.min(instructions, spanOfSeat(seat));
    const bytesEach = Math.min((IMPORT_GROWTH * fileBytes) / instructions, MOST_IMPORT_BYTES_AN_INSTRUCTION);
    this.add(needed * GUESSED_SECONDS_AN_INSTRUCTION.import, needed * bytesEach);
  }

  private add(seconds: number, bytes: number): void {
    this.seconds += seconds;
    this.bytes += bytes;
    this.tasks++;
  }
}
