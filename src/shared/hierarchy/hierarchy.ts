import { InputError } from '../input-error.ts';
import { formatSetting, type SettingValue } from '../setting.ts';
import { unknownName } from '../suggest.ts';
import type { SettingValues } from '../sweep.ts';
import { FIELD_LIST, type FieldPath, type FIELDS, type ListedField } from './fields.ts';

type ValueAt<Path extends FieldPath> = (typeof FIELDS)[Path]['default'];
type PrefixOf<Path> = Path extends `${infer Prefix}.${string}` ? Prefix : never;
type Section<Prefix extends string> = {
  readonly [Path in FieldPath as Path extends `${Prefix}.${infer Name}` ? Name : never]: ValueAt<Path>;
};

/** The simulated machine: `hierarchy.llc.size` is the field `llc.size`. Sizes are in bytes. */
export type Hierarchy = { readonly [Path in Exclude<FieldPath, `${string}.${string}`>]: ValueAt<Path> } & {
  readonly [Prefix in PrefixOf<FieldPath>]: Section<Prefix>;
} & {
  /** For every result on it, such as what an imported configuration asks for in vain. They are in no key. */
  readonly warnings?: readonly string[];
};

export interface HierarchyPreset {
  readonly id: string;
  readonly title: string;
  readonly description: string;
  readonly hierarchy: Hierarchy;
}

type Tree = Record<string, SettingValue | Record<string, SettingValue>>;

const FIELD_BY_PATH = new Map<string, ListedField>(
  FIELD_LIST.map((field) => [field.path.toLowerCase(), field]),
);

/** In any letter case, with `l3` for `llc`, and `assoc` for `ways`. */
export function fieldAt(path: string): ListedField {
  const usual = path
    .toLowerCase()
    .replace(/^l3c?\./, 'llc.')
    .replace(/\.assoc(iativity)?$/, '.ways');
  const field = FIELD_BY_PATH.get(usual);
  if (field) return field;
  const size = FIELD_BY_PATH.get(usual.replace(/\.(n_?|num_?)?sets?$/, '.size'));
  if (size) {
    const message = `there is no field "${path}". Give ${size.path} in bytes: the sets × the ways × the line size`;
    throw new InputError('unknown-field', message, { name: path });
  }
  throw unknownName(
    'hierarchy field',
    path.replace(/^l3c?\./i, 'llc.'),
    FIELD_LIST.map((known) => known.path),
    'unknown-field',
  );
}

export function fieldValue(hierarchy: Hierarchy, path: string): SettingValue {
  const [prefix, name] = path.split('.');
  const entry = (hierarchy as unknown as Tree)[prefix];
  return typeof entry === 'object' ? entry[name] : entry;
}

/** A copy with some fields changed, unchecked. Without a `base`, the other fields take their defaults. */
export function withFields(changes: SettingValues, base?: Hierarchy): Hierarchy {
  const tree: Tree = {};
  for (const field of FIELD_LIST) {
    const value = changes[field.path] ?? (base && fieldValue(base, field.path)) ?? field.default;
    const [prefix, name] = field.path.split('.');
    if (name) ((tree[prefix] ??= {}) as Record<string, SettingValue>)[name] = value;
    else tree[prefix] = value;
  }
  return { ...tree, ...(base?.warnings && { warnings: base.warnings }) } as unknown as Hierarchy;
}

/** Every field at its default. The `reference` preset differs only in `dram.timing`. */
export const DEFAULT_HIERARCHY: Hierarchy = withFields({});

/** The machine that a workload of this many cores runs on, with the LLC's whole size. */
export function forCores(hierarchy: Hierarchy, cores: number): Hierarchy {
  const { size, perCore } = hierarchy.llc;
  return perCore ? withFields({ 'llc.size': size * cores, 'llc.perCore': false }, hierarchy) : hierarchy;
}

export function fieldApplies(hierarchy: Hierarchy, { when = {} }: ListedField): boolean {
  return Object.entries(when).every(([path, values]) => values.includes(fieldValue(hierarchy, path)));
}

/** The fields that only the other kind of processor has. */
export function foreignFields(processor: SettingValue): ListedField[] {
  return FIELD_LIST.filter(({ when }) => when?.processor?.includes(processor) === false);
}

/** When a field applies, in words. Empty if it always does. */
export function describeCondition({ when = {} }: ListedField): string {
  const conditions = Object.entries(when).map(([path, values]) => `${path}=${values.join(' or ')}`);
  return conditions.join(', and ');
}

/** Prices are put on a run's counts afterwards. */
const SIMULATED_FIELDS = FIELD_LIST.filter(({ group }) => group !== 'Energy');

/** The fields that apply and differ from `base`'s. Against the defaults, this is all that decides a run's counts. */
export function changedFields(
  hierarchy: Hierarchy,
  base = DEFAULT_HIERARCHY,
  among: readonly ListedField[] = SIMULATED_FIELDS,
): SettingValues {
  const changed = among.filter(
    (field) =>
      fieldApplies(hierarchy, field) && fieldValue(hierarchy, field.path) !== fieldValue(base, field.path),
  );
  return Object.fromEntries(changed.map(({ path }) => [path, fieldValue(hierarchy, path)]));
}

/** Such as `llc.size=2MiB llc.ways=8`. */
export function fieldsText(values: SettingValues): string {
  const pairs = Object.entries(values).map(
    ([path, value]) => `${path}=${formatSetting(fieldAt(path), value)}`,
  );
  return pairs.join(' ');
}
