import { Share } from '../policies/parts/share.ts';
import { isDemand, isVictim, writes, type Access } from './access.ts';
import { ConventionalCache } from './conventional-cache.ts';
import { Directory } from './directory.ts';
import { ABSENT, CLEAN } from './line-state.ts';
import { NO_LINK, type ReuseData } from './reuse-data.ts';
import type { CacheSetup } from './shared-cache.ts';
import { TALLY } from './tally.ts';

/**
 * A cache that keeps only a line's tag at its first request, and its data too at the second. `lines` is the tag
 * array, under the setup's policy. The tally's fills and bypasses are those of the data array.
 */
export class ReuseCache extends ConventionalCache {
  readonly data: ReuseData;
  /** Present when the tags include the private caches. */
  private readonly directory: Directory | undefined;
  /** Among reads from memory, those of lines that had a tag: the price of the first request's bypass. */
  private readonly reloads = new Share();
  private hasReplacedData = false;

  constructor(setup: CacheSetup, data: ReuseData) {
    super(setup);
    this.data = data;
    this.directory = setup.geometry.inclusion === 'inclusive' ? new Directory(setup, this.lines) : undefined;
  }

  hasData(slot: number): boolean {
    return this.data.entryOfSlot[slot] !== NO_LINK;
  }

  override release(access: Access): void {
    this.directory?.release(access);
  }

  override hasFilled(): boolean {
    return this.hasReplacedData || super.hasFilled();
  }

  override counters(): Record<string, number> {
    const { data, lines, reloads } = this;
    return {
      tagOccupancy: lines.occupied / lines.valid.length,
      dataOccupancy: data.occupied / data.slotOfEntry.length,
      reloads: reloads.value(),
    };
  }

  protected override hit(access: Access, way: number): number {
    const slot = access.set * this.lines.ways + way;
    this.noteHolder(access, slot);
    if (this.hasData(slot)) {
      if (!isVictim(access)) this.data.hit(slot);
      return super.hit(access, way);
    }
    this.found = ABSENT;
    if (isVictim(access)) return this.leaveOut(access, access.lookupCycle);
    this.driver.hit(access, way);
    return this.reload(access, slot, this.readMemory(access, true));
  }

  protected override miss(access: Access): number {
    this.found = ABSENT;
    if (isVictim(access)) return this.leaveOut(access, access.lookupCycle);
    const readyCycle = this.readMemory(access, false);
    this.noteHolder(access, this.fillTag(access));
    return this.firstLoad(access, readyCycle);
  }

  protected firstLoad(access: Access, readyCycle: number): number {
    return this.leaveOut(access, readyCycle);
  }

  /** A read has found a tag without data, which shows reuse. */
  protected reload(access: Access, slot: number, readyCycle: number): number {
    return this.fillData(access, slot, readyCycle, false);
  }

  protected fillTag(access: Access): number {
    const { lines } = this;
    let way = lines.freeWay(access.set);
    if (way < 0) {
      way = this.driver.victim(access);
      const slot = access.set * lines.ways + way;
      this.directory?.recall(slot);
      if (this.hasData(slot)) this.data.unlink(slot);
      this.evict(access, way);
    }
    lines.install(access, way, false);
    this.driver.fill(access, way);
    return access.set * lines.ways + way;
  }

  /** The line that loses its entry keeps its tag, and stays in the private caches. */
  protected fillData(access: Access, slot: number, readyCycle: number, hasTripped: boolean): number {
    const { lines, data } = this;
    const entry = data.choose(access.set);
    const loser = data.slotOfEntry[entry];
    if (loser !== NO_LINK) {
      if (lines.dirty[loser] !== 0) {
        this.memory.write(access, lines.lineLow[loser], lines.lineHigh[loser], lines.space[loser]);
      }
      this.dropData(loser);
      this.hasReplacedData = true;
    }
    data.link(entry, slot, hasTripped);
    lines.dirty[slot] = writes(access) ? 1 : 0;
    this.readyCycle[slot] = readyCycle;
    this.tally.add(access.core, TALLY.fills, 1);
    return readyCycle;
  }

  protected dropData(slot: number): void {
    this.data.unlink(slot);
    this.lines.dirty[slot] = 0;
  }

  private leaveOut(access: Access, readyCycle: number): number {
    this.countBypass(access);
    if (writes(access)) this.writeAround(access);
    return readyCycle;
  }

  private readMemory(access: Access, hasTag: boolean): number {
    const readyCycle = this.memory.read(access);
    this.reloads.record(hasTag);
    if (isDemand(access)) {
      this.tally.add(access.core, TALLY.misses, 1);
      this.tally.add(access.core, TALLY.missCycles, readyCycle - access.lookupCycle);
    }
    return readyCycle;
  }

  private noteHolder(access: Access, slot: number): void {
    if (this.directory !== undefined && access.goesUp) this.lines.holders[slot] |= 1 << access.core;
  }
}

/**
 * The form whose data array excludes L2. A line goes up with a bit that says whether its tag was found, and is
 * stored on its way down if so. That bit is the one that L2 keeps for any exclusive LLC: `found` sets it, and it
 * comes back as `tripCount`.
 */
export class ExclusiveReuseCache extends ReuseCache {
  /** By tag: whether the line's latest read was a hit in the data array. */
  private readonly tripped = new Uint8Array(this.lines.valid.length);

  protected override hit(access: Access, way: number): number {
    const slot = access.set * this.lines.ways + way;
    const hasData = this.hasData(slot);
    if (!hasData && isKept(access)) return this.keep(access, slot);
    const readyCycle = super.hit(access, way);
    if (access.goesUp) {
      this.tripped[slot] = hasData ? 1 : 0;
      if (hasData) this.dropData(slot);
    }
    return readyCycle;
  }

  protected override miss(access: Access): number {
    return isKept(access) ? this.keep(access, this.fillTag(access)) : super.miss(access);
  }

  protected override firstLoad(_: Access, readyCycle: number): number {
    return readyCycle;
  }

  protected override reload(_: Access, __: number, readyCycle: number): number {
    this.found = CLEAN;
    return readyCycle;
  }

  protected override fillTag(access: Access): number {
    const slot = super.fillTag(access);
    this.tripped[slot] = 0;
    return slot;
  }

  private keep(victim: Access, slot: number): number {
    this.found = ABSENT;
    return this.fillData(victim, slot, victim.lookupCycle, this.tripped[slot] !== 0);
  }
}

function isKept(access: Access): boolean {
  return isVictim(access) && access.tripCount !== 0;
}
