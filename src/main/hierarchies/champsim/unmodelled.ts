// The settings that would move ChampSim's numbers and cannot move Waybench's.
import { isDeepStrictEqual } from 'node:util';
import { cachesOf, fieldsOf, modelledPrefetcher, PREDICTORS } from './fields.ts';
import type { Section } from './section.ts';
import type { Cache, Core, System } from './system.ts';

/** The values that the model is built to. */
const FIXED = {
  core: {
    ifetch_buffer_size: 64,
    decode_buffer_size: 32,
    dispatch_buffer_size: 32,
    decode_latency: 1,
    dispatch_latency: 1,
    schedule_latency: 0,
    execute_latency: 0,
    dib_set: 32,
    dib_way: 8,
    dib_window: 16,
  },
  decodedBuffer: { sets: 32, ways: 8, window_size: 16 },
  pages: { num_levels: 5, pte_page_size: 4096 },
};

/** The model does not limit these, which is right from about ChampSim's own values up. */
const ENOUGH = {
  l1i: { rq_size: 32, max_tag_check: 2, max_read: 2, max_fill: 2, max_write: 2 },
  l1d: { rq_size: 32, wq_size: 32, max_fill: 2, max_write: 2 },
  l2: { rq_size: 16, wq_size: 16 },
  llc: { rq_size: 32, wq_size: 32 },
  firstTlb: { rq_size: 16, max_tag_check: 2, max_read: 2 },
  stlb: { rq_size: 16 },
  walker: { rq_size: 16, max_read: 2, max_write: 2, ptw_rq_size: 16, ptw_max_read: 2, ptw_max_write: 2 },
  dram: { rq_size: 64 },
};

const PREFETCH_QUEUES: Record<string, number> = { l1d: 8, llc: 32 };
const NO_PREFETCHER = ['no', 'no_instr'];

/** A phrase for each. */
export function unmodelled(system: System): string[] {
  const { root, cores } = system;
  const [core] = cores;
  const phrases = [
    ...cores.flatMap((each) => [...ofCore(each), ...ofCaches(system, each), ...ofTranslation(each)]),
    ...differing(root.child('virtual_memory'), FIXED.pages),
    ...short(root.child('physical_memory'), ENOUGH.dram),
    ...ofWiring(system),
  ];
  if (cores.some((other) => !isDeepStrictEqual(fieldsOf(system, other), fieldsOf(system, core))))
    phrases.push('cores that differ (all are like the first)');
  if (system.isEarlier)
    phrases.push("the earlier release's pipeline and its one-cycle fills (timing follows May 2025's)");
  return [...new Set(phrases)];
}

function differing(given: Section, values: Record<string, number>): string[] {
  return Object.entries(values).flatMap(([key, value]) =>
    (given.number(key) ?? value) === value ? [] : given.quote(key),
  );
}

function short(given: Section, values: Record<string, number>): string[] {
  return Object.entries(values).flatMap(([key, value]) =>
    (given.number(key) ?? value) >= value ? [] : given.quote(key),
  );
}

function modulesBeyond(given: Section, key: string, modelled: readonly (string | undefined)[]): string[] {
  return given
    .modules(key)
    .flatMap((name) => (modelled.includes(name) ? [] : `${given.place(key)} = ${name}`));
}

function ofCore({ given }: Core): string[] {
  return [
    ...differing(given, FIXED.core),
    ...differing(given.child('DIB'), FIXED.decodedBuffer),
    ...modulesBeyond(given, 'btb', ['basic_btb']),
    ...modulesBeyond(given, 'branch_predictor', [...PREDICTORS.keys()]),
  ];
}

function ofCaches({ isEarlier }: System, core: Core): string[] {
  return Object.entries(cachesOf(core)).flatMap(([level, cache]) => {
    const { given, hitCycles, fillCycles } = cache;
    const prefetcher = modelledPrefetcher(level, cache);
    const isEven = isEarlier || Math.abs(hitCycles - fillCycles) <= 1;
    return [
      ...modulesBeyond(given, 'prefetcher', [...NO_PREFETCHER, prefetcher]),
      ...(prefetcher ? ofPrefetcher(level, cache) : []),
      ...(level === 'llc' ? [] : modulesBeyond(given, 'replacement', ['lru'])),
      ...short(given, ENOUGH[level as keyof typeof ENOUGH]),
      ...(isEven
        ? []
        : [`${given.place('hit_latency')} = ${hitCycles} with a fill of ${fillCycles} (each is half here)`]),
    ];
  });
}

function ofPrefetcher(level: string, { given }: Cache): string[] {
  const triggers = String(given.value('prefetch_activate') ?? 'LOAD,PREFETCH').match(/\w+/g) ?? [];
  const flags = ['prefetch_as_load', ...(level === 'llc' ? ['virtual_prefetch'] : [])];
  return [
    ...(triggers.sort().join() === 'LOAD,PREFETCH' ? [] : [given.quote('prefetch_activate')]),
    ...flags.flatMap((key) => (given.value(key) ? given.quote(key) : [])),
    ...(level === 'l2' ? [] : differing(given, { pq_size: PREFETCH_QUEUES[level] })),
  ];
}

function ofTranslation({ paths: { ITLB, DTLB }, walker }: Core): string[] {
  const firsts = [ITLB[0], DTLB[0]];
  return [
    ...[...ITLB, ...DTLB].flatMap((tlb) => [
      ...modulesBeyond(tlb.given, 'prefetcher', NO_PREFETCHER),
      ...modulesBeyond(tlb.given, 'replacement', ['lru']),
      ...short(tlb.given, firsts.includes(tlb) ? ENOUGH.firstTlb : ENOUGH.stlb),
    ]),
    ...firsts.flatMap(({ name, hitCycles, fillCycles }) =>
      hitCycles > 1 ? `a latency of ${hitCycles + fillCycles} in ${name}` : [],
    ),
    ...short(walker, ENOUGH.walker),
  ];
}

/** Waybench's cores each have two levels of their own at most, and two of TLBs, and share only the LLC. */
function ofWiring({ cores }: System): string[] {
  const names = (path: readonly Cache[]): string[] => path.map(({ name }) => name);
  const [{ paths, walker }] = cores;
  const [fetches, data] = [names(paths.L1I), names(paths.L1D)];
  const [fetchTlbs, dataTlbs] = [names(paths.ITLB), names(paths.DTLB)];
  const joins = (one: string[], other: string[]): boolean =>
    one[0] !== other[0] && isDeepStrictEqual(one.slice(1), other.slice(1));
  const others = cores.slice(1).map((core) => Object.values(core.paths).flatMap(names));
  const [above, llc] = [[fetches[0], ...data.slice(0, -1), fetchTlbs[0], ...dataTlbs], data[data.length - 1]];
  return [
    ...data.slice(2, -1).map((name) => `the cache ${name}`),
    ...(data.length === 1 || joins(fetches, data) ? [] : [`fetches through ${fetches.join(', ')}`]),
    ...(dataTlbs.length === 2 && joins(fetchTlbs, dataTlbs) ? [] : ['TLBs in other than two levels']),
    ...((walker.text('lower_level') ?? data[0]) === data[0] ? [] : [walker.quote('lower_level')]),
    ...above
      .filter((name) => others.some((other) => other.includes(name)))
      .map((name) => `sharing ${name} among cores`),
    ...(others.every((other) => other.includes(llc)) ? [] : ['a last level that is not shared']),
  ];
}
