import { SHAPE_READS, SHAPE_WORDS, SHAPE_WRITES } from '../../trace/chunk';
import { nextPowerOfTwo } from '../arrays';
import { physicalRegisters, robEntries } from '../settings';

/** An instruction writes up to four registers and the PC. */
const MAX_RESULTS = 5;
/** ChampSim's scheduler stops when the free registers would not cover an instruction's sources as well. */
const KEPT_FREE = 2;

/**
 * The physical registers. Each register that the program uses holds one for good, and each result takes another
 * until its instruction retires.
 */
export class Renaming {
  private readonly isUsed: StaticArray<bool> = new StaticArray<bool>(256);
  /** Those that are left for results. The PC has one from the start. */
  private spare: i32 = physicalRegisters - KEPT_FREE - 1;
  private window: i32 = 0;
  private results: i32 = 0;
  private readonly mask: i32 = nextPowerOfTwo(MAX_RESULTS * (robEntries + 2)) - 1;
  /** By result: the number of its instruction. */
  private readonly owners: StaticArray<i64> = new StaticArray<i64>(this.mask + 1);

  /** Sets aside a register for each new one among a chunk's shapes. */
  survey(shapes: StaticArray<i32>, words: i32): void {
    for (let at = 0; at < words; at += SHAPE_WORDS) {
      this.setAside(shapes[at + SHAPE_READS]);
      this.setAside(shapes[at + SHAPE_WRITES]);
    }
    // More than the reorder buffer can hold are as good as unlimited.
    this.window = max(MAX_RESULTS, min(this.spare, MAX_RESULTS * (robEntries + 1)));
  }

  /** Gives an instruction its registers. Returns the instruction that must retire first. */
  @inline
  allocate(instruction: i64, writes: u32, isBranch: bool): i64 {
    const owners = this.owners;
    const mask = this.mask;
    const first = this.results;
    const count = ((39 - i32(clz(writes))) >> 3) + i32(isBranch);
    // Writing two, whether or not they are needed, is faster than a loop whose length cannot be predicted.
    owners[(first + 1) & mask] = owners[(first + 2) & mask] = instruction;
    for (let i = 3; i <= count; i++) owners[(first + i) & mask] = instruction;
    this.results = first + count;
    return owners[(first + count - this.window) & mask];
  }

  private setAside(list: u32): void {
    for (; list !== 0; list >>= 8) {
      this.spare -= i32(!this.isUsed[list & 255]);
      this.isUsed[list & 255] = true;
    }
  }
}
