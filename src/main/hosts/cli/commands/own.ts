import { basename, extname, resolve } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../../../shared/input-error.ts';
import { newOwnPolicy } from '../../../../shared/project/own-policies.ts';
import { checkNewId, createPolicyFile } from '../../../own-policies/create.ts';
import { storedPath } from '../../../projects/location.ts';
import { readProject } from '../../../projects/project-file.ts';
import { editProject } from '../edit-project.ts';
import { addVersionCommands } from '../own-versions.ts';
import { print, printable } from '../terminal.ts';

interface Flags {
  readonly from?: string;
  readonly project?: string;
}

const EXAMPLES = `
Examples:
  waybench own new mine.ts --from ship
  waybench run a.xz --policy lru,ship,./mine.ts
  waybench own history mine
  waybench own source mine 3f9a12c0 > earlier.ts
  waybench own name mine 3f9a12c0 v1 --plot --project study
  waybench own diff mine v1 --project study`;

export function define(command: Command): void {
  command.addHelpText('after', EXAMPLES);
  command
    .command('new')
    .description('write a policy to start from')
    .argument('<file>', 'such as mine.ts; the policy takes the name of the file')
    .option('--from <id>', 'copy this built-in policy, in place of the template')
    .option('--project <folder>', "also list it among this project's own policies")
    .action(create);
  addVersionCommands(command);
}

async function create(file: string, { from, project }: Flags): Promise<void> {
  if (extname(file) !== '.ts')
    throw new InputError('invalid-policy-file', `${file}: the name of a policy's file ends in .ts`, { file });
  const id = basename(file, '.ts');
  const opened = project === undefined ? undefined : readProject(project);
  checkNewId(id, opened?.project.ownPolicies);
  await createPolicyFile(file, id, from);
  if (!opened) return print(`Wrote ${printable(file)}. Run it with --policy ${printable(file)}`);
  const path = storedPath(opened.folder, resolve(file));
  editProject(opened.folder, (now) => [
    { kind: 'put', list: 'ownPolicies', item: newOwnPolicy(now, id, path) },
  ]);
  print(`Wrote ${printable(file)}. The project's policy sets can now name ${id}.`);
}
