import type { HierarchyPoint } from '../../shared/hierarchy/validate.ts';
import { loadHierarchy } from '../hierarchies/file.ts';
import { DEFAULT_PRESET } from '../hierarchies/presets.ts';
import { checkHierarchies } from './check.ts';
import type { HierarchyOptions } from './options.ts';
import type { Host, RunRequest } from './request.ts';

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
  return { hierarchies, sweeps: set };
}

/** For a command that runs nothing. */
export function hierarchyPoints(options: HierarchyOptions, host: Host): readonly HierarchyPoint[] {
  const { hierarchies, warnings } = checkHierarchies(loadHierarchies(options, host));
  for (const warning of warnings) host.warn(warning);
  return hierarchies;
}
