// The command line loads this module to tell a project from a trace, so it imports nothing heavy.
import { existsSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { InputError } from '../../shared/input-error.ts';

export const PROJECT_FILE = 'project.json';
export const RESULTS_FILE = 'results.sqlite';
/** Inside a project's folder: traces that were uploaded or came with the example. */
export const POLICIES_FOLDER = 'policies';
export const TRACES_FOLDER = 'traces';
export const SNAPSHOTS_FOLDER = 'snapshots';

/** Whether the user means a project by `path`: a project.json, or a folder that has one. */
export function isProjectPath(path: string): boolean {
  return basename(path) === PROJECT_FILE || existsSync(join(path, PROJECT_FILE));
}

/** The absolute folder of the project at `path`, or an InputError. */
export function projectFolder(path: string): string {
  const folder = resolve([PROJECT_FILE, RESULTS_FILE].includes(basename(path)) ? dirname(path) : path);
  if (existsSync(join(folder, PROJECT_FILE))) return folder;
  if (!existsSync(folder))
    throw new InputError('no-such-project', `${path}: there is no such project`, { path });
  const cause = statSync(folder).isDirectory()
    ? `it has no ${PROJECT_FILE}`
    : `a project is a folder with a ${PROJECT_FILE}`;
  throw new InputError('not-a-project', `${path} is not a project: ${cause}`, { path });
}

/** A file's path as project.json holds it. It is absolute only on another Windows drive. */
export function storedPath(folder: string, path: string): string {
  return relative(folder, path).replaceAll(sep, '/');
}

/** The absolute path of a project's trace, if it has a file. A path typed on Windows may have backslashes. */
export function tracePath(folder: string, { path }: { path?: string }): string | undefined {
  return path && resolve(folder, path.replaceAll('\\', '/'));
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '' && way.split(sep)[0] !== '..' && !isAbsolute(way);
}
