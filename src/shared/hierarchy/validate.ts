import { at, InputError, isInputError } from '../input-error.ts';
import { formatBytes } from '../quantity.ts';
import { formatSetting, readSetting, type SettingValue } from '../setting.ts';
import { expandSweeps, type SettingValues, type Sweeps } from '../sweep.ts';
import {
  fieldApplies,
  fieldAt,
  fieldsText,
  fieldValue,
  foreignFields,
  withFields,
  type Hierarchy,
} from './hierarchy.ts';

export const MAX_CORES = 32;
/** A worker's memory grows with the lines of a cache: this is 512 MiB of 64-byte lines. */
const MAX_CACHE_LINES = 2 ** 23;

/** A message for each faulty field, by its path. */
export type FieldErrors = Record<string, string>;

/**
 * Reads a hierarchy from JSON, nested or with dotted keys, whose values may be text such as "2MiB". A field that is
 * missing or unreadable takes its value from `base`, or else its default. It is valid when `errors` is empty.
 */
export function readHierarchy(
  given: object,
  base?: Hierarchy,
): { hierarchy: Hierarchy; errors: FieldErrors } {
  const values: Record<string, SettingValue> = {};
  const errors = new Map<string, string>();
  const { warnings = base?.warnings ?? [], ...fields } = given as { warnings?: unknown };
  const areSentences = Array.isArray(warnings) && warnings.every((warning) => typeof warning === 'string');
  if (!areSentences) errors.set('warnings', 'it should be a list of sentences');
  for (const [path, value] of flatten(fields)) {
    try {
      const field = fieldAt(path);
      if (field.path in values) throw new InputError('given-twice', 'it is given twice');
      values[field.path] = readSetting(field, value);
    } catch (error) {
      if (!isInputError(error)) throw error;
      errors.set(
        path,
        error.facts.isUnlisted ? `${error.message} docs/hierarchies.md lists them.` : error.message,
      );
    }
  }
  const hierarchy = {
    ...withFields(values, base && { ...base, warnings: undefined }),
    ...(areSentences && warnings.length > 0 && { warnings }),
  };
  return { hierarchy, errors: Object.fromEntries(errors.size > 0 ? errors : conflicts(hierarchy)) };
}

/** As `readHierarchy`, but throws an InputError that names every faulty field. */
export function parseHierarchy(given: object, base?: Hierarchy): Hierarchy {
  const { hierarchy, errors } = readHierarchy(given, base);
  const lines = Object.entries(errors).map(([path, message]) => `${path}: ${message}`);
  if (lines.length > 0) throw new InputError('invalid-hierarchy', lines.join('\n'), { faults: lines });
  return hierarchy;
}

export interface HierarchyPoint {
  /** The base's name, then the swept fields: `reference llc.size=2MiB`. */
  readonly name: string;
  readonly hierarchy: Hierarchy;
  /** The fields that take several values in the sweep. */
  readonly swept: SettingValues;
}

/** One checked hierarchy for each combination of the sweeps' values. */
export function expandHierarchy(name: string, base: Hierarchy, given: Sweeps = {}): HierarchyPoint[] {
  const sweeps = Object.fromEntries(
    Object.entries(given).map(([path, sweep]) => [fieldAt(path).path, sweep]),
  );
  const points = expandSweeps(sweeps, fieldAt);
  const varying = Object.keys(sweeps).filter((path) =>
    points.some((point) => point[path] !== points[0][path]),
  );
  return points.map((point) => {
    const swept = Object.fromEntries(varying.map((path) => [path, point[path]]));
    const parse = (): Hierarchy => parseHierarchy(point, base);
    const hierarchy = varying.length > 0 ? at(`the sweep reaches ${fieldsText(swept)}`, parse) : parse();
    return { name: `${name} ${fieldsText(swept)}`.trim(), hierarchy, swept };
  });
}

function flatten(given: object): [string, unknown][] {
  return Object.entries(given).flatMap(([key, value]): [string, unknown][] =>
    typeof value === 'object' && value !== null && !Array.isArray(value)
      ? Object.entries(value).map(([name, inner]) => [`${key}.${name}`, inner])
      : [[key, value]],
  );
}

const NOT_FOREIGN = {
  cpu: 'it is a setting of a GPU (processor=gpu), and this machine is a CPU',
  gpu: "it is a setting of a CPU. A GPU's units have only an L1D each, over a non-inclusive L2 (the llc fields), and no prefetchers",
};

/** The faults that lie between fields. */
function* conflicts(hierarchy: Hierarchy): Generator<[string, string]> {
  const { lineSize, llc, dram } = hierarchy;
  if (!isPowerOfTwo(lineSize)) {
    yield ['lineSize', `${lineSize} is not a power of two`];
    return;
  }
  for (const field of foreignFields(hierarchy.processor)) {
    if (fieldValue(hierarchy, field.path) === field.default) continue;
    yield [
      field.path,
      `${NOT_FOREIGN[hierarchy.processor]}. Leave it at ${formatSetting(field, field.default)}`,
    ];
  }
  for (const level of ['l1i', 'l1d', 'l2', 'llc'] as const) {
    if (!fieldApplies(hierarchy, fieldAt(`${level}.size`))) continue;
    const fault = geometryFault(hierarchy[level].size, hierarchy[level].ways, lineSize);
    if (fault) yield [`${level}.size`, fault];
  }
  if (llc.inclusion === 'exclusive' && hierarchy.private !== 'l1+l2') {
    yield ['llc.inclusion', "an exclusive LLC is filled by L2's victims, so it needs private=l1+l2"];
  }
  if (llc.inclusion === 'exclusive' && llc.prefetcher !== 'none') {
    yield [
      'llc.prefetcher',
      'an exclusive LLC cannot tell which lines L2 holds, so prefetch with l2.prefetcher',
    ];
  }
  const { l2, translation } = hierarchy;
  if (llc.inclusion === 'exclusive' && l2.prefetcher !== 'none' && l2.prefetchFill === 'below')
    yield ['l2.prefetchFill', "an exclusive LLC is filled only by L2's victims"];
  if (translation.placement !== 'none') {
    if (!isPowerOfTwo(translation.pageSize))
      yield ['translation.pageSize', `${formatBytes(translation.pageSize)} is not a power of two`];
    for (const tlb of ['itlb', 'dtlb', 'stlb'] as const) {
      const { entries, ways } = hierarchy[tlb];
      if (entries % ways !== 0)
        yield [`${tlb}.entries`, `${entries} is not a whole number of sets of ${ways} ways`];
    }
  }
  if (dram.model !== 'banked') return;
  if (!isPowerOfTwo(dram.rowSize))
    yield ['dram.rowSize', `${formatBytes(dram.rowSize)} is not a power of two`];
  if (dram.refreshIntervalNs > 0 && dram.refreshNs >= dram.refreshIntervalNs) {
    yield ['dram.refreshNs', `a refresh must be shorter than its interval, ${dram.refreshIntervalNs} ns`];
  }
}

function geometryFault(size: number, ways: number, lineSize: number): string | undefined {
  const setBytes = ways * lineSize;
  const sets = size / setBytes;
  const set = `${ways} ways × ${lineSize} B lines = ${formatBytes(setBytes, ' ')}`;
  if (sets < 1) return `${formatBytes(size, ' ')} is smaller than one set (${set})`;
  if (!Number.isInteger(sets)) {
    const around = [Math.floor(sets), Math.ceil(sets)].map((count) => formatBytes(count * setBytes));
    return `${formatBytes(size, ' ')} is not a whole number of sets (${set}). The nearest sizes are ${around.join(' and ')}`;
  }
  if (size / lineSize > MAX_CACHE_LINES) {
    return `the limit is ${formatBytes(MAX_CACHE_LINES * lineSize, ' ')} with ${lineSize} B lines`;
  }
  return undefined;
}

function isPowerOfTwo(value: number): boolean {
  return (value & (value - 1)) === 0;
}
