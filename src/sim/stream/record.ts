import { isDemand, type Access } from '../llc/access.ts';
import { createCache } from '../llc/create-cache.ts';
import { ABSENT } from '../llc/line-state.ts';
import type { Lines } from '../llc/lines.ts';
import type { CacheSetup, SharedCache } from '../llc/shared-cache.ts';
import { WrappedCache } from '../llc/wrapped-cache.ts';
import { geometryOf } from '../policies/geometry.ts';
import { simulate } from '../simulate.ts';
import type { Simulation, SimulationJob } from '../simulation.ts';
import { Decision, ShadowOptimum, StreamFuture } from './optimum.ts';
import { rowText, STREAM_COLUMNS } from './rows.ts';

type Listener = (access: Access, decision: Decision, setup: CacheSetup) => void;

const PIECE_LENGTH = 1 << 23;
/** The share of the time that has passed before each pass, and at the end. */
const PASS_STARTS = [0, 0.1, 0.25, 1];

/**
 * As `simulate`, and gives `write` the LLC's requests as CSV, in pieces. A run repeats exactly, so it is made three
 * times in place of being kept: to learn the future, to learn what the optimum keeps, and to write.
 */
export function recordStream(job: SimulationJob, write: (text: string) => void): Simulation {
  const geometry = geometryOf(job.hierarchy, job.programs.length);
  const pass = (number: number, listener: Listener): Simulation => {
    const [start, end] = PASS_STARTS.slice(number);
    const onProgress = (fraction: number): void => job.onProgress?.(start + fraction * (end - start));
    const { policy, parameters } = job;
    const build = (setup: CacheSetup): SharedCache =>
      policy.createCache?.(setup, parameters) ?? createCache(setup);
    return simulate({
      ...job,
      onProgress,
      policy: { ...policy, createCache: (setup) => new TappedCache(setup, build, listener) },
    });
  };

  const future = new StreamFuture();
  pass(0, (access) => future.add(access));
  future.link();

  const keeps = new Uint8Array(future.index.length);
  const latestRequest = new Int32Array(geometry.sets * geometry.ways);
  let optimum = new ShadowOptimum(geometry, future);
  let request = 0;
  pass(1, (access) => {
    const { isHit, way } = optimum.serve(access);
    const { slot } = optimum;
    if (isHit && isDemand(access)) keeps[latestRequest[slot]] = 1;
    if (way >= 0) latestRequest[slot] = request;
    request++;
  });

  const lineBits = Math.log2(geometry.lineSizeBytes);
  let text = `${STREAM_COLUMNS.join()}\n`;
  [optimum, request] = [new ShadowOptimum(geometry, future), 0];
  const simulation = pass(2, (access, decision, { run, isMeasuring }) => {
    const row = {
      access,
      instructions: run.instructions[access.core],
      isMeasured: isMeasuring(access.core),
      decision,
      optimum: optimum.serve(access),
      optimumKeeps: keeps[request++] === 1,
    };
    text += rowText(row, lineBits);
    if (text.length < PIECE_LENGTH) return;
    write(text);
    text = '';
  });
  write(text);
  return simulation;
}

/** Tells a listener what became of each request from above. The LLC's own prefetches are not among them. */
class TappedCache extends WrappedCache<SharedCache> {
  private readonly setup: CacheSetup;
  private readonly listener: Listener;
  private readonly lines: Lines;
  private readonly decision = new Decision();
  private serving: Access | undefined;
  private emptiedSlot = -1;

  constructor(setup: CacheSetup, build: (setup: CacheSetup) => SharedCache, listener: Listener) {
    let tags!: Lines;
    super(
      build({ ...setup, createPolicy: (context) => ((tags = context.lines), setup.createPolicy(context)) }),
    );
    this.setup = setup;
    this.listener = listener;
    this.lines = tags;
    this.watchTags();
  }

  override request(access: Access): number {
    const { decision, lines } = this;
    lines.locate(access);
    decision.way = lines.find(access);
    decision.hasVictim = false;
    this.serving = access;
    this.emptiedSlot = -1;
    const endCycle = super.request(access);
    this.serving = undefined;
    decision.isHit = this.found !== ABSENT;
    this.listener(access, decision, this.setup);
    return endCycle;
  }

  /** The victim is the line whose place the requested one takes. */
  private watchTags(): void {
    const { lines, decision } = this;
    const [install, remove] = [lines.install.bind(lines), lines.remove.bind(lines)];
    lines.remove = (set, way) => {
      this.emptiedSlot = set * lines.ways + way;
      remove(set, way);
    };
    lines.install = (access, way, dirty) => {
      const slot = access.set * lines.ways + way;
      if (access === this.serving) {
        if (slot === this.emptiedSlot) decision.noteVictim(lines, slot);
        decision.way = way;
      }
      install(access, way, dirty);
    };
  }
}
