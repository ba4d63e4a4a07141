import { spread } from '../arrays';
import { Entry, LruTable } from '../core/lru-table';
import { HERE, HERE_IF_IDLE, Prefetcher } from './prefetcher';

class Tracker extends Entry {
  line: u64 = 0;
  stride: i64 = 0;
}

/** Follows the stride of 256 PCs, and runs ahead once it has seen the same stride twice in a row. */
export class StridePrefetcher extends Prefetcher {
  private readonly trackers: LruTable<Tracker> = new LruTable<Tracker>(64, 4);

  constructor(
    private readonly degree: i32,
    isVirtual: bool,
  ) {
    super(isVirtual);
  }

  protected learn(line: u64, pc: u64): void {
    const key = spread(pc) >> 32;
    const known = this.trackers.find(key);
    const tracker = this.trackers.claim(key, known);
    const stride: i64 = known !== null ? line - tracker.line : 0;
    if (known !== null && stride === 0) return;
    const confirmed = stride !== 0 && stride === tracker.stride;
    tracker.line = line;
    tracker.stride = stride;
    if (confirmed) this.proposeRun(line, stride, this.degree, HERE);
  }
}

const IP_STRIDE_DEGREE = 3;

/** ChampSim's form follows 1,024 PCs, less their two low bits. A second reference to a line ends its stride. */
export class IpStridePrefetcher extends Prefetcher {
  private readonly trackers: LruTable<Tracker> = new LruTable<Tracker>(256, 4);

  protected learn(line: u64, pc: u64): void {
    const known = this.trackers.find(pc >> 2);
    const tracker = this.trackers.claim(pc >> 2, known);
    const stride: i64 = known !== null ? line - tracker.line : 0;
    if (stride !== 0 && stride === tracker.stride)
      this.proposeRun(line, stride, IP_STRIDE_DEGREE, HERE_IF_IDLE);
    tracker.line = line;
    tracker.stride = stride;
  }
}
