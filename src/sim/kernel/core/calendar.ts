const CYCLES = 1024;
const COUNT_BITS = 8;

/** A unit that takes so many instructions in a cycle. They come in program order, so the oldest go first. */
export class Calendar {
  /** For each recent cycle, its number and how much of it is taken, in one word. */
  private readonly cycles: StaticArray<i64> = new StaticArray<i64>(CYCLES);

  @inline
  firstFree(cycle: i64, width: i32): i64 {
    while (this.cycles[i32(cycle) & (CYCLES - 1)] === (cycle << COUNT_BITS) + width) cycle++;
    return cycle;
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
