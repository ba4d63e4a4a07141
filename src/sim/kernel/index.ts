/**
 * The kernel: the parts of the machine that no policy touches, which are cores, private caches and DRAM.
 *
 * It is AssemblyScript, the statically typed subset of TypeScript that compiles to WebAssembly, because the same
 * model runs several times slower in JavaScript. From outside this folder it can import only numeric constants.
 */
import {
  AT_RANDOM,
  HITS,
  IS_DUE,
  MAIL_AMOUNT,
  MAIL_BYTES,
  MAIL_CONTENT_LOW,
  MAIL_DETAIL,
  MAIL_INSTRUCTIONS,
  MISSES,
  SEGMENT,
} from '../machine/protocol';
import { CLEAN_VICTIM, PREFETCH } from '../llc/access';
import { ABSENT, CLEAN } from '../llc/line-state';
import { CONTENT_WORDS } from '../trace/chunk';
import { spread, withRoom } from './arrays';
import { Chunk } from './core/chunk';
import { Filter, Program } from './core/filter';
import { Merge } from './core/merge';
import { PrivateCaches } from './core/private-caches';
import { Core, Running } from './core/running';
import { Llc } from './llc';
import { mailbox, postNumber, postWord } from './mailbox';
import { Dram } from './memory/dram';
import { createPrefetcher } from './prefetch/create';
import { BELOW, Prefetcher } from './prefetch/prefetcher';
import { lineShift, llcPrefetcher, pageShift, placement, sharesPages } from './settings';
import { MEMORY_SHIFT } from './translation/frames';
import { PageTable } from './translation/page-table';

export * from './settings';

/** Far above the lines of any memory. */
const SPACE_SHIFT = 48;

let merge!: Merge;
let dram!: Dram;
let prefetcher: Prefetcher | null = null;
let llc: Llc | null = null;
let observedLine: u64 = 0;
let sharedPages: PageTable | null = null;
let lastEvent = SEGMENT;

export function mailboxAddress(): usize {
  return mailbox;
}

export function createMachine(cores: i32): void {
  memory.fill(mailbox, 0, MAIL_BYTES);
  merge = new Merge(cores);
  dram = new Dram();
  llc = null;
  prefetcher = createPrefetcher(llcPrefetcher, 0, false);
  sharedPages = sharesPages ? new PageTable() : null;
  lastEvent = SEGMENT;
  if (placement !== AT_RANDOM || sharesPages) return;
  for (let core = 1; core < cores; core++) {
    merge.cores[core].frameMask =
      (spread(spread(core) >> 7) >> (64 - MEMORY_SHIFT + pageShift)) << (pageShift - lineShift);
  }
}

/** Latencies are ignored until `endWarmup`. */
export function startWarmup(): void {
  dram.isIdeal = true;
  for (let core = 0; core < merge.cores.length; core++) merge.cores[core].ignoresLatency = true;
}

/** The core of the last event stops until `endWarmup`. */
export function holdCore(): void {
  merge.hold();
}

export function endWarmup(cycle: f64): void {
  dram.isIdeal = false;
  for (let core = 0; core < merge.cores.length; core++) merge.cores[core].endWarmup(i64(cycle));
  merge.restart(i64(cycle));
}

/** Frees what the kernel no longer refers to. */
export function collect(): void {
  Core.leave();
  __collect();
}

/** Gives a core a live filter. A core without one is fed stored segments. */
export function startProgram(
  core: i32,
  warmup: f64,
  instructions: f64,
  leeway: f64,
  span: f64,
  thread: i32,
  hasContents: bool,
): void {
  const program = new Program();
  program.warmup = i64(warmup);
  program.instructions = i64(instructions);
  program.leeway = i64(leeway);
  program.span = i64(span);
  program.sharedPages = sharedPages;
  program.thread = thread;
  program.hasContents = hasContents;
  merge.cores[core].feed.start(program);
}

/** Takes the LLC's answer to the last event, if that was a read, and runs to the next event. */
export function nextEvent(endCycle: f64, found: i32): i32 {
  return advance(i64(endCycle), found);
}

function advance(endCycle: i64, found: i32): i32 {
  if (lastEvent <= PREFETCH) merge.current.completeRead(lastEvent, endCycle, found);
  else if (lastEvent <= CLEAN_VICTIM) merge.current.completeVictim(dram.acceptsWritesCycle);
  const event = merge.next();
  lastEvent = event;
  return event;
}

// With the LLC in the kernel, these take the place of `nextEvent`.

export function createLlc(sets: i32, ways: i32): void {
  llc = new Llc(sets, ways, merge.cores.length, dram);
}

/** Runs to the next event. A request is looked up, unless it comes at or after a cycle. */
export function nextLookUp(dueCycle: f64): i32 {
  const cache = changetype<Llc>(llc);
  const event = advance(cache.endCycle, cache.isHit ? CLEAN : ABSENT);
  if (event > CLEAN_VICTIM) return event;
  return f64(merge.current.cycle) >= dueCycle ? event | IS_DUE : lookUp();
}

export function lookUp(): i32 {
  const cache = changetype<Llc>(llc);
  cache.lookUp(lastEvent, merge.current.lookupCycle);
  return lastEvent | (cache.isHit ? HITS : MISSES);
}

export function fillLine(way: i32): void {
  changetype<Llc>(llc).fill(way);
}

export function bypassLine(): void {
  llc!.bypass();
}

/** Returns a way's flags, or -1 if it is free. Its line is in the place of the contents. */
export function describeLine(set: i32, way: i32): i32 {
  return llc!.describe(set, way, MAIL_CONTENT_LOW);
}

/** Returns one of the LLC's counts, and clears it. */
export function takeCount(index: i32): f64 {
  const count = llc!.counts[index];
  llc!.counts[index] = 0;
  return f64(count);
}

export function linesOffered(): f64 {
  return f64(llc!.offered);
}

/** Runs core 0's filter alone. After `SEGMENT`, the amount is its length and `segmentAddress` its place. */
export function filterSegment(bytes: i32): i32 {
  const filter = filterOf(0);
  const event = filter.run(i32.MAX_VALUE, bytes);
  postNumber(MAIL_INSTRUCTIONS, Running.stream.instructions);
  postWord(MAIL_DETAIL, i32(filter.finished));
  if (event === SEGMENT) postNumber(MAIL_AMOUNT, Running.stream.take());
  return event;
}

export function segmentAddress(): usize {
  return changetype<usize>(Running.stream.bytes);
}

// Each of these makes room for a core's input, and returns the address that the host must copy it to.

export function roomForSegment(core: i32, bytes: i32): usize {
  const feed = merge.cores[core].feed;
  feed.segment = withRoom(feed.segment, bytes);
  feed.offer(feed.segment, bytes);
  return feed.position;
}

export function roomForSteps(core: i32, steps: i32): usize {
  const chunk = chunkOf(core);
  chunk.length = steps;
  chunk.step = chunk.address = 0;
  return changetype<usize>((chunk.steps = withRoom(chunk.steps, steps)));
}

export function roomForShapes(core: i32, words: i32): usize {
  const chunk = chunkOf(core);
  return changetype<usize>((chunk.shapes = withRoom(chunk.shapes, words)));
}

/** The host has copied so many words of shapes in. */
export function surveyShapes(core: i32, words: i32): void {
  Running.renaming.survey(chunkOf(core).shapes, words);
}

export function roomForAddresses(core: i32, addresses: i32): usize {
  const chunk = chunkOf(core);
  return changetype<usize>((chunk.addresses = withRoom(chunk.addresses, addresses)));
}

export function roomForContents(core: i32, addresses: i32): usize {
  const chunk = chunkOf(core);
  return changetype<usize>((chunk.contents = withRoom(chunk.contents, addresses * CONTENT_WORDS)));
}

export function endTrace(core: i32): void {
  filterOf(core).endTrace();
}

export function stateOf(core: i32, lineLow: u32, lineHigh: u32): i32 {
  return cachesOf(core).stateOf(ownLine(core, lineLow, lineHigh));
}

export function invalidate(core: i32, lineLow: u32, lineHigh: u32): i32 {
  return cachesOf(core).invalidate(ownLine(core, lineLow, lineHigh));
}

export function downgrade(core: i32, lineLow: u32, lineHigh: u32): i32 {
  return cachesOf(core).downgrade(ownLine(core, lineLow, lineHigh));
}

export function adopt(core: i32, lineLow: u32, lineHigh: u32): bool {
  return cachesOf(core).adopt(ownLine(core, lineLow, lineHigh));
}

/** Returns when the data is back. The detail says whether the row was open. */
export function readMemory(lineLow: u32, lineHigh: u32, space: i32, cycle: f64): f64 {
  const endCycle = dram.read(lineOf(lineLow, lineHigh), space, i64(cycle));
  postWord(MAIL_DETAIL, i32(dram.rowHit));
  return f64(endCycle);
}

export function writeMemory(lineLow: u32, lineHigh: u32, space: i32, cycle: f64): void {
  dram.write(lineOf(lineLow, lineHigh), space, i64(cycle));
}

// The LLC's own prefetcher, where it is one of ChampSim's. All address spaces share it.

export function observeRead(lineLow: u32, lineHigh: u32, space: i32, pcLow: u32, pcHigh: u32): i32 {
  observedLine = lineOf(lineLow, lineHigh) ^ (u64(space) << SPACE_SHIFT);
  return prefetcher!.observe(observedLine, lineOf(pcLow, pcHigh));
}

export function proposedStep(index: i32): i32 {
  return i32(prefetcher!.lines[index] - observedLine);
}

export function isProposedBelow(index: i32): i32 {
  return i32(prefetcher!.places[index] === BELOW);
}

export function observeEviction(lineLow: u32, lineHigh: u32, space: i32): void {
  prefetcher!.evicted(lineOf(lineLow, lineHigh) ^ (u64(space) << SPACE_SHIFT));
}

function enter(core: i32): void {
  Core.enter(merge.cores[core].feed.core!);
}

function filterOf(core: i32): Filter {
  enter(core);
  return Running.filter;
}

function chunkOf(core: i32): Chunk {
  enter(core);
  return Running.chunk;
}

function cachesOf(core: i32): PrivateCaches {
  enter(core);
  return Running.caches;
}

/** A line of the LLC, as a core's private caches know it. */
function ownLine(core: i32, low: u32, high: u32): u64 {
  return lineOf(low, high) ^ merge.cores[core].frameMask;
}

function lineOf(low: u32, high: u32): u64 {
  return (u64(high) << 32) | low;
}

/** The cycle from which every channel's write queue has room. */
export function acceptsWritesCycle(): f64 {
  return f64(dram.acceptsWritesCycle);
}
