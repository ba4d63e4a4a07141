const PROBABILITY_BITS = 11;
const ADAPTATION_SHIFT = 5;
export const EVEN_ODDS = 1 << (PROBABILITY_BITS - 1);

/** LZMA's binary arithmetic decoder. A model is the address of a 16-bit probability that the bit is 0. */
export class RangeDecoder {
  static range: u32 = 0;
  static code: u32 = 0;
  /** The address of the next packed byte. */
  static input: usize = 0;

  static start(at: usize): void {
    this.range = 0xffffffff;
    this.code = bswap<u32>(load<u32>(at + 1));
    this.input = at + 5;
  }

  @inline
  static refill(): void {
    if (this.range < 1 << 24) {
      this.range <<= 8;
      this.code = (this.code << 8) | load<u8>(this.input++);
    }
  }

  /** For a bit that the caller branches on. */
  @inline
  static isSet(model: usize): bool {
    this.refill();
    const odds = <u32>load<u16>(model);
    const bound = (this.range >> PROBABILITY_BITS) * odds;
    if (this.code < bound) {
      this.range = bound;
      store<u16>(model, odds + ((2 * EVEN_ODDS - odds) >> ADAPTATION_SHIFT));
      return false;
    }
    this.range -= bound;
    this.code -= bound;
    store<u16>(model, odds - (odds >> ADAPTATION_SHIFT));
    return true;
  }

  /** The same without a branch, for the bits of a number, which the processor cannot predict. */
  @inline
  static bit(model: usize): u32 {
    this.refill();
    const odds = <u32>load<u16>(model);
    const bound = (this.range >> PROBABILITY_BITS) * odds;
    const isOne = this.code >= bound;
    this.range = select<u32>(this.range - bound, bound, isOne);
    this.code = select<u32>(this.code - bound, this.code, isOne);
    const lowered = odds - (odds >> ADAPTATION_SHIFT);
    store<u16>(model, select<u32>(lowered, odds + ((2 * EVEN_ODDS - odds) >> ADAPTATION_SHIFT), isOne));
    return u32(isOne);
  }

  /** A number from its highest bit down, with a model for each node of the tree. */
  @inline
  static tree(models: usize, leaves: u32): u32 {
    // V8 keeps locals in registers, and globals in memory.
    let range = this.range;
    let code = this.code;
    let node: u32 = 1;
    let odds = <u32>load<u16>(models, 2);
    do {
      if (range < 1 << 24) {
        range <<= 8;
        code = (code << 8) | load<u8>(this.input++);
      }
      // Both children's odds are on their way before the bit is known.
      const children = load<u32>(models + 4 * node);
      const bound = (range >> PROBABILITY_BITS) * odds;
      const isOne = code >= bound;
      const raised = odds + ((2 * EVEN_ODDS - odds) >> ADAPTATION_SHIFT);
      store<u16>(models + 2 * node, select<u32>(odds - (odds >> ADAPTATION_SHIFT), raised, isOne));
      range = select<u32>(range - bound, bound, isOne);
      odds = select<u32>(children >> 16, children & 0xffff, isOne);
      code = select<u32>(code - bound, code, isOne);
      node = 2 * node + u32(isOne);
    } while (node < leaves);
    this.range = range;
    this.code = code;
    return node - leaves;
  }

  /** From the lowest bit up. */
  @inline
  static reversedTree(models: usize, bits: u32): u32 {
    let node: u32 = 1;
    let value: u32 = 0;
    for (let place: u32 = 0; place < bits; place++) {
      const bit = this.bit(models + 2 * node);
      node = 2 * node + bit;
      value |= bit << place;
    }
    return value;
  }

  /** Bits with even odds. */
  @inline
  static plainBits(count: u32): u32 {
    let value: u32 = 0;
    for (; count > 0; count--) {
      this.refill();
      this.range >>= 1;
      const isOne = this.code >= this.range;
      this.code = select<u32>(this.code - this.range, this.code, isOne);
      value = 2 * value + u32(isOne);
    }
    return value;
  }
}
