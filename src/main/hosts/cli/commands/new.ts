import { basename, resolve } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../../../shared/input-error.ts';
import { createProject } from '../../../projects/create.ts';
import { createExample } from '../../../projects/example.ts';
import { projectOfRequest } from '../../../projects/from-request.ts';
import { withFoldersOpened, withSuites } from '../../../projects/trace-files.ts';
import { addRequestOptions, requestOfFlags, type RequestFlags } from '../request-options.ts';
import { print, printable } from '../terminal.ts';

interface Flags extends RequestFlags {
  readonly example?: boolean;
}

const EXAMPLES = `
Examples:
  waybench new study *.champsimtrace.xz --policy lru,srrip,ship --warmup 5M --instructions 14.9M
  waybench new tour --example`;

export function define(command: Command): void {
  command
    .argument('<folder>', 'where the project goes; it takes the name of the folder')
    .argument(
      '[trace...]',
      'with the options below, they make its first experiment; a folder of them is a suite',
    )
    .option('--example', 'copy the example project, with its traces');
  addRequestOptions(command);
  command.addHelpText('after', EXAMPLES).action(create);
}

async function create(given: string, paths: string[], flags: Flags): Promise<void> {
  const folder = resolve(given);
  if (flags.example) {
    if (paths.length > 0 || Object.keys(flags).length > 1)
      throw new InputError('conflicting-options', '--example takes no traces or other options', {
        option: 'example',
      });
    await createExample(folder);
  } else {
    const request = await requestOfFlags(await withFoldersOpened(paths), flags);
    await createProject(
      folder,
      withSuites(projectOfRequest(basename(folder) || 'Untitled', folder, request), folder, paths),
    );
  }
  const next =
    flags.example || flags.mixes || paths.length > 0
      ? '"waybench run" runs it, and "waybench open" shows it.'
      : '"waybench open" lets you add traces.';
  print(`Created the project ${printable(folder)}.\n${next}`);
}
