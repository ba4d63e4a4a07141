import { basename } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../../shared/input-error.ts';
import { shortHash, versionId } from '../../../shared/own-policy.ts';
import { applyChanges } from '../../../shared/project/changes.ts';
import { naming, renaming, storedId } from '../../../shared/project/own-policies.ts';
import { plotting } from '../../../shared/project/plotting.ts';
import type { OwnPolicy } from '../../../shared/project/schema.ts';
import { checkNewId } from '../../own-policies/create.ts';
import { readPolicyFile } from '../../own-policies/file.ts';
import { historyOf } from '../../own-policies/history.ts';
import { policyPath } from '../../own-policies/project.ts';
import type { StoredVersion } from '../../own-policies/version.ts';
import { projectDatabase } from '../../projects/contents.ts';
import { projectFolder } from '../../projects/location.ts';
import { readProject } from '../../projects/project-file.ts';
import { ResultsDatabase } from '../../results/database.ts';
import { editProject } from './edit-project.ts';
import { print, printable, printNote, printWarning, tableText } from './terminal.ts';

interface Flags {
  readonly project?: string;
}

interface History {
  readonly id: string;
  readonly versions: readonly (StoredVersion & { readonly name?: string })[];
  /** Where a project lists the policy. */
  readonly listed?: { readonly folder: string; readonly policy: OwnPolicy };
}

const VERSION_HELP = "its name, or the start of a result's setup.policy.sourceHash";

/** The commands under `waybench own` that deal with a policy's past. */
export function addVersionCommands(own: Command): void {
  const inProject = [
    '--project <folder>',
    "look in this project's results, not those of runs outside any",
  ] as const;
  const theProject = ['--project <folder>', 'the project that has the policy'] as const;
  own
    .command('history')
    .description('list the versions of a policy that have results')
    .argument('<id>')
    .option(...inProject)
    .action(printHistory);
  own
    .command('source')
    .description('print the source that gave a result')
    .argument('<id>')
    .argument('<version>', VERSION_HELP)
    .option(...inProject)
    .action((id: string, version: string, flags: Flags) =>
      printText(find(historyIn(id, flags), version).source),
    );
  own
    .command('diff')
    .description('compare two versions as text')
    .argument('<id>')
    .argument('<from>', VERSION_HELP)
    .argument('[to]', "the default is a project's file as it is now, or else the latest version")
    .option(...inProject)
    .action(printDifference);
  own
    .command('name')
    .description('name a version, which policy sets can then hold as ID@NAME')
    .argument('<id>')
    .argument('<version>', VERSION_HELP)
    .argument('<name>', 'such as v1 or no-bypass')
    .requiredOption(...theProject)
    .option('--plot', 'also put it beside the policy, in each set that has that')
    .action(nameVersion);
  own
    .command('rename')
    .description("give a project's policy another id; its results and its file stay")
    .argument('<id>')
    .argument('<new-id>')
    .requiredOption(...theProject)
    .action(rename);
}

/** A unified diff, as `diff -u` and git write it. */
export async function differenceText(
  from: string,
  to: string,
  before: string,
  after: string,
): Promise<string> {
  const { createTwoFilesPatch, FILE_HEADERS_ONLY } = await import('diff');
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  return createTwoFilesPatch(from, to, before, after, undefined, undefined, options);
}

export function printText(text: string): void {
  process.stdout.write(process.stdout.isTTY ? text.replace(/[^\t\n]+/g, printable) : text);
}

function printHistory(id: string, flags: Flags): void {
  const { versions } = historyIn(id, flags);
  const hasNames = versions.some(({ name }) => name);
  const rows = versions.map(({ hash, firstRunAt, declaration, name = '' }) => [
    shortHash(hash),
    new Date(firstRunAt).toLocaleString('sv'),
    declaration.title,
    ...(hasNames ? [name] : []),
  ]);
  const headings = ['version', 'first run', 'title', ...(hasNames ? ['name'] : [])];
  print(
    tableText(
      headings.map((heading) => ({ heading })),
      rows,
    ),
  );
}

async function printDifference(
  id: string,
  from: string,
  to: string | undefined,
  flags: Flags,
): Promise<void> {
  const history = historyIn(id, flags);
  const { listed, versions } = history;
  const labelled = ({ name, hash, source }: History['versions'][0]): { file: string; source: string } => ({
    file: versionId(history.id, name ?? shortHash(hash)),
    source,
  });
  const before = labelled(find(history, from));
  const after =
    to === undefined && listed
      ? readPolicyFile(id, policyPath(listed.folder, listed.policy), listed.policy.path)
      : labelled(to === undefined ? versions.at(-1)! : find(history, to));
  if (before.source === after.source) printNote(`${before.file} and ${after.file} are the same`);
  else printText(await differenceText(before.file, after.file, before.source, after.source));
}

function nameVersion(
  id: string,
  version: string,
  name: string,
  flags: Required<Flags> & { plot?: boolean },
): void {
  const { hash, declaration } = find(historyIn(id, flags), version);
  editProject(projectFolder(flags.project), (project) => {
    const named = naming(project, id, hash, name);
    const sets = flags.plot ? applyChanges(project, named).policySets : [];
    return [...named, ...plotting(sets, id, name, Object.keys(declaration.parameters))];
  });
  const sequel = flags.plot ? `It is beside ${id} in each set.` : 'Policy sets can hold it under that id.';
  print(printable(`${shortHash(hash)} is now ${versionId(id, name)}. ${sequel}`));
}

function rename(id: string, to: string, flags: Required<Flags>): void {
  editProject(projectFolder(flags.project), (project) => {
    checkNewId(to, project.ownPolicies);
    return renaming(project, id, to);
  });
  print(printable(`${id} is now ${to}, in every set, experiment and figure.`));
}

function historyIn(given: string, flags: Flags): History {
  const id = basename(given, '.ts');
  const opened = flags.project === undefined ? undefined : readProject(flags.project);
  const policy = opened?.project.ownPolicies.find((other) => other.id === id);
  const database = opened
    ? projectDatabase(opened.folder, printWarning)
    : new ResultsDatabase(undefined, { onNotice: printWarning });
  const versions = historyOf(storedId(policy ?? { id }), database).map((version) => ({
    ...version,
    name: policy?.versions?.find(({ hash }) => hash === version.hash)?.name,
  }));
  if (versions.length > 0)
    return { id, versions, listed: opened && policy && { folder: opened.folder, policy } };
  throw new InputError('no-results', `${database.path} has no result of an own policy named ${id}`, {
    policy: id,
  });
}

function find({ id, versions }: History, version: string): History['versions'][0] {
  const named = versions.filter(({ name }) => name === version);
  const found =
    named.length > 0 ? named : versions.filter(({ hash }) => hash.startsWith(version.toLowerCase()));
  if (found.length === 1) return found[0];
  const count = found.length === 0 ? 'no version that starts' : 'several versions that start';
  const message = `${id} has ${count} with "${version}". "waybench own history" lists them.`;
  throw new InputError('unknown-version', message, { policy: id, version });
}
