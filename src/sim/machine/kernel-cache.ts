import type { Hierarchy } from '../hierarchy.ts';
import { Access, isDemand, PREFETCH, writes } from '../llc/access.ts';
import { Lines } from '../llc/lines.ts';
import { PolicyDriver } from '../llc/policy-driver.ts';
import type { CacheReport, CacheSetup } from '../llc/shared-cache.ts';
import { TALLY } from '../llc/tally.ts';
import type { Kernel } from './kernel.ts';
import * as protocol from './protocol.ts';
import type { Recorder } from './recorder.ts';

const COUNTS = [
  [protocol.COUNT_HITS, TALLY.hits],
  [protocol.COUNT_MISSES, TALLY.misses],
  [protocol.COUNT_MISS_CYCLES, TALLY.missCycles],
  [protocol.COUNT_WRITEBACKS, TALLY.writebacks],
  [protocol.COUNT_FILLS, TALLY.fills],
  [protocol.COUNT_DRAM_READS, TALLY.dramReads],
  [protocol.COUNT_ROW_HITS, TALLY.dramRowHits],
  [protocol.COUNT_DRAM_WRITES, TALLY.dramWrites],
  [protocol.COUNT_WALK_HITS, TALLY.walkHits],
  [protocol.COUNT_WALK_MISSES, TALLY.walkMisses],
  [protocol.COUNT_PREFETCHES, TALLY.l2PrefetchesIssued],
  [protocol.COUNT_PREFETCH_MISSES, TALLY.prefetchMisses],
  [protocol.COUNT_BYPASSES, TALLY.bypasses],
  [protocol.COUNT_BYPASSED_MISSES, TALLY.bypassedMisses],
  [protocol.COUNT_BYPASSED_WRITES, TALLY.bypassedWrites],
];

/** Whether the kernel can hold this LLC's tags, for programs with address spaces of their own and no contents. */
export function fitsKernel({ llc }: Hierarchy): boolean {
  return llc.inclusion === 'non-inclusive' && llc.prefetcher === 'none' && !llc.shuffleSets;
}

/**
 * The usual LLC, with its tags, counts and memory in the kernel, so that only the policy's hooks run here. It gives
 * what `ConventionalCache` gives. A copy of the tags is kept only from the time that a policy asks for `lines`.
 */
export class KernelCache implements CacheReport {
  private readonly setup: CacheSetup;
  private readonly kernel: Kernel;
  private readonly recorder: Recorder;
  private readonly driver: PolicyDriver;
  private readonly access = new Access();
  private lines: Lines | undefined = undefined;

  constructor(setup: CacheSetup, kernel: Kernel, recorder: Recorder) {
    const { sets, ways, cores } = setup.geometry;
    this.setup = setup;
    this.kernel = kernel;
    this.recorder = recorder;
    kernel.calls.createLlc(sets, ways);
    setup.tally.gather = () => {
      for (let core = 0; core < cores; core++) {
        for (const [count, field] of COUNTS)
          setup.tally.add(core, field, kernel.calls.takeCount(core * protocol.COUNTS + count));
      }
    };
    this.driver = new PolicyDriver(
      setup,
      () => (this.lines ??= this.copyLines()),
      () => {},
    );
  }

  /** The hot loop. Returns the first event that is not a request. */
  serveRequests(): number {
    const { kernel, recorder, driver, access } = this;
    const { nextLookUp } = kernel.calls;
    for (;;) {
      const { dueCycle } = recorder.timeline;
      let event = nextLookUp(driver.dueCycle < dueCycle ? driver.dueCycle : dueCycle);
      if (event <= protocol.KIND_BITS) return event;
      kernel.read(access, event & protocol.KIND_BITS, -1);
      recorder.reach(access.core, access.cycle, kernel.numbers[protocol.MAIL_INSTRUCTIONS]);
      if ((event & protocol.IS_DUE) !== 0) event = this.catchUp();
      const { words } = kernel;
      access.set = words[protocol.MAIL_SET];
      access.tag = words[protocol.MAIL_TAG];
      if ((event & protocol.HITS) !== 0) this.hit(access, words[protocol.MAIL_WAY]);
      else this.miss(access, words[protocol.MAIL_WAY]);
    }
  }

  hasFilled(): boolean {
    const { sets, ways } = this.setup.geometry;
    return this.kernel.calls.linesOffered() >= sets * ways;
  }

  completedEpochs(): number | undefined {
    return this.driver.completedEpochs();
  }

  counters(): Record<string, number> {
    return this.driver.policy.counters?.() ?? {};
  }

  private catchUp(): number {
    if (this.access.cycle >= this.driver.dueCycle) this.driver.advance(this.access.cycle);
    return this.kernel.calls.lookUp();
  }

  private hit(access: Access, way: number): void {
    const { driver } = this;
    driver.observe(access, way);
    const { lines } = this;
    if (lines !== undefined && writes(access)) lines.dirty[access.set * lines.ways + way] = 1;
    driver.hit(access, way);
    if (lines !== undefined && isDemand(access)) lines.prefetched[access.set * lines.ways + way] = 0;
  }

  private miss(access: Access, freeWay: number): void {
    const { driver, kernel } = this;
    let way = freeWay;
    driver.observe(access, -1);
    if (driver.bypass(access, freeWay < 0)) {
      kernel.calls.bypassLine();
      way = -1;
    } else {
      if (freeWay < 0) driver.evict(access, (way = driver.victim(access)));
      kernel.calls.fillLine(way);
      if (this.lines !== undefined) copyFill(this.lines, access, way);
      driver.fill(access, way);
    }
    if (driver.tracksMisses && isDemand(access))
      driver.missIssued(access, way, kernel.numbers[protocol.MAIL_END_CYCLE]);
  }

  private copyLines(): Lines {
    const { kernel } = this;
    const { sets, ways } = this.setup.geometry;
    const lines = new Lines(sets, ways);
    if (kernel.calls.linesOffered() === 0) return lines;
    const line = new Access();
    kernel.refreshViews();
    for (let slot = 0; slot < sets * ways; slot++) {
      const flags = kernel.calls.describeLine(Math.floor(slot / ways), slot % ways);
      if (flags < 0) continue;
      line.core = line.space = flags >> protocol.LINE_SPACE_SHIFT;
      line.lineLow = kernel.words[protocol.MAIL_CONTENT_LOW];
      line.lineHigh = kernel.words[protocol.MAIL_CONTENT_HIGH];
      lines.locate(line);
      lines.install(line, slot % ways, (flags & protocol.LINE_DIRTY) !== 0);
      lines.prefetched[slot] = +((flags & protocol.LINE_PREFETCHED) !== 0);
    }
    return lines;
  }
}

function copyFill(lines: Lines, access: Access, way: number): void {
  const slot = access.set * lines.ways + way;
  if (lines.valid[slot] !== 0) lines.remove(access.set, way);
  lines.install(access, way, writes(access));
  if (access.kind === PREFETCH) lines.prefetched[slot] = 1;
}
