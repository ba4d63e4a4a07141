import type { Command } from 'commander';
import type { ThenAndNow } from '../../../../shared/api/snapshots.ts';
import { formatValue } from '../../../../shared/figures/format.ts';
import { InputError } from '../../../../shared/input-error.ts';
import { projectFolder } from '../../../projects/location.ts';
import { readProject } from '../../../projects/project-file.ts';
import { entryOf, findSnapshot, listSnapshots, removeSnapshot } from '../../../snapshots/folder.ts';
import { projectSource } from '../explaining.ts';
import { formatOption } from '../options.ts';
import { differenceText, printText } from '../own-versions.ts';
import { print, printable, printJson, printNote, printWarning, tableText } from '../terminal.ts';

interface Flags {
  readonly format: 'table' | 'json';
  readonly remove?: boolean;
}

const EXAMPLES = `
Examples:
  waybench figure my-project --out speedup.pdf --keep submitted
  waybench snapshots my-project
  waybench snapshots my-project submitted
  waybench figure my-project --snapshot submitted --out speedup.pdf`;

export function define(command: Command): void {
  command
    .argument('<project>', 'its folder or its project.json')
    .argument('[name]', 'compare this snapshot with the project as it is now')
    .option('--remove', 'delete that snapshot instead')
    .addOption(formatOption('table', 'json'))
    .addHelpText('after', EXAMPLES)
    .action(async (path: string, name: string | undefined, flags: Flags) => {
      if (name === undefined) {
        if (flags.remove)
          throw new InputError('conflicting-options', '--remove needs the name of a snapshot');
        return list(path, flags);
      }
      if (!flags.remove) return compare(path, name, flags);
      removeSnapshot(findSnapshot(projectFolder(path), name));
      printNote(`removed the snapshot "${name}"`);
    });
}

const columns = (...headings: string[]): { heading: string }[] => headings.map((heading) => ({ heading }));

function list(path: string, { format }: Flags): void {
  const { snapshots, faults } = listSnapshots(projectFolder(path));
  faults.forEach(printWarning);
  if (format === 'json') return printJson(snapshots.map(entryOf));
  if (snapshots.length === 0)
    return printNote('the project has no snapshots. "waybench figure --keep NAME" keeps one');
  const rows = snapshots.map(({ name, keptAt, figure }) => [
    name,
    new Date(keptAt).toLocaleString('sv'),
    figure.name,
  ]);
  print(tableText(columns('snapshot', 'kept', 'figure'), rows));
}

async function compare(path: string, name: string, { format }: Flags): Promise<void> {
  const opened = readProject(path);
  const snapshot = findSnapshot(opened.folder, name);
  const { thenAndNow } = await import('../../../snapshots/then-and-now.ts');
  const { differences, means, sources, faultNow } = await thenAndNow(snapshot, opened.project, (id) =>
    projectSource(opened, id),
  );
  if (faultNow) printWarning(`the figure cannot be drawn now: ${faultNow}`);
  if (format === 'json') return printJson({ ...entryOf(snapshot), differences, means, sources, faultNow });

  const rows = differences.map(({ topic, subject, then = '-', now = '-' }) => [topic, subject, then, now]);
  print(
    rows.length > 0
      ? tableText(columns('setup', '', 'then', 'now'), rows)
      : 'Nothing in the setup has changed.',
  );
  if (means.length > 0) print(`\n${meansTable(means)}`);
  for (const { policy, then, now } of sources)
    printText(
      `\n${await differenceText(printable(`${policy} then`), printable(`${policy} now`), then, now)}`,
    );
}

function meansTable(means: ThenAndNow['means']): string {
  const shown = (value?: number): string => (value === undefined ? '-' : formatValue(value));
  return tableText(
    [...columns('mean', ''), ...['then', 'now'].map((heading) => ({ heading, align: 'right' as const }))],
    means.map(({ metric, series, then, now }, at) => [
      metric === means[at - 1]?.metric ? '' : metric,
      series,
      shown(then),
      shown(now),
    ]),
  );
}
