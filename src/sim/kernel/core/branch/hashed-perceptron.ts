/** The outcomes that each table sees. The first holds only a bias. */
const LENGTHS: StaticArray<i32> = [0, 3, 4, 6, 8, 10, 14, 19, 26, 36, 49, 67, 91, 125, 170, 232];
const TABLES = 16;
const INDEX_BITS = 12;
const INDEX_MASK = (1 << INDEX_BITS) - 1;
const HISTORY_MASK = 255;
/** The surplus of wrong or of weak predictions that moves the threshold by one. */
const PATIENCE = 18;

/**
 * A hashed perceptron (Tarjan and Skadron, 2005) with the geometric history lengths and moving threshold of
 * Seznec's O-GEHL, in the sizes of ChampSim's. Each table is indexed by the PC and its history folded to 12 bits.
 */
export class HashedPerceptron {
  private readonly weights: StaticArray<i8> = new StaticArray<i8>(TABLES << INDEX_BITS);
  private readonly folded: StaticArray<i32> = new StaticArray<i32>(TABLES);
  private readonly outcomes: StaticArray<u8> = new StaticArray<u8>(HISTORY_MASK + 1);
  private branches: i32 = 0;
  private threshold: i32 = 10;
  private surplus: i32 = 0;

  predictAndLearn(pc: i32, taken: bool): bool {
    const weights = this.weights;
    let sum = 0;
    for (let table = 0; table < TABLES; table++) sum += weights[this.index(table, pc)];
    const predicted = sum > 0;
    if (predicted !== taken || abs(sum) < this.threshold) {
      for (let table = 0; table < TABLES; table++) {
        const index = this.index(table, pc);
        weights[index] = i8(max(-128, min(127, i32(weights[index]) + (taken ? 1 : -1))));
      }
      this.surplus += predicted !== taken ? 1 : -1;
      this.threshold += this.surplus / PATIENCE;
      this.surplus %= PATIENCE;
    }
    this.remember(i32(taken));
    return predicted;
  }

  @inline
  private index(table: i32, pc: i32): i32 {
    return (table << INDEX_BITS) | ((this.folded[table] ^ pc) & INDEX_MASK);
  }

  /** A folded history turns by one bit, takes in the new outcome, and loses the one that has grown too old. */
  private remember(outcome: i32): void {
    const newest = ++this.branches;
    this.outcomes[newest & HISTORY_MASK] = u8(outcome);
    for (let table = 1; table < TABLES; table++) {
      const length = LENGTHS[table];
      const oldest = i32(this.outcomes[(newest - length) & HISTORY_MASK]) << (length % INDEX_BITS);
      const turned = (this.folded[table] << 1) ^ outcome ^ oldest;
      this.folded[table] = (turned ^ (turned >> INDEX_BITS)) & INDEX_MASK;
    }
  }
}
