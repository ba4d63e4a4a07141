// The keys that ChampSim's releases read, and what a file's keys tell of where it comes from.
import { FIELD_LIST } from '../../../shared/hierarchy/fields.ts';
import { isObject, type Json, type Section } from './section.ts';

const words = (text: string): string[] => text.trim().split(/\s+/);

export const CORE_PARTS = words('L1I L1D L2C ITLB DTLB STLB PTW');

/** A core takes these from the top of the file too. */
export const CORE_SETTINGS = words(`
  frequency ifetch_buffer_size decode_buffer_size dispatch_buffer_size register_file_size rob_size lq_size sq_size
  fetch_width decode_width dispatch_width execute_width lq_width sq_width retire_width mispredict_penalty
  scheduler_size decode_latency dispatch_latency schedule_latency execute_latency branch_predictor btb DIB`);

const MACHINE_SETTINGS = words(`
  executable_name block_size page_size heartbeat_frequency num_cores ooo_cpu caches ptws physical_memory virtual_memory`);

export const KEYS = {
  root: [...MACHINE_SETTINGS, ...CORE_SETTINGS, ...CORE_PARTS, 'LLC', 'name'],
  core: [...CORE_SETTINGS, ...CORE_PARTS, ...words('name index dib_set dib_way dib_window')],
  cache: words(`
    name lower_level lower_translate frequency size log2_size sets log2_sets ways log2_ways rq_size wq_size pq_size
    mshr_size latency hit_latency fill_latency max_tag_check max_fill max_read max_write prefetch_as_load
    virtual_prefetch wq_check_full_addr prefetch_activate prefetcher replacement`),
  walker: words(`
    name cpu lower_level frequency rq_size mshr_size max_read max_write ptw_rq_size ptw_mshr_size ptw_max_read
    ptw_max_write pscl5_set pscl5_way pscl4_set pscl4_way pscl3_set pscl3_way pscl2_set pscl2_way`),
  dram: words(`
    name frequency data_rate channels ranks bankgroups banks bank_rows bank_columns rows columns lines_per_column
    channel_width wq_size rq_size tCAS tRCD tRP tRAS turn_around_time refresh_period refreshes_per_period`),
  pages: words('size pte_page_size num_levels minor_fault_penalty randomization'),
};

const OWN_ROOT_KEYS = new Set(['base', ...FIELD_LIST.map(({ path }) => path.split('.')[0].toLowerCase())]);
/** Both kinds of file may have these, since Waybench's keys can be in any case. */
export const SHARED_KEYS = words('L1I L1D LLC ITLB DTLB STLB');

export function isChampSimConfiguration(json: object): boolean {
  const keys = Object.keys(json);
  if (keys.includes('ooo_cpu') || keys.includes('physical_memory')) return true;
  const isOwn = (key: string): boolean =>
    !SHARED_KEYS.includes(key) && OWN_ROOT_KEYS.has(key.split('.')[0].toLowerCase());
  if (keys.some(isOwn)) return false;
  if (keys.some((key) => key !== 'name' && !SHARED_KEYS.includes(key) && KEYS.root.includes(key)))
    return true;

  const settings = SHARED_KEYS.flatMap((level) => {
    const section = (json as Json)[level];
    return Object.entries(isObject(section) ? section : {}).map(([key, value]) => {
      const field = FIELD_LIST.find(({ path }) => path.toLowerCase() === `${level}.${key}`.toLowerCase());
      const suitsOwn =
        field && (field.kind !== 'choice' || field.options.includes(String(value).toLowerCase()));
      return { suitsOwn, suitsChampSim: KEYS.cache.includes(key) };
    });
  });
  return (
    settings.some(({ suitsOwn, suitsChampSim }) => suitsChampSim && !suitsOwn) &&
    !settings.some(({ suitsOwn, suitsChampSim }) => suitsOwn && !suitsChampSim)
  );
}

/** The places that show a file to be for a release before late 2024. There are none if it has any later key. */
export function signsOfAge(root: Section, cores: readonly Section[], caches: readonly Section[]): string[] {
  const [dram, pages] = [root.child('physical_memory'), root.child('virtual_memory')];
  const found = (sections: readonly Section[], keys: string): string[] =>
    sections.flatMap((section) => words(keys).flatMap((key) => (section.has(key) ? section.place(key) : [])));
  const later = [
    ...found(cores, 'register_file_size'),
    ...found([dram], 'data_rate bankgroups bank_rows bank_columns tRAS refresh_period refreshes_per_period'),
    ...found([pages], 'randomization'),
  ];
  if (later.length > 0) return [];
  const signs = [
    ...found([dram], 'turn_around_time lines_per_column rows columns'),
    ...['tCAS', 'tRCD', 'tRP'].flatMap((key) =>
      Number.isInteger(dram.number(key) ?? 0) ? [] : dram.quote(key),
    ),
    ...found([pages], 'size'),
    ...found(caches, 'max_read max_write'),
    ...found([root.child('PTW')], 'ptw_rq_size ptw_mshr_size ptw_max_read ptw_max_write'),
    ...caches.flatMap((cache) =>
      cache.modules('prefetcher').some((name) => name.endsWith('_instr')) ? cache.quote('prefetcher') : [],
    ),
  ];
  return [...new Set(signs)];
}
