import { InputError } from '../input-error.ts';
import { leewayOf, spanOf, type Program } from '../simulation.ts';
import type { TraceChunk } from '../trace/chunk.ts';
import type { Kernel } from './kernel.ts';
import { EMPTY_TRACE, RESTARTS } from './protocol.ts';

/** Gives one of the kernel's cores its input, and goes back to the start when that runs out. */
export interface Feed {
  /** Answers `NEEDS_INPUT`, `RESTARTS` or `EMPTY_TRACE`. */
  serve(event: number): void;
  close(): void;
}

/** The fast path: segments that were filtered earlier. */
export function segmentFeed(kernel: Kernel, core: number, open: () => Iterator<Int32Array>): Feed {
  let segments = open();
  return {
    serve() {
      let next = segments.next();
      if (next.done) {
        segments = open();
        next = segments.next();
        if (next.done) throw new Error('a filtered stream is empty');
      }
      kernel.copyIn(kernel.calls.roomForSegment(core, next.value.byteLength), next.value);
    },
    close: () => void segments.return?.(),
  };
}

/** The trace itself, for a live filter. */
export function traceFeed(kernel: Kernel, core: number, { trace, window, thread }: Program): Feed {
  const { calls } = kernel;
  calls.startProgram(
    core,
    window.warmup,
    window.instructions,
    leewayOf(window),
    spanOf(window),
    thread ?? -1,
    trace.traits.contents,
  );
  let chunks: Iterator<TraceChunk> | undefined;
  const close = (): void => {
    chunks?.return?.();
    chunks = undefined;
  };
  return {
    serve(event) {
      if (event === EMPTY_TRACE) throw new InputError('trace-empty', 'the trace has no instructions to run');
      if (event === RESTARTS) {
        calls.collect();
        return close();
      }
      const next = (chunks ??= trace.chunks()).next();
      if (next.done) {
        calls.endTrace(core);
        return close();
      }
      const { steps, shapes, addresses, contents } = next.value;
      kernel.copyIn(calls.roomForSteps(core, steps.length), steps);
      kernel.copyIn(calls.roomForShapes(core, shapes.length), shapes);
      calls.surveyShapes(core, shapes.length);
      kernel.copyIn(calls.roomForAddresses(core, addresses.length / 2), addresses);
      if (contents) kernel.copyIn(calls.roomForContents(core, addresses.length / 2), contents);
    },
    close,
  };
}
