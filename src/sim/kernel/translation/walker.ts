import { LOAD } from '../../llc/access';
import { objects } from '../arrays';
import { Entry, LruTable } from '../core/lru-table';
import { FAULT, IS_WALK } from '../core/records';
import { Running } from '../core/running';
import { Value } from '../core/value';
import {
  faultCycles,
  lineShift,
  pageShift,
  robEntries,
  walkCache2Entries,
  walkCache3Entries,
  walkCache4Entries,
  walkCache5Entries,
  walks,
} from '../settings';
import { entryOffset, LEVELS, PageTable, prefixOf } from './page-table';

/** The walker has its answer a cycle before the core could use it. */
const HEAD_START_CYCLES = 1;

class Shortcut extends Entry {
  node: u64 = 0;
  /** The base time at which the walk that made it got so far. */
  readyCycle: i64 = 0;
}

/** Walks the page table through L1D, one read after another. Its caches let it start part of the way down. */
export class Walker {
  /** For levels 2 to 5. */
  private readonly caches: StaticArray<LruTable<Shortcut>> = [
    new LruTable<Shortcut>(1, walkCache2Entries),
    new LruTable<Shortcut>(1, walkCache3Entries),
    new LruTable<Shortcut>(1, walkCache4Entries),
    new LruTable<Shortcut>(1, walkCache5Entries),
  ];
  /** When each of the latest walks ends. */
  private readonly ends: StaticArray<Value> = objects<Value>(walks);
  private turn: i32 = 0;
  /** The faults that overlap in a warm-up without latencies: how many there are, and the instruction of the first. */
  private burst: i32 = 0;
  private burstStart: i64 = -i64(robEntries);

  constructor(private readonly table: PageTable) {}

  /** Returns a page's frame, and moves `Running.operands` on to when that is known. */
  walk(page: u64): u64 {
    const operands = Running.operands;
    const port = Running.port;
    const table = this.table;
    const end = this.ends[this.turn];
    const pc = port.pc;
    this.turn = (this.turn + 1) % walks;
    operands.follow(end, 0);
    port.pc = 0;
    port.flags |= IS_WALK;

    // ChampSim's warm-up has no dependences. Which walks overlap there decides the frames that pages get.
    const startCycle =
      Running.stream.instructions < Running.filter.program.warmup ? Running.stream.cycle : operands.cycle;
    let level = LEVELS - 1;
    let node = table.root;
    for (let above = LEVELS; above > 1; above--) {
      const shortcut = this.caches[above - 2].find(prefixOf(page, above));
      if (shortcut === null || shortcut.readyCycle > startCycle) continue;
      this.caches[above - 2].touch(shortcut);
      level = above - 1;
      node = (shortcut.node >> pageShift) << pageShift;
    }
    let faults = 0;
    this.read(node + entryOffset(page, level));
    for (; level > 0; level--) {
      node = table.node(page, level);
      faults += this.awaitFault();
      const cache = this.caches[level - 1];
      const key = prefixOf(page, level + 1);
      const known = cache.find(key);
      const shortcut = cache.claim(key, known);
      shortcut.node = node;
      if (known === null) shortcut.readyCycle = operands.cycle;
      this.read(node + entryOffset(page, level));
    }
    const frame = table.frame(page);
    faults += this.awaitFault();

    if (faults > 0) this.noteFaults(faults);
    end.copy(operands, operands.cycle);
    port.pc = pc;
    port.flags &= ~IS_WALK;
    return frame;
  }

  private read(address: u64): void {
    const operands = Running.operands;
    Running.caches.reference(LOAD, address >> lineShift, operands.cycle);
    Running.caches.arrive(operands, operands);
    operands.delay(-HEAD_START_CYCLES);
  }

  private awaitFault(): i32 {
    if (this.table.faulted) Running.operands.delay(faultCycles);
    return i32(this.table.faulted);
  }

  private noteFaults(faults: i32): void {
    const instruction = Running.stream.instructions;
    if (instruction - this.burstStart < robEntries && ++this.burst < walks) return;
    this.burst = 0;
    this.burstStart = instruction;
    Running.stream.note(FAULT, faults * faultCycles, 0);
  }
}
