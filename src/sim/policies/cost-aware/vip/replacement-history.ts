import { scramble } from '../../../random.ts';
import { Recency } from '../../parts/recency.ts';

/** A line as the LLC names it. */
interface Line {
  readonly set: number;
  readonly tag: number;
  readonly space: number;
}

const INVALID = -1;

export interface HistoryOptions {
  readonly cacheSets: number;
  readonly entries: number;
  readonly ways: number;
  readonly tagBits: number;
  /** The lead in value that decides a comparison. */
  readonly threshold: number;
  /** Learns that an incoming line of a signature was worth more, or less, than its victim. */
  readonly decided: (signature: number, incomingWon: boolean) => void;
}

/**
 * The replacement history table of Li, Lu and Cheng (ICS 2014): pairs of an incoming line and its victim,
 * each followed until one of the two has earned enough more than the other.
 */
export class ReplacementHistory {
  /** Counts the pairs recorded, and wraps. */
  version = 0;
  private readonly options: HistoryOptions;
  private readonly ways: number;
  private readonly tagMask: number;
  /** For each set of the cache: its row of the table, and the rest of its index, which goes in the tag. */
  private readonly rowOf: Int32Array;
  private readonly upperIndex: Int32Array;
  private readonly setsInRow: number;
  private readonly incomingTags: Int32Array;
  private readonly victimTags: Int32Array;
  private readonly signatures: Int32Array;
  private readonly comparers: Int32Array;
  private readonly versions: Int32Array;
  private readonly validInRow: Int32Array;
  private readonly recency: Recency;

  constructor(options: HistoryOptions) {
    const { cacheSets, entries, ways, tagBits } = options;
    const rows = entries / ways;
    this.options = options;
    this.ways = ways;
    this.tagMask = (1 << tagBits) - 1;
    this.rowOf = Int32Array.from({ length: cacheSets }, (_, set) => set % rows);
    this.upperIndex = Int32Array.from({ length: cacheSets }, (_, set) => set / rows);
    this.setsInRow = Math.ceil(cacheSets / rows);
    this.incomingTags = new Int32Array(entries).fill(INVALID);
    this.victimTags = new Int32Array(entries).fill(INVALID);
    this.signatures = new Int32Array(entries);
    this.comparers = new Int32Array(entries);
    this.versions = new Int32Array(entries);
    this.validInRow = new Int32Array(rows);
    this.recency = new Recency(rows, ways);
  }

  hasRoom(set: number): boolean {
    return this.validInRow[this.rowOf[set]] < this.ways;
  }

  record(incoming: Line, victimTag: number, victimSpace: number, signature: number): void {
    const row = this.rowOf[incoming.set];
    const way = this.recency.leastRecent(row);
    const entry = row * this.ways + way;
    if (this.incomingTags[entry] === INVALID) this.validInRow[row]++;
    this.incomingTags[entry] = this.partialTag(incoming.set, incoming.tag, incoming.space);
    this.victimTags[entry] = this.partialTag(incoming.set, victimTag, victimSpace);
    this.signatures[entry] = signature;
    this.comparers[entry] = 0;
    this.version = (this.version + 1) & 0x3fffffff;
    this.versions[entry] = this.version;
    this.recency.makeMostRecent(row, way);
  }

  /** Whether the line is in some pair. */
  follows(line: Line): boolean {
    const { incomingTags, victimTags, ways } = this;
    const first = this.rowOf[line.set] * ways;
    const tag = this.partialTag(line.set, line.tag, line.space);
    for (let entry = first; entry < first + ways; entry++) {
      if (incomingTags[entry] === tag || victimTags[entry] === tag) return true;
    }
    return false;
  }

  /**
   * Adds a request's value to its line's side of each pair. The value is known late, so `version` is the
   * table's when the request came: the miss that starts a pair earns nothing for it.
   */
  credit(line: Line, value: number, version: number): void {
    const { incomingTags, victimTags, comparers, ways } = this;
    const row = this.rowOf[line.set];
    const tag = this.partialTag(line.set, line.tag, line.space);
    for (let way = 0; way < ways; way++) {
      const entry = row * ways + way;
      const side = incomingTags[entry] === tag ? 1 : victimTags[entry] === tag ? -1 : 0;
      // The shift makes the difference of two 30-bit counts signed.
      if (side === 0 || (this.versions[entry] - version) << 2 > 0) continue;
      comparers[entry] += side * value;
      if (side * comparers[entry] < this.options.threshold) {
        this.recency.makeMostRecent(row, way);
        continue;
      }
      this.options.decided(this.signatures[entry], side > 0);
      incomingTags[entry] = victimTags[entry] = INVALID;
      this.validInRow[row]--;
      this.recency.makeLeastRecent(row, way);
    }
  }

  /** The low bits of the address above the table's own index. Physical pages tell address spaces apart. */
  private partialTag(set: number, tag: number, space: number): number {
    return ((Math.imul(tag, this.setsInRow) + this.upperIndex[set]) ^ scramble(space)) & this.tagMask;
  }
}
