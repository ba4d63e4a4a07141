import { existsSync } from 'node:fs';
import { parse } from 'node:path';
import { findNodeAtLocation, parseTree } from 'jsonc-parser';
import type { Hierarchy, HierarchyPreset } from '../../shared/hierarchy/hierarchy.ts';
import { readHierarchy } from '../../shared/hierarchy/validate.ts';
import { at, InputError } from '../../shared/input-error.ts';
import { unknownName } from '../../shared/suggest.ts';
import { parseJson, placeIn, readTextFile } from '../files/json-file.ts';
import { fromChampSim, isChampSimConfiguration } from './champsim.ts';
import { DEFAULT_PRESET, presets } from './presets.ts';

export interface LoadedHierarchy {
  readonly hierarchy: Hierarchy;
  /** For a ChampSim configuration: what was ignored or assumed. */
  readonly notes: readonly string[];
}

/** A preset by its id, or else a file. */
export function loadHierarchy(presetOrPath: string): LoadedHierarchy & { name: string } {
  const known = presets();
  const preset = known.find(({ id }) => id === presetOrPath.toLowerCase());
  if (preset) return { name: preset.id, hierarchy: preset.hierarchy, notes: [] };
  if (!existsSync(presetOrPath) && !/[\\/.]/.test(presetOrPath)) throw unknownPreset(presetOrPath, known);
  const text = readTextFile(presetOrPath);
  return { name: parse(presetOrPath).name, ...at(presetOrPath, () => parseHierarchyFile(text)) };
}

/** The text of a hierarchy file or of a ChampSim configuration. */
export function parseHierarchyFile(text: string): LoadedHierarchy {
  const json = parseJson(text);
  if (typeof json !== 'object' || json === null || Array.isArray(json)) {
    throw new InputError(
      'invalid-hierarchy',
      'a hierarchy is a JSON object, such as { "llc": { "size": "2MiB" } }',
    );
  }
  if (isChampSimConfiguration(json)) return fromChampSim(json);

  const entries = Object.entries(json);
  const base = entries.find(([key]) => key.toLowerCase() === 'base')?.[1] ?? DEFAULT_PRESET;
  const fields = Object.fromEntries(entries.filter(([key]) => !/^(base|title|description)$/i.test(key)));
  const known = presets();
  const preset = known.find(({ id }) => id === String(base).toLowerCase());
  if (!preset)
    throw new InputError(
      'unknown-name',
      `${placeOf(text, 'base')}${unknownPreset(String(base), known).message}`,
      { what: 'hierarchy preset', name: base },
    );

  const { hierarchy, errors } = readHierarchy(fields, preset.hierarchy);
  const faults = Object.entries(errors).map(([path, message]) => `${placeOf(text, path)}${path}: ${message}`);
  if (faults.length > 0) throw new InputError('invalid-hierarchy', faults.join('\n'), { faults });
  return { hierarchy, notes: [] };
}

function unknownPreset(id: string, known: readonly HierarchyPreset[]): InputError {
  const ids = known.map((preset) => preset.id);
  return unknownName('hierarchy preset', id, ids);
}

function placeOf(text: string, path: string): string {
  const tree = parseTree(text);
  const node = tree && (findNodeAtLocation(tree, path.split('.')) ?? findNodeAtLocation(tree, [path]));
  return node?.parent ? `${placeIn(text, node.parent.offset)}: ` : '';
}
