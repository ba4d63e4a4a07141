import { existsSync } from 'node:fs';
import { parse } from 'node:path';
import { findNodeAtLocation, parseTree } from 'jsonc-parser';
import type { Hierarchy } from '../../shared/hierarchy/hierarchy.ts';
import { readHierarchy } from '../../shared/hierarchy/validate.ts';
import { at, InputError } from '../../shared/input-error.ts';
import { parseJson, placeIn, readTextFile } from '../files/json-file.ts';
import { fromChampSim } from './champsim/convert.ts';
import { isChampSimConfiguration, SHARED_KEYS } from './champsim/keys.ts';
import { DEFAULT_PRESET, presetById, presetIds } from './presets.ts';

const UNCLEAR_KIND = `It was read as Waybench's own file, over the ${DEFAULT_PRESET} preset. If it is ChampSim's, add "num_cores": 1. If not, a "base" says so.`;

export interface LoadedHierarchy {
  readonly hierarchy: Hierarchy;
  /** For a ChampSim configuration: what was assumed. What is not modelled is among the hierarchy's warnings. */
  readonly notes: readonly string[];
}

/** A preset by its id, or else a file. */
export function loadHierarchy(presetOrPath: string): LoadedHierarchy & { name: string } {
  const isName = !existsSync(presetOrPath) && !/[\\/.]/.test(presetOrPath);
  if (isName || presetIds().includes(presetOrPath.toLowerCase())) {
    const { id, hierarchy } = presetById(presetOrPath);
    return { name: id, hierarchy, notes: [] };
  }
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
  const preset = at(placeOf(text, 'base').slice(0, -2) || 'base', () => presetById(String(base)));

  const { hierarchy, errors } = readHierarchy(fields, preset.hierarchy);
  const faults = Object.entries(errors).map(([path, message]) => `${placeOf(text, path)}${path}: ${message}`);
  if (faults.length > 0) throw new InputError('invalid-hierarchy', faults.join('\n'), { faults });
  const isUnclear = entries.length > 0 && entries.every(([key]) => SHARED_KEYS.includes(key));
  return { hierarchy, notes: isUnclear ? [UNCLEAR_KIND] : [] };
}

function placeOf(text: string, path: string): string {
  const tree = parseTree(text);
  const node = tree && (findNodeAtLocation(tree, path.split('.')) ?? findNodeAtLocation(tree, [path]));
  return node?.parent ? `${placeIn(text, node.parent.offset)}: ` : '';
}
