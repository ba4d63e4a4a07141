const WORDS = 312;
const MIDDLE = 156;
const LOW_BITS: u64 = 0x7fffffff;

/** The 64-bit Mersenne Twister of Matsumoto and Nishimura, which C++ calls `mt19937_64`. */
export class Twister {
  private readonly state: StaticArray<u64> = new StaticArray<u64>(WORDS);
  private position: i32 = WORDS;

  constructor(seed: u64) {
    for (let i = 0; i < WORDS; i++) {
      this.state[i] = seed;
      seed = 6364136223846793005 * (seed ^ (seed >> 62)) + u64(i + 1);
    }
  }

  /** Uniform below a bound, by Lemire's method: the high half of a product, unless its low half shows a bias. */
  @inline
  below(bound: u64): u64 {
    let draw = this.next();
    while (draw * bound < bound && draw * bound < (0 - bound) % bound) draw = this.next();
    return highProduct(draw, bound);
  }

  @inline
  private next(): u64 {
    if (this.position === WORDS) this.twist();
    let word = this.state[this.position++];
    word ^= (word >> 29) & 0x5555555555555555;
    word ^= (word << 17) & 0x71d67fffeda60000;
    word ^= (word << 37) & 0xfff7eee000000000;
    return word ^ (word >> 43);
  }

  private twist(): void {
    const state = this.state;
    for (let i = 0; i < WORDS; i++) {
      const joined = (state[i] & ~LOW_BITS) | (state[i + 1 < WORDS ? i + 1 : 0] & LOW_BITS);
      const opposite = state[i < MIDDLE ? i + MIDDLE : i - MIDDLE];
      state[i] = opposite ^ (joined >> 1) ^ ((joined & 1) * 0xb5026f5aa96619e9);
    }
    this.position = 0;
  }
}

function highProduct(a: u64, b: u64): u64 {
  const low = u64(u32(a)) * u32(b);
  const middle = (a >> 32) * u32(b) + (low >> 32);
  const other = u64(u32(a)) * (b >> 32) + u32(middle);
  return (a >> 32) * (b >> 32) + (middle >> 32) + (other >> 32);
}
