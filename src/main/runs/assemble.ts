import type { CoreResult, Metrics, PrefetchCounts, RunResult, RunSetup } from '../../shared/result.ts';
import { coverageWarning } from '../../shared/simpoint-pairs.ts';
import { speedupOver } from '../../shared/speedup.ts';
import { sharingMetrics, sum, unfairnessM1 } from '../../sim/metrics/multiprogram.ts';
import {
  bypassRate,
  gapClosed,
  ipc,
  l1Rates,
  missRate,
  perKiloInstruction,
  prefetchRates,
  ratio,
  total,
} from '../../sim/metrics/rates.ts';
import { combineSlices } from '../../sim/metrics/slices.ts';
import type { CoreCounts } from '../../sim/simulation.ts';
import { declarationOf } from '../policies/catalogue.ts';
import { energyOf } from './energy.ts';
import type { Measurement, PlannedResult, PlannedRun } from './plan.ts';
import { digest, type StoredRun } from '../results/spec.ts';

type Cores = readonly CoreCounts[];

/** A planned result's counts, and those that it is compared with where they are known. */
interface Counts {
  readonly own: Cores;
  readonly alone?: Cores;
  readonly dedicated?: Cores;
  readonly baseline?: Cores;
  readonly lru?: Cores;
  readonly optimum?: Cores;
}

/** Undefined while the result's own runs are missing. Without one of the others, the metrics that need it are null. */
export function assembleResult(
  planned: PlannedResult,
  find: (run: PlannedRun) => StoredRun | undefined,
  flags: Pick<RunResult, 'cached' | 'outdated'>,
): RunResult | undefined {
  const { seats, weights, warnings } = planned.workload;
  const coverage = weights && coverageWarning(weights);
  const runs = complete(planned.own.map(find));
  if (!runs) return undefined;
  const combine = (slices: StoredRun[]): ReturnType<typeof combineSlices> => {
    const outcomes = slices.map((run) => run.outcome);
    return weights ? combineSlices(outcomes, weights) : outcomes[0];
  };
  const coresOf = (measurement?: Measurement): Cores | undefined => {
    const found = measurement && complete(measurement.map(find));
    return found && combine(found).cores;
  };
  const { cores, dram } = combine(runs);
  const counts: Counts = {
    own: cores,
    alone: complete(planned.alone.map(coresOf))?.flat(),
    dedicated: complete(planned.dedicated.map(coresOf))?.flat(),
    baseline: coresOf(planned.baseline),
    lru: coresOf(planned.gap?.lru),
    optimum: coresOf(planned.gap?.optimum),
  };
  const ownWarnings = runs.flatMap(({ outcome }, slice) =>
    outcome.warnings.map((warning) => (weights ? `${seats[slice].name}: ${warning}` : warning)),
  );
  if (!counts.baseline)
    ownWarnings.push(`The baseline, ${planned.baselineName}, has no result to compare with.`);
  if (!counts.alone) ownWarnings.push('A solo run has no result, so the metrics that need it are missing.');

  const printed = runs
    .flatMap(({ outcome }, slice) =>
      outcome.printed ? `${weights ? `${seats[slice].name}:\n` : ''}${outcome.printed}` : [],
    )
    .join('\n');
  const { storageBits, totalStorageBits, cacheStorageBits, counters } = runs[0].outcome;
  const { needs } = declarationOf({ id: runs[0].spec.policy.id, own: planned.own[0].own });
  return {
    key: weights ? digest([runs.map((run) => run.key), weights]) : runs[0].key,
    ...planned.name,
    swept: planned.point.swept,
    baseline: planned.baselineName,
    ...flags,
    warnings: [
      ...(planned.point.hierarchy.warnings ?? []),
      ...(coverage ? [coverage] : []),
      ...warnings,
      ...ownWarnings,
    ],
    cores: cores.map((core, i) =>
      coreResult(weights ? planned.name.workload : seats[i].name, core, counts.alone?.[i]),
    ),
    metrics: metricsOf(counts),
    dram,
    energy: energyOf(cores, planned.point.hierarchy, { needs, counters }),
    storageBits,
    totalStorageBits,
    cacheStorageBits,
    counters: weights ? {} : counters,
    ...(printed && { printed }),
    setup: setupOf(planned, runs),
  };
}

function complete<Item>(items: (Item | undefined)[]): Item[] | undefined {
  return items.includes(undefined) ? undefined : (items as Item[]);
}

export function metricsOf({ own, alone, dedicated, baseline, lru, optimum }: Counts): Metrics {
  const misses = (cores: Cores): number[] => cores.map((core) => core.misses);
  const speeds = (cores: Cores): Parameters<typeof speedupOver>[0] =>
    cores.map((core, i) => ({ ipc: ipc(core), ipcAlone: alone ? ipc(alone[i]) : null }));
  const sharing = alone && sharingMetrics(own.map(ipc), alone.map(ipc));
  const [l2, llc] = [prefetchRates(own, 'l2'), prefetchRates(own, 'llc')];
  return {
    speedup: baseline ? speedupOver(speeds(own), speeds(baseline)) : null,
    throughput: sum(own.map(ipc)),
    weightedSpeedup: sharing?.weightedSpeedup ?? null,
    harmonicSpeedup: sharing?.harmonicSpeedup ?? null,
    fairness: sharing?.fairness ?? null,
    maxSlowdown: sharing?.maxSlowdown ?? null,
    unfairnessM1: dedicated ? unfairnessM1(misses(own), misses(dedicated)) : null,
    mpki: perKiloInstruction(own, 'misses'),
    walkMpki: perKiloInstruction(own, 'walkMisses'),
    prefetchMpki: own.every(knowsPrefetchMisses) ? perKiloInstruction(own, 'prefetchMisses') : null,
    missRate: missRate(own),
    bypassRate: bypassRate(own),
    gapClosed: lru && optimum ? gapClosed(own, lru, optimum) : null,
    gapClosedFromBaseline: baseline && optimum ? gapClosed(own, baseline, optimum) : null,
    optimumMpki: optimum ? perKiloInstruction(optimum, 'misses') : null,
    inclusionVictimsPki: perKiloInstruction(own, 'inclusionVictims'),
    ...l1Rates(own),
    l2PrefetchAccuracy: l2.accuracy,
    l2PrefetchCoverage: l2.coverage,
    l2PrefetchLateness: l2.lateness,
    llcPrefetchAccuracy: llc.accuracy,
    llcPrefetchCoverage: llc.coverage,
    llcPrefetchLateness: llc.lateness,
  };
}

/** The first release did not count them, so its runs know them only where there were no prefetches. */
function knowsPrefetchMisses(core: CoreCounts): boolean {
  return core.prefetchMisses !== undefined || core.l2PrefetchesIssued === 0;
}

export function coreResult(trace: string, core: CoreCounts, alone: CoreCounts | undefined): CoreResult {
  const { instructions, cycles, hits, misses, writebacks, fills, bypasses, l1Hits, l1Bypasses = 0 } = core;
  const prefetch: Record<string, PrefetchCounts> = {};
  for (const level of ['l2', 'llc'] as const) {
    const issued = core[`${level}PrefetchesIssued`];
    if (issued > 0)
      prefetch[level] = {
        issued,
        used: core[`${level}PrefetchesUsed`],
        late: core[`${level}PrefetchesLate`],
      };
  }
  const mpki = perKiloInstruction([core], 'misses');
  return {
    trace,
    instructions,
    cycles,
    ipc: ipc(core),
    ipcAlone: alone ? ipc(alone) : null,
    llc: {
      hits,
      misses,
      mpki,
      missLatencyCycles: ratio(core.missCycles, misses),
      walkHits: total([core], 'walkHits'),
      walkMisses: total([core], 'walkMisses'),
      prefetchMisses: knowsPrefetchMisses(core) ? total([core], 'prefetchMisses') : null,
      writebacks,
      fills,
      bypasses,
      bypassedMisses: core.bypassedMisses,
    },
    dram: { reads: core.dramReads, writes: core.dramWrites, rowHits: core.dramRowHits },
    prefetch,
    branchMispredictions: core.branchMispredictions,
    privateMisses: core.privateMisses,
    ...(l1Hits !== undefined && { l1: { hits: l1Hits, misses: core.privateMisses, bypasses: l1Bypasses } }),
    inclusionVictims: core.inclusionVictims,
    coherenceInvalidations: core.coherenceInvalidations,
  };
}

function loneSetup(runs: PlannedResult['chosen']['solo']): RunSetup['solo'] {
  return runs && { policy: runs.policy?.name ?? 'lru', hierarchy: runs.hierarchy?.name };
}

function setupOf(
  { workload: { seats, weights, heaviestSlices }, point, chosen, own: [{ own }] }: PlannedResult,
  runs: readonly StoredRun[],
): RunSetup {
  const { policy, sharedAddressSpace, engineRevision, readerRevision } = runs[0].spec;
  const programs = runs.flatMap((run) => run.spec.programs);
  return {
    hierarchy: point.hierarchy,
    policy: own?.storedAs === undefined ? policy : { ...policy, id: own.id, storedAs: own.storedAs },
    programs: programs.map(({ trace, options, thread, warmup, instructions }) => ({
      trace,
      options,
      thread,
      warmup,
      instructions,
    })),
    ...(seats.some(({ traits }) => traits.synthetic) && { synthetic: true }),
    ...(point.llcPerCore && { llcPerCore: true }),
    ...(heaviestSlices && { heaviestSlices }),
    sharedAddressSpace,
    engineRevision,
    ...(readerRevision && { readerRevision }),
    solo: loneSetup(chosen.solo),
    dedicated: loneSetup(chosen.dedicated),
    slices: weights?.map((weight, i) => ({
      key: runs[i].key,
      trace: seats[i].name,
      weight: weight / sum(weights),
    })),
  };
}
