/**
 * The filtered stream: what one core asks of the LLC, and how its progress depends on the answers.
 *
 * Times are base times, those of a core whose LLC requests all return as fast as they can: as L1 hits under simple
 * timing, and as LLC hits under detailed timing. Replay adds the
 * delay that the real answers have caused so far. A record refers to an earlier one by its age, in records.
 */
export const TYPE_MASK = 3;
export const WAIT = 0;
export const REQUEST = 1;
export const NOTE = 2;

export const KIND_SHIFT = 2;
export const KIND_MASK = 15;
export const GOES_UP = 1 << 6;
export const HOLDS_CODE = 1 << 7;
export const IS_WALK = 1 << 8;
/** It is made for a store, so it issues only when the loads before it are back. */
export const AT_RETIREMENT = 1 << 9;
/** It is made for a fetch, and its bounds are a fetch's. */
export const RUNS_AHEAD = 1 << 10;
/** A prefetch that fills L1D, and so takes one of its miss registers. */
export const FILLS_L1 = 1 << 11;
export const USE_COUNT_SHIFT = 14;

/** A request's kind is an event, or this: a load wants the line of an earlier read, and may be ready before that. */
export const OVERTAKES = 15;

// A note's kind is `TICK`, `WINDOW_START` or `WINDOW_END`, or one of these.
/** The digest and parity of the next request's line. */
export const CONTENTS = 0;
/** Exclusive LLC: the L2 slot that the next read fills, and that the next victim leaves. */
export const L2_SLOT = 1;
/** The cycles that a minor fault adds even to a warm-up without latencies. */
export const FAULT = 2;

/** Replay remembers this many records. Anything older has long completed. */
export const HISTORY = 4096;
export const HISTORY_MASK = HISTORY - 1;

/** In a wait's head: count from the request's issue, not from its completion. */
export const ON_ISSUE = 1 << 2;
export const AGE_SHIFT = 3;

/** On its own, a wait: dispatch cannot pass this point until `offset` cycles after the request of some age. */
@unmanaged
export class Record {
  /** The type, then a wait's age or another record's kind and flags. */
  head!: u16;
  /** For a request: from the record's base time to its issue. */
  offset!: i16;
  /** Since the record before. A `TICK` carries a step too long for these. */
  cycles!: u16;
  instructions!: u16;
}

/**
 * A request issues no sooner than a lag after each of two earlier ones has completed (age 0 for none).
 *
 * A fetch runs ahead of dispatch, so its two bounds mean something else: a lag from the record's base time,
 * plus the delay as it stood at the record of that age.
 */
@unmanaged
export class Request extends Record {
  /** In bytes. For `PREFETCH_USED` and `OVERTAKES`, the age of the earlier request in place of the line. */
  address!: u64;
  pc!: u64;
  firstAge!: u16;
  firstLag!: i16;
  secondAge!: u16;
  secondLag!: i16;
}

@unmanaged
export class Note extends Record {
  first!: i64;
  second!: i64;
}

export function toHalfWord(cycles: i64): i16 {
  return i16(max<i64>(-32768, min<i64>(32767, cycles)));
}
