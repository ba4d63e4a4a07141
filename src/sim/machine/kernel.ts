import type { Hierarchy } from '../hierarchy.ts';
import type { Access } from '../llc/access.ts';
import type { PrivateCaches, Proposer } from '../llc/shared-cache.ts';
import { KERNEL_BASE64 } from './kernel-binary.js';
import * as protocol from './protocol.ts';
import { coreSettings, replaySettings } from './settings.ts';
import { compiledModule } from './wasm.ts';

/** The functions of ../kernel/index.ts, where they are described. */
export interface KernelCalls extends PrivateCaches, Proposer {
  mailboxAddress(): number;
  createMachine(cores: number): void;
  startProgram(
    core: number,
    warmup: number,
    instructions: number,
    leeway: number,
    span: number,
    thread: number,
    hasContents: boolean,
  ): void;
  startWarmup(): void;
  holdCore(): void;
  endWarmup(cycle: number): void;
  surveyShapes(core: number, words: number): void;
  nextEvent(endCycle: number, found: number): number;
  createLlc(sets: number, ways: number): void;
  nextLookUp(dueCycle: number): number;
  lookUp(): number;
  fillLine(way: number): void;
  bypassLine(): void;
  describeLine(set: number, way: number): number;
  takeCount(index: number): number;
  linesOffered(): number;
  filterSegment(bytes: number): number;
  segmentAddress(): number;
  roomForSegment(core: number, bytes: number): number;
  roomForSteps(core: number, steps: number): number;
  roomForShapes(core: number, words: number): number;
  roomForAddresses(core: number, addresses: number): number;
  roomForContents(core: number, addresses: number): number;
  endTrace(core: number): void;
  readMemory(lineLow: number, lineHigh: number, space: number, cycle: number): number;
  writeMemory(lineLow: number, lineHigh: number, space: number, cycle: number): void;
  acceptsWritesCycle(): number;
  collect(): void;
}

/** 64 KiB each. Most runs never need more, and untouched pages cost nothing. */
const INITIAL_PAGES = 512;

interface Instance {
  readonly calls: KernelCalls;
  readonly memory: WebAssembly.Memory;
}

/** V8 optimises a caller for the instance that it has seen, so instances are used again and not made anew. */
const idle: Instance[] = [];

function instantiate(): Instance {
  const memory = new WebAssembly.Memory({ initial: INITIAL_PAGES });
  const { exports } = new WebAssembly.Instance(compiledModule(KERNEL_BASE64), { env: { memory } });
  // V8 keeps the exports in a hash table, which it would search at every call.
  return { memory, calls: Object.fromEntries(Object.entries(exports)) as unknown as KernelCalls };
}

/** The compiled cores and DRAM of one run. */
export class Kernel {
  readonly calls: KernelCalls;
  /** Two views of the mailbox. */
  words: Int32Array = new Int32Array();
  numbers: Float64Array = new Float64Array();
  private readonly instance: Instance;

  constructor(hierarchy: Hierarchy, cores: number, sharesPages: boolean) {
    this.instance = idle.pop() ?? instantiate();
    this.calls = this.instance.calls;
    const globals = this.calls as unknown as Record<string, { value: number | bigint }>;
    const settings = {
      ...coreSettings(hierarchy),
      ...replaySettings(hierarchy),
      sharesPages: +sharesPages,
      coherent: +(sharesPages && hierarchy.private !== 'none'),
    };
    for (const [name, value] of Object.entries(settings)) globals[name].value = value;
    this.calls.createMachine(cores);
    this.calls.collect();
    this.refreshViews();
  }

  /** Call after anything that can allocate: growing the memory empties every view of it. */
  refreshViews(): void {
    if (this.words.length > 0) return;
    const { buffer } = this.instance.memory;
    this.words = new Int32Array(buffer, this.calls.mailboxAddress(), protocol.MAIL_BYTES / 4);
    this.numbers = new Float64Array(buffer, this.calls.mailboxAddress(), protocol.MAIL_BYTES / 8);
  }

  /** Copies the fields that every event has from the mailbox. */
  read(access: Access, kind: number, spaceMask: number): void {
    this.refreshViews();
    const { words, numbers } = this;
    access.kind = kind;
    access.core = words[protocol.MAIL_CORE];
    access.space = access.core & spaceMask;
    access.goesUp = words[protocol.MAIL_GOES_UP] !== 0;
    access.isWalk = words[protocol.MAIL_IS_WALK] !== 0;
    access.offset = words[protocol.MAIL_OFFSET];
    access.lineLow = words[protocol.MAIL_LINE_LOW];
    access.lineHigh = words[protocol.MAIL_LINE_HIGH];
    access.pc = words[protocol.MAIL_PC_LOW];
    access.pcHigh = words[protocol.MAIL_PC_HIGH];
    access.cycle = numbers[protocol.MAIL_CYCLE];
    access.lookupCycle = numbers[protocol.MAIL_LOOKUP_CYCLE];
  }

  copyIn(address: number, data: ArrayBufferView): void {
    const bytes = new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
    new Uint8Array(this.instance.memory.buffer).set(bytes, address >>> 0);
  }

  copyOut(address: number, bytes: number): Int32Array {
    return new Int32Array(this.instance.memory.buffer, address >>> 0, bytes / 4).slice();
  }

  /** Hands the instance on to a later run. */
  release(): void {
    idle.push(this.instance);
  }
}
