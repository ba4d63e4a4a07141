import { hasKernelPrefetcher, type Hierarchy } from '../hierarchy.ts';
import { Access, CLEAN_VICTIM, PREFETCH } from '../llc/access.ts';
import { Coherence } from '../llc/coherence.ts';
import { createCache } from '../llc/create-cache.ts';
import { ABSENT } from '../llc/line-state.ts';
import type { CacheSetup, SharedCache } from '../llc/shared-cache.ts';
import { TALLY } from '../llc/tally.ts';
import { geometryOf } from '../policies/geometry.ts';
import type { Policy, PolicyContext, Rehearsal } from '../policies/policy.ts';
import { Random } from '../random.ts';
import type { SimulationJob } from '../simulation.ts';
import { Dram } from './dram.ts';
import { segmentFeed, traceFeed, type Feed } from './feed.ts';
import { Kernel } from './kernel.ts';
import { fitsKernel, KernelCache } from './kernel-cache.ts';
import * as protocol from './protocol.ts';
import { Recorder } from './recorder.ts';
import { SharedWarmup } from './shared-warmup.ts';

/** An inclusive LLC, and cores that share memory, change what the private caches hold. So does a GPU's timing. */
export function takesFastPath(hierarchy: Hierarchy, sharedAddressSpace = false): boolean {
  return hierarchy.processor !== 'gpu' && hierarchy.llc.inclusion !== 'inclusive' && !sharedAddressSpace;
}

/** One run: the kernel's cores make requests in time order, and the shared cache answers them. */
export class Machine {
  readonly recorder: Recorder;
  readonly cache: KernelCache | SharedCache;
  private readonly job: SimulationJob;
  private readonly kernel: Kernel;
  private readonly coherence: Coherence | undefined = undefined;
  private readonly feeds: Feed[] = [];
  private readonly access = new Access();
  /** Ands a core's number to its address space. */
  private readonly spaceMask: number;
  private readonly hasContents: boolean;
  private readonly isExclusive: boolean;
  private readonly restarted = new Set<number>();
  private warmup: SharedWarmup | undefined;

  constructor(job: SimulationJob) {
    const { hierarchy, programs, policy, parameters, sharedAddressSpace = false } = job;
    const coherent = sharedAddressSpace && programs.length > 1 && hierarchy.private !== 'none';
    const recorder = new Recorder(job, () => this.cache.counters());
    this.job = job;
    this.recorder = recorder;
    this.spaceMask = sharedAddressSpace ? 0 : -1;
    this.hasContents = programs.some((program) => program.trace.traits.contents);
    this.isExclusive = hierarchy.llc.inclusion === 'exclusive';
    this.kernel = new Kernel(hierarchy, programs.length, sharedAddressSpace && programs.length > 1);
    const setup: CacheSetup = {
      geometry: geometryOf(hierarchy, programs.length),
      memory: new Dram(this.kernel, recorder.tally),
      above: this.kernel.calls,
      proposer: hasKernelPrefetcher(hierarchy) ? this.kernel.calls : undefined,
      tally: recorder.tally,
      isMeasuring: (core) => recorder.isMeasuring(core),
      run: {
        random: new Random(job.seed),
        instructions: recorder.instructions,
        hasFinished: (core) => recorder.counts[core] !== undefined,
        hasRestarted: (core) => this.restarted.has(core),
        rehearse: (create, options) => this.rehearse(create, options?.wholeLaps ?? false),
      },
      createPolicy: (context) => policy.create(context, parameters),
    };
    if (!policy.createCache && fitsKernel(hierarchy) && !sharedAddressSpace && !this.hasContents) {
      this.cache = new KernelCache(setup, this.kernel, recorder);
    } else {
      this.cache = policy.createCache?.(setup, parameters) ?? createCache(setup);
      if (coherent) this.coherence = new Coherence(setup, this.cache);
    }
  }

  /** Runs until the last core has finished its window, or with `wholeLaps` all that it has to run. */
  run(wholeLaps = false): void {
    const { kernel, cache, job, feeds } = this;
    const fast = takesFastPath(job.hierarchy, job.sharedAddressSpace);
    try {
      for (const [core, program] of job.programs.entries()) {
        feeds.push(
          fast && program.filtered
            ? segmentFeed(kernel, core, program.filtered)
            : traceFeed(kernel, core, program),
        );
      }
      if (job.hierarchy.mix.method === 'champsim' && feeds.length > 1)
        this.warmup = new SharedWarmup(kernel, this.recorder);
      while (this.recorder.last === undefined || (wholeLaps && this.restarted.size < feeds.length)) {
        this.handle(cache instanceof KernelCache ? cache.serveRequests() : this.serveRequests(cache));
      }
    } finally {
      for (const feed of feeds) feed.close();
      kernel.release();
    }
  }

  /** The hot loop for a cache outside the kernel. Returns the first event that is not a request. */
  private serveRequests(cache: SharedCache): number {
    const { kernel, access, coherence } = this;
    const { nextEvent } = kernel.calls;
    let endCycle = 0;
    for (;;) {
      const kind = nextEvent(endCycle, cache.found);
      if (kind > CLEAN_VICTIM) return kind;
      this.receive(kind);
      endCycle =
        access.isWalk || kind === PREFETCH ? this.serveApart(cache) : (coherence ?? cache).request(access);
    }
  }

  /** A cache takes a walk's read for a demand request, so its counts are moved afterwards. */
  private serveApart(cache: SharedCache): number {
    const { access } = this;
    const { tally } = this.recorder;
    const { core } = access;
    const hits = tally.get(core, TALLY.hits);
    const misses = tally.get(core, TALLY.misses);
    const missCycles = tally.get(core, TALLY.missCycles);
    const endCycle = (this.coherence ?? cache).request(access);
    if (access.isWalk) {
      tally.add(core, TALLY.walkHits, tally.rewind(core, TALLY.hits, hits));
      tally.add(core, TALLY.walkMisses, tally.rewind(core, TALLY.misses, misses));
      tally.rewind(core, TALLY.missCycles, missCycles);
    } else {
      if (access.goesUp) tally.add(core, TALLY.l2PrefetchesIssued, 1);
      if (cache.found === ABSENT) tally.add(core, TALLY.prefetchMisses, 1);
    }
    return endCycle;
  }

  private receive(kind: number): void {
    const { kernel, access } = this;
    kernel.read(access, kind, this.spaceMask);
    const { words, numbers } = kernel;
    if (this.isExclusive) {
      access.tripCount = words[protocol.MAIL_TRIP_COUNT];
      access.useCount = words[protocol.MAIL_USE_COUNT];
      access.holdsCode = words[protocol.MAIL_DETAIL] !== 0;
    }
    if (this.hasContents) {
      access.contentLow = words[protocol.MAIL_CONTENT_LOW];
      access.contentHigh = words[protocol.MAIL_CONTENT_HIGH];
      access.contentParity = words[protocol.MAIL_CONTENT_PARITY];
    }
    this.recorder.reach(access.core, access.cycle, numbers[protocol.MAIL_INSTRUCTIONS]);
  }

  private handle(event: number): void {
    const { kernel, recorder, access } = this;
    if (event >= protocol.NEEDS_INPUT) {
      kernel.refreshViews();
      this.feeds[kernel.words[protocol.MAIL_CORE]].serve(event);
      return recorder.reportProgress();
    }
    this.receive(event);
    switch (event) {
      case protocol.RELEASE:
        return (this.cache as SharedCache).release?.(access);
      case protocol.UPGRADE:
        return this.coherence?.upgrade(access);
      case protocol.PREFETCH_USED:
        return this.countUse(kernel.words[protocol.MAIL_DETAIL]);
      case protocol.WINDOW_START:
        return this.windowMayStart(access.core, kernel.numbers[protocol.MAIL_AMOUNT]);
      case protocol.WINDOW_END:
        return recorder.windowMayEnd(access.core, access.cycle, kernel.numbers[protocol.MAIL_AMOUNT]);
      case protocol.LAP_END:
        this.restarted.add(access.core);
    }
  }

  private countUse(fate: number): void {
    const { tally } = this.recorder;
    const { core } = this.access;
    if (fate <= protocol.LATE) {
      tally.add(core, TALLY.l2PrefetchesUsed, 1);
      return tally.add(core, TALLY.l2PrefetchesLate, fate);
    }
    tally.add(core, TALLY.l2PrefetchesIssued, -1);
    tally.add(core, fate === protocol.OVERTAKEN_HIT ? TALLY.hits : TALLY.misses, 1);
    if (fate === protocol.OVERTAKEN_MISS) tally.add(core, TALLY.prefetchMisses, -1);
  }

  private windowMayStart(core: number, mispredictions: number): void {
    const { cycle } = this.access;
    if (this.warmup?.isOver !== false) return this.recorder.windowStarts(core, cycle, mispredictions);
    this.warmup.reach(core, cycle, mispredictions, this.kernel.words[protocol.MAIL_DETAIL] !== 0);
  }

  private rehearse(create: (context: PolicyContext) => Policy, wholeLaps: boolean): Rehearsal {
    const { job } = this;
    const policy = { ...job.policy, create, createCache: undefined };
    const rehearsal = new Machine({ ...job, policy, onProgress: () => job.onProgress?.(0) });
    rehearsal.run(wholeLaps);
    return rehearsal.recorder.counts;
  }
}
