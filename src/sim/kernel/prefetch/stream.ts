import { Entry, LruTable } from '../core/lru-table';
import { HERE, Prefetcher, regionOf } from './prefetcher';

/** How far a stream may run ahead of its latest reference, as a multiple of the degree. */
const DISTANCE_PER_DEGREE = 4;

class Stream extends Entry {
  line: u64 = 0;
  direction: i32 = 0;
  /** The furthest line proposed or referenced. */
  head: u64 = 0;
}

/** Follows a stream in each of 32 pages, upward or downward, once two steps have gone the same way. */
export class StreamPrefetcher extends Prefetcher {
  private readonly streams: LruTable<Stream> = new LruTable<Stream>(1, 32);

  constructor(
    private readonly degree: i32,
    isVirtual: bool,
  ) {
    super(isVirtual);
  }

  protected learn(line: u64, _pc: u64): void {
    const known = this.streams.find(regionOf(line));
    const stream = this.streams.claim(regionOf(line), known);
    if (known !== null && line === stream.line) return;
    const direction = known === null ? 0 : line > stream.line ? 1 : -1;
    const confirmed = direction !== 0 && direction === stream.direction;
    stream.line = line;
    stream.direction = direction;
    if (!confirmed || i32(stream.head - line) * direction < 0) stream.head = line;
    if (!confirmed) return;
    const room = DISTANCE_PER_DEGREE * this.degree - i32(stream.head - line) * direction;
    this.proposeRun(stream.head, direction, min(this.degree, room), HERE);
    stream.head += i64(this.count * direction);
  }
}
