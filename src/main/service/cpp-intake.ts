import { copyFileSync, existsSync, mkdirSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, extname, join, parse, resolve } from 'node:path';
import { isInputError } from '../../shared/input-error.ts';
import { isCppFile, isCppHeader } from '../../shared/policy-files.ts';
import { firstFree, slug } from '../../shared/project/names.ts';
import { newOwnPolicy } from '../../shared/project/own-policies.ts';
import { Code } from '../own-policies/cpp/code.ts';
import { interfaceOf } from '../own-policies/cpp/interfaces.ts';
import { filesOfPolicy } from '../own-policies/file.ts';
import { policyPath } from '../own-policies/project.ts';
import { catalogueEntries } from '../policies/catalogue.ts';
import { isInside, POLICIES_FOLDER, storedPath } from '../projects/location.ts';
import type { OpenProject } from './open-project.ts';

interface Intake {
  readonly policies: string[];
  readonly errors: string[];
  readonly rest: string[];
}

/** Adds the C++ policies among dropped files and folders. They stay where they are, unless a browser uploaded them. */
export function receivePolicies(open: OpenProject, paths: readonly string[]): Intake {
  const isCode = (path: string): boolean => isCppFile(path) || isCppHeader(path);
  const isFolder = (path: string): boolean =>
    statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
  const errors: string[] = [];
  const filesOf = (path: string): string[] => {
    try {
      const files = filesOfPolicy(path);
      return interfaceOf(new Code(files)) ? files.map((file) => file.path) : [];
    } catch (error) {
      if (!isInputError(error)) throw error;
      if (!isFolder(path) || (error.code === 'several-policies' && path !== home)) errors.push(error.message);
      return [];
    }
  };

  const { placed, home } = placeUploads(open, paths.filter(isCode));
  const candidates = [...[...paths, ...placed].filter(isFolder), ...placed.filter(isCppFile)];
  const used = new Set<string>();
  const found = candidates.filter((path) => {
    if (used.has(resolve(path))) return false;
    const files = filesOf(path);
    files.forEach((file) => used.add(file));
    return files.length > 0;
  });
  if (placed.length > 0 && found.length === 0 && errors.length === 0)
    errors.push(
      `${basename(placed.find(isCode)!)} is no replacement policy of ChampSim's. Give the file that has its hooks, with the headers that it includes.`,
    );
  if (home && found.length === 0) rmSync(home, { recursive: true, force: true });
  return {
    policies: found.map((path) => add(open, path)),
    errors,
    rest: paths.filter((path) => !isCode(path) && !found.includes(path)),
  };
}

/** Gives the uploads among the files a folder of their own, in which they lie as they did in the drop. */
function placeUploads(
  { folder, uploads }: OpenProject,
  paths: readonly string[],
): { placed: string[]; home?: string } {
  const names = paths.map((path) => uploads.droppedPath(path) ?? '');
  const first = names.find(isCppFile) ?? names.find(Boolean);
  if (!first) return { placed: [...paths] };
  const top = /^[^/]+\//.exec(first)?.[0] ?? '';
  const shared = names.every((name) => name.startsWith(top)) ? top.length : 0;
  const pathOf = (name: string): string => join(folder, POLICIES_FOLDER, name);
  const stem = slug(shared > 0 ? top : parse(first).name, 'policy');
  const home = pathOf(firstFree(stem, '-', (name) => existsSync(pathOf(name))));
  const placed = paths.map((path, index) => {
    const target = join(home, names[index].slice(shared));
    if (!names[index] || !isInside(home, target)) return path;
    mkdirSync(dirname(target), { recursive: true });
    copyFileSync(path, target);
    uploads.discard(path);
    return target;
  });
  return { placed: shared > 0 ? [home, ...placed] : placed, home };
}

/** One that the project has already is left as it is. */
function add({ folder, project, document }: OpenProject, path: string): string {
  const known = project.ownPolicies.find((policy) => policyPath(folder, policy) === resolve(path));
  if (known) return known.id;
  const stem = slug(basename(path, extname(path)).replaceAll('+', 'p'), 'policy').replace(/^(?=\d)/, 'p');
  const isBuiltIn = (id: string): boolean =>
    id === 'all' || catalogueEntries().some((entry) => entry.id === id);
  const id = firstFree(isBuiltIn(stem) ? `${stem}-cpp` : stem, '-', (free) =>
    project.ownPolicies.some((policy) => policy.id === free),
  );
  document.edit('Add own policy', (now) => [
    { kind: 'put', list: 'ownPolicies', item: newOwnPolicy(now, id, storedPath(folder, path)) },
  ]);
  return id;
}
