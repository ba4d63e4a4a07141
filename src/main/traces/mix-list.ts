// A list of mixes, as ChampSim's users keep them: the traces of one mix on each line, perhaps after its name.
import { statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { MAX_CORES } from '../../shared/hierarchy/validate.ts';
import { at, InputError } from '../../shared/input-error.ts';
import { readTextFile } from '../files/json-file.ts';
import { traceName } from './identity.ts';
import { listFolder } from './scratch.ts';

const LABEL = /^([^\s"/\\:=]+)\s*(?::(?![\\/])|=)|^"?((?:mix|workload|wl?|m)?[-_ ]?\d+)"?(?=[\s,;])/i;
const HEADING = /^(mix(es)?|name|id|workload|core|cpu|trace|app|program|bench(mark)?)?[-_]?\d*$/i;

export interface ListedMix<Member = string> {
  readonly line: number;
  readonly name?: string;
  readonly members: readonly Member[];
}

export function readMixList(path: string): ListedMix[] {
  const mixes = readTextFile(path)
    .split(/\r\n?|\n/)
    .flatMap((whole, index): ListedMix[] => {
      const text = whole.replace(/(^|\s)#.*/, '').trim();
      const [label = '', name, numbered] = LABEL.exec(text) ?? [];
      const words = [...text.slice(label.length).matchAll(/"([^"]+)"|[^\s,;"]+/g)];
      const members = words.map(([word, inQuotes]) => inQuotes ?? word);
      return members.length === 0
        ? []
        : [{ line: index + 1, name: name ?? numbered?.replace(/^\d/, 'mix $&'), members }];
    });
  if (mixes.length > 1 && mixes[0].members.every((word) => HEADING.test(word))) mixes.shift();
  if (mixes.length === 0) throw new InputError('empty-file', `${path} lists no mixes.`, { path });
  return mixes;
}

/** Replaces each name by what `find` makes of it. An error names the line. */
export function withMembers<Member>(
  path: string,
  mixes: readonly ListedMix[],
  find: (name: string) => Member | undefined,
): ListedMix<Member>[] {
  const member = (name: string): Member => {
    const found = find(name);
    if (found !== undefined) return found;
    throw new InputError('mix-member-missing', `there is no trace "${name}"`, { name });
  };
  return mixes.map((mix) =>
    at(`${path}: line ${mix.line}`, () => {
      if (mix.members.length <= MAX_CORES) return { ...mix, members: mix.members.map(member) };
      throw new InputError('over-limit', `a mix may have at most ${MAX_CORES} cores`, { limit: MAX_CORES });
    }),
  );
}

/** The one of these files that a list's name stands for: by its path, its file's name, or that without endings. */
export function fileAmong(name: string, files: readonly string[]): string | undefined {
  const last = name.replace(/.*[\\/]/, '');
  const tests = [
    (file: string) => resolve(file) === resolve(name),
    (file: string) => basename(file) === last,
    (file: string) => traceName(file) === last,
  ];
  const found = tests.map((fits) => files.filter(fits)).find(({ length }) => length > 0) ?? [];
  if (found.length <= 1) return found[0];
  throw new InputError('mix-member-ambiguous', `"${name}" may be ${found.join(' or ')}`, {
    name,
    files: found,
  });
}

/** Takes the name as a path from the folder. */
export function fileFrom(folder: string, name: string): string | undefined {
  const path = resolve(folder, name);
  const isFile = (file: string): boolean => statSync(file, { throwIfNoEntry: false })?.isFile() === true;
  if (isFile(path)) return path;
  const beside = listFolder(dirname(path)).map((file) => join(dirname(path), file));
  return fileAmong(
    path,
    beside.filter((file) => traceName(file) === basename(path) && isFile(file)),
  );
}
