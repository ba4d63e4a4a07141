import type { Access } from '../../llc/access.ts';
import type { Lines } from '../../llc/lines.ts';
import { scramble } from '../../random.ts';
import { OptGen } from './optgen.ts';
import { SampledSets, TagDirectory } from './sampler.ts';

/** OPTgen looks back this many times the associativity, in accesses to a set. */
export const HISTORY_PER_WAY = 8;
const SAMPLER_WAYS = 8;

export interface ReuseHistoryOptions {
  readonly sampledSets: number;
  /** Of the sampled cache, which is 8-way and indexed by a hash of the line. */
  readonly entries: number;
  readonly tagBits: number;
  /** The lines that the optimum may hold in a set. */
  readonly capacity: number;
  /** The accesses that share an element of an occupancy vector. */
  readonly quantum: number;
}

/**
 * Hawkeye's sampled cache with its OPTgen: when each line of a few sets was last used, and whether the optimum would
 * have kept it until now. A policy keeps what it will train in arrays of `entries` elements.
 */
export class ReuseHistory {
  readonly sampled: SampledSets;
  readonly entries: number;
  private readonly optGen: OptGen;
  private readonly directory: TagDirectory;
  private readonly rows: number;
  private readonly tagBits: number;
  private readonly lastTimes: Int32Array;

  constructor(sets: number, ways: number, options: ReuseHistoryOptions) {
    this.sampled = new SampledSets(sets, options.sampledSets);
    this.optGen = new OptGen({ ...options, rows: this.sampled.count, history: HISTORY_PER_WAY * ways });
    this.entries = ReuseHistory.wholeRows(options.entries);
    this.rows = this.entries / SAMPLER_WAYS;
    this.directory = new TagDirectory(this.rows, SAMPLER_WAYS);
    this.tagBits = options.tagBits;
    this.lastTimes = new Int32Array(this.entries);
  }

  /** The entries that a sampled cache really has. */
  static wholeRows(entries: number): number {
    return Math.ceil(entries / SAMPLER_WAYS) * SAMPLER_WAYS;
  }

  /** The entry of the requested line, or -1. */
  find({ lineLow, lineHigh, space }: Access): number {
    return this.findHash(hashLine(lineLow, lineHigh, space));
  }

  /** The entry of a line in the LLC, or -1. */
  findResident({ lineLow, lineHigh, space }: Lines, slot: number): number {
    return this.findHash(hashLine(lineLow[slot], lineHigh[slot], space[slot]));
  }

  /** The quanta since the entry's line was last used. */
  interval(sample: number, entry: number): number {
    return this.optGen.since(sample, this.lastTimes[entry]);
  }

  /** Whether the optimum had room for the line all that time. Changes nothing. */
  fits(sample: number, entry: number): boolean {
    return this.optGen.fits(sample, this.lastTimes[entry]);
  }

  /** The same, and if so the line takes that room. */
  keeps(sample: number, entry: number): boolean {
    return this.optGen.keeps(sample, this.lastTimes[entry]);
  }

  /** Ends an access, given what `find` returned for it. Returns the line's entry from now on. */
  record(access: Access, sample: number, found: number): number {
    const hash = hashLine(access.lineLow, access.lineHigh, access.space);
    const entry = found >= 0 ? found : this.directory.victim(this.rowOf(hash));
    this.directory.place(this.rowOf(hash), entry, this.tagOf(hash));
    this.lastTimes[entry] = this.optGen.now(sample);
    this.optGen.advance(sample);
    return entry;
  }

  private findHash(hash: number): number {
    return this.directory.find(this.rowOf(hash), this.tagOf(hash));
  }

  private rowOf(hash: number): number {
    return (hash >>> 2) % this.rows;
  }

  private tagOf(hash: number): number {
    return scramble(hash) >>> (32 - this.tagBits);
  }
}

function hashLine(lineLow: number, lineHigh: number, space: number): number {
  return scramble(lineLow ^ scramble(lineHigh ^ (space << 26)));
}
