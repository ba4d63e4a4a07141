import { basename } from 'node:path';
import type { Command } from 'commander';
import { counted } from '../../../../shared/counted.ts';
import { InputError } from '../../../../shared/input-error.ts';
import { applyChanges } from '../../../../shared/project/changes.ts';
import { readProject } from '../../../projects/project-file.ts';
import { findMoved, hasFile, relinking, type Found } from '../../../projects/relink.ts';
import { editProject } from '../edit-project.ts';
import { ProgressBar } from '../progress-bar.ts';
import { print, printable, printNote, printWarning, someOf } from '../terminal.ts';

const EXAMPLES = `
Traces are recognised by content, so their names need not be the same.

Examples:
  waybench relink my-project /data/traces
  waybench relink my-project ~/Downloads/605.mcf_s-665B.champsimtrace.xz`;

export function define(command: Command): void {
  command
    .argument('<project>', 'its folder or its project.json')
    .argument('<path...>', "a trace's file, or a folder to search for those that are lost")
    .option('--quiet', 'show no progress')
    .addHelpText('after', EXAMPLES)
    .action(relink);
}

async function relink(path: string, places: string[], { quiet }: { quiet?: boolean }): Promise<void> {
  const { folder, project: before } = readProject(path);
  const bar = new ProgressBar(quiet);
  const onProgress = (fraction: number, file: string): void =>
    bar.show(fraction, `reading ${basename(file)}`);
  const found: Found = new Map();
  let project = before;
  try {
    for (const place of places) {
      const here = await findMoved({ folder, project }, place, { onProgress });
      project = applyChanges(project, relinking(folder, here));
      for (const [id, file] of here) found.set(id, file);
    }
  } finally {
    bar.clear();
  }
  const lost = project.traces.filter((trace) => !hasFile(folder, trace)).map(({ name }) => name);
  const missing = `${counted(lost.length, 'trace')} still without a file: ${someOf(lost, 10)}`;
  if (found.size === 0) {
    if (lost.length === 0) return printNote('every trace has its file, and nothing was changed');
    throw new InputError('no-trace', `no lost trace is in ${places.join(', ')} (${missing})`, {
      paths: places,
    });
  }
  editProject(folder, () => relinking(folder, found));
  for (const { id, name } of project.traces) if (found.has(id)) print(printable(`${name}: ${found.get(id)}`));
  if (lost.length > 0) printWarning(missing);
}
