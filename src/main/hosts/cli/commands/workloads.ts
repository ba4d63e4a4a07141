import type { Command } from 'commander';
import { counted } from '../../../../shared/counted.ts';
import { InputError } from '../../../../shared/input-error.ts';
import { suitesOf } from '../../../../shared/project/presentation.ts';
import { grouping, programsOf, tagging } from '../../../../shared/project/programs.ts';
import type { Project } from '../../../../shared/project/schema.ts';
import { unknownName } from '../../../../shared/suggest.ts';
import { findPrograms } from '../../../projects/programs.ts';
import { projectFolder } from '../../../projects/location.ts';
import { readProject } from '../../../projects/project-file.ts';
import { editProject } from '../edit-project.ts';
import { print, printNote, printWarning, tableText } from '../terminal.ts';

const EXAMPLES = `
Examples:
  waybench workloads list my-project
  waybench workloads group my-project --weights weights-and-simpoints/
  waybench workloads suite my-project "SPEC 2017" "6*"`;

export function define(command: Command): void {
  command.addHelpText('after', EXAMPLES);
  command.command('list').description('list its programs and mixes').argument('<project>').action(list);
  command
    .command('group')
    .description('group all SimPoint slices into programs, by their names')
    .argument('<project>')
    .option(
      '--weights <path>',
      "a folder of SimPoint's files, or one file that names slices (default: beside the slices)",
    )
    .option('--equal', 'give equal weights to the slices of a program that has none')
    .action(group);
  command
    .command('suite')
    .description('put workloads in a suite')
    .argument('<project>')
    .argument('<suite>', 'its name, or "" for none')
    .argument('<workload...>', 'their names, in which * stands for anything')
    .action(tag);
}

function list(path: string): void {
  const { project } = readProject(path);
  const suites = suitesOf(project);
  const rows = [...programsOf(project), ...project.mixes].map((item) => {
    const kind =
      'slices' in item
        ? counted(item.slices.length, 'slice')
        : 'cores' in item
          ? `mix of ${item.cores.length}`
          : 'trace';
    return [item.name, kind, suites.get(item.id) ?? ''];
  });
  print(tableText([{ heading: 'workload' }, { heading: 'kind' }, { heading: 'suite' }], rows));
}

function group(path: string, { weights, equal }: { weights?: string; equal?: boolean }): void {
  const { folder, project } = readProject(path);
  const found = findPrograms(folder, project, weights);
  if (found.length === 0)
    return printNote(
      'no two ungrouped traces are named as slices of one program, such as mcf-665B and mcf-782B',
    );
  for (const { name, remark, source } of found)
    if (remark)
      printWarning(
        `${name}: ${remark}${source ? '' : equal ? ' Its slices weigh the same.' : ' It stays ungrouped.'}`,
      );
  const chosen = found.filter(({ source }) => source || equal);
  if (chosen.length === 0)
    throw new InputError('weights-missing', 'no weights were found. Give --weights, or --equal');
  editProject(projectFolder(path), (project) => grouping(project, chosen));
  const names = new Map(project.traces.map(({ id, name }) => [id, name]));
  const rows = chosen.flatMap(({ name, slices, source = 'equal' }) =>
    slices.map(({ trace, weight }) => [name, names.get(trace)!, String(weight), source]),
  );
  print(
    tableText(
      ['program', 'slice', 'weight', 'from'].map((heading) => ({ heading })),
      rows,
    ),
  );
}

function tag(path: string, suite: string, patterns: string[]): void {
  editProject(projectFolder(path), (project) => {
    const ids = [...new Set(patterns.flatMap((pattern) => matching(project, pattern)))];
    return tagging(project, ids, suite.trim() || undefined);
  });
  list(path);
}

function matching({ traces, simPointGroups, mixes }: Project, pattern: string): string[] {
  const all = [...traces, ...simPointGroups, ...mixes];
  const shape = new RegExp(
    `^${pattern
      .split(/\*+/)
      .map((part) => part.replace(/\W/g, '\\$&'))
      .join('.*')}$`,
    's',
  );
  const found = all.filter(({ name }) => shape.test(name));
  if (found.length === 0)
    throw unknownName(
      'workload',
      pattern,
      all.map(({ name }) => name),
    );
  return found.map(({ id }) => id);
}
