import { PERFECT } from '../../machine/protocol';
import {
  BRANCH_MASK,
  CONDITIONAL_BRANCH,
  DIRECT_CALL,
  INDIRECT_CALL,
  NOT_BRANCH,
  STEP_BELOW_PRIVATE,
  STEP_CONTINUES,
  STEP_FETCHES,
  STEP_LLC_KIND,
  STEP_TAKEN,
} from '../../trace/chunk';
import {
  branchPredictor,
  detailed,
  executeWidth,
  fetches,
  mispredictPenaltyCycles,
  physicalRegisters,
  retireWidth,
  robEntries,
  schedulerEntries,
  width,
} from '../settings';
import { CAUGHT_AT_DECODE, PREDICTED } from './branch/predictor';
import { Calendar } from './calendar';
import { Chunk, Shape } from './chunk';
import { FETCH_BUFFER_ENTRIES, FRONT_END_CYCLES } from './front-end';
import { ISSUE_CYCLES } from './load-store-unit';
import { Scheduler } from './scheduler';
import { Value } from './value';
import { Running } from './running';

/** Every branch writes the PC, and these read it, so that they resolve after the branch before them. */
const READS_PC = (1 << CONDITIONAL_BRANCH) | (1 << DIRECT_CALL) | (1 << INDIRECT_CALL);

/** An out-of-order core in base time, one instruction after another. It writes the filtered stream. */
export class Pipeline {
  mispredictions: i64 = 0;
  /** The previous instruction. If it was a branch, only the next one shows its target. */
  private previousFlags: i32 = NOT_BRANCH;
  private previousPc: u64 = 0;
  private arrivalCycle: i64 = 0;
  private readonly scheduler: Scheduler = new Scheduler();
  private readonly starts: Calendar = new Calendar();
  private readonly completions: Calendar = new Calendar();

  /** Runs a chunk's current step. */
  @inline
  step(chunk: Chunk, shape: Shape): void {
    const operands = Running.operands;
    const rob = Running.rob;
    const flags = shape.flags;
    const branch = flags & BRANCH_MASK;
    const references = shape.loads + shape.stores;
    const continues = (flags & STEP_CONTINUES) !== 0;
    let dispatchCycle = rob.dispatchCycle;
    if (!continues) {
      let blocker = references === 0 ? 0 : Running.loadStore.blocker(shape.loads, shape.stores);
      if (physicalRegisters > 0) {
        blocker = max(
          blocker,
          Running.renaming.allocate(rob.youngest + 1, shape.writes, branch !== NOT_BRANCH),
        );
      }
      dispatchCycle = this.dispatch(shape.pc, flags, blocker);
    }

    const readsPc = ((READS_PC >> branch) & 1) !== 0;
    let cycle = Running.registers.read(shape.reads, readsPc, dispatchCycle + ISSUE_CYCLES, operands);
    if (schedulerEntries > 0 && operands.first !== 0) this.scheduler.hold(operands);
    const limitsWidth = executeWidth > 0 && !continues;
    if (limitsWidth) {
      const present = dispatchCycle + ISSUE_CYCLES;
      const start = this.starts.bookAfter(present, cycle, executeWidth);
      Running.port.backlogCycles = this.starts.frontier - present;
      // A miss would give the backlog time to clear, so it adds nothing to the lag after one.
      operands.cycle = max(cycle, this.starts.frontier);
      cycle = operands.postpone(start);
    }
    let value = operands;
    if (references === 0) {
      operands.delay(1);
      cycle++;
    } else {
      value = this.reference(chunk, shape);
      cycle = value.cycle;
    }
    if (limitsWidth)
      cycle = value.postpone(
        this.completions.bookAfter(dispatchCycle + ISSUE_CYCLES + 1, cycle, executeWidth),
      );

    Running.registers.write(shape.writes, branch !== NOT_BRANCH, value, cycle);
    if (continues) {
      value.follow(rob.at(rob.youngest), 0);
      cycle = value.cycle;
    }
    rob.complete(value, cycle);
  }

  /** Runs instructions that the trace leaves out. Once they fill the window, the rest pass at full width. */
  skip(instructions: i32): void {
    const rob = Running.rob;
    const pace = min(min(width, retireWidth), executeWidth > 0 ? executeWidth : width);
    const steadyCycles = max(0, (instructions - robEntries - FETCH_BUFFER_ENTRIES) / pace);
    this.previousFlags = NOT_BRANCH;
    for (let left = instructions - steadyCycles * pace; left > 0; left--) {
      let cycle = this.dispatch(0, 0, 0) + ISSUE_CYCLES + 1;
      if (executeWidth > 0) cycle = this.completions.book(cycle, executeWidth);
      Running.operands.reset(cycle);
      rob.complete(Running.operands, cycle);
    }
    if (steadyCycles === 0) return;
    Running.stream.instructions += steadyCycles * pace;
    rob.dispatchCycle += steadyCycles;
    Running.stream.cycle = rob.dispatchCycle;
    Running.frontEnd.redirect(rob.dispatchCycle - FRONT_END_CYCLES);
  }

  /** Returns when the instruction is dispatched. */
  @inline
  private dispatch(pc: u64, flags: i32, blocker: i64): i64 {
    const frontEnd = Running.frontEnd;
    const rob = Running.rob;
    if ((this.previousFlags & BRANCH_MASK) !== NOT_BRANCH) this.resolveBranch(pc);
    const leaving = rob.at(rob.youngest + 1 - FETCH_BUFFER_ENTRIES);
    let arrivalCycle = frontEnd.next(leaving.dispatchCycle);
    if (frontEnd.needsFetch(pc)) {
      if ((flags & STEP_FETCHES) !== 0 && fetches) arrivalCycle = frontEnd.fetch(pc, leaving);
    }
    this.arrivalCycle = max(this.arrivalCycle, arrivalCycle);
    const cycle = rob.dispatch(arrivalCycle, blocker);
    Running.stream.instructions++;
    if (frontEnd.request !== 0) {
      Running.stream.wait(frontEnd.request, cycle - FRONT_END_CYCLES);
      frontEnd.request = 0;
    }
    this.previousFlags = flags;
    this.previousPc = pc;
    return cycle;
  }

  @inline
  private resolveBranch(nextPc: u64): void {
    const taken = (this.previousFlags & STEP_TAKEN) !== 0;
    const outcome =
      branchPredictor === PERFECT
        ? PREDICTED
        : Running.predictor.resolve(this.previousPc, this.previousFlags & BRANCH_MASK, taken, nextPc);
    if (outcome === PREDICTED) {
      if (taken) Running.frontEnd.endGroup();
      return;
    }
    this.mispredictions++;
    // Decoding is the stage before dispatch.
    let resolvedCycle = this.arrivalCycle - 1;
    if (outcome !== CAUGHT_AT_DECODE || (detailed && !Running.frontEnd.decodes)) {
      const branch = Running.rob.at(Running.rob.youngest);
      resolvedCycle = branch.cycle;
      branch.awaitBy(resolvedCycle);
    }
    Running.frontEnd.redirect(resolvedCycle + mispredictPenaltyCycles);
  }

  /** Runs a step's loads and stores, and returns its result. */
  @inline
  private reference(chunk: Chunk, shape: Shape): Value {
    const result = Running.result;
    const port = Running.port;
    const contents = port.contents;
    const loadsEnd = chunk.address + shape.loads;
    port.pc = shape.pc;
    result.reset(0);
    if (shape.loads === 0) result.follow(Running.operands, 1);
    for (let index = chunk.address; index < loadsEnd + shape.stores; index++) {
      const address = chunk.addresses[index];
      if (contents !== null) contents.reference = index;
      if ((shape.flags & STEP_BELOW_PRIVATE) !== 0) {
        Running.loadStore.passThrough(address, index < loadsEnd, (shape.flags & STEP_LLC_KIND) !== 0, result);
      } else if (index < loadsEnd) {
        Running.loadStore.load(address, result);
      } else {
        Running.loadStore.store(address, result);
      }
    }
    return result;
  }
}
