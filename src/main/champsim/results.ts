// ChampSim's runs as results. Each is compared only with others of its own series.
import { champSimHierarchy, CHAMPSIM, type ChampSimRun } from '../../shared/champsim/schema.ts';
import type { ImportedSeries, ImportedWorkload } from '../../shared/champsim/series.ts';
import { forCores, type Hierarchy } from '../../shared/hierarchy/hierarchy.ts';
import type { Metrics, RunResult } from '../../shared/result.ts';
import { TALLY } from '../../sim/llc/tally.ts';
import { sum } from '../../sim/metrics/multiprogram.ts';
import { combineSlices } from '../../sim/metrics/slices.ts';
import type { CoreCounts, Simulation } from '../../sim/simulation.ts';
import { DEFAULT_SEED, digest } from '../results/spec.ts';
import { coreResult, metricsOf } from '../runs/assemble.ts';

type Measured = Pick<Simulation, 'cores' | 'dram'>;

/** A count that ChampSim does not print. All that is computed from it is unknown too, and is never shown as 0. */
const UNKNOWN = NaN;
const SOLO_POLICY = 'lru';

export function importedResults(series: readonly ImportedSeries[], baseline: string): RunResult[] {
  return series.flatMap((each) => {
    const byName = new Map(
      each.workloads.map((workload) => [`${workload.runs[0].policy}\n${workload.name}`, workload]),
    );
    const solos = each.workloads
      .flatMap(({ runs }) => runs)
      .filter(({ policy, cores }) => policy === SOLO_POLICY && cores.length === 1);
    const alone = new Map(solos.map((run) => [run.cores[0].trace, measuredIn(run, each.machine).cores[0]]));
    return each.workloads.map((workload) =>
      resultOf(
        each,
        workload,
        baseline,
        byName.get(`${baseline}\n${workload.name}`),
        byName.get(`${SOLO_POLICY}\n${workload.name}`),
        alone,
      ),
    );
  });
}

function resultOf(
  { name, machine }: ImportedSeries,
  workload: ImportedWorkload,
  baselineName: string,
  baseline: ImportedWorkload | undefined,
  underLru: ImportedWorkload | undefined,
  solos: ReadonlyMap<string, CoreCounts>,
): RunResult {
  const measured = ({ runs, weights }: ImportedWorkload): Measured => {
    const slices = runs.map((run) => measuredIn(run, machine));
    return weights ? combineSlices(slices, weights) : slices[0];
  };
  const { runs, seats, weights } = workload;
  const [{ policy, cores: printed }] = runs;
  const { cores, dram } = measured(workload);
  const isMix = cores.length > 1;
  const found = isMix
    ? printed.flatMap(({ trace }) => solos.get(trace) ?? [])
    : underLru && measured(underLru).cores;
  const alone = found?.length === cores.length ? found : undefined;
  const metrics = metricsOf({ own: cores, alone, baseline: baseline && measured(baseline).cores });
  const [id, ...settings] = policy.split(':');
  const windowOf = ({ runs: [run] }: ImportedWorkload): number => run.cores[0].instructions;
  const isUnlike = baseline && Math.abs(windowOf(baseline) / windowOf(workload) - 1) > 0.001;
  return {
    key: digest([CHAMPSIM, name, runs, weights]),
    workload: workload.name,
    policy,
    hierarchy: champSimHierarchy(name),
    swept: {},
    seed: DEFAULT_SEED,
    baseline: baselineName,
    cached: true,
    outdated: false,
    warnings: [
      ...(machine.warnings ?? []),
      !baseline && `The baseline, ${baselineName}, has no result of ChampSim's to compare with.`,
      isUnlike && "ChampSim's run of the baseline measured another number of instructions.",
      isMix && !alone && "A mix's speedup and fairness need ChampSim's run of each program alone, under lru.",
      runs[0].isScaled &&
        "ChampSim counted each core's misses until the last core had finished. They are scaled to its window.",
    ].filter((warning) => typeof warning === 'string'),
    cores: cores.map((core, at) => coreResult(weights ? workload.name : seats[at], core, alone?.[at])),
    metrics: Object.fromEntries(
      Object.entries(metrics).map(([metric, value]) => [metric, Number.isNaN(value) ? null : value]),
    ) as unknown as Metrics,
    dram,
    storageBits: null,
    totalStorageBits: null,
    cacheStorageBits: null,
    counters: {},
    setup: {
      simulator: CHAMPSIM,
      hierarchy: forCores(machine, cores.length),
      policy: {
        id,
        parameters: Object.fromEntries(settings.map((setting) => setting.split('='))),
        revision: 0,
      },
      programs: runs.flatMap((run) =>
        run.cores.map(({ instructions }) => ({ trace: '', warmup: run.warmup ?? UNKNOWN, instructions })),
      ),
      sharedAddressSpace: false,
      engineRevision: 0,
      outputs: runs.map(({ file }) => file),
      slices: weights?.map((weight, at) => ({
        key: digest(runs[at]),
        trace: seats[at],
        weight: weight / sum(weights),
      })),
    },
  };
}

function measuredIn({ cores, dram, llcPrefetches }: ChampSimRun, machine: Hierarchy): Measured {
  const unknown = Object.fromEntries(Object.keys(TALLY).map((count) => [count, UNKNOWN])) as Record<
    keyof typeof TALLY,
    number
  >;
  // The memory's and the LLC prefetcher's counts are not told apart by core.
  const own = cores.length === 1 ? dram : undefined;
  const [readBytes, writeBytes] = [dram?.reads, dram?.writes].map(
    (lines) => (lines ?? UNKNOWN) * machine.lineSize,
  );
  const nanoseconds = Math.max(...cores.map(({ cycles }) => cycles)) / machine.core.frequencyGhz;
  return {
    cores: cores.map(({ l2Prefetches = [0, 0], ...counts }, core) => ({
      ...unknown,
      instructions: counts.instructions,
      cycles: counts.cycles,
      hits: counts.hits,
      misses: counts.misses,
      writebacks: counts.writebacks,
      branchMispredictions: counts.branchMispredictions ?? UNKNOWN,
      privateMisses: counts.privateMisses ?? UNKNOWN,
      walkHits: counts.walkHits ?? 0,
      walkMisses: counts.walkMisses ?? 0,
      prefetchMisses: counts.prefetchMisses ?? 0,
      inclusionVictims: 0,
      coherenceInvalidations: 0,
      missCycles: (counts.missLatencyCycles ?? UNKNOWN) * counts.misses,
      dramReads: own?.reads ?? UNKNOWN,
      dramWrites: own?.writes ?? UNKNOWN,
      dramRowHits: own?.rowHits ?? UNKNOWN,
      l2PrefetchesIssued: l2Prefetches[0],
      l2PrefetchesUsed: l2Prefetches[1],
      llcPrefetchesIssued: (core === 0 && llcPrefetches?.[0]) || 0,
      llcPrefetchesUsed: (core === 0 && llcPrefetches?.[1]) || 0,
    })),
    dram: { readBytes, writeBytes, gbPerSecond: (readBytes + writeBytes) / nanoseconds },
  };
}
