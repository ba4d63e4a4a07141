import { realpath, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { InputError } from '../../shared/input-error.ts';
import { MAX_LIST_ITEMS, MAX_NAME_LENGTH } from '../../shared/project/limits.ts';
import type { Project } from '../../shared/project/schema.ts';
import { visibleNames } from '../files/folder.ts';
import { KERNEL_LIST_NAME } from '../traces/kernel-list.ts';

/** What lies beside traces and is none. A file that the user names is always tried, whatever it is called. */
const COMPANION =
  /^(readme|licen[cs]e|makefile|node_modules$|(cpu|serial)_schedule\.bin|results\.sqlite|project\.json)|\.(md|json|pdf|png|svg|sh|py|ts|log|md5|sha\d+)$/i;
/** Such as mcf.weights, simpoints.out or mcf.weights.txt. */
export const SIMPOINT_FILE = /(^|[._-])(weights|simpoints)(\.(out|txt|csv))?$/i;

export function isCompanion(name: string): boolean {
  return COMPANION.test(name) || SIMPOINT_FILE.test(name);
}

/** The given files, and the likely traces under the given folders, as absolute paths. */
export async function traceFiles(paths: readonly string[]): Promise<string[]> {
  const files = new Set<string>();
  const visited = new Set<string>();

  async function visit(path: string, isNamed: boolean): Promise<void> {
    if (files.size + visited.size > MAX_LIST_ITEMS) {
      throw new InputError(
        'over-limit',
        `more than ${MAX_LIST_ITEMS} files and folders were given. Choose a smaller folder.`,
        { limit: MAX_LIST_ITEMS },
      );
    }
    const stats = await stat(path).catch(() => undefined);
    if (!stats?.isDirectory()) return void ((isNamed || stats?.isFile()) && files.add(path));
    // Links can form a loop.
    const real = await realpath(path);
    if (visited.has(real)) return;
    visited.add(real);
    const names = await visibleNames(path);
    // Accel-Sim's folder is one program, for which its list stands.
    for (const name of names.includes(KERNEL_LIST_NAME) ? [KERNEL_LIST_NAME] : names) {
      if (!isCompanion(name)) await visit(join(path, name), false);
    }
  }

  for (const path of paths) await visit(resolve(path), true);
  if (files.size === 0 && paths.length > 0)
    throw new InputError('no-trace', `there is no trace in ${paths.join(', ')}`, { paths });
  return [...files];
}

/** The name of the given folder that a file was found under. Accel-Sim's own folder is a program, and no suite. */
export function suiteOfFile(file: string, given: readonly string[]): string | undefined {
  const folder = given.map((path) => resolve(path)).find((path) => file.startsWith(path + sep));
  if (!folder || (dirname(file) === folder && basename(file) === KERNEL_LIST_NAME)) return undefined;
  return basename(folder).slice(0, MAX_NAME_LENGTH).trim() || undefined;
}

/** Each folder gives way to its traces. The other paths stay as they were typed, repeats included. */
export async function withFoldersOpened(paths: readonly string[]): Promise<string[]> {
  const opened = paths.map(async (path) =>
    (await stat(path).catch(() => undefined))?.isDirectory() ? traceFiles([path]) : path,
  );
  return (await Promise.all(opened)).flat();
}

/** The project in `folder`, with each trace in the suite of the given folder that it came from. */
export function withSuites(project: Project, folder: string, given: readonly string[]): Project {
  const traces = project.traces.map((trace) => ({
    ...trace,
    suite: trace.path && suiteOfFile(resolve(folder, trace.path), given),
  }));
  return { ...project, traces };
}
