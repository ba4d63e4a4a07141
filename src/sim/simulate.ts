import { Gpu } from './gpu/gpu.ts';
import type { Hierarchy } from './hierarchy.ts';
import { InputError } from './input-error.ts';
import { seeingWritebackHits } from './llc/policy-driver.ts';
import type { CacheReport } from './llc/shared-cache.ts';
import { traceFeed } from './machine/feed.ts';
import { Kernel } from './machine/kernel.ts';
import { Machine } from './machine/machine.ts';
import { MAIL_AMOUNT, MAIL_DETAIL, MAIL_INSTRUCTIONS, SEGMENT, TICK } from './machine/protocol.ts';
import { coreSettings } from './machine/settings.ts';
import { geometryOf } from './policies/geometry.ts';
import { whyUnsuitable } from './policies/suitability.ts';
import { MAX_CORES, spanOf, type Program, type Simulation, type SimulationJob } from './simulation.ts';

export { takesFastPath } from './machine/machine.ts';

/** Raise it when the records of a filtered stream change their form. */
const STREAM_FORMAT = 3;
const SEGMENT_BYTES = 1 << 20;

/** All of a hierarchy that decides a filtered stream. */
export function filterSettings(hierarchy: Hierarchy): unknown {
  return [STREAM_FORMAT, coreSettings(hierarchy)];
}

/** Runs a program through its private caches, and yields its filtered stream in segments of about 1 MiB. */
export function* filterProgram(
  program: Program,
  hierarchy: Hierarchy,
  onProgress?: (fraction: number) => void,
): Generator<Int32Array> {
  checkWindow(program);
  const kernel = new Kernel(hierarchy, 1, false);
  const feed = traceFeed(kernel, 0, program);
  try {
    for (let finished = false; !finished;) {
      const event = kernel.calls.filterSegment(SEGMENT_BYTES);
      kernel.refreshViews();
      finished = kernel.words[MAIL_DETAIL] !== 0;
      onProgress?.(kernel.numbers[MAIL_INSTRUCTIONS] / spanOf(program.window));
      if (event === SEGMENT) yield kernel.copyOut(kernel.calls.segmentAddress(), kernel.numbers[MAIL_AMOUNT]);
      else if (event !== TICK) feed.serve(event);
    }
  } finally {
    feed.close();
    kernel.release();
  }
}

export function simulate(job: SimulationJob): Simulation {
  const { hierarchy, policy, parameters, programs } = job;
  if (programs.length < 1 || programs.length > MAX_CORES) {
    throw new InputError(
      'out-of-range',
      `a run has 1 to ${MAX_CORES} cores, and this one has ${programs.length}`,
      { cores: programs.length, min: 1, max: MAX_CORES },
    );
  }
  programs.forEach(checkWindow);
  const geometry = geometryOf(hierarchy, programs.length);
  const reason = whyUnsuitable(policy, parameters, geometry, {
    traits: programs.map((program) => program.trace.traits),
    sharedAddressSpace: job.sharedAddressSpace ?? false,
  });
  if (reason)
    throw new InputError('policy-unsuitable', `${policy.id} ${reason}`, { policy: policy.id, reason });

  // A policy that knows the future keeps its place in it by counting every request.
  const run = policy.needs?.future ? { ...job, hierarchy: seeingWritebackHits(hierarchy) } : job;
  const machine = hierarchy.processor === 'gpu' ? new Gpu(run) : new Machine(run);
  machine.run();
  const { counts, first, last, timeline } = machine.recorder;
  if (!first || !last) throw new Error('a filtered stream ended without its window');
  const bytes = (field: 'dramReads' | 'dramWrites'): number =>
    counts.reduce((sum, core) => sum + core[field], 0) * hierarchy.lineSize;
  const nanoseconds = (last.cycle - first.cycle) / hierarchy.core.frequencyGhz;
  return {
    cores: counts,
    dram: {
      readBytes: bytes('dramReads'),
      writeBytes: bytes('dramWrites'),
      gbPerSecond: (last.dramBytes - first.dramBytes) / nanoseconds,
    },
    storageBits: policy.storageBits(geometry, parameters),
    warnings: [...warningsOf(machine.cache), ...(machine instanceof Gpu ? machine.warnings() : [])],
    counters: last.counters,
    timeline: [...timeline.samples.filter((sample) => sample.cycle < last.cycle), last],
    measuredFromCycle: first.cycle,
  };
}

function checkWindow({ window: { warmup, instructions } }: Program): void {
  if (
    !Number.isSafeInteger(warmup) ||
    warmup < 0 ||
    !Number.isSafeInteger(instructions) ||
    instructions < 1
  ) {
    throw new InputError(
      'invalid-window',
      `cannot measure ${instructions} instructions after a warm-up of ${warmup}`,
      { warmup, instructions },
    );
  }
}

function warningsOf(cache: CacheReport): string[] {
  const warnings = [];
  const epochs = cache.completedEpochs();
  if (!cache.hasFilled()) {
    warnings.push(
      'The LLC never filled, so the policy had little to decide. Use a longer window or a smaller LLC.',
    );
  }
  if (epochs !== undefined && epochs < 2) {
    warnings.push(
      `The policy finished ${epochs} of its epochs, too few to adapt. Use a longer window or shorter epochs.`,
    );
  }
  return warnings;
}
