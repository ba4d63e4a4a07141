import { setCount } from '../hierarchy.ts';
import { InputError } from '../input-error.ts';
import { writes, type Access } from '../llc/access.ts';
import { createCache } from '../llc/create-cache.ts';
import { ABSENT } from '../llc/line-state.ts';
import { Lines } from '../llc/lines.ts';
import type { CacheSetup, PrivateCaches, SharedCache } from '../llc/shared-cache.ts';
import { Dram } from '../machine/dram.ts';
import { Kernel } from '../machine/kernel.ts';
import { Recorder } from '../machine/recorder.ts';
import { geometryOf } from '../policies/geometry.ts';
import { Recency } from '../policies/parts/recency.ts';
import type { L1Policy, Policy } from '../policies/policy.ts';
import { Random } from '../random.ts';
import type { SimulationJob } from '../simulation.ts';
import { BlockReader } from './block-reader.ts';
import { ComputeUnit } from './compute-unit.ts';
import { L1Cache, L1Counts } from './l1-cache.ts';
import type { Block } from './warp.ts';

/** For the decoded instructions of all resident warps: 64 MiB. */
const PROGRAM_WORDS = 1 << 24;

/** The L2 has no say in what the L1s hold. */
const UNREACHABLE: PrivateCaches = {
  invalidate: () => ABSENT,
  downgrade: () => ABSENT,
  adopt: () => 0,
  stateOf: () => ABSENT,
};

/** One run on a GPU. It runs one program, so to the L2's policy and in the result it is one core. */
export class Gpu {
  readonly recorder: Recorder;
  readonly cache: SharedCache;
  private readonly job: SimulationJob;
  /** The compiled DRAM. */
  private readonly memory: Kernel;
  private readonly blocks: BlockReader;
  private readonly units: ComputeUnit[];
  private readonly l1Counts = new L1Counts();
  private nextBlock: Block | undefined;
  private residentBlocks = 0;
  private hasIdleUnits = true;
  private issued = 0.0;

  constructor(job: SimulationJob, programWords = PROGRAM_WORDS) {
    const { hierarchy, policy, parameters } = job;
    const { gpu, l1d, lineSize } = hierarchy;
    const [{ trace, window }] = job.programs;
    const recorder = new Recorder(job, () => this.cache.counters());
    this.job = job;
    this.recorder = recorder;
    this.memory = new Kernel(hierarchy, 1, false);
    let running: Policy | undefined;
    const setup: CacheSetup = {
      geometry: geometryOf(hierarchy, 1),
      memory: new Dram(this.memory, recorder.tally),
      above: UNREACHABLE,
      tally: recorder.tally,
      isMeasuring: (core) => recorder.isMeasuring(core),
      run: {
        random: new Random(job.seed),
        instructions: recorder.instructions,
        hasFinished: () => false,
        hasRestarted: () => false,
        rehearse() {
          throw new InputError(
            'gpu-not-rehearsable',
            "a GPU's requests depend on the policy, so they cannot be rehearsed",
          );
        },
      },
      createPolicy: (context) => (running = policy.create(context, parameters)),
    };
    this.cache = policy.createCache?.(setup, parameters) ?? createCache(setup);
    this.units = Array.from({ length: gpu.units }, (_, index) => {
      const lines = new Lines(setCount(l1d, lineSize), l1d.ways);
      const l1Policy = running?.createL1?.(lines) ?? leastRecentlyUsed(lines);
      const l1 = new L1Cache(hierarchy, lines, l1Policy, (access) => this.sendToL2(access), this.l1Counts);
      return new ComputeUnit(hierarchy, index, l1, (cycle) => this.countIssue(cycle));
    });
    const bufferWords = Math.ceil(programWords / (gpu.units * gpu.warps));
    const source = { trace, lineShift: Math.log2(lineSize), bufferWords };
    this.blocks = new BlockReader(source, window.warmup + window.instructions);
  }

  /** Runs until the last block of the window has finished. */
  run(): void {
    const { recorder, l1Counts } = this;
    let cycle = 0.0;
    try {
      this.nextBlock = this.blocks.next();
      this.dispatch(cycle);
      while (this.residentBlocks > 0) {
        cycle = this.step(cycle);
        recorder.reach(0, cycle, this.issued);
        this.retire(cycle);
      }
    } finally {
      this.blocks.close();
      this.memory.release();
    }
    recorder.windowEnds(0, cycle, 0);
    const { hits, misses, bypasses } = l1Counts;
    recorder.counts[0] = { ...recorder.counts[0], privateMisses: misses, l1Hits: hits, l1Bypasses: bypasses };
  }

  warnings(): string[] {
    return this.hasIdleUnits
      ? [
          'No kernel had as many thread blocks in the window as the GPU has compute units, so some stayed idle.',
        ]
      : [];
  }

  /** Returns the next cycle in which anything happens. */
  private step(cycle: number): number {
    let next = Infinity;
    for (const unit of this.units) {
      if (unit.wakeCycle <= cycle) unit.step(cycle);
      next = Math.min(next, unit.wakeCycle, unit.retireCycle);
    }
    return next;
  }

  private retire(cycle: number): void {
    const before = this.residentBlocks;
    for (const unit of this.units) {
      if (unit.retireCycle > cycle) continue;
      for (const block of unit.retire(cycle)) {
        this.blocks.recycle(block);
        this.residentBlocks--;
      }
    }
    if (this.residentBlocks < before) this.dispatch(cycle);
  }

  /** Hands out blocks in the trace's order, each to the unit with the most room. A kernel waits for the one before. */
  private dispatch(cycle: number): void {
    const { units } = this;
    const limit = this.job.hierarchy.gpu.warps;
    for (let block; (block = this.nextBlock); this.nextBlock = this.blocks.next()) {
      if (block.warps.length > limit) {
        throw new InputError(
          'block-too-large',
          `a thread block has ${block.warps.length} warps, and gpu.warps lets a unit hold only ${limit}`,
          { warps: block.warps.length, limit },
        );
      }
      if (block.startsKernel) {
        if (this.residentBlocks > 0) return;
        for (const unit of units) unit.l1.invalidate();
      }
      const emptiest = units.reduce((best, unit) => (unit.room > best.room ? unit : best));
      if (emptiest.room < block.warps.length) return;
      emptiest.admit(block, cycle);
      if (++this.residentBlocks >= units.length) this.hasIdleUnits = false;
    }
  }

  private countIssue(cycle: number): void {
    if (this.issued++ !== this.job.programs[0].window.warmup) return;
    this.recorder.windowStarts(0, cycle);
    Object.assign(this.l1Counts, new L1Counts());
  }

  private sendToL2(access: Access): number {
    const { l1d, llc } = this.job.hierarchy;
    access.lookupCycle = access.cycle + l1d.latencyCycles + llc.latencyCycles;
    const endCycle = this.cache.request(access);
    // Nothing else would keep a kernel that only writes within the DRAM's bandwidth.
    return writes(access) ? Math.max(endCycle, this.memory.calls.acceptsWritesCycle()) : endCycle;
  }
}

function leastRecentlyUsed({ sets, ways }: Lines): L1Policy {
  const recency = new Recency(sets, ways);
  const touch = (access: Access, way: number): void => recency.makeMostRecent(access.set, way);
  return { hit: touch, fill: touch, victim: (access) => recency.leastRecent(access.set) };
}
