/**
 * The form that every trace format is read into.
 *
 * A trace is a sequence of steps. A step is a whole instruction (ChampSim) or a single reference (the text
 * formats, which keeps their order). All that a step shares with other executions of the same instruction is
 * its shape, stored once per chunk; only the addresses are stored per step.
 */
export interface TraceChunk {
  /** For each step, the index of its shape. At most `MAX_CHUNK_STEPS` long. */
  readonly steps: Uint16Array;
  /** `SHAPE_WORDS` words for each shape, at the `SHAPE_` offsets. */
  readonly shapes: Int32Array;
  /** Byte addresses as (low, high) words: each step's loads, then its stores. */
  readonly addresses: Int32Array;
  /** With `TraceTraits.contents`: `CONTENT_WORDS` words for each address, the line's bytes after the access. */
  readonly contents?: Int32Array;
}

export const MAX_CHUNK_STEPS = 65536;
export const CONTENT_WORDS = 16;

export const SHAPE_WORDS = 8;
export const SHAPE_PC_LOW = 0;
export const SHAPE_PC_HIGH = 1;
/** A branch kind, or'ed with the `STEP_` flags. */
export const SHAPE_FLAGS = 2;
/** Loads in the low 16 bits, stores in the high 16. */
export const SHAPE_REFERENCES = 3;
/** Up to four registers, one a byte, packed from the low byte with no holes. Only true data dependences. */
export const SHAPE_READS = 4;
export const SHAPE_WRITES = 5;
/** Instructions before this step that the trace leaves out. They touch neither memory nor registers. */
export const SHAPE_GAP = 6;
/** The thread (or warp), numbered from 0 in order of first appearance. */
export const SHAPE_THREAD = 7;

export const BRANCH_MASK = 7;
export const NOT_BRANCH = 0;
export const CONDITIONAL_BRANCH = 1;
export const DIRECT_JUMP = 2;
export const INDIRECT_JUMP = 3;
export const DIRECT_CALL = 4;
export const INDIRECT_CALL = 5;
export const RETURN = 6;

/** The branch was taken. Its target is the PC of the thread's next instruction. */
export const STEP_TAKEN = 1 << 3;
/** The step fetches the instruction at its PC. */
export const STEP_FETCHES = 1 << 4;
/** The step is a further reference of the thread's previous instruction, and does not count as a new one. */
export const STEP_CONTINUES = 1 << 5;
/** The references were recorded below the private caches: loads enter at the LLC, and stores are write-backs. */
export const STEP_BELOW_PRIVATE = 1 << 6;
/** With that: a load is instead a private cache's prefetch, and a store is the read of a line that a store missed. */
export const STEP_LLC_KIND = 1 << 7;

// In a GPU's trace a step is one instruction of one warp, with the distinct addresses of its active lanes. The steps
// come kernel by kernel, block by block and warp by warp. The first step of each is marked, and all are thread 0.
export const STEP_STARTS_KERNEL = 1 << 8;
export const STEP_STARTS_BLOCK = 1 << 9;
export const STEP_STARTS_WARP = 1 << 10;
/** With `STEP_STARTS_KERNEL`: a generator wrote the kernel, and no program ran. */
export const STEP_SYNTHETIC = 1 << 11;
/** The warp waits for the others of its block. */
export const STEP_BARRIER = 1 << 12;
/** The warp waits for all its earlier instructions, since a copy to shared memory writes no register. */
export const STEP_DRAINS = 1 << 13;
/** It uses shared, constant or texture memory, and has no addresses. */
export const STEP_ON_CHIP = 1 << 14;
/** An atomic, which is given as stores, or a load that must see other units' stores. */
export const STEP_SKIPS_L1 = 1 << 15;
export const STEP_ATOMIC = 1 << 16;
/** The addresses are offsets into the warp's own local memory. */
export const STEP_LOCAL = 1 << 17;
/** The flags from this bit up are the bytes at each address. */
export const STEP_WIDTH_SHIFT = 24;

/** What a trace records. Results say what was assumed in place of the rest. */
export interface TraceTraits {
  readonly pcs: boolean;
  readonly registers: boolean;
  readonly branches: boolean;
  /** False when the trace has no instruction counts, so that each reference stands for one instruction. */
  readonly instructions: boolean;
  readonly contents: boolean;
  readonly belowPrivate: boolean;
  /** Its steps are instructions of a GPU's warps. */
  readonly gpu?: boolean;
  readonly synthetic?: boolean;
}

export interface TraceSource {
  readonly traits: TraceTraits;
  /** Starts at the beginning on every call. A chunk is valid until the next one is asked for. */
  chunks(): Iterator<TraceChunk>;
  /** The same from a later chunk, where that is quicker than passing over the earlier ones. */
  chunksFrom?(first: number): Iterator<TraceChunk>;
}
