/** The numbers by which the kernel and its host talk. The kernel compiles these constants in. */

// Why the kernel has stopped. An event below these is a request, and its number is a kind of `Access`.
/** Inclusive LLC: the core has dropped its last copy of the line. */
export const RELEASE = 6;
/** Threads: the core is writing a line that it held clean. */
export const UPGRADE = 7;
/** The first use of a line that a private cache prefetched. The detail says how the prefetch fared. */
export const PREFETCH_USED = 8;
/** The core's clock has moved on. */
export const TICK = 9;
/** The window may start here. The amount is the branch mispredictions so far, and the detail is 1 if it must. */
export const WINDOW_START = 10;
/** A window that started at one of those places ends here. The amount is the same count. */
export const WINDOW_END = 11;
/** The core is about to write back its private caches and start again. */
export const LAP_END = 12;
/** The core needs its next chunk of trace, or its next filtered segment. */
export const NEEDS_INPUT = 13;
/** The core has run its whole program, and starts it again. */
export const RESTARTS = 14;
/** A whole pass over the trace gave the core no instruction. */
export const EMPTY_TRACE = 15;
/** When only filtering: a segment is ready, and the detail is 1 if it is the last. */
export const SEGMENT = 16;

// How a prefetch has fared.
export const TIMELY = 0;
export const LATE = 1;
/** The reference that uses the line was ready first, so in truth the request was its own. */
export const OVERTAKEN_HIT = 2;
export const OVERTAKEN_MISS = 3;

// An event's fields, as indices into the mailbox's 32-bit words,
export const MAIL_CORE = 0;
export const MAIL_GOES_UP = 1;
export const MAIL_LINE_LOW = 2;
export const MAIL_LINE_HIGH = 3;
export const MAIL_PC_LOW = 4;
export const MAIL_PC_HIGH = 5;
export const MAIL_TRIP_COUNT = 6;
export const MAIL_USE_COUNT = 7;
export const MAIL_CONTENT_LOW = 8;
export const MAIL_CONTENT_HIGH = 9;
export const MAIL_CONTENT_PARITY = 10;
/** For a victim, 1 if a fetch brought it to L2. Other events say above what their detail is. */
export const MAIL_DETAIL = 11;
export const MAIL_OFFSET = 12;
export const MAIL_IS_WALK = 13;
export const MAIL_SET = 14;
export const MAIL_TAG = 15;
export const MAIL_WAY = 16;
// and into the doubles that follow them.
export const MAIL_CYCLE = 9;
export const MAIL_LOOKUP_CYCLE = 10;
export const MAIL_END_CYCLE = 11;
export const MAIL_INSTRUCTIONS = 12;
export const MAIL_AMOUNT = 13;
export const MAIL_BYTES = 112;

// With the LLC in the kernel, a request's kind comes with one of these.
export const HITS = 1 << 5;
export const MISSES = 1 << 6;
/** It has not been looked up, since the host has something due by its cycle. */
export const IS_DUE = 1 << 7;
export const KIND_BITS = 31;

// That LLC's flags for a line,
export const LINE_DIRTY = 1;
export const LINE_PREFETCHED = 2;
export const LINE_SPACE_SHIFT = 2;
// and its counts for a core.
export const COUNT_HITS = 0;
export const COUNT_MISSES = 1;
export const COUNT_MISS_CYCLES = 2;
export const COUNT_WRITEBACKS = 3;
export const COUNT_FILLS = 4;
export const COUNT_DRAM_READS = 5;
export const COUNT_ROW_HITS = 6;
export const COUNT_DRAM_WRITES = 7;
export const COUNT_WALK_HITS = 8;
export const COUNT_WALK_MISSES = 9;
export const COUNT_PREFETCHES = 10;
export const COUNT_PREFETCH_MISSES = 11;
export const COUNT_BYPASSES = 12;
export const COUNT_BYPASSED_MISSES = 13;
export const COUNT_BYPASSED_WRITES = 14;
export const COUNTS = 16;

/** DRAM's timings are not whole cycles of the core, so it counts in ticks. */
export const TICKS_PER_CYCLE = 4096;

// Settings that are choices.
export const NO_PRIVATE = 0;
export const L1_ONLY = 1;
export const L1_AND_L2 = 2;
export const NON_INCLUSIVE = 0;
export const INCLUSIVE = 1;
export const EXCLUSIVE = 2;
export const PERFECT = 0;
export const BIMODAL = 1;
export const GSHARE = 2;
export const PERCEPTRON = 3;
export const HASHED_PERCEPTRON = 4;
export const NO_PREFETCHER = 0;
export const NEXT_LINE = 1;
export const STRIDE = 2;
export const STREAM = 3;
export const CHAMPSIM_NEXT_LINE = 4;
export const IP_STRIDE = 5;
export const SPP = 6;
export const AMPM = 7;
export const FILLS_AS_CHOSEN = 0;
export const FILLS_HERE = 1;
export const FILLS_BELOW = 2;
export const NO_PLACEMENT = 0;
export const AT_RANDOM = 1;
export const IN_ORDER = 2;
