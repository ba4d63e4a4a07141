import { isDemand, type Access } from '../llc/access.ts';
import { createCache } from '../llc/create-cache.ts';
import type { Lines } from '../llc/lines.ts';
import { ReuseCache } from '../llc/reuse-cache.ts';
import type { CacheSetup, SharedCache } from '../llc/shared-cache.ts';
import { TALLY } from '../llc/tally.ts';
import { WrappedCache } from '../llc/wrapped-cache.ts';
import { simulate } from '../simulate.ts';
import type { Simulation, SimulationJob } from '../simulation.ts';
import { LineLives, type OccupancySample } from './line-lives.ts';
import { MissCosts, type MissCostCounts } from './miss-costs.ts';
import { emptyNextUses, NextUses, type NextUseCounts } from './next-uses.ts';
import { PcMisses } from './pc-misses.ts';
import { VictimBins, type VictimBin } from './victim-bins.ts';
import { watchData, watchedPolicy, type Watchers } from './watched.ts';

/** What the observers saw of one run's measured windows. The results database stores it. */
export interface RunExplanation {
  /** What holds a line: one of a cache's ways or tags, or in a reuse cache an entry of the data array. */
  readonly capacityLines: number;
  readonly occupancy: readonly OccupancySample[];
  /** For each core, the lines that left, by their hits up to `MOST_HITS`. */
  readonly departed: readonly (readonly number[])[];
  readonly missCosts: MissCostCounts;
  /** For each address space, demand misses by PC. */
  readonly pcMisses: readonly Readonly<Record<string, number>>[];
  /** An explanation that the first release stored lacks this, the two below, and the live lines of `occupancy`. */
  readonly nextUses?: NextUseCounts;
  /** For a policy of a GPU's L1s, over all of them. */
  readonly l1NextUses?: NextUseCounts;
  /** In an exclusive LLC. */
  readonly victimBins?: readonly VictimBin[];
}

/** As `simulate`, with observers around the cache. They change nothing, and an ordinary run has none. */
export function explainRun(job: SimulationJob): { simulation: Simulation; explanation: RunExplanation } {
  const { policy, parameters } = job;
  const build = (setup: CacheSetup): SharedCache =>
    policy.createCache?.(setup, parameters) ?? createCache(setup);
  const watchers: Watchers = {};
  let observed!: ObservedCache;
  const simulation = simulate({
    ...job,
    policy: {
      ...policy,
      create: (context, values) => watchedPolicy(policy.create(context, values), context.lines, watchers),
      createCache: (setup) => (observed = new ObservedCache(setup, build, watchers)),
    },
  });
  return { simulation, explanation: observed.finish(simulation) };
}

class ObservedCache extends WrappedCache<SharedCache> {
  private readonly setup: CacheSetup;
  private readonly capacityLines: number;
  private readonly lives: LineLives;
  private readonly costs: MissCosts;
  private readonly pcs: PcMisses[] = [];
  private readonly watchers: Watchers;
  private readonly nextUses: NextUseCounts;
  private l1NextUses: NextUseCounts | undefined;
  private readonly judges: NextUses[] = [];
  private requester = 0;

  constructor(setup: CacheSetup, build: (setup: CacheSetup) => SharedCache, watchers: Watchers) {
    const { geometry, isMeasuring } = setup;
    let tags!: Lines;
    super(
      build({
        ...setup,
        createPolicy: (context) => {
          tags = context.lines;
          return setup.createPolicy(context);
        },
      }),
    );
    this.setup = setup;
    this.watchers = watchers;
    const data = this.inner instanceof ReuseCache ? this.inner.data : undefined;
    this.capacityLines = data?.slotOfEntry.length ?? tags.valid.length;
    this.lives = new LineLives(this.capacityLines, geometry.cores, isMeasuring);
    if (data) watchData(data, this.lives, () => this.requester);
    else watchers.lives = this.lives;
    this.costs = new MissCosts(geometry);

    const isExclusive = geometry.inclusion === 'exclusive';
    const judge = ({ sets }: Lines, counts: NextUseCounts): NextUses => {
      this.judges.push(new NextUses(sets, counts, isMeasuring, isExclusive));
      return this.judges[this.judges.length - 1];
    };
    this.nextUses = emptyNextUses(tags);
    watchers.nextUses = judge(tags, this.nextUses);
    watchers.inL1 = (lines) => judge(lines, (this.l1NextUses ??= emptyNextUses(lines)));
    if (isExclusive && !data) watchers.victimBins = new VictimBins(this.capacityLines, isMeasuring);
  }

  override request(access: Access): number {
    const { tally, isMeasuring } = this.setup;
    const { core, cycle } = access;
    this.lives.advance(cycle);
    this.requester = core;
    // Only the tally says what a miss is in every organisation.
    const misses = tally.get(core, TALLY.misses);
    const bypasses = tally.get(core, TALLY.bypasses);
    const endCycle = super.request(access);
    // A reuse cache leaves data out without asking its policy.
    if (this.inner instanceof ReuseCache && tally.get(core, TALLY.bypasses) > bypasses)
      this.watchers.nextUses?.callDead();
    if (isDemand(access) && tally.get(core, TALLY.misses) > misses) {
      this.costs.add(access, endCycle, isMeasuring(core));
      if (isMeasuring(core)) (this.pcs[access.space] ??= new PcMisses()).add(access);
    }
    return endCycle;
  }

  finish({ measuredFromCycle, timeline }: Simulation): RunExplanation {
    for (const judge of this.judges) judge.close();
    return {
      capacityLines: this.capacityLines,
      occupancy: this.lives.finish(measuredFromCycle, timeline[timeline.length - 1].cycle),
      departed: this.lives.departed,
      missCosts: this.costs.finish(),
      pcMisses: Array.from(this.pcs, (space) => space?.counts() ?? {}),
      nextUses: this.nextUses,
      l1NextUses: this.l1NextUses,
      victimBins: this.watchers.victimBins?.bins,
    };
  }
}
