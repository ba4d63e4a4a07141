import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { HierarchyPreset } from '../../shared/hierarchy/hierarchy.ts';
import { parseHierarchy } from '../../shared/hierarchy/validate.ts';
import { unknownName } from '../../shared/suggest.ts';
import { resourcePath } from '../installation.ts';

export const DEFAULT_PRESET = 'reference';

/** One for each file in resources/hierarchies, the default first. */
export function presets(): HierarchyPreset[] {
  return presetIds().map(readPreset);
}

export function presetIds(): string[] {
  const files = readdirSync(resourcePath('hierarchies')).filter((name) => name.endsWith('.json'));
  const others = files.map((name) => basename(name, '.json')).filter((id) => id !== DEFAULT_PRESET);
  return [DEFAULT_PRESET, ...others.sort()];
}

/** In any letter case. */
export function presetById(id: string): HierarchyPreset {
  const ids = presetIds();
  if (!ids.includes(id.toLowerCase())) throw unknownName('hierarchy preset', id, ids);
  return readPreset(id.toLowerCase());
}

function readPreset(id: string): HierarchyPreset {
  const text = readFileSync(resourcePath('hierarchies', `${id}.json`), 'utf8');
  const { title, description, base, ...fields } = JSON.parse(text);
  return { id, title, description, hierarchy: parseHierarchy(fields, base && readPreset(base).hierarchy) };
}

/** What stands in for the default with a GPU's trace. */
export function gpuPreset(): HierarchyPreset {
  return readPreset('gpu');
}
