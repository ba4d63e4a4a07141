import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { resourcePath } from '../installation.ts';
import { fileAmong, fileFrom, type ListedMix, readMixList, withMembers } from '../traces/mix-list.ts';
import type { Host } from './request.ts';

/** The files of each mix in a list: from the given files and folders, the list's own folder, or the working one. */
export function listedMixes(list: string, given: readonly string[], host: Host): ListedMix[] {
  const mixes = readMixList(list);
  const folders = given.filter((path) => statSync(path, { throwIfNoEntry: false })?.isDirectory());
  const files = [...new Set(given)].filter((path) => !folders.includes(path));
  const inFolders = (name: string, places: readonly string[]): string | undefined =>
    places.reduce<string | undefined>((found, folder) => found ?? fileFrom(folder, name), undefined);
  let find = (name: string): string | undefined =>
    fileAmong(name, files) ??
    inFolders(name, [...folders, dirname(list), '.']) ??
    inFolders(name.replace(/.*[\\/]/, ''), folders);

  const names = [...new Set(mixes.flatMap(({ members }) => members))];
  const bundled = (name: string): string | undefined => fileFrom(resourcePath('traces'), name);
  if (given.length === 0 && names.every((name) => bundled(name)?.endsWith(name) && !find(name))) {
    host.warn(
      `The traces that ${list} names are not beside it, so Waybench's own examples of those names are used.`,
    );
    find = bundled;
  }

  const found = withMembers(list, mixes, find);
  const idle = files.filter((file) => !found.some(({ members }) => members.includes(file)));
  if (idle.length > 0) host.note(`In no mix of ${list}, and so not run: ${idle.join(', ')}.`);
  return found.filter((mix) => {
    const first = found.find(({ members }) => members.join('\n') === mix.members.join('\n'))!;
    if (first !== mix) host.warn(`${list}: line ${mix.line} repeats line ${first.line}, and is left out.`);
    return first === mix;
  });
}
