import { AT_RANDOM } from '../../machine/protocol';
import { pageShift, placement, placementSeed } from '../settings';
import { Twister } from './twister';

/** Frames come from 16 GiB less its first MiB, as in ChampSim's own machine. Further rounds lie above that. */
export const MEMORY_SHIFT = 34;
const RESERVED_BYTES = 1 << 20;
const FIRST_BATCH = 1 << 16;

/** The start of the latest shuffle. Every core draws the same one. */
let shuffled: StaticArray<u32> = [];
let shuffledFor: i64 = -1;

/** The frame that is handed out after so many others. */
export function frameAt(turn: i64): u64 {
  const frames = i32(((i64(1) << MEMORY_SHIFT) - RESERVED_BYTES) >> pageShift);
  const index = i32(turn % frames);
  const first = (u64(turn / frames) << (MEMORY_SHIFT - pageShift)) + max(1, RESERVED_BYTES >> pageShift);
  if (placement !== AT_RANDOM) return first + index;
  const key = (i64(placementSeed) << 8) | pageShift;
  if (shuffledFor !== key || index >= shuffled.length) {
    shuffled = startOfShuffle(frames, min(frames, max(FIRST_BATCH, 16 * index)));
    shuffledFor = key;
  }
  return first + shuffled[index];
}

/**
 * The first places of a shuffle of 0 to `count` - 1. It is the order that GCC's C++ library gives, so that a seed
 * means the frames that it means to ChampSim: each place in turn swaps with one up to itself, and one draw serves
 * two places.
 */
function startOfShuffle(count: i32, places: i32): StaticArray<u32> {
  const order = new StaticArray<u32>(places);
  const twister = new Twister(placementSeed);
  let place = 1;
  if (count % 2 === 0) swapIn(order, place++, twister.below(2));
  for (; place < count; place += 2) {
    const both = twister.below(u64(place + 1) * (place + 2));
    swapIn(order, place, both / (place + 2));
    swapIn(order, place + 1, both % (place + 2));
  }
  return order;
}

/** A place holds its own number until its turn, so those beyond the array need no room. */
function swapIn(order: StaticArray<u32>, place: i32, other: u64): void {
  if (other >= u64(order.length)) return;
  if (place < order.length) order[place] = order[i32(other)];
  order[i32(other)] = place;
}
