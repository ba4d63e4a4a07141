import type { Command } from 'commander';
import { counted } from '../../../../shared/counted.ts';
import { mergeResults } from '../../../projects/merge-results.ts';
import { readProject } from '../../../projects/project-file.ts';
import { projectDatabase } from '../../../projects/contents.ts';
import { print, printable, printWarning } from '../terminal.ts';

export function define(command: Command): void {
  command
    .argument('<project>', 'the project that gains the results')
    .argument('<copy...>', "another copy's folder or its results.sqlite, which is left as it is")
    .action((project: string, copies: string[]) => {
      const database = projectDatabase(readProject(project).folder, printWarning);
      for (const copy of copies) {
        const { added, damaged } = mergeResults(database, copy);
        print(`${printable(copy)}: ${counted(added, 'new run')}`);
        if (damaged) printWarning(`${copy} is damaged, and its unreadable runs were left out.`);
      }
    });
}
