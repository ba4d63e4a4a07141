import { setCount, type CacheConfig, type Hierarchy } from '../hierarchy.ts';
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

/** The values of the kernel's settings that decide a filtered stream. */
export function coreSettings(hierarchy: Hierarchy): Record<string, number> {
  const { core, l1i, l1d, l2, llc, lineSize } = hierarchy;
  const hasL1 = hierarchy.private !== 'none';
  const hasL2 = hierarchy.private === 'l1+l2';
  const level = (name: string, cache: CacheConfig, present: boolean): Record<string, number> => ({
    [`${name}Sets`]: present ? setCount(cache, lineSize) : 1,
    [`${name}Ways`]: present ? cache.ways : 1,
    [`${name}Cycles`]: present ? cache.latencyCycles : 0,
  });
  return {
    lineShift: Math.log2(lineSize),
    privateLevels: LEVELS[hierarchy.private],
    inclusion: INCLUSIONS[llc.inclusion],
    width: core.width,
    robEntries: core.robEntries,
    loadQueueEntries: core.loadQueueEntries,
    storeQueueEntries: core.storeQueueEntries,
    loadsPerCycle: core.loadsPerCycle,
    fetches: +core.fetch,
    branchPredictor: PREDICTORS[core.branchPredictor],
    mispredictPenaltyCycles: core.mispredictPenaltyCycles,
    ...level('l1i', l1i, hasL1),
    ...level('l1d', l1d, hasL1),
    ...level('l2', l2, hasL2),
    l2Prefetcher: PREFETCHERS[hasL2 ? l2.prefetcher : 'none'],
    l2PrefetchDegree: l2.prefetchDegree,
  };
}

/** The values of the kernel's settings that only replay uses. */
export function replaySettings({
  core,
  l1i,
  l1d,
  l2,
  llc,
  dram,
  lineSize,
}: Hierarchy): Record<string, number | bigint> {
  const ticks = (nanoseconds: number): bigint =>
    BigInt(Math.ceil(nanoseconds * core.frequencyGhz * protocol.TICKS_PER_CYCLE));
  return {
    l1iMshrs: l1i.mshrs,
    l1dMshrs: l1d.mshrs,
    l2Mshrs: l2.mshrs,
    llcMshrs: llc.mshrs,
    llcCycles: llc.latencyCycles,
    fixedLatencyCycles: dram.fixedLatencyCycles,
    channels: dram.model === 'fixed' ? 0 : dram.channels,
    banks: dram.banks,
    linesPerRow: Math.max(1, Math.floor(dram.rowSize / lineSize)),
    writeQueueEntries: dram.writeQueueEntries,
    burstTicks: ticks((lineSize / dram.busBytes / dram.megaTransfersPerSecond) * 1000),
    casTicks: ticks(dram.casNs),
    rcdTicks: ticks(dram.rcdNs),
    rpTicks: ticks(dram.rpNs),
    turnaroundTicks: ticks(dram.turnaroundNs),
    refreshIntervalTicks: dram.refreshIntervalNs > 0 ? ticks(dram.refreshIntervalNs) : 2n ** 62n,
    refreshTicks: ticks(dram.refreshNs),
  };
}
