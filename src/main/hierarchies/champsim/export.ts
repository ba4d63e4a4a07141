// A hierarchy as ChampSim's configuration. What it cannot express is found by importing the result again.
import { FIELD_LIST } from '../../../shared/hierarchy/fields.ts';
import {
  changedFields,
  fieldAt,
  fieldApplies,
  fieldValue,
  type Hierarchy,
} from '../../../shared/hierarchy/hierarchy.ts';
import { InputError } from '../../../shared/input-error.ts';
import { formatSetting, type SettingValue } from '../../../shared/setting.ts';
import { fromChampSim } from './convert.ts';
import { PREDICTORS, PREFETCHERS } from './fields.ts';
import type { Json } from './section.ts';

/** A field that ChampSim would have otherwise. Without `theirs`, it has no such thing. */
export interface Difference {
  readonly field: string;
  readonly ours: SettingValue;
  readonly theirs?: SettingValue;
}

type Level = Record<'size' | 'ways' | 'latencyCycles' | 'mshrs', number> & { readonly prefetcher?: string };

/** For prefetchers that ChampSim lacks. */
const NEAREST_PREFETCHERS = new Map([
  ['next-line', 'next_line'],
  ['sequential', 'next_line'],
  ['stride', 'ip_stride'],
]);
const HUGE_PAGE_BYTES = 2 ** 21;
const AMPLE_REGISTERS = 2048;
const BANKS_IN_A_GROUP = 4;
const CHANNEL_BYTES = 2 ** 34;
const REFRESHES = 8192;

/** For ChampSim since late 2024. */
export function toChampSim(
  hierarchy: Hierarchy,
  cores: number,
): { configuration: Json; differences: Difference[] } {
  if (hierarchy.processor === 'gpu')
    throw new InputError(
      'invalid-hierarchy',
      'ChampSim has no GPU, so it can express nothing of this hierarchy',
    );
  const { lineSize, core, l1i, l1d, l2, llc } = hierarchy;
  const megahertz = Math.round(1000 * core.frequencyGhz);
  const cache = (level: Level, queue: number, prefetchQueue: number, ports: number): Json => ({
    sets: 2 ** Math.round(Math.log2(level.size / level.ways / lineSize)),
    ways: level.ways,
    latency: Math.max(2, level.latencyCycles),
    mshr_size: level.mshrs,
    rq_size: queue,
    wq_size: queue,
    pq_size: prefetchQueue,
    max_tag_check: ports,
    max_fill: ports,
    prefetcher:
      nameIn(PREFETCHERS, level.prefetcher) ?? NEAREST_PREFETCHERS.get(level.prefetcher ?? '') ?? 'no',
    prefetch_activate: 'LOAD,PREFETCH',
    prefetch_as_load: false,
  });
  const configuration = {
    executable_name: 'champsim',
    num_cores: cores,
    block_size: lineSize,
    page_size: hierarchy.translation.placement === 'none' ? HUGE_PAGE_BYTES : hierarchy.translation.pageSize,
    ooo_cpu: [{ frequency: megahertz, ...coreOf(core) }],
    L1I: cache(l1i, 64, 32, 2),
    L1D: { ...cache(l1d, 64, 8, l1d.ports || 2), max_fill: 2, virtual_prefetch: l1d.prefetchVirtual },
    L2C: { ...cache(l2, 32, l2.prefetchQueueEntries, 1), virtual_prefetch: l2.prefetchVirtual },
    LLC: { frequency: megahertz, ...cache(llc, 32, 32, 1), replacement: 'lru' },
    ...translationOf(hierarchy),
    physical_memory: dramOf(hierarchy.dram),
  };
  return { configuration, differences: differencesFrom(hierarchy, fromChampSim(configuration).hierarchy) };
}

export function differenceText({ field, ours, theirs }: Difference): string {
  const shown = (value: SettingValue): string => formatSetting(fieldAt(field), value);
  return `${field}=${shown(ours)}${theirs === undefined ? '' : ` becomes ${shown(theirs)}`}`;
}

function nameIn(names: ReadonlyMap<string, string>, ours?: string): string | undefined {
  return [...names].find(([, name]) => name === ours)?.[0];
}

function coreOf(core: Hierarchy['core']): Json {
  const isDetailed = core.timing === 'detailed';
  return {
    fetch_width: core.width,
    decode_width: core.width,
    dispatch_width: core.width,
    execute_width: (isDetailed && core.executeWidth) || core.width,
    retire_width: (isDetailed && core.retireWidth) || core.width,
    rob_size: core.robEntries,
    register_file_size: (isDetailed && core.physicalRegisters) || AMPLE_REGISTERS,
    scheduler_size: (isDetailed && core.schedulerEntries) || core.robEntries,
    lq_size: core.loadQueueEntries,
    sq_size: core.storeQueueEntries,
    lq_width: core.loadsPerCycle,
    sq_width: 2 * (core.storesPerCycle || 1),
    mispredict_penalty: core.mispredictPenaltyCycles,
    branch_predictor: nameIn(PREDICTORS, core.branchPredictor) ?? 'hashed_perceptron',
    btb: 'basic_btb',
  };
}

function translationOf({ translation, itlb, dtlb, stlb, walker }: Hierarchy): Json {
  const tlb = (
    { entries, ways }: { entries: number; ways: number },
    latency: number,
    mshrs: number,
    queue: number,
    ports: number,
  ): Json => ({
    sets: 2 ** Math.round(Math.log2(entries / ways)),
    ways,
    latency,
    mshr_size: mshrs,
    rq_size: queue,
    wq_size: queue,
    pq_size: 0,
    max_tag_check: ports,
    max_fill: ports,
  });
  const walkCaches = ([5, 4, 3, 2] as const).flatMap((level) => {
    const entries = Math.max(1, walker[`level${level}Entries`]);
    const sets = [{ 5: 1, 4: 1, 3: 2, 2: 4 }[level], 1].find((count) => entries % count === 0)!;
    return [
      [`pscl${level}_set`, sets],
      [`pscl${level}_way`, entries / sets],
    ];
  });
  return {
    ITLB: tlb(itlb, 1, 8, 16, 2),
    DTLB: tlb(dtlb, 1, translation.walks, 16, 2),
    STLB: tlb(stlb, Math.max(2, stlb.latencyCycles), Math.max(16, translation.walks), 32, 1),
    PTW: { ...Object.fromEntries(walkCaches), rq_size: 16, mshr_size: 5, max_read: 2, max_write: 2 },
    virtual_memory: {
      pte_page_size: 4096,
      num_levels: 5,
      minor_fault_penalty: translation.faultCycles,
      randomization: translation.placement === 'random' && translation.seed,
    },
  };
}

function dramOf(dram: Hierarchy['dram']): Json {
  const clocks = (nanoseconds: number): number =>
    Math.max(1, Math.round((nanoseconds * dram.megaTransfersPerSecond) / 2000));
  const banks = dram.banks % BANKS_IN_A_GROUP === 0 ? BANKS_IN_A_GROUP : dram.banks;
  return {
    data_rate: dram.megaTransfersPerSecond,
    channels: dram.channels,
    ranks: 1,
    bankgroups: dram.banks / banks,
    banks,
    bank_rows: 2 ** Math.round(Math.log2(CHANNEL_BYTES / dram.banks / dram.rowSize)),
    bank_columns: Math.max(1, Math.round(dram.rowSize / dram.busBytes)),
    channel_width: dram.busBytes,
    rq_size: 64,
    wq_size: dram.writeQueueEntries,
    tCAS: clocks(dram.casNs),
    tRCD: clocks(dram.rcdNs),
    tRP: clocks(dram.rpNs),
    // ChampSim takes this long to turn the bus.
    tRAS: clocks(dram.turnaroundNs),
    refresh_period: dram.refreshIntervalNs > 0 ? (dram.refreshIntervalNs * REFRESHES) / 1e6 : 32,
    refreshes_per_period: REFRESHES,
  };
}

function differencesFrom(ours: Hierarchy, theirs: Hierarchy): Difference[] {
  const fields = FIELD_LIST.filter(({ group }) => group !== 'Energy');
  return Object.entries(changedFields(ours, theirs, fields)).map(([field, value]) => ({
    field,
    ours: value,
    ...(fieldApplies(theirs, fieldAt(field)) && { theirs: fieldValue(theirs, field) }),
  }));
}
