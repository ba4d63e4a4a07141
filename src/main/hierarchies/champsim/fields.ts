// ChampSim's machine as a hierarchy's fields.
import type { FieldPath } from '../../../shared/hierarchy/fields.ts';
import type { SettingValue } from '../../../shared/setting.ts';
import type { Cache, Core, System } from './system.ts';

export type Fields = Partial<Record<FieldPath, SettingValue>>;
type Level = 'l1i' | 'l1d' | 'l2' | 'llc';

export const PREDICTORS = new Map([
  ['bimodal', 'bimodal'],
  ['gshare', 'gshare'],
  ['hashed_perceptron', 'hashed-perceptron'],
]);

export const PREFETCHERS = new Map([
  ['next_line', 'champsim-next-line'],
  ['ip_stride', 'ip-stride'],
  ['spp_dev', 'spp'],
  ['va_ampm_lite', 'ampm'],
]);

/** Sets and ways, by the level of the page table. */
const WALK_CACHES = { 5: [1, 2], 4: [1, 4], 3: [2, 4], 2: [4, 8] };

export function fieldsOf(system: System, core: Core): Fields {
  const caches = cachesOf(core);
  return {
    lineSize: system.lineSize,
    private: caches.l2 ? 'l1+l2' : caches.l1d ? 'l1' : 'none',
    'mix.method': 'champsim',
    ...coreFields(system, core),
    ...Object.assign(
      {},
      ...Object.entries(caches).map(([level, cache]) => cacheFields(system, core, level, cache)),
    ),
    ...translationFields(system, core),
    ...dramFields(system),
  };
}

/** The last cache of the data's path is the LLC, and the first two before it are the private ones. */
export function cachesOf({ paths: { L1I, L1D } }: Core): Partial<Record<Level, Cache>> & { llc: Cache } {
  return {
    ...(L1D.length > 1 && { l1i: L1I[0], l1d: L1D[0] }),
    ...(L1D.length > 2 && { l2: L1D[1] }),
    llc: L1D[L1D.length - 1],
  };
}

/** The one of a level's prefetchers that is modelled, by ChampSim's name. */
export function modelledPrefetcher(level: string, { given }: Cache): string | undefined {
  return level === 'l1i' ? undefined : given.modules('prefetcher').find((name) => PREFETCHERS.has(name));
}

function coreFields({ root, isEarlier }: System, { given, megahertz }: Core): Fields {
  const count = (key: string, usual: number): number => given.count(key) ?? usual;
  // With several predictors, ChampSim follows the last. Only the releases of 2022 have a size of virtual memory.
  const predictor =
    given.modules('branch_predictor').at(-1) ??
    (isEarlier && root.child('virtual_memory').has('size') ? 'bimodal' : 'hashed_perceptron');
  const robEntries = count('rob_size', 352);
  return {
    'core.frequencyGhz': megahertz / 1000,
    'core.timing': 'detailed',
    'core.width': Math.min(count('fetch_width', 6), count('decode_width', 6), count('dispatch_width', 6)),
    'core.executeWidth': count('execute_width', 4),
    'core.retireWidth': count('retire_width', 5),
    'core.robEntries': robEntries,
    'core.physicalRegisters': isEarlier ? 0 : count('register_file_size', 128),
    'core.schedulerEntries': Math.min(count('scheduler_size', 128), robEntries),
    'core.loadQueueEntries': count('lq_size', 128),
    'core.storeQueueEntries': count('sq_size', 72),
    'core.loadsPerCycle': count('lq_width', 2),
    // A store takes from that width when it executes, and again when it writes.
    'core.storesPerCycle': Math.max(1, Math.floor(count('sq_width', 2) / 2)),
    'core.mispredictPenaltyCycles': given.number('mispredict_penalty') ?? 1,
    'core.branchPredictor': PREDICTORS.get(predictor) ?? 'hashed-perceptron',
  };
}

function coreCycles(core: Core, { hitCycles, fillCycles, megahertz }: Cache): number {
  return Math.max(1, Math.round(((hitCycles + fillCycles) * core.megahertz) / megahertz));
}

function cacheFields({ lineSize }: System, core: Core, level: string, cache: Cache): Fields {
  const prefetcher = modelledPrefetcher(level, cache);
  return {
    [`${level}.size`]: cache.sets * cache.ways * lineSize,
    [`${level}.ways`]: cache.ways,
    [`${level}.latencyCycles`]: coreCycles(core, cache),
    [`${level}.mshrs`]: cache.mshrs,
    ...(level === 'l1d' && { 'l1d.ports': cache.tagChecks }),
    ...(level === 'l2' && { 'l2.prefetchQueueEntries': Number(cache.given.value('pq_size') ?? 16) }),
    ...(prefetcher && { [`${level}.prefetcher`]: PREFETCHERS.get(prefetcher) }),
    ...(prefetcher &&
      level !== 'llc' && { [`${level}.prefetchVirtual`]: !!cache.given.value('virtual_prefetch') }),
  };
}

function translationFields({ root, pageSize, isEarlier }: System, core: Core): Fields {
  const pages = root.child('virtual_memory');
  const [[itlb], [dtlb, stlb = dtlb]] = [core.paths.ITLB, core.paths.DTLB];
  // Pages were shuffled until May 2022, and again from November 2024.
  const randomization = pages.value('randomization') ?? (!isEarlier || pages.has('size'));
  const tlbs = Object.entries({ itlb, dtlb, stlb }).flatMap(([name, { sets, ways }]) => [
    [`${name}.entries`, sets * ways],
    [`${name}.ways`, ways],
  ]);
  const walkCaches = Object.entries(WALK_CACHES).map(([level, [sets, ways]]) => [
    `walker.level${level}Entries`,
    (core.walker.count(`pscl${level}_set`) ?? sets) * (core.walker.count(`pscl${level}_way`) ?? ways),
  ]);
  return {
    'translation.placement': randomization === false ? 'in-order' : 'random',
    'translation.seed': typeof randomization === 'boolean' ? 1 : pages.number('randomization'),
    'translation.pageSize': pageSize,
    'translation.faultCycles': pages.number('minor_fault_penalty') ?? 200,
    // ChampSim never enforces the walker's own mshr_size.
    'translation.walks': Math.min(dtlb.mshrs, stlb.mshrs),
    'stlb.latencyCycles': coreCycles(core, stlb),
    ...Object.fromEntries([...tlbs, ...walkCaches]),
  };
}

function dramFields({ root, isEarlier }: System): Fields {
  const given = root.child('physical_memory');
  const count = (key: string, usual: number): number => given.count(key) ?? usual;
  const rate = given.number('frequency', 1) ?? given.number('data_rate', 1) ?? 3200;
  const busBytes = count('channel_width', 8);
  const columns = given.has('columns') ? 8 * count('columns', 128) : count('bank_columns', 1024);
  const banks = isEarlier ? count('banks', 8) : count('bankgroups', 8) * count('banks', 4);
  const common: Fields = {
    'dram.timing': 'detailed',
    'dram.megaTransfersPerSecond': rate,
    'dram.channels': count('channels', 1),
    'dram.banks': count('ranks', 1) * banks,
    'dram.busBytes': busBytes,
    'dram.rowSize': columns * busBytes,
    'dram.writeQueueEntries': count('wq_size', 64),
  };
  const clockPs = Math.floor(2e6 / rate);
  const ns = (key: string, clocks: number, earlierNs: number): number =>
    isEarlier ? (given.number(key) ?? earlierNs) : (Math.floor(given.number(key) ?? clocks) * clockPs) / 1000;
  const timings = {
    'dram.casNs': ns('tCAS', 24, 12.5),
    'dram.rcdNs': ns('tRCD', 24, 12.5),
    'dram.rpNs': ns('tRP', 24, 12.5),
    'dram.turnaroundNs': ns(isEarlier ? 'turn_around_time' : 'tRAS', 52, 7.5),
  };
  if (isEarlier) return { ...common, ...timings, 'dram.refreshIntervalNs': 0 };
  // A refresh takes tRAS times the root of a chip's density in gigabits, counted in whole gibibytes.
  const gibibytes = Math.floor((count('bank_rows', 65_536) * columns * banks) / 2 ** 30);
  return {
    ...common,
    ...timings,
    'dram.refreshIntervalNs':
      ((given.number('refresh_period') ?? 32) * 1e6) / count('refreshes_per_period', 8192),
    'dram.refreshNs': Math.floor(Math.sqrt(8 * gibibytes) * timings['dram.turnaroundNs'] * 1000) / 1000,
  };
}
