import { isDemand, type Access } from '../../../llc/access.ts';
import { choice, flag, integer, type ValuesOf } from '../../parameters.ts';
import type { Geometry } from '../../policy.ts';
import { SetDuel } from '../../parts/duel.ts';
import { binOf, BINS, TripUseBins } from './trip-use-bins.ts';

export const SAMPLE_PARAMETERS = {
  threadAware: flag(true, 'Whether each core has sample sets and counters of its own.'),
  samples: integer(
    0,
    0,
    512,
    'Sample sets of each kind in every 1,024 sets. 0 takes 16, or 4 for each of several cores.',
  ),
  selectorBits: integer(10, 1, 30, "The width of a duel's selector."),
};

export const OBSERVER_PARAMETERS = {
  ...SAMPLE_PARAMETERS,
  counterBits: integer(
    0,
    0,
    24,
    'The width of the D − L and L counters. 0 takes 8, or 9 with several cores.',
  ),
  halving: choice('observers', ['observers', 'all'], 'Whose allocations count towards halving the counters.'),
};

type SampleValues = ValuesOf<typeof SAMPLE_PARAMETERS>;
type ObserverValues = ValuesOf<typeof OBSERVER_PARAMETERS>;

/** The side of the duel that plays plain TC-AGE. */
const OBSERVER = 0;
const BIN_BITS = 3;
const SET_INDEX_BITS = 10;

/** A duel for each thread between plain TC-AGE and a challenger, as in TADIP-F. */
export class TcAgeDuel {
  readonly threads: number;
  private readonly duel: SetDuel;

  constructor(geometry: Geometry, values: SampleValues) {
    const { sets } = geometry;
    this.threads = threadsOf(geometry, values);
    const leaders = Math.ceil((sets * (values.samples || (this.threads === 1 ? 16 : 4))) / 1024);
    this.duel = new SetDuel({ sets, duels: this.threads, leaders, selectorBits: values.selectorBits });
  }

  static refuse(geometry: Geometry, values: SampleValues): string | undefined {
    return SetDuel.refuse(geometry.sets, threadsOf(geometry, values));
  }

  observe(access: Access, way: number): void {
    if (way < 0 && isDemand(access)) this.duel.miss(access.set);
  }

  threadOf(access: Access): number {
    return this.threads === 1 ? 0 : access.core;
  }

  isObserver(set: number, thread: number): boolean {
    return this.duel.leads(set, thread) === OBSERVER;
  }

  challengerPlays(access: Access): boolean {
    return this.duel.side(access.set, this.threadOf(access)) !== OBSERVER;
  }

  /** Each thread's winner, as 1 for the challenger. */
  counters(name: string): Record<string, number> {
    return this.perThread(name, (thread) => this.duel.winner(thread));
  }

  perThread(name: string, valueOf: (thread: number) => number): Record<string, number> {
    const label = (thread: number): string => (this.threads === 1 ? name : `${name}.core${thread}`);
    return Object.fromEntries(
      Array.from({ length: this.threads }, (_, thread) => [label(thread), valueOf(thread)]),
    );
  }
}

/**
 * The observer sets of Gaur, Chaudhuri and Subramoney (sections 3.1 and 3.5), and what they teach each bank about
 * each thread. A bank has 1,024 sets, or 2,048 with several cores.
 */
export class Observers {
  readonly duel: TcAgeDuel;
  private readonly geometry: Geometry;
  private readonly counterBits: number;
  private readonly bankOf: Int32Array;
  /** At `bank * threads + thread`. */
  private readonly bins: TripUseBins[];
  private readonly binOfLine: Uint8Array;
  /** 1 for a set whose allocations, by any thread, count towards halving. */
  private readonly counted: Uint8Array;
  /** By bank: the lines of its observers, which is the allocations between halvings, and those so far. */
  private readonly observedLines: Int32Array;
  private readonly allocations: Int32Array;
  private halvings = 0;

  constructor(geometry: Geometry, values: ObserverValues) {
    const { sets, ways, cores } = geometry;
    const banks = Math.max(1, Math.floor(sets / (cores === 1 ? 1024 : 2048)));
    this.geometry = geometry;
    this.duel = new TcAgeDuel(geometry, values);
    this.counterBits = values.counterBits || (cores === 1 ? 8 : 9);
    this.bankOf = Int32Array.from({ length: sets }, (_, set) => Math.floor((set * banks) / sets));
    this.bins = Array.from({ length: banks * this.duel.threads }, () => new TripUseBins(this.counterBits));
    this.binOfLine = new Uint8Array(sets * ways);
    this.counted = new Uint8Array(sets).fill(+(values.halving === 'all'));
    this.observedLines = new Int32Array(banks);
    this.allocations = new Int32Array(banks);
    for (let set = 0; set < sets; set++) {
      for (let thread = 0; thread < this.duel.threads; thread++) {
        if (!this.duel.isObserver(set, thread)) continue;
        this.observedLines[this.bankOf[set]] += ways;
        this.counted[set] = 1;
      }
    }
  }

  /** Table 1: each observed line's bin, and the CAM that names the observers. */
  storageBits(): number {
    const lines = this.observedLines.reduce((sum, bankLines) => sum + bankLines, 0);
    return lines * BIN_BITS + (lines / this.geometry.ways) * SET_INDEX_BITS;
  }

  /** Each bin's L, and its D − L with a sign. */
  counterStorageBits(): number {
    return this.bins.length * BINS * (2 * this.counterBits + 1);
  }

  /** Whether the set is an observer for the request's thread. */
  watch(access: Access): boolean {
    return this.duel.isObserver(access.set, this.duel.threadOf(access));
  }

  binsFor(access: Access): TripUseBins {
    return this.bins[this.bankOf[access.set] * this.duel.threads + this.duel.threadOf(access)];
  }

  allocated(access: Access, way: number): void {
    this.binOfLine[access.set * this.geometry.ways + way] = binOf(access);
    if (this.watch(access)) this.binsFor(access).allocated(binOf(access));
    if (this.counted[access.set] !== 0) this.countAllocation(this.bankOf[access.set]);
  }

  recalled(access: Access, way: number): void {
    if (this.watch(access))
      this.binsFor(access).recalled(this.binOfLine[access.set * this.geometry.ways + way]);
  }

  /** How often the counters have been halved, on average over the banks. */
  completedEpochs(): number {
    return Math.floor(this.halvings / this.allocations.length);
  }

  private countAllocation(bank: number): void {
    if (++this.allocations[bank] < this.observedLines[bank]) return;
    const { threads } = this.duel;
    for (let thread = 0; thread < threads; thread++) this.bins[bank * threads + thread].halve();
    this.allocations[bank] = 0;
    this.halvings++;
  }
}

function threadsOf({ cores }: Geometry, { threadAware }: SampleValues): number {
  return threadAware ? cores : 1;
}
