import type { FieldPath } from '../../shared/hierarchy/fields.ts';
import { fieldAt, fieldValue, type Hierarchy } from '../../shared/hierarchy/hierarchy.ts';
import { parseHierarchy } from '../../shared/hierarchy/validate.ts';
import { at, InputError } from '../../shared/input-error.ts';
import { parseBytes, parseNumber } from '../../shared/quantity.ts';
import { formatSetting, type SettingValue } from '../../shared/setting.ts';

type Json = Record<string, unknown>;
type Fields = Partial<Record<FieldPath, SettingValue>>;

const MARKERS = [
  'ooo_cpu',
  'num_cores',
  'block_size',
  'executable_name',
  'physical_memory',
  'L2C',
  'rob_size',
];
const LEVELS = { L1I: 'l1i', L1D: 'l1d', L2C: 'l2', LLC: 'llc' } as const;
const WIDTHS = ['fetch_width', 'decode_width', 'dispatch_width', 'retire_width'];
const PREDICTORS = new Map([
  ['bimodal', 'bimodal'],
  ['gshare', 'gshare'],
  ['perceptron', 'perceptron'],
  ['hashed_perceptron', 'perceptron'],
]);
const L2_PREFETCHERS = new Map([
  ['no', 'none'],
  ['next_line', 'next-line'],
  ['ip_stride', 'stride'],
]);
const LLC_PREFETCHERS = new Map([
  ['no', 'none'],
  ['next_line', 'sequential'],
]);

export function isChampSimConfiguration(json: object): boolean {
  const levels = Object.keys(LEVELS).map((name) => objectAt(json as Json, name));
  return MARKERS.some((key) => key in json) || levels.some((level) => 'sets' in level || 'latency' in level);
}

/** Takes over what Waybench models. Each key that is used is removed from a copy, and the rest is reported. */
export function fromChampSim(configuration: object): { hierarchy: Hierarchy; notes: string[] } {
  const root = structuredClone(configuration) as Json;
  const notes: string[] = [];
  const [cpu = {}, ...otherCpus] = ([root.ooo_cpu ?? []].flat() as unknown[]).filter(isObject);
  if (otherCpus.some((other) => JSON.stringify(other) !== JSON.stringify(cpu))) {
    notes.push('The cores differ. All are modelled like the first.');
  }
  if (root.ooo_cpu) root.ooo_cpu = cpu;

  const cores = takeNumber([root], 'num_cores') ?? 1;
  if (cores > 1) notes.push(`It is for ${cores} cores. Here the workload decides their number.`);
  const lineSize = takeNumber([root], 'block_size') ?? 64;
  const fields: Fields = { lineSize, ...coreFields([cpu, root]) };
  for (const [name, level] of Object.entries(LEVELS)) {
    const places = [objectAt(cpu, name), objectAt(root, name)];
    at(name, () => Object.assign(fields, cacheFields(places, level, lineSize)));
  }
  at('physical_memory', () => Object.assign(fields, dramFields([objectAt(root, 'physical_memory')], notes)));

  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  const hierarchy = parseHierarchy(Object.fromEntries(given));
  const ignored = Object.entries(root).flatMap(([key, value]) => describeLeftover(key, value));
  if (ignored.length > 0) notes.push(`Ignored: ${ignored.join(', ')}.`);
  const missing = Object.keys(fields).filter((path) => fields[path as FieldPath] === undefined);
  const assumed = missing.map(
    (path) => `${path}=${formatSetting(fieldAt(path), fieldValue(hierarchy, path))}`,
  );
  if (assumed.length > 0) notes.push(`Taken from the reference machine: ${assumed.join(', ')}.`);
  return { hierarchy, notes };
}

function coreFields(places: Json[]): Fields {
  const megahertz = takeNumber(places, 'frequency');
  const widths = WIDTHS.flatMap((key) => takeNumber(places, key) ?? []);
  return {
    'core.frequencyGhz': megahertz && megahertz / 1000,
    'core.width': widths.length > 0 ? Math.min(...widths) : undefined,
    'core.robEntries': takeNumber(places, 'rob_size'),
    'core.loadQueueEntries': takeNumber(places, 'lq_size'),
    'core.storeQueueEntries': takeNumber(places, 'sq_size'),
    'core.loadsPerCycle': takeNumber(places, 'lq_width'),
    'core.mispredictPenaltyCycles': takeNumber(places, 'mispredict_penalty'),
    'core.branchPredictor': takeName(places, 'branch_predictor', PREDICTORS),
  };
}

function cacheFields(places: Json[], level: (typeof LEVELS)[keyof typeof LEVELS], lineSize: number): Fields {
  const amount = (key: string): number | undefined => {
    const bits = takeNumber(places, `log2_${key}`);
    return takeNumber(places, key) ?? (bits === undefined ? undefined : 2 ** bits);
  };
  const [sets, size, givenWays] = ['sets', 'size', 'ways'].map(amount);
  const ways = givenWays ?? (sets && size && size / sets / lineSize);
  const defaultWays = Number(fieldAt(`${level}.ways`).default);
  const fields: Fields = {
    [`${level}.size`]: sets === undefined ? size : sets * (ways ?? defaultWays) * lineSize,
    [`${level}.ways`]: ways,
    [`${level}.latencyCycles`]: takeNumber(places, 'latency') ?? takeNumber(places, 'hit_latency'),
    [`${level}.mshrs`]: takeNumber(places, 'mshr_size'),
  };
  const names =
    level === 'l2' ? L2_PREFETCHERS : level === 'llc' ? LLC_PREFETCHERS : new Map([['no', 'none']]);
  const prefetcher = takeName(places, 'prefetcher', names) ?? 'none';
  if (level !== 'llc') takeName(places, 'replacement', new Map([['lru', 'lru']]));
  if (prefetcher === 'none') return fields;
  // ChampSim's next-line prefetcher asks for one line, and its stride prefetcher for three.
  const degree = prefetcher === 'stride' ? 3 : 1;
  return { ...fields, [`${level}.prefetcher`]: prefetcher, [`${level}.prefetchDegree`]: degree };
}

function dramFields(places: Json[], notes: string[]): Fields {
  // The releases that have these keys count timings in DRAM clocks. Earlier ones count nanoseconds.
  const inClocks = ['data_rate', 'bankgroups', 'bank_columns', 'tRAS'].some((key) => key in places[0]);
  const rate = takeNumber(places, 'frequency') ?? takeNumber(places, 'data_rate');
  const timing = (key: string): number | undefined => {
    const value = takeNumber(places, key);
    return value && inClocks ? (value * 2000) / (rate ?? 3200) : value;
  };
  const timings = { 'dram.casNs': timing('tCAS'), 'dram.rcdNs': timing('tRCD'), 'dram.rpNs': timing('tRP') };
  if (Object.values(timings).some(Boolean)) {
    notes.push(`tCAS, tRCD and tRP were read as ${inClocks ? 'DRAM clock cycles' : 'nanoseconds'}.`);
  }
  const busBytes = takeNumber(places, 'channel_width');
  const [ranks, groups, banks] = ['ranks', 'bankgroups', 'banks'].map((key) => takeNumber(places, key));
  const oldColumns = takeNumber(places, 'columns');
  const columns = takeNumber(places, 'bank_columns') ?? (oldColumns && oldColumns * 8);
  const periodMs = takeNumber(places, 'refresh_period');
  const refreshes = takeNumber(places, 'refreshes_per_period') ?? 8192;
  return {
    ...timings,
    'dram.turnaroundNs': timing('tRAS') ?? takeNumber(places, 'turn_around_time'),
    'dram.megaTransfersPerSecond': rate,
    'dram.channels': takeNumber(places, 'channels'),
    'dram.banks': (ranks ?? 1) * (groups ?? (inClocks ? 8 : 1)) * (banks ?? (inClocks ? 4 : 32)),
    'dram.busBytes': busBytes,
    'dram.rowSize': columns && columns * (busBytes ?? 8),
    'dram.writeQueueEntries': takeNumber(places, 'wq_size'),
    'dram.refreshIntervalNs':
      periodMs === undefined ? (inClocks ? undefined : 0) : (periodMs * 1e6) / refreshes,
  };
}

function takeNumber(places: Json[], key: string): number | undefined {
  const place = places.find((place) => key in place);
  if (!place) return undefined;
  const value = place[key];
  delete place[key];
  if (typeof value === 'number') return value;
  if (typeof value === 'string')
    return at(key, () => (key.endsWith('size') ? parseBytes : parseNumber)(value));
  throw new InputError('invalid-value', `${key} should be a number, not ${JSON.stringify(value)}`, {
    field: key,
    value,
  });
}

/** A module that Waybench lacks stays in place, to be reported as ignored. */
function takeName(places: Json[], key: string, names: ReadonlyMap<string, string>): string | undefined {
  const place = places.find((place) => key in place);
  const name = names.get(String(place?.[key]).trim().toLowerCase());
  if (place && name) delete place[key];
  return name;
}

function describeLeftover(key: string, value: unknown): string[] {
  if (!isObject(value)) return [typeof value === 'string' ? `${key}=${value}` : key];
  if (!(key in LEVELS) && key !== 'ooo_cpu' && key !== 'physical_memory') return [key];
  const inner = Object.entries(value).flatMap(([name, item]) => describeLeftover(name, item));
  return inner.length > 0 ? [`${key} (${inner.join(', ')})`] : [];
}

function isObject(value: unknown): value is Json {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function objectAt(json: Json, key: string): Json {
  return isObject(json[key]) ? json[key] : {};
}
