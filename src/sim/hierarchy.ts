/** The simulated machine. Field paths are the keys of `--set`, and every `size` is in bytes. */
export interface Hierarchy {
  /** A GPU has `gpu`, `l1d`, `llc` (its L2), `dram` and the core's frequency. */
  readonly processor: 'cpu' | 'gpu';
  readonly lineSize: number;
  /** The levels that each core has above the LLC. With `none`, every reference goes straight to the LLC. */
  readonly private: 'none' | 'l1' | 'l1+l2';
  readonly mix: { readonly method: 'restart' | 'champsim' };
  readonly core: CoreConfig;
  readonly gpu: GpuConfig;
  readonly l1i: CacheConfig;
  readonly l1d: L2Config & { readonly ports: number };
  readonly l2: L2Config & { readonly prefetchQueueEntries: number };
  readonly translation: TranslationConfig;
  readonly itlb: TlbConfig;
  readonly dtlb: TlbConfig;
  readonly stlb: TlbConfig & { readonly latencyCycles: number };
  readonly walker: Readonly<Record<`level${2 | 3 | 4 | 5}Entries`, number>>;
  readonly llc: LlcConfig;
  readonly dram: DramConfig;
}

export interface CoreConfig {
  readonly frequencyGhz: number;
  readonly timing: 'simple' | 'detailed';
  /** Instructions fetched and dispatched in a cycle. */
  readonly width: number;
  /** 0 for the same as `width`. */
  readonly retireWidth: number;
  /** Each of these four is 0 for no limit. */
  readonly executeWidth: number;
  readonly physicalRegisters: number;
  readonly schedulerEntries: number;
  readonly storesPerCycle: number;
  readonly robEntries: number;
  readonly loadQueueEntries: number;
  readonly storeQueueEntries: number;
  readonly loadsPerCycle: number;
  /** Whether instruction fetches reach the caches. */
  readonly fetch: boolean;
  readonly branchPredictor: 'bimodal' | 'gshare' | 'perceptron' | 'hashed-perceptron' | 'perfect';
  /** From a mispredicted branch's resolution until fetch resumes. */
  readonly mispredictPenaltyCycles: number;
}

export interface GpuConfig {
  readonly units: number;
  /** Resident in one unit. */
  readonly warps: number;
  readonly issueWidth: number;
  readonly aluCycles: number;
}

export interface CacheConfig {
  readonly size: number;
  readonly ways: number;
  /** Added to the latency of the levels above. */
  readonly latencyCycles: number;
  readonly mshrs: number;
}

export type ChampSimPrefetcher = 'champsim-next-line' | 'ip-stride' | 'spp' | 'ampm';

/** A private cache that can prefetch. */
export interface L2Config extends CacheConfig {
  readonly prefetcher: 'none' | 'next-line' | 'stride' | 'stream' | ChampSimPrefetcher;
  readonly prefetchDegree: number;
  readonly prefetchFill: 'chosen' | 'here' | 'below';
  readonly prefetchVirtual: boolean;
}

export interface TranslationConfig {
  readonly placement: 'none' | 'random' | 'in-order';
  readonly seed: number;
  readonly pageSize: number;
  readonly faultCycles: number;
  readonly walks: number;
}

export interface TlbConfig {
  readonly entries: number;
  readonly ways: number;
}

export type Inclusion = 'non-inclusive' | 'inclusive' | 'exclusive';

export interface LlcConfig extends CacheConfig {
  readonly inclusion: Inclusion;
  /** In an inclusive LLC, spare lines that a private cache holds, whatever the policy. */
  readonly protectPrivate: boolean;
  /** Whether the policy's hooks hear of a write-back that hits. */
  readonly writebackHits: 'seen' | 'ignored';
  /** The run's seed renumbers the sets. */
  readonly shuffleSets: boolean;
  /** Banks are interleaved by page, and each has its own prefetcher. */
  readonly banks: number;
  readonly prefetcher: 'none' | 'sequential' | 'stream' | ChampSimPrefetcher;
  readonly prefetchDegree: number;
}

export interface DramConfig {
  /** `fixed` answers every read after `fixedLatencyCycles`, with unlimited bandwidth, as older papers assume. */
  readonly model: 'banked' | 'fixed';
  readonly fixedLatencyCycles: number;
  readonly timing: 'simple' | 'detailed';
  readonly channels: number;
  /** Banks of one channel, over all its ranks and groups. */
  readonly banks: number;
  readonly rowSize: number;
  readonly busBytes: number;
  readonly megaTransfersPerSecond: number;
  readonly casNs: number;
  readonly rcdNs: number;
  readonly rpNs: number;
  /** The data bus rests this long whenever it turns between reads and writes. */
  readonly turnaroundNs: number;
  readonly writeQueueEntries: number;
  /** tREFI, or 0 for no refresh. */
  readonly refreshIntervalNs: number;
  /** tRFC. */
  readonly refreshNs: number;
}

export function setCount(cache: CacheConfig, lineSize: number): number {
  return cache.size / (cache.ways * lineSize);
}

/** Whether the LLC's prefetcher is one of ChampSim's, which the kernel has for every level. */
export function hasKernelPrefetcher({ llc }: Hierarchy): boolean {
  return !['none', 'sequential', 'stream'].includes(llc.prefetcher);
}

/** What a hit at each level adds to a hit at the level above, or 0 for none; and the LLC's part in a miss. */
export function addedCycles(hierarchy: Hierarchy): Record<'l1i' | 'l1d' | 'l2' | 'llc' | 'llcFill', number> {
  const hasL1 = hierarchy.private !== 'none';
  const hasL2 = hierarchy.private === 'l1+l2' && hierarchy.processor !== 'gpu';
  const l1i = hasL1 ? hierarchy.l1i.latencyCycles : 0;
  const l1d = hasL1 ? hierarchy.l1d.latencyCycles : 0;
  const l2 = hasL2 ? hierarchy.l2.latencyCycles : 0;
  const llc = hierarchy.llc.latencyCycles;
  if (hierarchy.core.timing === 'simple') return { l1i, l1d, l2, llc, llcFill: llc >> 1 };
  // As in ChampSim, half of a latency is the look-up and half the fill, which only a miss pays. A hand-over between
  // two levels takes a cycle, an L1 takes no less than the 2 of its TLB, and a load takes 2 to get there and back.
  const lookUp = (cycles: number): number => 1 + (cycles >> 1);
  const fill = (cycles: number): number => (cycles + 1) >> 1;
  return {
    l1i: hasL1 ? lookUp(Math.max(l1i, 4)) : 0,
    l1d: hasL1 ? lookUp(Math.max(l1d, 4)) + 2 : 0,
    l2: hasL2 ? lookUp(l2) + fill(l1d) : 0,
    llc: lookUp(llc) + fill(hasL2 ? l2 : l1d),
    llcFill: fill(llc),
  };
}

/** Cycles from a load's issue to its data, when it hits in the LLC. */
export function llcHitCycles(hierarchy: Hierarchy): number {
  const { l1d, l2, llc } = addedCycles(hierarchy);
  return l1d + l2 + llc;
}

/** What a miss adds on an idle memory system, when the bank has another row open. */
export function idleMissCycles({ dram, core, llc, lineSize }: Hierarchy): number {
  if (dram.model === 'fixed') return dram.fixedLatencyCycles;
  const burstNs = (lineSize / dram.busBytes / dram.megaTransfersPerSecond) * 1000;
  return Math.round(
    (dram.rpNs + dram.rcdNs + dram.casNs + burstNs) * core.frequencyGhz + llc.latencyCycles / 2,
  );
}
