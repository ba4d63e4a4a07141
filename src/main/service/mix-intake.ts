import { dirname, resolve } from 'node:path';
import { counted } from '../../shared/counted.ts';
import { isInputError } from '../../shared/input-error.ts';
import type { Change } from '../../shared/project/changes.ts';
import { identities } from '../../shared/project/names.ts';
import type { Project } from '../../shared/project/schema.ts';
import { mixName } from '../../shared/workload-names.ts';
import { fileAmong, fileFrom, type ListedMix, readMixList, withMembers } from '../traces/mix-list.ts';
import type { OpenProject } from './open-project.ts';

/**
 * Adds the mixes of a file that was no trace, if it is a list of them. It may name the project's traces, or files
 * beside it, which `addTrace` adds first. Returns a sentence on what was done, or nothing for any other file.
 */
export async function addListedMixes(
  open: OpenProject,
  path: string,
  {
    isCertain,
    group,
    addTrace,
  }: { isCertain: boolean; group: string; addTrace: (file: string) => Promise<string | undefined> },
): Promise<string | undefined> {
  let listed: ListedMix[];
  try {
    listed = readMixList(path);
  } catch (error) {
    if (isInputError(error)) return undefined;
    throw error;
  }
  const inProject = (name: string): string | undefined => {
    const { traces, simPointGroups } = open.project;
    const byFile = new Map(
      traces.flatMap(({ id, path }) => (path ? [[resolve(open.folder, path), id]] : [])),
    );
    const named = [...traces, ...simPointGroups].find((item) => item.name === name);
    return named?.id ?? byFile.get(fileAmong(name, [...byFile.keys()]) ?? '');
  };
  const beside = (name: string): string | undefined => fileFrom(dirname(path), name);
  const isKnown = (name: string): string | undefined => inProject(name) ?? beside(name);
  if (!isCertain && (listed[0].members.length < 2 || !listed[0].members.every(isKnown))) return undefined;

  // Nothing is added unless every name is known.
  withMembers(path, listed, isKnown);
  const ids = new Map<string, string | undefined>();
  for (const name of new Set(listed.flatMap(({ members }) => members)))
    ids.set(name, inProject(name) ?? (await addTrace(beside(name)!)));
  const mixes = withMembers(path, listed, (name) => ids.get(name));

  let changes: Change[] = [];
  open.document.edit('Add mixes', (project) => (changes = additions(project, mixes)), group);
  const known = mixes.length - changes.length;
  return `Added ${counted(changes.length, 'mix')}${known > 0 ? `; the project had ${known} of them already` : ''}.`;
}

function additions(project: Project, mixes: readonly ListedMix[]): Change[] {
  const identity = identities(project, 'mixes');
  const names = new Map([...project.traces, ...project.simPointGroups].map(({ id, name }) => [id, name]));
  const known = new Set(
    project.mixes.filter((mix) => !mix.sharedAddressSpace).map(({ cores }) => cores.join('\n')),
  );
  return mixes.flatMap(({ name, members }): Change[] => {
    if (known.has(members.join('\n'))) return [];
    known.add(members.join('\n'));
    const item = { ...identity(name ?? mixName(members.map((id) => names.get(id)!))), cores: [...members] };
    return [{ kind: 'put', list: 'mixes', item }];
  });
}
