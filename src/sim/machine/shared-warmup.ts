import type { Kernel } from './kernel.ts';
import type { Recorder } from './recorder.ts';

/** The warm-up of `mix.method=champsim`, which ignores latencies and lasts until the slowest core has had its share. */
export class SharedWarmup {
  isOver = false;
  private readonly kernel: Kernel;
  private readonly recorder: Recorder;
  /** For each core that has had its share: the latest place where it could have started its window. */
  private readonly places = new Map<number, { instructions: number; mispredictions: number }>();

  constructor(kernel: Kernel, recorder: Recorder) {
    this.kernel = kernel;
    this.recorder = recorder;
    kernel.calls.startWarmup();
  }

  /** A core has come to such a place. At its last, it waits for the others. */
  reach(core: number, cycle: number, mispredictions: number, isLast: boolean): void {
    const { kernel, recorder, places } = this;
    places.set(core, { instructions: recorder.instructions[core], mispredictions });
    if (places.size < recorder.instructions.length) {
      if (isLast) kernel.calls.holdCore();
      return;
    }
    // A core that has gone past its latest place starts at its next.
    for (const [other, place] of places) {
      if (place.instructions === recorder.instructions[other])
        recorder.windowStarts(other, cycle, place.mispredictions);
    }
    this.isOver = true;
    kernel.calls.endWarmup(cycle);
  }
}
