import { GSHARE, HASHED_PERCEPTRON, PERCEPTRON } from '../../../machine/protocol';
import { spread } from '../../arrays';
import { branchPredictor } from '../../settings';
import { HashedPerceptron } from './hashed-perceptron';

const BIMODAL_PRIME = 16381;
const GSHARE_BITS = 14;

/** The outcomes that each table of the perceptron sees. */
const HISTORY_MASKS: StaticArray<u64> = [
  0,
  0x7,
  0x7f,
  0x1fff,
  0x1fffff,
  0xffffffff,
  0xffffffffffff,
  u64.MAX_VALUE,
];
const TABLES = 8;
const TABLE_BITS = 12;
/** Jiménez and Lin's training threshold, 1.93 n + 14, for as many inputs as there are tables. */
const THRESHOLD = 29;

/**
 * Predicts whether branches are taken: by 16K two-bit counters indexed by the PC modulo a prime (bimodal) or by
 * the PC and 14 outcomes (gshare), or by the sum of a weight from each of eight hashed tables (perceptron).
 */
export class DirectionPredictor {
  private readonly state: StaticArray<i8> = new StaticArray<i8>(TABLES << TABLE_BITS);
  private history: u64 = 0;
  private readonly hashed: HashedPerceptron | null =
    branchPredictor === HASHED_PERCEPTRON ? new HashedPerceptron() : null;

  /** Returns the prediction that it would have made, and learns the outcome. */
  @inline
  predictAndLearn(pc: u64, taken: bool): bool {
    const hashed = this.hashed;
    if (hashed !== null) return hashed.predictAndLearn(i32(pc), taken);
    const history = this.history;
    this.history = (history << 1) | u64(taken);
    if (branchPredictor === PERCEPTRON) return this.byPerceptron(pc, history, taken);
    const index =
      branchPredictor === GSHARE
        ? (pc ^ (pc >> GSHARE_BITS) ^ history) & ((1 << GSHARE_BITS) - 1)
        : pc % BIMODAL_PRIME;
    const counter = i32(this.state[i32(index)]);
    this.state[i32(index)] = i8(max(0, min(3, counter + 2 * i32(taken) - 1)));
    return counter >= 2;
  }

  private byPerceptron(pc: u64, history: u64, taken: bool): bool {
    const weights = this.state;
    let sum = 0;
    for (let table = 0; table < TABLES; table++) sum += weights[weightIndex(table, pc, history)];
    const predicted = sum > 0;
    if (predicted !== taken || abs(sum) <= THRESHOLD) {
      for (let table = 0; table < TABLES; table++) {
        const index = weightIndex(table, pc, history);
        weights[index] = i8(max(-128, min(127, i32(weights[index]) + (taken ? 1 : -1))));
      }
    }
    return predicted;
  }
}

function weightIndex(table: i32, pc: u64, history: u64): i32 {
  return (
    (table << TABLE_BITS) |
    i32(spread(pc ^ rotl(spread(history & HISTORY_MASKS[table]), 32)) >> (64 - TABLE_BITS))
  );
}
