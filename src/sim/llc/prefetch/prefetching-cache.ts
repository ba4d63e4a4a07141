import { Access, isDemand, isVictim, PREFETCH, STORE } from '../access.ts';
import type { ConventionalCache } from '../conventional-cache.ts';
import type { CacheSetup, Memory, Proposer } from '../shared-cache.ts';
import { TALLY, type Tally } from '../tally.ts';
import { WrappedCache } from '../wrapped-cache.ts';
import type { Bank } from './bank.ts';
import { Streams } from './streams.ts';

const PAGE_BYTES = 4096;
const NO_CORE = -1;

/** An LLC with a prefetcher in each bank. Banks interleave by page, and a prefetch stays in its trigger's page. */
export class PrefetchingCache extends WrappedCache<ConventionalCache> {
  readonly lines = this.inner.lines;
  private readonly tally: Tally;
  private readonly memory: Memory;
  private readonly banks: readonly Bank[];
  private readonly cores: number;
  private readonly pageBits: number;
  private readonly lastPlace: number;
  private readonly lookUpCycles: number;
  /** Absent for the sequential tagged prefetcher. */
  private readonly streams: Streams | undefined;
  private readonly proposer: Proposer | undefined;
  /** For a line whose `prefetched` bit is set: the core that it was prefetched for here, until its first read. */
  private readonly prefetchedFor: Int8Array;
  private readonly prefetch = new Access();

  constructor(
    { geometry, tally, memory, proposer }: CacheSetup,
    inner: ConventionalCache,
    banks: readonly Bank[],
  ) {
    super(inner);
    this.tally = tally;
    this.memory = memory;
    this.banks = banks;
    this.cores = geometry.cores;
    this.lastPlace = PAGE_BYTES / geometry.lineSizeBytes - 1;
    this.lookUpCycles = 1 + (geometry.hierarchy.llc.latencyCycles >> 1);
    this.pageBits = 32 - Math.clz32(this.lastPlace);
    const followsStreams = geometry.hierarchy.llc.prefetcher === 'stream';
    this.streams = followsStreams ? new Streams(banks.length * geometry.cores) : undefined;
    this.prefetchedFor = new Int8Array(this.lines.valid.length).fill(NO_CORE);
    this.prefetch.kind = PREFETCH;
    this.proposer = proposer;
    const { lines } = this;
    if (proposer)
      inner.onEvict = (slot) =>
        proposer.observeEviction(lines.lineLow[slot], lines.lineHigh[slot], lines.space[slot]);
  }

  override request(access: Access): number {
    const slot = this.slotOf(access);
    const missed = slot < 0;
    const issuer = missed ? NO_CORE : this.takeIssuer(slot);
    const endCycle = super.request(access);
    if (isVictim(access)) return endCycle;
    // L2's prefetches set the line's bit too, and must not inherit the issuer of the slot's last line.
    if (missed && access.kind === PREFETCH) this.setIssuer(access, NO_CORE);

    const bankNumber = this.bankOf(access);
    const bank = this.banks[bankNumber];
    if (isDemand(access)) {
      bank.requests++;
      if (missed) bank.misses++;
    }
    if (issuer !== NO_CORE) {
      bank.used[issuer]++;
      this.tally.add(issuer, TALLY.llcPrefetchesUsed, 1);
      if (endCycle > access.lookupCycle) this.tally.add(issuer, TALLY.llcPrefetchesLate, 1);
    }
    if (this.proposer !== undefined) this.propose(this.proposer, access);
    else if (this.streams !== undefined) this.followStream(this.streams, access, bankNumber, missed);
    else if (missed || issuer !== NO_CORE) {
      this.burst(access, bank, access.lineLow & this.lastPlace, 1, bank.aggressiveness[access.core].degree);
    }
    return endCycle;
  }

  /** As in ChampSim, it sees neither stores nor walks, and its requests have no PC and wait for a miss register. */
  private propose(proposer: Proposer, read: Access): void {
    if (read.kind === STORE || read.isWalk) return;
    const { prefetch } = this;
    const count = proposer.observeRead(read.lineLow, read.lineHigh, read.space, read.pc, read.pcHigh);
    prefetch.core = read.core;
    prefetch.space = read.space;
    prefetch.cycle = read.cycle;
    for (let index = 0; index < count; index++) {
      const low = (read.lineLow >>> 0) + proposer.proposedStep(index);
      prefetch.lineLow = low | 0;
      prefetch.lineHigh = read.lineHigh + Math.floor(low / 2 ** 32);
      prefetch.lookupCycle = read.lookupCycle + this.lookUpCycles + index;
      const isNew = this.slotOf(prefetch) < 0;
      // No cache lies below, so a line that is meant for one is read from DRAM and dropped.
      if (isNew && proposer.isProposedBelow(index) !== 0) this.memory.read(prefetch);
      else this.inner.request(prefetch);
      if (!isNew) continue;
      this.tally.add(read.core, TALLY.llcPrefetchesIssued, 1);
      this.setIssuer(prefetch, read.core);
    }
  }

  /** A miss starts a stream, and each read of a confirmed one moves its head on. */
  private followStream(streams: Streams, read: Access, bankNumber: number, missed: boolean): void {
    const table = bankNumber * this.cores + read.core;
    const place = read.lineLow & this.lastPlace;
    const stream = streams.find(table, read.lineLow - place, read.lineHigh);
    if (stream === undefined) {
      if (missed) streams.start(table, read.lineLow - place, read.lineHigh, place);
    } else if (stream.step(place)) {
      const bank = this.banks[bankNumber];
      const { degree, distance } = bank.aggressiveness[read.core];
      const count = Math.min(degree, distance - Math.abs(stream.head - place));
      stream.head = this.burst(read, bank, stream.head, stream.direction, count);
    }
  }

  /**
   * Asks for up to `count` lines beyond a place in the trigger's page, one a cycle, and skips those that the cache
   * holds. The rest are dropped once the bank has no register for them. Returns the last place that it covered.
   */
  private burst(trigger: Access, bank: Bank, from: number, direction: number, count: number): number {
    const { prefetch, lastPlace } = this;
    const { core } = trigger;
    prefetch.core = core;
    prefetch.space = trigger.space;
    prefetch.lineHigh = trigger.lineHigh;
    prefetch.pc = trigger.pc;
    prefetch.pcHigh = trigger.pcHigh;
    prefetch.cycle = trigger.cycle;
    let covered = from;
    for (let step = 1; step <= count; step++) {
      const place = covered + direction;
      if (place < 0 || place > lastPlace) break;
      prefetch.lineLow = (trigger.lineLow & ~lastPlace) | place;
      prefetch.lookupCycle = trigger.lookupCycle + step;
      if (this.slotOf(prefetch) < 0) {
        if (!bank.hasRegister(prefetch.lookupCycle)) break;
        bank.issue(core, this.inner.request(prefetch));
        this.tally.add(core, TALLY.llcPrefetchesIssued, 1);
        this.setIssuer(prefetch, core);
      }
      covered = place;
    }
    return covered;
  }

  /** The page number modulo the banks, in two steps that stay exact. */
  private bankOf({ lineLow, lineHigh }: Access): number {
    const { pageBits, banks } = this;
    return ((lineHigh % banks.length) * (1 << (32 - pageBits)) + (lineLow >>> pageBits)) % banks.length;
  }

  private slotOf(access: Access): number {
    const { lines } = this;
    lines.locate(access);
    const way = lines.find(access);
    return way < 0 ? -1 : access.set * lines.ways + way;
  }

  private takeIssuer(slot: number): number {
    const issuer = this.lines.prefetched[slot] !== 0 ? this.prefetchedFor[slot] : NO_CORE;
    this.prefetchedFor[slot] = NO_CORE;
    return issuer;
  }

  private setIssuer(prefetch: Access, core: number): void {
    const slot = this.slotOf(prefetch);
    if (slot >= 0) this.prefetchedFor[slot] = core;
  }
}
