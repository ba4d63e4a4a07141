import { existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { FolderEntry, FolderListing } from '../../shared/api/app.ts';
import { visibleNames } from '../files/folder.ts';
import { defaultProjectsFolder } from '../projects/create.ts';
import { isProjectPath } from '../projects/location.ts';

const MOST_ENTRIES = 5000;

export async function listFolder(given = '.'): Promise<FolderListing> {
  const asked = pastedPath(given);
  const file = (await stat(asked).catch(() => undefined))?.isFile() ? asked : undefined;
  const path = file ? dirname(file) : asked;
  const names = await visibleNames(path);
  const entries = (await Promise.all(names.slice(0, MOST_ENTRIES).map((name) => entryOf(path, name)))).flat();
  return {
    path,
    file,
    parent: dirname(path) === path ? undefined : dirname(path),
    entries: entries.sort((first, second) => Number(first.kind === 'file') - Number(second.kind === 'file')),
    truncated: names.length > MOST_ENTRIES,
    places: places().filter((place) => existsSync(place.path)),
  };
}

/** As shells and file managers copy one: in quotes, from `~`, with escaped spaces, or as a `file:` address. */
export function pastedPath(text: string): string {
  if (existsSync(text)) return resolve(text);
  const bare = text.trim().replace(/^(["'])(.*)\1$/, '$2');
  try {
    return fileURLToPath(bare);
  } catch {
    return resolve(bare.replace(/^~(?=$|[\\/])/, () => homedir()).replaceAll('\\ ', ' '));
  }
}

/** Nothing for a broken link, a pipe or a device. */
async function entryOf(folder: string, name: string): Promise<FolderEntry[]> {
  const path = join(folder, name);
  const stats = await stat(path).catch(() => undefined);
  if (stats?.isDirectory()) return [{ name, path, kind: isProjectPath(path) ? 'project' : 'folder' }];
  return stats?.isFile() ? [{ name, path, kind: 'file', sizeBytes: stats.size }] : [];
}

function places(): FolderListing['places'] {
  const roots =
    process.platform === 'win32' ? [...'CDEFGHIJKLMNOPQRSTUVWXYZ'].map((drive) => `${drive}:\\`) : ['/'];
  return [
    { name: 'Projects', path: defaultProjectsFolder() },
    { name: 'Working folder', path: resolve() },
    { name: 'Home', path: homedir() },
    ...roots.map((path) => ({ name: path, path })),
  ];
}
