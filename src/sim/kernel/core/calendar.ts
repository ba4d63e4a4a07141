const CYCLES = 1024;
const COUNT_BITS = 8;

/** A unit that takes so many instructions in a cycle. They come in program order, so the oldest go first. */
export class Calendar {
  /** For each recent cycle, its number and how much of it is taken, in one word. */
  private readonly cycles: StaticArray<i64> = new StaticArray<i64>(CYCLES);
  /** Nothing can be booked before this cycle: from the present up to it, all is taken. */
  frontier: i64 = 0;

  @inline
  firstFree(cycle: i64, width: i32): i64 {
    while (this.cycles[i32(cycle) & (CYCLES - 1)] === (cycle << COUNT_BITS) + width) cycle++;
    return cycle;
  }

  /** The same, for a unit that also holds no more than `width` for each cycle of its latency. */
  @inline
  bookPipelined(cycle: i64, width: i32, latency: i32): i64 {
    for (; ; cycle++) {
      let held = 0;
      for (let back = 0; back <= latency; back++) held += this.taken(cycle - back);
      if (held < width * max(1, latency) && this.taken(cycle) < width) break;
    }
    return this.book(cycle, width);
  }

  @inline
  private taken(cycle: i64): i32 {
    const entry = this.cycles[i32(cycle) & (CYCLES - 1)];
    return select(i32(entry) & ((1 << COUNT_BITS) - 1), 0, entry >> COUNT_BITS === cycle);
  }

  /** As `book`, for a unit that is never again asked for a cycle before `present`. It need not search its backlog. */
  @inline
  bookAfter(present: i64, cycle: i64, width: i32): i64 {
    this.frontier = this.firstFree(max(present, this.frontier), width);
    return this.book(max(cycle, this.frontier), width);
  }

  /** Takes a place in the first cycle that has one, from a given one on, and returns that cycle. */
  @inline
  book(cycle: i64, width: i32): i64 {
    const cycles = this.cycles;
    cycle = this.firstFree(cycle, width);
    const entry = cycles[i32(cycle) & (CYCLES - 1)];
    cycles[i32(cycle) & (CYCLES - 1)] = select(entry, cycle << COUNT_BITS, entry >> COUNT_BITS === cycle) + 1;
    return cycle;
  }
}
