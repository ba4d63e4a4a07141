const MAX_MARKS = 1 << 17;
/** Requests of one cycle get distinct times, so that a core's own order is never in doubt. */
const TICK_CYCLES = 1 / 64;

/** When a core made each of its requests in one run. A long run keeps every `stride`th time, and interpolates. */
export class Timetable {
  /** Entry 0 is the start of the run. */
  private readonly marks = new Float64Array(MAX_MARKS + 1);
  private lastMark = 0;
  private stride = 1;
  private requests = 0.0;
  private latestCycle = 0.0;

  add(cycle: number): void {
    this.latestCycle = Math.max(cycle, this.latestCycle + TICK_CYCLES);
    if (++this.requests < (this.lastMark + 1) * this.stride) return;
    this.marks[++this.lastMark] = this.latestCycle;
    if (this.lastMark < MAX_MARKS) return;
    this.lastMark /= 2;
    this.stride *= 2;
    for (let mark = 1; mark <= this.lastMark; mark++) this.marks[mark] = this.marks[2 * mark];
  }

  /** The cycle of a request, counted from 1. Past the end of the run, its last `lapRequests` repeat. */
  cycleOf(request: number, lapRequests: number): number {
    const last = this.lastMark * this.stride;
    if (request <= last) return this.interpolate(request);
    const lap = Math.min(lapRequests, last);
    const laps = Math.ceil((request - last) / lap);
    return (
      this.interpolate(request - laps * lap) + laps * (this.interpolate(last) - this.interpolate(last - lap))
    );
  }

  private interpolate(request: number): number {
    const { marks } = this;
    const place = request / this.stride;
    const mark = Math.floor(place);
    return marks[mark] + (place - mark) * (marks[mark + 1] - marks[mark]);
  }
}
