import { Option, type Command } from 'commander';
import { HATCHES, MARKERS } from '../../../../shared/figures/palette.ts';
import { InputError } from '../../../../shared/input-error.ts';
import { presentationOf, restyling, UNSTYLED } from '../../../../shared/project/presentation.ts';
import type { PolicyStyle } from '../../../../shared/project/schema.ts';
import { unknownName } from '../../../../shared/suggest.ts';
import { projectFolder } from '../../../projects/location.ts';
import { readProject } from '../../../projects/project-file.ts';
import { editProject } from '../edit-project.ts';
import { print, tableText } from '../terminal.ts';

type Flags = Omit<PolicyStyle, 'id' | 'palette'> & { readonly reset?: boolean };

const EXAMPLES = `
Examples:
  waybench style my-project
  waybench style my-project mine --label "Ours" --colour "#d55e00" --ours`;

export function define(command: Command): void {
  command
    .argument('<project>', 'its folder or its project.json')
    .argument('[policy]', 'the one to change; without it, the styles are only listed')
    .option('--label <text>', 'its name in plots and tables')
    .option('--colour <#rrggbb>', 'of its bars and lines')
    .addOption(new Option('--hatch <kind>', 'of its bars, which also chooses its dashes').choices(HATCHES))
    .addOption(new Option('--marker <kind>', 'of its points').choices(MARKERS))
    .option('--ours', "emphasise it as the paper's own")
    .option('--no-ours', 'stop doing so')
    .option('--reset', 'first forget what was set')
    .addHelpText('after', EXAMPLES)
    .action(style);
}

function style(path: string, policy: string | undefined, { reset, ...fields }: Flags): void {
  if (policy !== undefined) {
    editProject(projectFolder(path), (project) => {
      const ids = presentationOf(project).policies.map(({ id }) => id);
      if (!ids.includes(policy)) throw unknownName('policy', policy, ids);
      return restyling(project, policy, { ...(reset && UNSTYLED), ...fields });
    });
  } else if (reset || Object.keys(fields).length > 0) {
    throw new InputError('conflicting-options', 'name the policy to change', { option: 'policy' });
  }
  const rows = presentationOf(readProject(path).project).policies.map(({ id, label = '', style }) => [
    ...[id, label, style.colour, style.hatch, style.marker],
    style.ours ? 'ours' : '',
  ]);
  print(
    tableText(
      ['policy', 'label', 'colour', 'hatch', 'marker', ''].map((heading) => ({ heading })),
      rows,
    ),
  );
}
