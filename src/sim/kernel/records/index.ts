// Turns ChampSim's records into a chunk, as a module of its own. trace/formats/champsim.ts feeds it, and says what a
// record's flags and registers mean.
import {
  MAX_CHUNK_STEPS,
  SHAPE_FLAGS,
  SHAPE_READS,
  SHAPE_REFERENCES,
  SHAPE_WORDS,
  SHAPE_WRITES,
} from '../../trace/chunk';

/** Writes the flags, reads and writes of the record's shape to three words at `to`. */
declare function decode(record: usize, touchesMemory: bool, to: usize): void;
/** The record has neither a PC nor registers. */
declare function countBlank(record: usize): void;

const LOAD_SLOTS = 4;
const TABLE_BITS = 17;
const TABLE_MASK = (1 << TABLE_BITS) - 1;
const MEANING_BITS = 14;
/** A record's first 16 bytes, and a word for the rest that decides its shape. */
const KEY_BYTES = 32;
/** A key without its PC, then what `decode` made of it. */
const MEANING_BYTES = 32;

export const INPUT_AT: usize = 0x1000;
export const INPUT_BYTES: usize = 0xc000;
export const STEPS_AT: usize = INPUT_AT + INPUT_BYTES;
export const SHAPES_AT: usize = STEPS_AT + 2 * MAX_CHUNK_STEPS;
const KEYS_AT: usize = SHAPES_AT + 4 * SHAPE_WORDS * MAX_CHUNK_STEPS;
/** Double hashing: a shape's index plus one, or zero. */
const TABLE_AT: usize = KEYS_AT + KEY_BYTES * MAX_CHUNK_STEPS;
const MEANINGS_AT: usize = TABLE_AT + (4 << TABLE_BITS);
export const ADDRESSES_AT: usize = MEANINGS_AT + (MEANING_BYTES << MEANING_BITS);

export let stepCount = 0;
export let shapeCount = 0;
export let addressesEnd: usize = ADDRESSES_AT;

export function startChunk(): void {
  stepCount = shapeCount = 0;
  addressesEnd = ADDRESSES_AT;
  memory.fill(TABLE_AT, 0, 4 << TABLE_BITS);
}

/** Reads records from `at` until `end`, or until the chunk is full. Returns the first that is left. */
export function read(at: usize, end: usize, recordBytes: usize, storesAt: usize, storeSlots: i32): usize {
  const isWide = storeSlots > 2;
  const loadsAt = storesAt + 8 * storeSlots;
  let to = addressesEnd;
  let step = stepCount;
  for (; at + recordBytes <= end && step < MAX_CHUNK_STEPS; at += recordBytes) {
    const loads = at + loadsAt;
    const stores = at + storesAt;
    const hasMore =
      isWide ||
      (load<u64>(loads, 8) | load<u64>(loads, 16) | load<u64>(loads, 24) | load<u64>(stores, 8)) !== 0;
    const loadCount = hasMore ? copyAddresses(loads, LOAD_SLOTS, to) : copyAddress(loads, to);
    to += 8 * loadCount;
    const storeCount = hasMore ? copyAddresses(stores, storeSlots, to) : copyAddress(stores, to);
    to += 8 * storeCount;
    // Only the CloudSuite form's registers reach beyond 16 bytes.
    const rest = (1 << 31) | (storeCount << 20) | (loadCount << 16) | (isWide ? <i32>load<u16>(at, 16) : 0);
    if (!v128.any_true(v128.load(at))) countBlank(at);
    store<u16>(STEPS_AT + 2 * step++, shapeOf(at, rest));
  }
  addressesEnd = to;
  stepCount = step;
  return at;
}

/** Always copies, and returns 1 if the slot is in use: a branch on that would be mispredicted for much of a trace. */
function copyAddress(from: usize, to: usize): i32 {
  const address = load<u64>(from);
  store<u64>(to, address);
  return i32(address !== 0);
}

function copyAddresses(from: usize, slots: i32, to: usize): i32 {
  let count = 0;
  for (let slot = 0; slot < slots; slot++) count += copyAddress(from + 8 * slot, to + 8 * count);
  return count;
}

function shapeOf(record: usize, rest: i32): i32 {
  const head = v128.load(record);
  // The first probe follows the PC, so that neighbouring instructions share the table's cache lines.
  const pcLow = load<u32>(record);
  let slot = pcLow + (pcLow >> 16) * 64 + load<u8>(record, 9);
  let shape: i32;
  while ((shape = load<i32>(TABLE_AT + 4 * (slot &= TABLE_MASK)) - 1) >= 0) {
    const key = KEYS_AT + KEY_BYTES * shape;
    if (!v128.any_true(v128.xor(head, v128.load(key))) && load<i32>(key, 16) === rest) return shape;
    slot += hashOf(load<u64>(record) * 0x85ebca6b + load<u64>(record, 8), rest, TABLE_BITS) | 1;
  }
  store<i32>(TABLE_AT + 4 * slot, shapeCount + 1);
  return addShape(record, rest);
}

function addShape(record: usize, rest: i32): i32 {
  const key = KEYS_AT + KEY_BYTES * shapeCount;
  v128.store(key, v128.load(record));
  store<i32>(key, rest, 16);

  const references = ((rest >> 16) & 15) | (((rest >> 20) & 15) << 16);
  const operands = load<u64>(record, 8);
  const meaning = MEANINGS_AT + MEANING_BYTES * hashOf(operands, rest, MEANING_BITS);
  if (load<u64>(meaning) !== operands || load<i32>(meaning, 8) !== rest) {
    decode(record, references !== 0, meaning + 12);
    store<u64>(meaning, operands);
    store<i32>(meaning, rest, 8);
  }
  const shape = SHAPES_AT + 4 * SHAPE_WORDS * shapeCount;
  store<u64>(shape, load<u64>(record));
  store<i32>(shape + 4 * SHAPE_REFERENCES, references);
  store<i32>(shape + 4 * SHAPE_FLAGS, load<i32>(meaning, 12));
  store<i32>(shape + 4 * SHAPE_READS, load<i32>(meaning, 16));
  store<i32>(shape + 4 * SHAPE_WRITES, load<i32>(meaning, 20));
  return shapeCount++;
}

function hashOf(fields: u64, rest: i32, bits: i32): u32 {
  return <u32>(((fields * 0x9e3779b97f4a7c15 + <u64>rest) * 0x9e3779b97f4a7c15) >> (64 - bits));
}
