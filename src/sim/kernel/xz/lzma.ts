// Unpacks LZMA2's chunks into a window, from which the host reads them. It keeps pace with the xz program, since a trace
// is nearly all long matches and it copies those 16 bytes at a time. It also spares a pipe, which cost as much again.
import { CHUNK_AT, PROBABILITIES_AT, WINDOW_AT } from './layout';
import { EVEN_ODDS, RangeDecoder } from './range-decoder';

const STATES = 12;
/** The states below this one follow a literal. */
const AFTER_MATCH: u32 = 7;
const PHASES = 16;
const SHORTEST_MATCH = 2;
/** Slots from this one up give the middle bits of a distance without a model. */
const FIRST_FAR_SLOT: u32 = 14;
const ALIGN_BITS = 4;

// The models, as addresses. Those of a length are two choices, a tree of 8 for each phase twice, and a tree of 256.
const SHORT_LENGTHS = 2 * 2;
const MIDDLE_LENGTHS = SHORT_LENGTHS + 2 * 8 * PHASES;
const LONG_LENGTHS = MIDDLE_LENGTHS + 2 * 8 * PHASES;
const LENGTH_BYTES = LONG_LENGTHS + 2 * 256;
const IS_MATCH: usize = PROBABILITIES_AT;
const IS_REPEAT: usize = IS_MATCH + 2 * STATES * PHASES;
const IS_OLDER: usize = IS_REPEAT + 2 * STATES;
const IS_THIRD_OR_FOURTH: usize = IS_OLDER + 2 * STATES;
const IS_FOURTH: usize = IS_THIRD_OR_FOURTH + 2 * STATES;
const IS_LONG_REPEAT: usize = IS_FOURTH + 2 * STATES;
const SLOTS: usize = IS_LONG_REPEAT + 2 * STATES * PHASES;
const NEAR_BITS: usize = SLOTS + 2 * 4 * 64;
const LOW_BITS: usize = NEAR_BITS + 2 * 128;
const MATCH_LENGTH: usize = LOW_BITS + (2 << ALIGN_BITS);
const REPEAT_LENGTH: usize = MATCH_LENGTH + LENGTH_BYTES;
const LITERALS: usize = REPEAT_LENGTH + LENGTH_BYTES;
const LITERAL_BYTES = 2 * 3 * 256;

/** A copy may write this far beyond its end. */
const SPILL_BYTES: usize = 32;

let dictionaryBytes: usize = 0;
/** The window starts again between chunks, once it holds a dictionary. This is its length before that, or else zero. */
let lapBytes: usize = 0;
/** Added to an address in the window, gives its position since the dictionary was reset. */
let positionOffset: usize = 0;
let output: usize = 0;
let outputEnd: usize = 0;
let inputEnd: usize = 0;

let contextBits: u32 = 0;
let literalPhaseMask: u32 = 0;
let phaseMask: u32 = 0;
let state: u32 = 0;
/** The four latest distances, each less one. */
let latest: u32 = 0;
let second: u32 = 0;
let third: u32 = 0;
let fourth: u32 = 0;

export function resetDictionary(bytes: usize): void {
  dictionaryBytes = bytes;
  output = WINDOW_AT;
  positionOffset = 0 - WINDOW_AT;
  lapBytes = 0;
  // The first literal's context.
  store<u8>(WINDOW_AT - 1, 0);
}

/** The arguments are LZMA's lc, lp and pb. */
export function resetState(literalContextBits: u32, literalPhaseBits: u32, phaseBits: u32): void {
  contextBits = literalContextBits;
  literalPhaseMask = (1 << literalPhaseBits) - 1;
  phaseMask = (1 << phaseBits) - 1;
  state = latest = second = third = fourth = 0;
  const end = LITERALS + (LITERAL_BYTES << (literalContextBits + literalPhaseBits));
  for (let model = PROBABILITIES_AT; model < end; model += 2) store<u16>(model, EVEN_ODDS);
}

/** Returns where the output of the chunk at `CHUNK_AT` will begin. */
export function startChunk(packedBytes: usize, unpackedBytes: usize): usize {
  if (output - WINDOW_AT >= dictionaryBytes + 2 * SPILL_BYTES) {
    store<u8>(WINDOW_AT - 1, load<u8>(output - 1));
    lapBytes = output - WINDOW_AT;
    positionOffset += lapBytes;
    output = WINDOW_AT;
  }
  outputEnd = output + unpackedBytes;
  inputEnd = CHUNK_AT + packedBytes;
  RangeDecoder.start(CHUNK_AT);
  return output;
}

/** In place of `decode`, for a chunk that is not packed. */
export function copyChunk(): usize {
  memory.copy(output, CHUNK_AT, inputEnd - CHUNK_AT);
  return (output += inputEnd - CHUNK_AT);
}

/** Returns where the output ends: at or just after `limit`, or before it if the input ran out or is damaged. */
export function decode(limit: usize): usize {
  let at = output;
  while (at < limit) {
    const phase = (<u32>(at + positionOffset)) & phaseMask;
    if (!RangeDecoder.isSet(IS_MATCH + 2 * (state * PHASES + phase))) {
      const byte = literal(at);
      if (RangeDecoder.input > inputEnd) break;
      store<u8>(at++, byte);
      continue;
    }
    const length = match(phase);
    const reach = lapBytes > 0 ? dictionaryBytes : min(dictionaryBytes, at - WINDOW_AT);
    if (RangeDecoder.input > inputEnd || latest >= reach || length > outputEnd - at) break;
    copyMatch(at, length);
    at += length;
  }
  return (output = at);
}

export function isChunkSound(): bool {
  RangeDecoder.refill();
  return load<u8>(CHUNK_AT) === 0 && RangeDecoder.input === inputEnd && RangeDecoder.code === 0;
}

function literal(at: usize): u32 {
  const phase = (<u32>(at + positionOffset)) & literalPhaseMask;
  const context = (phase << contextBits) + ((<u32>load<u8>(at - 1)) >> (8 - contextBits));
  const models = LITERALS + context * LITERAL_BYTES;
  const followsMatch = state >= AFTER_MATCH;
  state = state < 4 ? 0 : state - (state < 10 ? 3 : 6);
  if (!followsMatch) return RangeDecoder.tree(models, 256);

  // The byte that would have continued the match chooses the models, until a bit differs from it.
  let predicted = <u32>load<u8>(sourceOf(at));
  let agreeing: u32 = 256;
  let node: u32 = 1;
  do {
    predicted <<= 1;
    const predictedBit = predicted & agreeing;
    const bit = RangeDecoder.bit(models + 2 * (agreeing + predictedBit + node));
    node = 2 * node + bit;
    agreeing &= ~(predictedBit ^ (bit << 8));
  } while (node < 256);
  return node;
}

/** Returns the length, and leaves the distance in `latest`. */
function match(phase: u32): usize {
  const before = state;
  const followsLiteral = before < AFTER_MATCH;
  const isRepeat = RangeDecoder.isSet(IS_REPEAT + 2 * before);
  if (isRepeat && RangeDecoder.isSet(IS_OLDER + 2 * before)) {
    let distance = second;
    if (RangeDecoder.isSet(IS_THIRD_OR_FOURTH + 2 * before)) {
      distance = third;
      if (RangeDecoder.isSet(IS_FOURTH + 2 * before)) {
        distance = fourth;
        fourth = third;
      }
      third = second;
    }
    second = latest;
    latest = distance;
  } else if (isRepeat && !RangeDecoder.isSet(IS_LONG_REPEAT + 2 * (before * PHASES + phase))) {
    state = followsLiteral ? 9 : 11;
    return 1;
  }
  state = (followsLiteral ? 7 : 10) + u32(isRepeat);
  const length = extraLength(isRepeat ? REPEAT_LENGTH : MATCH_LENGTH, phase);
  if (!isRepeat) {
    fourth = third;
    third = second;
    second = latest;
    latest = newDistance(length);
  }
  return SHORTEST_MATCH + length;
}

function extraLength(models: usize, phase: u32): u32 {
  if (!RangeDecoder.isSet(models)) return RangeDecoder.tree(models + SHORT_LENGTHS + 16 * phase, 8);
  if (!RangeDecoder.isSet(models + 2)) return 8 + RangeDecoder.tree(models + MIDDLE_LENGTHS + 16 * phase, 8);
  return 16 + RangeDecoder.tree(models + LONG_LENGTHS, 256);
}

function newDistance(extraLength: u32): u32 {
  const slot = RangeDecoder.tree(SLOTS + 2 * 64 * min<u32>(extraLength, 3), 64);
  if (slot < 4) return slot;
  const bits = (slot >> 1) - 1;
  const base = (2 | (slot & 1)) << bits;
  if (slot < FIRST_FAR_SLOT) return base + RangeDecoder.reversedTree(NEAR_BITS + 2 * (base - slot), bits);
  const middle = RangeDecoder.plainBits(bits - ALIGN_BITS) << ALIGN_BITS;
  return base + middle + RangeDecoder.reversedTree(LOW_BITS, ALIGN_BITS);
}

/** The address that lies the latest distance before `at`. */
function sourceOf(at: usize): usize {
  return at - latest - 1 + (latest < at - WINDOW_AT ? 0 : lapBytes);
}

function copyMatch(at: usize, length: usize): void {
  const source = sourceOf(at);
  const isWhole = source < at ? latest >= 15 : source + length <= WINDOW_AT + lapBytes;
  if (isWhole) {
    for (let done: usize = 0; done < length; done += SPILL_BYTES) {
      v128.store(at + done, v128.load(source + done));
      v128.store(at + done, v128.load(source + done, 16), 16);
    }
  } else {
    for (let to = at; to < at + length; to++) store<u8>(to, load<u8>(sourceOf(to)));
  }
}
