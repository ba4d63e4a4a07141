import { TICK } from '../../machine/protocol';
import { objects } from '../arrays';
import {
  AGE_SHIFT,
  HISTORY,
  HISTORY_MASK,
  KIND_SHIFT,
  Note,
  NOTE,
  ON_ISSUE,
  Record,
  Request,
  REQUEST,
  toHalfWord,
  WAIT,
} from './records';

/** Leaves room for the notes that can come between taking an age and writing it. */
const MAX_AGE = HISTORY - 8;

/** What dispatch has been told to wait for, of one request. */
class Awaited {
  /** The earliest deadline so far. */
  deadline: i64 = 0;
  /** The latest wait's id, position and base time. */
  id: i64 = 0;
  position: i32 = 0;
  cycle: i64 = 0;
}

/** Appends records to a filtered stream. Records have consecutive ids, and id 0 stands for none. */
export class StreamWriter {
  bytes: StaticArray<u8> = new StaticArray<u8>(4096);
  length: i32 = 0;
  /** The base time and the instruction count that the next record gets. */
  cycle: i64 = 0;
  instructions: i64 = 0;
  lastId: i64 = HISTORY;
  /** Set by each record that the other cores must see in its turn: all but waits. */
  urgent: bool = false;
  private takenCycle: i64 = 0;
  private takenInstructions: i64 = 0;
  private stampedCycle: i64 = 0;
  private stampedInstructions: i64 = 0;
  private readonly awaited: StaticArray<Awaited> = objects<Awaited>(HISTORY);
  /** Waits up to this id are final. Later ones are tightened in place, which keeps the stream short. */
  private sealedId: i64 = HISTORY;

  /** Whether something that needs a request by a base time could be later than dispatch already is. */
  @inline
  matters(request: i64, deadline: i64): bool {
    return this.lastId - request < MAX_AGE && deadline < this.awaited[i32(request) & HISTORY_MASK].deadline;
  }

  /** The age that the next record gives for an earlier one, or 0 if replay has forgotten it. */
  age(id: i64): u16 {
    this.makeClockFit();
    return this.lastId - id < MAX_AGE ? u16(this.lastId + 1 - id) : 0;
  }

  /** Like `age`, but a forgotten record is replaced by the oldest that is remembered. */
  nearestAge(id: i64): u16 {
    const age = this.age(id);
    return age !== 0 ? age : u16(MAX_AGE);
  }

  /** Dispatch is delayed by as much as the request completes after the deadline. */
  wait(request: i64, deadline: i64): void {
    if (!this.matters(request, deadline)) return;
    const awaited = this.awaited[i32(request) & HISTORY_MASK];
    awaited.deadline = deadline;
    if (awaited.id <= this.sealedId) {
      const record = this.append<Record>();
      record.head = u16(WAIT | ((this.lastId - request) << AGE_SHIFT));
      awaited.position = this.length - offsetof<Record>();
      awaited.id = this.lastId;
      awaited.cycle = this.cycle;
    }
    this.at<Record>(awaited.position).offset = toHalfWord(awaited.cycle - deadline);
  }

  /** Dispatch cannot pass this point until the request has got its miss register. */
  waitForIssue(request: i64): void {
    const age = i32(this.age(request));
    if (age !== 0) this.append<Record>().head = u16(WAIT | ON_ISSUE | (age << AGE_SHIFT));
  }

  seal(): void {
    this.sealedId = this.lastId;
  }

  /** Starts a request. The caller fills in the rest, before it writes anything else. */
  request(kind: i32, flags: i32, issueCycle: i64): Request {
    const request = this.append<Request>();
    request.head = u16(REQUEST | (kind << KIND_SHIFT) | flags);
    request.offset = toHalfWord(issueCycle - this.cycle);
    this.awaited[i32(this.lastId) & HISTORY_MASK].deadline = i64.MAX_VALUE;
    this.urgent = true;
    this.seal();
    return request;
  }

  note(kind: i32, first: i64, second: i64): void {
    const note = this.append<Note>();
    note.head = u16(NOTE | (kind << KIND_SHIFT));
    note.first = first;
    note.second = second;
    this.urgent = true;
    this.seal();
  }

  /** Brings the stream's clock up to date. */
  tick(): void {
    const cycles = this.cycle - this.stampedCycle;
    const instructions = this.instructions - this.stampedInstructions;
    this.stampedCycle = this.cycle;
    this.stampedInstructions = this.instructions;
    this.note(TICK, cycles, instructions);
  }

  /** Base cycles that the core has run beyond what `take` has handed out. */
  leadCycles(): i64 {
    return this.cycle - this.takenCycle;
  }

  leadInstructions(): i64 {
    return this.instructions - this.takenInstructions;
  }

  /** Hands out the records so far, which must be sealed: so many of `bytes`, valid until the next write. */
  take(): i32 {
    const length = this.length;
    this.length = 0;
    this.takenCycle = this.stampedCycle;
    this.takenInstructions = this.stampedInstructions;
    return length;
  }

  private makeClockFit(): void {
    if (((this.cycle - this.stampedCycle) | (this.instructions - this.stampedInstructions)) > 0xffff)
      this.tick();
  }

  private at<T>(position: i32): T {
    return changetype<T>(changetype<usize>(this.bytes) + position);
  }

  private append<T>(): T {
    this.makeClockFit();
    const position = this.length;
    this.length += offsetof<T>();
    if (this.length > this.bytes.length) {
      const larger = new StaticArray<u8>(this.bytes.length * 2);
      memory.copy(changetype<usize>(larger), changetype<usize>(this.bytes), position);
      this.bytes = larger;
    }
    const record = this.at<Record>(position);
    record.offset = 0;
    record.cycles = u16(this.cycle - this.stampedCycle);
    record.instructions = u16(this.instructions - this.stampedInstructions);
    this.stampedCycle = this.cycle;
    this.stampedInstructions = this.instructions;
    this.lastId++;
    return this.at<T>(position);
  }
}
