import { Running } from './running';

/**
 * When a value is ready: at its base time, and no sooner than a lag after each LLC request that it was computed
 * from. Only the two youngest such requests are kept, since older ones nearly always return first.
 */
export class Value {
  cycle: i64 = 0;
  /** The younger request, or 0. */
  first: i64 = 0;
  firstLag: i64 = 0;
  second: i64 = 0;
  secondLag: i64 = 0;

  @inline
  reset(cycle: i64): void {
    this.cycle = cycle;
    this.first = 0;
    this.second = 0;
  }

  /** For a value that will only be read. The caller has the other's cycle at hand, and reading it back is slow. */
  @inline
  copy(other: Value, cycle: i64): void {
    const first = other.first;
    this.cycle = cycle;
    this.first = first;
    if (first !== 0) {
      this.firstLag = other.firstLag;
      this.second = other.second;
      this.secondLag = other.secondLag;
    }
  }

  @inline
  delay(cycles: i64): void {
    this.cycle += cycles;
    if (this.first !== 0) {
      this.firstLag += cycles;
      this.secondLag += cycles;
    }
  }

  /** Delays it to a later base time, and returns that. */
  @inline
  postpone(cycle: i64): i64 {
    this.delay(cycle - this.cycle);
    return cycle;
  }

  /** Waits also until some cycles after another value. */
  @inline
  follow(other: Value, cycles: i64): void {
    this.cycle = max(this.cycle, other.cycle + cycles);
    if (other.first !== 0) this.followRequests(other, cycles);
  }

  private followRequests(other: Value, cycles: i64): void {
    this.dependOn(other.first, other.firstLag + cycles);
    if (other.second !== 0) this.dependOn(other.second, other.secondLag + cycles);
  }

  @inline
  dependOn(request: i64, lag: i64): void {
    if (request === this.first) {
      this.firstLag = max(this.firstLag, lag);
    } else if (request === this.second) {
      this.secondLag = max(this.secondLag, lag);
    } else if (request > this.second && Running.stream.matters(request, this.cycle - lag)) {
      if (request > this.first) {
        this.second = this.first;
        this.secondLag = this.firstLag;
        this.first = request;
        this.firstLag = lag;
      } else {
        this.second = request;
        this.secondLag = lag;
      }
    }
  }

  /** Drops the requests that dispatch has already waited for. */
  @inline
  forget(): void {
    const stream = Running.stream;
    if (this.first === 0) return;
    if (this.second !== 0 && !stream.matters(this.second, stream.cycle - this.secondLag)) this.second = 0;
    if (stream.matters(this.first, stream.cycle - this.firstLag)) return;
    this.first = this.second;
    this.firstLag = this.secondLag;
    this.second = 0;
  }

  /** Holds up dispatch by as much as this value is ready after a base time. */
  @inline
  awaitBy(cycle: i64): void {
    if (this.first !== 0) {
      Running.stream.wait(this.first, cycle - this.firstLag);
      if (this.second !== 0) Running.stream.wait(this.second, cycle - this.secondLag);
    }
  }
}
