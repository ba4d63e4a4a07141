export const LOAD = 0;
/** A store that missed upstairs and reads its line. */
export const STORE = 1;
export const FETCH = 2;
export const PREFETCH = 3;
/** A dirty line that a private cache has evicted. */
export const WRITEBACK = 4;
/** A clean line that L2 has evicted. Only an exclusive LLC is offered these. */
export const CLEAN_VICTIM = 5;

/** One request to the LLC. The object is reused for every request: copy the fields that you keep. */
export class Access {
  kind = LOAD;
  core = 0;
  /** The address space: the core's own in a mix, and 0 for all threads of one program. */
  space = 0;
  /** Whether a private cache will keep the line. False for victims, and for the LLC's own prefetches. */
  goesUp = false;
  set = 0;
  /** The low 32 bits of the line number divided by the number of sets, as a signed word. */
  tag = 0;
  /** The line number (the byte address over the line size), as two signed words. */
  lineLow = 0;
  lineHigh = 0;
  /** The byte within the line that a load, store or fetch asked for. */
  offset = 0;
  /** Whether a `LOAD` is the page walker's read of the page table. It has no PC, and results count it apart. */
  isWalk = false;
  /** The low word of the requesting instruction's address. It is 0 for victims, and where the trace has no PCs. */
  pc = 0;
  pcHigh = 0;
  /** The clock of the shared cache, which never runs backwards. */
  cycle = 0.0;
  /** When the request has been looked up in the LLC. Out-of-order issue puts this on either side of `cycle`. */
  lookupCycle = 0.0;
  /** For a victim offered to an exclusive LLC: 1 if L2 got the line from the LLC, 0 if from memory. */
  tripCount = 0;
  /** For such a victim: its demand uses in L2, the fill included, saturating at 3. */
  useCount = 0;
  /** For such a victim: whether an instruction fetch brought it to L2. */
  holdsCode = false;
  /** Where the trace has line contents: a 64-bit digest of them, and the exclusive-or of their 32-bit words. */
  contentLow = 0;
  contentHigh = 0;
  contentParity = 0;
}

/** Loads, stores and fetches. */
export function isDemand(access: Access): boolean {
  return access.kind <= FETCH;
}

/** A line coming down from a private cache, dirty or clean. */
export function isVictim(access: Access): boolean {
  return access.kind >= WRITEBACK;
}

/** Whether the request dirties its line in the LLC. A store does when no private cache keeps its data. */
export function writes(access: Access): boolean {
  return access.kind === WRITEBACK || (access.kind === STORE && !access.goesUp);
}
