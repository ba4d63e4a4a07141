import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import stringify from 'json-stringify-pretty-compact';
import { z } from 'zod';
import type { SnapshotEntry } from '../../shared/api/snapshots.ts';
import { EXPORT_FORMATS } from '../../shared/figures/export-format.ts';
import { at, InputError, isInputError } from '../../shared/input-error.ts';
import { parseWith } from '../../shared/parse.ts';
import { firstFree, slug } from '../../shared/project/names.ts';
import { unknownName } from '../../shared/suggest.ts';
import { partialPath } from '../files/atomic-file.ts';
import { explainFileError } from '../files/file-errors.ts';
import { readJsonFile } from '../files/json-file.ts';
import { SNAPSHOTS_FOLDER } from '../projects/location.ts';

const RECORD_FILE = 'snapshot.json';
const FORMAT = 'waybench-snapshot';
const VERSION = 1;

/** snapshot.json. Only `project` depends on another format, and writing a file again does not read it. */
const recordSchema = z.object({
  name: z.string().min(1),
  keptAt: z.iso.datetime(),
  waybench: z.string(),
  figure: z.object({ id: z.string().optional(), name: z.string() }),
  formats: z.array(z.enum(EXPORT_FORMATS)),
  /** The formats that it was first written as. */
  exported: z.array(z.enum(EXPORT_FORMATS)),
  dpi: z.int().positive(),
  /** Equal for snapshots of the same settings, results and drawing. */
  fingerprint: z.string(),
  size: z.object({ widthPt: z.number(), heightPt: z.number() }).optional(),
  notes: z.array(z.string()),
  means: z.array(z.object({ metric: z.string(), series: z.string(), value: z.number() })),
  versions: z.record(z.string(), z.string()),
  /** Of the own policies, as they gave the results. */
  sources: z.array(z.object({ policy: z.string(), hash: z.string(), source: z.string() })),
  /** project.json as it was, with this figure and its experiment alone. */
  project: z.looseObject({}),
});

export type SnapshotRecord = z.output<typeof recordSchema>;

export interface KeptSnapshot extends SnapshotRecord {
  readonly folder: string;
}

export function entryOf({ name, keptAt, waybench, figure, formats, dpi }: SnapshotRecord): SnapshotEntry {
  return { name, keptAt, waybench, figure, formats, dpi };
}

/** The latest first. A folder that cannot be read does not hide the others. */
export function listSnapshots(project: string): { snapshots: KeptSnapshot[]; faults: string[] } {
  const parent = join(project, SNAPSHOTS_FOLDER);
  const snapshots: KeptSnapshot[] = [];
  const faults: string[] = [];
  for (const name of existsSync(parent) ? namesIn(parent) : []) {
    if (name.startsWith('.') || !existsSync(join(parent, name, RECORD_FILE))) continue;
    try {
      snapshots.push(readSnapshot(join(parent, name)));
    } catch (error) {
      if (!isInputError(error)) throw error;
      faults.push(error.message);
    }
  }
  return { snapshots: snapshots.sort((a, b) => b.keptAt.localeCompare(a.keptAt)), faults };
}

export function findSnapshot(project: string, name: string): KeptSnapshot {
  const { snapshots, faults } = listSnapshots(project);
  const found = snapshots.find((snapshot) => snapshot.name === name.trim());
  if (found) return found;
  const names = snapshots.map((snapshot) => snapshot.name);
  const { code, message, facts } = unknownName('snapshot', name, names, 'unknown-snapshot');
  throw new InputError(code, [message, ...faults].join('\n'), facts);
}

/** The folder appears whole or not at all. */
export function writeSnapshot(
  project: string,
  record: SnapshotRecord,
  files: ReadonlyMap<string, string | Uint8Array>,
): KeptSnapshot {
  const parent = join(project, SNAPSHOTS_FOLDER);
  const free = firstFree(slug(record.name, 'snapshot'), '-', (name) => existsSync(join(parent, name)));
  const folder = join(parent, free);
  const partial = partialPath(folder);
  try {
    mkdirSync(partial, { recursive: true });
    const text = stringify({ format: FORMAT, version: VERSION, ...record }, { maxLength: 110 });
    writeFileSync(join(partial, RECORD_FILE), `${text}\n`, { flush: true });
    for (const [name, content] of files)
      writeFileSync(keptPath(partial, name), gzipSync(content), { flush: true });
    renameSync(partial, folder);
    return { ...record, folder };
  } catch (error) {
    if (existsSync(partial)) rmSync(partial, { recursive: true });
    throw explainFileError(error, `Cannot keep a snapshot in ${parent}`);
  }
}

/** Compressed, so that damage shows and git converts no line ends. */
export function keptPath(folder: string, name: string): string {
  return join(folder, `${name}.gz`);
}

export function readKept({ folder }: KeptSnapshot, name: string): Buffer {
  const path = keptPath(folder, name);
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw explainFileError(error, `Cannot read ${path}`);
  }
  try {
    return gunzipSync(bytes);
  } catch {
    throw new InputError('snapshot-damaged', `${path} is damaged. Restore it from a copy of the project.`, {
      path,
    });
  }
}

export function removeSnapshot({ folder }: KeptSnapshot): void {
  try {
    rmSync(folder, { recursive: true });
  } catch (error) {
    throw explainFileError(error, `Cannot remove ${folder}`);
  }
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch (error) {
    throw explainFileError(error, `Cannot read ${folder}`);
  }
}

function readSnapshot(folder: string): KeptSnapshot {
  const path = join(folder, RECORD_FILE);
  const json = readJsonFile(path);
  return at(path, () => {
    const { version } = parseWith(z.object({ format: z.literal(FORMAT), version: z.int() }), json);
    if (version > VERSION)
      throw new InputError('newer-format', 'it comes from a newer Waybench. Update Waybench to open it.', {
        version,
        supported: VERSION,
      });
    return { ...parseWith(recordSchema, json), folder };
  });
}
