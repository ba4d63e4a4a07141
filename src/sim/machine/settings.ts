import {
  addedCycles,
  hasKernelPrefetcher,
  setCount,
  type CacheConfig,
  type ChampSimPrefetcher,
  type Hierarchy,
  type L2Config,
  type TlbConfig,
} from '../hierarchy.ts';
import * as protocol from './protocol.ts';

const LEVELS = { none: protocol.NO_PRIVATE, l1: protocol.L1_ONLY, 'l1+l2': protocol.L1_AND_L2 };
const INCLUSIONS = {
  'non-inclusive': protocol.NON_INCLUSIVE,
  inclusive: protocol.INCLUSIVE,
  exclusive: protocol.EXCLUSIVE,
};
const PREDICTORS = {
  perfect: protocol.PERFECT,
  bimodal: protocol.BIMODAL,
  gshare: protocol.GSHARE,
  perceptron: protocol.PERCEPTRON,
  'hashed-perceptron': protocol.HASHED_PERCEPTRON,
};
const PREFETCHERS = {
  none: protocol.NO_PREFETCHER,
  'next-line': protocol.NEXT_LINE,
  stride: protocol.STRIDE,
  stream: protocol.STREAM,
  'champsim-next-line': protocol.CHAMPSIM_NEXT_LINE,
  'ip-stride': protocol.IP_STRIDE,
  spp: protocol.SPP,
  ampm: protocol.AMPM,
};

const FILLS = { chosen: protocol.FILLS_AS_CHOSEN, here: protocol.FILLS_HERE, below: protocol.FILLS_BELOW };
const PLACEMENTS = { none: protocol.NO_PLACEMENT, random: protocol.AT_RANDOM, 'in-order': protocol.IN_ORDER };

type Settings = Record<string, number>;

/** The values of the kernel's settings that decide a filtered stream. */
export function coreSettings(hierarchy: Hierarchy): Settings {
  const { core, l1i, l1d, l2, llc, lineSize } = hierarchy;
  const hasL1 = hierarchy.private !== 'none';
  const hasL2 = hierarchy.private === 'l1+l2';
  const translates = hierarchy.translation.placement !== 'none';
  const cycles = addedCycles(hierarchy);
  const level = (name: 'l1i' | 'l1d' | 'l2', cache: CacheConfig, present: boolean): Settings => ({
    [`${name}Sets`]: present ? setCount(cache, lineSize) : 1,
    [`${name}Ways`]: present ? cache.ways : 1,
    [`${name}Cycles`]: cycles[name],
  });
  const prefetcher = (name: string, cache: L2Config, present: boolean): Settings => {
    const prefetches = present && cache.prefetcher !== 'none';
    return {
      [`${name}Prefetcher`]: PREFETCHERS[prefetches ? cache.prefetcher : 'none'],
      [`${name}PrefetchDegree`]: cache.prefetchDegree,
      [`${name}PrefetchFill`]: FILLS[cache.prefetchFill],
      [`${name}PrefetchVirtual`]: +(translates && cache.prefetchVirtual),
      [`${name}BusyMisses`]: prefetches ? Math.ceil(cache.mshrs / 2) : 1,
    };
  };
  // Nearly every instruction that waits holds a register, so the smaller of the two is the limit.
  const registersBindFirst = core.physicalRegisters > 0 && core.physicalRegisters <= core.schedulerEntries;
  return {
    lineShift: Math.log2(lineSize),
    privateLevels: LEVELS[hierarchy.private],
    inclusion: INCLUSIONS[llc.inclusion],
    detailed: +(core.timing === 'detailed'),
    width: core.width,
    executeWidth: core.executeWidth,
    retireWidth: core.retireWidth || core.width,
    robEntries: core.robEntries,
    physicalRegisters: core.physicalRegisters,
    schedulerEntries:
      registersBindFirst || core.schedulerEntries >= core.robEntries ? 0 : core.schedulerEntries,
    loadQueueEntries: core.loadQueueEntries,
    storeQueueEntries: core.storeQueueEntries,
    loadsPerCycle: core.loadsPerCycle,
    storesPerCycle: core.storesPerCycle,
    fetches: +core.fetch,
    branchPredictor: PREDICTORS[core.branchPredictor],
    mispredictPenaltyCycles: core.mispredictPenaltyCycles,
    ...level('l1i', l1i, hasL1),
    ...level('l1d', l1d, hasL1),
    ...level('l2', l2, hasL2),
    l1dPorts: hasL1 ? l1d.ports : 0,
    shadowCycles: core.timing === 'detailed' ? cycles.l2 + cycles.llc : 0,
    ...prefetcher('l1d', l1d, hasL1),
    ...prefetcher('l2', l2, hasL2),
    l2PrefetchQueueEntries: l2.prefetchQueueEntries,
    l1dLookUpCycles: core.timing === 'detailed' ? 1 + (l1d.latencyCycles >> 1) : 0,
    l2LookUpCycles: core.timing === 'detailed' ? 1 + (l2.latencyCycles >> 1) : 0,
    ...translationSettings(hierarchy),
  };
}

function translationSettings({ translation, l1d, itlb, dtlb, stlb, walker }: Hierarchy): Settings {
  const translates = translation.placement !== 'none';
  const tlb = (name: string, { entries, ways }: TlbConfig): Settings => ({
    [`${name}Sets`]: translates ? entries / ways : 1,
    [`${name}Ways`]: translates ? ways : 1,
  });
  return {
    placement: PLACEMENTS[translation.placement],
    placementSeed: translation.seed,
    // Without translation, prefetchers still take memory to be in small pages.
    pageShift: translates ? Math.log2(translation.pageSize) : 12,
    faultCycles: translation.faultCycles,
    walks: translation.walks,
    waitingReferences: translates ? l1d.mshrs : 0,
    ...tlb('itlb', itlb),
    ...tlb('dtlb', dtlb),
    ...tlb('stlb', stlb),
    stlbCycles: stlb.latencyCycles,
    walkCache2Entries: walker.level2Entries,
    walkCache3Entries: walker.level3Entries,
    walkCache4Entries: walker.level4Entries,
    walkCache5Entries: walker.level5Entries,
  };
}

/** The values of the kernel's settings that only replay uses. */
export function replaySettings(hierarchy: Hierarchy): Record<string, number | bigint> {
  const { core, l1i, l1d, l2, llc, dram, lineSize } = hierarchy;
  const cycles = addedCycles(hierarchy);
  const pace = Math.min(core.width, core.executeWidth || Infinity, core.retireWidth || Infinity);
  const ticks = (nanoseconds: number): bigint =>
    BigInt(Math.ceil(nanoseconds * core.frequencyGhz * protocol.TICKS_PER_CYCLE));
  return {
    l1iMshrs: l1i.mshrs,
    l1dMshrs: l1d.mshrs,
    l2Mshrs: l2.mshrs,
    llcMshrs: llc.mshrs,
    llcPrefetcher: hasKernelPrefetcher(hierarchy)
      ? PREFETCHERS[llc.prefetcher as ChampSimPrefetcher]
      : protocol.NO_PREFETCHER,
    llcCycles: cycles.llc,
    llcFillCycles: cycles.llcFill,
    warmupWidth: pace,
    detailedDram: +(dram.timing === 'detailed'),
    fixedLatencyCycles: dram.fixedLatencyCycles,
    channels: dram.model === 'fixed' ? 0 : dram.channels,
    banks: dram.banks,
    linesPerRow: Math.max(1, Math.floor(dram.rowSize / lineSize)),
    writeQueueEntries: dram.writeQueueEntries,
    burstTicks: ticks((lineSize / dram.busBytes / dram.megaTransfersPerSecond) * 1000),
    clockTicks: ticks(2000 / dram.megaTransfersPerSecond),
    casTicks: ticks(dram.casNs),
    rcdTicks: ticks(dram.rcdNs),
    rpTicks: ticks(dram.rpNs),
    turnaroundTicks: ticks(dram.turnaroundNs),
    refreshIntervalTicks: dram.refreshIntervalNs > 0 ? ticks(refreshIntervalNs(dram)) : 2n ** 62n,
    refreshTicks: ticks(dram.refreshNs),
  };
}

/** ChampSim counts the interval in whole microseconds, so its 3,906.25 ns are 3,000. */
function refreshIntervalNs({ timing, refreshIntervalNs, refreshNs }: Hierarchy['dram']): number {
  const whole = 1000 * Math.floor(refreshIntervalNs / 1000);
  return timing === 'detailed' && whole > refreshNs ? whole : refreshIntervalNs;
}
