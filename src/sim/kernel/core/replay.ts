import {
  EXCLUSIVE,
  LATE,
  MAIL_AMOUNT,
  MAIL_CONTENT_LOW,
  MAIL_CONTENT_PARITY,
  MAIL_CYCLE,
  MAIL_DETAIL,
  MAIL_GOES_UP,
  MAIL_INSTRUCTIONS,
  MAIL_IS_WALK,
  MAIL_LINE_LOW,
  MAIL_LOOKUP_CYCLE,
  MAIL_OFFSET,
  MAIL_PC_LOW,
  MAIL_TRIP_COUNT,
  MAIL_USE_COUNT,
  OVERTAKEN_HIT,
  OVERTAKEN_MISS,
  PREFETCH_USED,
  SEGMENT,
  TICK,
  TIMELY,
} from '../../machine/protocol';
import { CLEAN_VICTIM, FETCH, LOAD, PREFETCH, WRITEBACK } from '../../llc/access';
import { ABSENT, DIRTY } from '../../llc/line-state';
import { postNumber, postPair, postWord } from '../mailbox';
import {
  coherent,
  detailed,
  inclusion,
  l1dCycles,
  l1iCycles,
  l2Cycles,
  l2Sets,
  l2Ways,
  lineShift,
  llcCycles,
  warmupWidth,
} from '../settings';
import { Feed } from './feed';
import { MissPath } from './miss-path';
import {
  AGE_SHIFT,
  AT_RETIREMENT,
  CONTENTS,
  FAULT,
  GOES_UP,
  HISTORY,
  HISTORY_MASK,
  HOLDS_CODE,
  IS_WALK,
  KIND_MASK,
  KIND_SHIFT,
  L2_SLOT,
  Note,
  ON_ISSUE,
  OVERTAKES,
  Record,
  Request,
  REQUEST,
  RUNS_AHEAD,
  TYPE_MASK,
  USE_COUNT_SHIFT,
  WAIT,
} from './records';
import { Running } from './running';

/** The core's next record comes after the limit. */
export const YIELDS = -1;
const INTERNAL = -2;

/** Plays one core's filtered stream, and turns its base times into real ones with the LLC's answers. */
export class Replay {
  readonly feed: Feed = new Feed();
  /** A time that the core's next record cannot come before. */
  cycle: i64 = 0;
  /** Of the latest request. */
  lookupCycle: i64 = 0;
  /** Exclusive-or'ed with each line, so that the cores of a mix do not all have the same frames. */
  frameMask: u64 = 0;
  /** While latencies are ignored, the clock counts instructions and minor faults. */
  ignoresLatency: bool = false;
  private faultCycles: i64 = 0;
  private eventBaseCycle: i64 = 0;
  /** When the loads so far have their data. */
  private loadsDoneCycle: i64 = 0;
  /** Of the latest request. */
  private head: i32 = 0;
  private id: i32 = 0;
  private baseCycle: i64 = 0;
  /** How far dispatch is behind its base time. */
  private delayCycles: i64 = 0;
  private instructions: i64 = 0;
  /** By record. */
  private readonly issued: StaticArray<i64> = new StaticArray<i64>(HISTORY);
  private readonly completed: StaticArray<i64> = new StaticArray<i64>(HISTORY);
  private readonly delays: StaticArray<i64> = new StaticArray<i64>(HISTORY);
  private readonly missed: StaticArray<bool> = new StaticArray<bool>(HISTORY);
  private readonly path: MissPath = new MissPath();
  /** Exclusive LLC: the state in which each line of L2 was found there, which the filter cannot know. */
  private readonly foundBySlot: StaticArray<u8> = new StaticArray<u8>(
    inclusion === EXCLUSIVE ? l2Sets * l2Ways : 1,
  );
  private slot: i32 = 0;
  private victimFound: i32 = ABSENT;

  /** Plays on to the next event for the host, if that is no later than a cycle. */
  @inline
  next(limitCycle: i64): i32 {
    const feed = this.feed;
    let event = INTERNAL;
    while (event === INTERNAL) {
      event =
        feed.position === feed.end
          ? this.refill(limitCycle)
          : this.play(changetype<Record>(feed.position), limitCycle);
    }
    return event;
  }

  /** The LLC's answer to the read that `next` returned. */
  @inline
  completeRead(kind: i32, endCycle: i64, found: i32): void {
    this.completed[this.id] = endCycle;
    this.missed[this.id] = found === ABSENT;
    const head = this.head;
    const isOnlyForLlc = kind === PREFETCH && (head & GOES_UP) === 0;
    if (isOnlyForLlc) return;
    this.foundBySlot[this.slot] = u8(found);
    if (kind === LOAD && (head & (AT_RETIREMENT | RUNS_AHEAD)) === 0)
      this.loadsDoneCycle = max(this.loadsDoneCycle, endCycle);
    this.path.leave(kind, head, endCycle);
  }

  /** Latencies count from a cycle on, at which the core goes on from its latest event. */
  endWarmup(cycle: i64): void {
    this.ignoresLatency = false;
    this.cycle = cycle;
    this.delayCycles = cycle - this.eventBaseCycle;
    this.delays.fill(this.delayCycles);
  }

  /** The victim that `next` returned could not be taken before a cycle. */
  completeVictim(acceptedCycle: i64): void {
    this.delayCycles += max(0, acceptedCycle - this.lookupCycle);
  }

  private refill(limitCycle: i64): i32 {
    const outcome = this.feed.refill();
    if (outcome === SEGMENT) return INTERNAL;
    if (outcome !== TICK) return outcome;
    const stream = Running.stream;
    this.cycle = this.ignoresLatency
      ? this.warmupCycle(stream.leadInstructions())
      : this.baseCycle + stream.leadCycles() + this.delayCycles;
    return this.cycle > limitCycle ? YIELDS : INTERNAL;
  }

  private warmupCycle(furtherInstructions: i64): i64 {
    return (this.instructions + furtherInstructions) / warmupWidth + this.faultCycles;
  }

  @inline
  private play(record: Record, limitCycle: i64): i32 {
    const head = i32(record.head);
    const type = head & TYPE_MASK;
    const kind = (head >> KIND_SHIFT) & KIND_MASK;
    const isTick = type !== WAIT && kind === TICK;
    const baseCycle = this.baseCycle + (isTick ? changetype<Note>(record).first : i64(record.cycles));
    const instructions = isTick ? changetype<Note>(record).second : i64(record.instructions);
    if (type !== WAIT) {
      if (this.ignoresLatency) this.delayCycles = this.warmupCycle(instructions) - baseCycle;
      this.cycle = baseCycle + this.delayCycles;
      if (this.cycle > limitCycle) return YIELDS;
      this.eventBaseCycle = baseCycle;
    }
    this.id = (this.id + 1) & HISTORY_MASK;
    this.baseCycle = baseCycle;
    this.instructions += instructions;
    if (type === WAIT) {
      const times = (head & ON_ISSUE) !== 0 ? this.issued : this.completed;
      this.delayCycles = max(
        this.delayCycles,
        this.recall(times, head >> AGE_SHIFT) + record.offset - baseCycle,
      );
      this.delays[this.id] = this.delayCycles;
      this.feed.position += offsetof<Record>();
      return INTERNAL;
    }
    this.delays[this.id] = this.delayCycles;
    this.feed.position += type === REQUEST ? offsetof<Request>() : offsetof<Note>();
    postNumber(MAIL_CYCLE, this.cycle);
    postNumber(MAIL_INSTRUCTIONS, this.instructions);
    return type === REQUEST
      ? this.request(changetype<Request>(record), kind)
      : this.note(changetype<Note>(record), kind);
  }

  @inline
  private request(request: Request, kind: i32): i32 {
    const head = (this.head = i32(request.head));
    let issueCycle = this.ignoresLatency ? this.cycle : this.readyCycle(request, head);
    if (kind <= PREFETCH) {
      const readyCycle = issueCycle;
      if (!this.ignoresLatency) issueCycle = this.takeRegisters(request, kind, readyCycle);
      this.issued[this.id] = kind === PREFETCH ? readyCycle : issueCycle;
    } else if (kind <= CLEAN_VICTIM) {
      // Between threads, dirty data moves by `adopt`.
      if (this.victimFound === DIRTY && !coherent) kind = WRITEBACK;
      postWord(MAIL_TRIP_COUNT, i32(this.victimFound !== ABSENT));
      postWord(MAIL_USE_COUNT, head >> USE_COUNT_SHIFT);
      postWord(MAIL_DETAIL, i32((head & HOLDS_CODE) !== 0));
    } else if (kind === OVERTAKES) {
      this.bringForward(i32(request.address >> lineShift), issueCycle);
      return INTERNAL;
    } else if (kind === PREFETCH_USED) {
      postWord(MAIL_DETAIL, this.judgePrefetch(i32(request.address >> lineShift), issueCycle));
    }
    this.lookupCycle = issueCycle + (kind === FETCH ? l1iCycles : l1dCycles) + l2Cycles + llcCycles;
    postWord(MAIL_GOES_UP, head & GOES_UP);
    postWord(MAIL_IS_WALK, head & IS_WALK);
    postWord(MAIL_OFFSET, i32(request.address) & ((1 << lineShift) - 1));
    postPair(MAIL_LINE_LOW, (request.address >> lineShift) ^ this.frameMask);
    postPair(MAIL_PC_LOW, request.pc);
    postNumber(MAIL_LOOKUP_CYCLE, this.lookupCycle);
    return kind;
  }

  @inline
  private takeRegisters(request: Request, kind: i32, readyCycle: i64): i64 {
    const cycle = this.path.enterL1(kind, this.head, readyCycle);
    // A miss without a register blocks L1D, and with it all that comes after. A load holds the core up by itself.
    if (detailed && cycle > readyCycle && kind !== LOAD && kind !== FETCH) {
      this.delayCycles = max(this.delayCycles, cycle - request.offset - this.baseCycle);
    }
    return this.path.enterL2(kind, this.head, cycle);
  }

  @inline
  private readyCycle(request: Request, head: i32): i64 {
    const runsAhead = (head & RUNS_AHEAD) !== 0;
    const times = runsAhead ? this.delays : this.completed;
    const first = this.recall(times, request.firstAge) + request.firstLag;
    const second = this.recall(times, request.secondAge) + request.secondLag;
    if (runsAhead) return this.baseCycle + max(first, second);
    const operands = max(
      select<i64>(first, 0, request.firstAge !== 0),
      select<i64>(second, 0, request.secondAge !== 0),
    );
    return max(
      max(this.cycle + request.offset, operands),
      (head & AT_RETIREMENT) !== 0 ? this.loadsDoneCycle : 0,
    );
  }

  /** The read of some age would have issued at a cycle, if that is earlier, and taken as long. */
  private bringForward(age: i32, cycle: i64): void {
    const id = (this.id - age) & HISTORY_MASK;
    const gain = max(0, this.issued[id] - cycle);
    this.issued[id] -= gain;
    this.completed[id] -= gain;
  }

  /** How the prefetch of some age has served a reference that issues at a cycle. */
  private judgePrefetch(age: i32, cycle: i64): i32 {
    if (age === 0) return TIMELY;
    if (detailed && !this.ignoresLatency && cycle <= this.recall(this.issued, age)) {
      return this.missed[(this.id - age) & HISTORY_MASK] ? OVERTAKEN_MISS : OVERTAKEN_HIT;
    }
    // It is late if the line comes after a hit in L2 would have.
    return this.recall(this.completed, age) > cycle + l1dCycles + l2Cycles ? LATE : TIMELY;
  }

  private note(note: Note, kind: i32): i32 {
    if (kind === L2_SLOT) {
      this.slot = i32(note.first);
      this.victimFound = this.foundBySlot[this.slot];
    } else if (kind === FAULT) {
      this.faultCycles += note.first;
    } else if (kind === CONTENTS) {
      postPair(MAIL_CONTENT_LOW, note.first);
      postWord(MAIL_CONTENT_PARITY, i32(note.second));
    } else {
      postNumber(MAIL_AMOUNT, note.first);
      postWord(MAIL_DETAIL, i32(note.second));
      return kind;
    }
    return INTERNAL;
  }

  @inline
  private recall(times: StaticArray<i64>, age: i32): i64 {
    return times[(this.id - age) & HISTORY_MASK];
  }
}
