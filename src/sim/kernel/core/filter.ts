import {
  EMPTY_TRACE,
  LAP_END,
  NEEDS_INPUT,
  SEGMENT,
  TICK,
  WINDOW_END,
  WINDOW_START,
} from '../../machine/protocol';
import { STEP_CONTINUES } from '../../trace/chunk';
import { PageTable } from '../translation/page-table';
import { Running } from './running';

/** The stream's clock is brought up to date at least this often, for progress and for the timeline. */
const TICK_INSTRUCTIONS = 16384;

/** A window that can move has about so many places to start. */
const STARTS = 256;

export class Program {
  warmup: i64 = 0;
  instructions: i64 = 0;
  /** The window may start up to so many instructions late. */
  leeway: i64 = 0;
  /** The instructions of a lap, which holds the warm-up and the window wherever that starts. */
  span: i64 = 0;
  /** The thread to run, or -1 for every step. */
  thread: i32 = -1;
  hasContents: bool = false;
  sharedPages: PageTable | null = null;

  /** The first of the window's possible starts that is not before an instruction. They end at the leeway. */
  startFrom(instruction: i64): i64 {
    const late = instruction - this.warmup;
    if (late > this.leeway) return i64.MAX_VALUE >> 1;
    const step = this.leeway / STARTS + 1;
    return this.warmup + min(this.leeway, ((max<i64>(0, late) + step - 1) / step) * step);
  }

  endFrom(instruction: i64): i64 {
    return this.startFrom(instruction - this.instructions) + this.instructions;
  }
}

/** Takes one core through its program's window. */
export class Filter {
  finished: bool = false;
  /** How much of the current step's gap has been run. */
  private gapDone: i32 = 0;
  /** The instruction count at the next tick or edge of the window. */
  private boundary: i64 = 0;
  private traceEnded: bool = false;
  private lapStart: i64 = 0;

  constructor(readonly program: Program) {}

  /** The host has come to the end of the trace, and will go on from its start. */
  endTrace(): void {
    this.traceEnded = true;
  }

  /**
   * Returns `SEGMENT` as soon as at least `stopBytes` of records (or the last ones) can be handed over, `TICK`
   * after `maxSteps` steps, or what it needs of the host.
   */
  run(maxSteps: i32, stopBytes: i32): i32 {
    const pipeline = Running.pipeline;
    const stream = Running.stream;
    const chunk = Running.chunk;
    const thread = this.program.thread;
    for (let done = 0; done < maxSteps; done++) {
      if (chunk.step === chunk.length) {
        if (!this.traceEnded) return NEEDS_INPUT;
        if (stream.instructions === this.lapStart) return EMPTY_TRACE;
        this.traceEnded = false;
        this.lapStart = stream.instructions;
        if (stream.instructions === this.program.span) this.crossBoundary();
      } else {
        const shape = chunk.shape;
        if (thread >= 0 && shape.thread !== thread) {
          chunk.advance(shape);
        } else if (stream.instructions === this.boundary && (shape.flags & STEP_CONTINUES) === 0) {
          this.crossBoundary();
        } else if (this.gapDone < shape.gap) {
          this.runGap(shape.gap);
        } else {
          pipeline.step(chunk, shape);
          chunk.advance(shape);
          this.gapDone = 0;
        }
      }
      if (stream.urgent) {
        stream.urgent = false;
        stream.seal();
        if (stream.length >= stopBytes || this.finished) return SEGMENT;
      }
    }
    return TICK;
  }

  private runGap(gap: i32): void {
    const instructions = i32(min<i64>(gap - this.gapDone, this.boundary - Running.stream.instructions));
    if (instructions === 0) this.crossBoundary();
    else Running.pipeline.skip(instructions);
    this.gapDone += instructions;
  }

  private crossBoundary(): void {
    const stream = Running.stream;
    const program = this.program;
    const instructions = stream.instructions;
    const mispredictions = Running.pipeline.mispredictions;
    if (instructions === program.span) Running.rob.drain();
    if (instructions === program.endFrom(instructions)) stream.note(WINDOW_END, mispredictions, 0);
    if (instructions === program.startFrom(instructions)) {
      stream.note(WINDOW_START, mispredictions, i64(instructions === program.warmup + program.leeway));
    }
    if (instructions < program.span) {
      stream.tick();
      const edge = min(program.startFrom(instructions + 1), program.endFrom(instructions + 1));
      this.boundary = min(instructions + TICK_INSTRUCTIONS, min(edge, program.span));
      return;
    }
    stream.note(LAP_END, 0, 0);
    // A core that must keep up the pressure starts again from cold, so what it holds has to go first.
    Running.caches.flush();
    this.finished = true;
  }
}
