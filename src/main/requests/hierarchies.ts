import type { ListedField } from '../../shared/hierarchy/fields.ts';
import { fieldAt, fieldValue } from '../../shared/hierarchy/hierarchy.ts';
import type { HierarchyPoint } from '../../shared/hierarchy/validate.ts';
import { at, InputError } from '../../shared/input-error.ts';
import { formatBytes } from '../../shared/quantity.ts';
import type { SettingValue } from '../../shared/setting.ts';
import { sweepValues, type Sweep, type Sweeps } from '../../shared/sweep.ts';
import { loadHierarchy } from '../hierarchies/file.ts';
import { DEFAULT_PRESET } from '../hierarchies/presets.ts';
import { checkHierarchies } from './check.ts';
import type { HierarchyOptions } from './options.ts';
import type { Host, RunRequest } from './request.ts';

/** Read as sizes are, so that 2K is 2,048 and a range doubles. */
const SETS = { kind: 'bytes', default: 1, min: 1, max: 2 ** 23 } as const;

/** Loads presets and files. Those of the same name are told apart by their paths. */
export function loadHierarchies(
  { hierarchy = DEFAULT_PRESET, set }: HierarchyOptions,
  host: Host,
): Pick<RunRequest, 'hierarchies' | 'sweeps'> {
  const sources = [...new Set([hierarchy].flat())];
  const loaded = sources.map((source) => loadHierarchy(source));
  const hierarchies = loaded.map(({ name, hierarchy, notes }, index) => {
    for (const note of notes) host.note(`${sources[index]}: ${note}`);
    const isUnique = loaded.filter((other) => other.name === name).length === 1;
    return { name: isUnique ? name : sources[index], hierarchy };
  });
  return { hierarchies, sweeps: set && withSetsAsSizes(set, hierarchies, host) };
}

/** ChampSim gives a cache by its sets. Where the ways and the line size are settled, that is a size. */
function withSetsAsSizes(sweeps: Sweeps, hierarchies: RunRequest['hierarchies'], host: Host): Sweeps {
  const isSets = ([path]: [string, Sweep]): boolean => /^(l1[id]|l[23]|llc)\.sets$/i.test(path);
  const others = Object.fromEntries(Object.entries(sweeps).filter((entry) => !isSets(entry)));
  const given = new Map(Object.entries(others).map(([path, sweep]) => [fieldAt(path).path, sweep]));
  const valuesOf = (field: ListedField): SettingValue[] =>
    given.has(field.path)
      ? at(field.path, () => sweepValues(field, given.get(field.path)!))
      : [...new Set(hierarchies.map(({ hierarchy }) => fieldValue(hierarchy, field.path)))];

  const sizes = Object.entries(sweeps)
    .filter(isSets)
    .map(([path, sweep]) => {
      const [size, ways] = ['size', 'ways'].map((name) => fieldAt(path.replace(/sets$/i, name)));
      const [wayCounts, lineSizes] = [ways, fieldAt('lineSize')].map(valuesOf) as number[][];
      if (given.has(size.path) || wayCounts.length > 1 || lineSizes.length > 1) {
        const message = `${path} stands for ${size.path}, so it cannot go with that, or with several numbers of ways or line sizes`;
        throw new InputError('conflicting-options', message, { option: 'set' });
      }
      const counts = at(path, () => sweepValues(SETS, sweep)) as number[];
      const text = counts.map((sets) => formatBytes(sets * wayCounts[0] * lineSizes[0])).join();
      host.note(
        `With ${wayCounts[0]} ways and ${lineSizes[0]} B lines, ${path}=${sweep} is ${size.path}=${text}.`,
      );
      return [size.path, text];
    });
  return { ...others, ...Object.fromEntries(sizes) };
}

/** For a command that runs nothing. */
export function hierarchyPoints(options: HierarchyOptions, host: Host): readonly HierarchyPoint[] {
  const { hierarchies, warnings } = checkHierarchies(loadHierarchies(options, host));
  for (const warning of warnings) host.warn(warning);
  return hierarchies;
}
