// The parts of the running core are at fixed addresses, as a processor's registers are. The filter's loop then
// follows no pointers from one part to another, which would be a fifth of its time.
import { PageTable } from '../translation/page-table';
import { Tlbs } from '../translation/tlbs';
import { BranchPredictor } from './branch/predictor';
import { Chunk } from './chunk';
import { Filter, Program } from './filter';
import { FrontEnd } from './front-end';
import { LineContents } from './line-contents';
import { LlcPort } from './llc-port';
import { LoadStoreUnit } from './load-store-unit';
import { Pipeline } from './pipeline';
import { Prefetching } from './prefetching';
import { PrivateCaches } from './private-caches';
import { Registers } from './registers';
import { Renaming } from './renaming';
import { ReorderBuffer } from './reorder-buffer';
import { StreamWriter } from './stream-writer';
import { Value } from './value';

/**
 * The parts of the core that was entered last. Never keep one in a field: the collector cannot follow it.
 * A getter must not be `@inline`, since each copy of it would reserve memory of its own.
 */
export class Running {
  static get filter(): Filter {
    return changetype<Filter>(memory.data(offsetof<Filter>(), 8));
  }
  static get chunk(): Chunk {
    return changetype<Chunk>(memory.data(offsetof<Chunk>(), 8));
  }
  static get pipeline(): Pipeline {
    return changetype<Pipeline>(memory.data(offsetof<Pipeline>(), 8));
  }
  static get predictor(): BranchPredictor {
    return changetype<BranchPredictor>(memory.data(offsetof<BranchPredictor>(), 8));
  }
  static get frontEnd(): FrontEnd {
    return changetype<FrontEnd>(memory.data(offsetof<FrontEnd>(), 8));
  }
  static get registers(): Registers {
    return changetype<Registers>(memory.data(offsetof<Registers>(), 8));
  }
  static get rob(): ReorderBuffer {
    return changetype<ReorderBuffer>(memory.data(offsetof<ReorderBuffer>(), 8));
  }
  static get loadStore(): LoadStoreUnit {
    return changetype<LoadStoreUnit>(memory.data(offsetof<LoadStoreUnit>(), 8));
  }
  static get caches(): PrivateCaches {
    return changetype<PrivateCaches>(memory.data(offsetof<PrivateCaches>(), 8));
  }
  static get renaming(): Renaming {
    return changetype<Renaming>(memory.data(offsetof<Renaming>(), 8));
  }
  static get tlbs(): Tlbs {
    return changetype<Tlbs>(memory.data(offsetof<Tlbs>(), 8));
  }
  static get prefetching(): Prefetching {
    return changetype<Prefetching>(memory.data(offsetof<Prefetching>(), 8));
  }
  static get port(): LlcPort {
    return changetype<LlcPort>(memory.data(offsetof<LlcPort>(), 8));
  }
  static get stream(): StreamWriter {
    return changetype<StreamWriter>(memory.data(offsetof<StreamWriter>(), 8));
  }
  /** When the current instruction can issue. */
  static get operands(): Value {
    return changetype<Value>(memory.data(offsetof<Value>(), 8));
  }
  /** The operands of the instruction before the one that is being fetched. */
  static get beforeFetch(): Value {
    return changetype<Value>(memory.data(offsetof<Value>(), 8));
  }
  /** When its loads and stores are done. It lasts for one step. */
  static get result(): Value {
    return changetype<Value>(memory.data(offsetof<Value>(), 8));
  }
}

let entered: Core | null = null;

/** Where a core's parts are kept while another runs. */
export class Core {
  private readonly filter: Filter;
  private readonly chunk: Chunk = new Chunk();
  private readonly pipeline: Pipeline = new Pipeline();
  private readonly predictor: BranchPredictor = new BranchPredictor();
  private readonly frontEnd: FrontEnd = new FrontEnd();
  private readonly registers: Registers = new Registers();
  private readonly rob: ReorderBuffer = new ReorderBuffer();
  private readonly loadStore: LoadStoreUnit = new LoadStoreUnit();
  private readonly caches: PrivateCaches = new PrivateCaches();
  private readonly renaming: Renaming = new Renaming();
  private readonly tlbs: Tlbs;
  private readonly prefetching: Prefetching = new Prefetching();
  private readonly port: LlcPort = new LlcPort();
  private readonly stream: StreamWriter = new StreamWriter();
  private readonly operands: Value = new Value();

  constructor(program: Program) {
    this.filter = new Filter(program);
    const shared = program.sharedPages;
    this.tlbs = new Tlbs(shared !== null ? shared : new PageTable());
    if (program.hasContents) this.port.contents = new LineContents();
  }

  /** Makes a core the running one. */
  static enter(core: Core): void {
    if (entered === core) return;
    Core.leave();
    core.transfer(true);
    entered = core;
  }

  /** Puts the running core away, so that the collector sees all that it refers to. */
  static leave(): void {
    const core = entered;
    if (core !== null) core.transfer(false);
    entered = null;
  }

  @inline
  private transfer(enters: bool): void {
    transfer(this.filter, Running.filter, enters);
    transfer(this.chunk, Running.chunk, enters);
    transfer(this.pipeline, Running.pipeline, enters);
    transfer(this.predictor, Running.predictor, enters);
    transfer(this.frontEnd, Running.frontEnd, enters);
    transfer(this.registers, Running.registers, enters);
    transfer(this.rob, Running.rob, enters);
    transfer(this.loadStore, Running.loadStore, enters);
    transfer(this.caches, Running.caches, enters);
    transfer(this.renaming, Running.renaming, enters);
    transfer(this.tlbs, Running.tlbs, enters);
    transfer(this.prefetching, Running.prefetching, enters);
    transfer(this.port, Running.port, enters);
    transfer(this.stream, Running.stream, enters);
    transfer(this.operands, Running.operands, enters);
  }
}

function transfer<T>(part: T, place: T, enters: bool): void {
  const from = changetype<usize>(enters ? part : place);
  const to = changetype<usize>(enters ? place : part);
  // `memory.copy` is a call to the host, too slow for so little. An object is padded to a multiple of 4 bytes.
  let at: usize = 0;
  for (; at + 4 < offsetof<T>(); at += 8) store<u64>(to + at, load<u64>(from + at));
  if (at < offsetof<T>()) store<u32>(to + at, load<u32>(from + at));
}
