import { basename, extname, resolve } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../../../shared/input-error.ts';
import { shortHash } from '../../../../shared/own-policy.ts';
import { checkNewId, createPolicyFile } from '../../../own-policies/create.ts';
import { historyOf } from '../../../own-policies/history.ts';
import type { StoredVersion } from '../../../own-policies/version.ts';
import { ProjectDocument } from '../../../projects/document.ts';
import { projectFolder, storedPath } from '../../../projects/location.ts';
import { projectDatabase } from '../../../projects/contents.ts';
import { ResultsDatabase } from '../../../results/database.ts';
import { print, printable, printWarning, tableText } from '../terminal.ts';

interface Flags {
  readonly from?: string;
  readonly project?: string;
}

const EXAMPLES = `
Examples:
  waybench own new mine.ts --from ship
  waybench run a.xz --policy lru,ship,./mine.ts
  waybench own history mine
  waybench own source mine 3f9a12c0 > earlier.ts`;

export function define(command: Command): void {
  const inProject = [
    '--project <folder>',
    "look in this project's results, not those of runs outside any",
  ] as const;
  command.addHelpText('after', EXAMPLES);
  command
    .command('new')
    .description('write a policy to start from')
    .argument('<file>', 'such as mine.ts; the policy takes the name of the file')
    .option('--from <id>', 'copy this built-in policy, in place of the template')
    .option('--project <folder>', "also list it among this project's own policies")
    .action(create);
  command
    .command('history')
    .description('list the versions of a policy that have results')
    .argument('<id>')
    .option(...inProject)
    .action(printHistory);
  command
    .command('source')
    .description('print the source that gave a result')
    .argument('<id>')
    .argument('<version>', "the start of the result's setup.policy.sourceHash")
    .option(...inProject)
    .action(printSource);
}

async function create(file: string, { from, project }: Flags): Promise<void> {
  if (extname(file) !== '.ts')
    throw new InputError('invalid-policy-file', `${file}: the name of a policy's file ends in .ts`, { file });
  const id = basename(file, '.ts');
  const listener = { onChange: () => {}, onNotice: printWarning };
  const document = project === undefined ? undefined : new ProjectDocument(projectFolder(project), listener);
  checkNewId(id, document?.project.ownPolicies);
  await createPolicyFile(file, id, from);
  if (!document) return print(`Wrote ${printable(file)}. Run it with --policy ${printable(file)}`);
  const item = { id, path: storedPath(document.folder, resolve(file)) };
  document.edit('Add own policy', [{ kind: 'put', list: 'ownPolicies', item }]);
  if (document.problem) throw new InputError('project-not-saved', document.problem.message);
  print(`Wrote ${printable(file)}. The project's policy sets can now name ${id}.`);
}

function printHistory(id: string, flags: Flags): void {
  const rows = versionsOf(id, flags).map(({ hash, firstRunAt, declaration }) => [
    shortHash(hash),
    new Date(firstRunAt).toLocaleString('sv'),
    declaration.title,
  ]);
  print(tableText([{ heading: 'version' }, { heading: 'first run' }, { heading: 'title' }], rows));
}

function printSource(id: string, version: string, flags: Flags): void {
  const found = versionsOf(id, flags).filter(({ hash }) => hash.startsWith(version.toLowerCase()));
  if (found.length !== 1) {
    const count = found.length === 0 ? 'no version that starts' : 'several versions that start';
    throw new InputError(
      'unknown-version',
      `${id} has ${count} with "${version}". "waybench own history" lists them.`,
      { policy: id, version },
    );
  }
  const [{ source }] = found;
  process.stdout.write(process.stdout.isTTY ? source.replace(/[^\t\n]+/g, printable) : source);
}

function versionsOf(id: string, { project }: Flags): StoredVersion[] {
  const database =
    project === undefined
      ? new ResultsDatabase(undefined, { onNotice: printWarning })
      : projectDatabase(projectFolder(project), printWarning);
  const versions = historyOf(basename(id, '.ts'), database);
  if (versions.length === 0)
    throw new InputError('no-results', `${database.path} has no result of an own policy named ${id}`, {
      policy: id,
    });
  return versions;
}
