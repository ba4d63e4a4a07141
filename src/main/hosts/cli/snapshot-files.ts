import type { Command } from 'commander';
import type { ExportFormat } from '../../../shared/figures/export-format.ts';
import { exportName } from '../../../shared/figures/export-name.ts';
import type { Figure } from '../../../shared/figures/figure.ts';
import { InputError } from '../../../shared/input-error.ts';
import type { FigureSource } from '../../explain/source.ts';
import { writeAtomically } from '../../files/atomic-file.ts';
import { projectFolder } from '../../projects/location.ts';
import type { Opened } from '../../projects/source.ts';
import { snapshotFile } from '../../snapshots/files.ts';
import { findSnapshot, type KeptSnapshot } from '../../snapshots/folder.ts';
import { blaming, type FigureFile } from './figure-files.ts';
import { printNote, printWarning } from './terminal.ts';

const WITH_SNAPSHOT = ['snapshot', 'out', 'format', 'dpi'];

/** For `--keep`. The files come out of the snapshot, so that the two cannot differ. */
export async function keepAndWrite(
  opened: Opened,
  figure: Figure,
  source: FigureSource,
  files: readonly FigureFile[],
  { name, dpi }: { name: string; dpi: number },
): Promise<void> {
  const { keepSnapshot } = await import('../../snapshots/keep.ts');
  const formats = files.length > 0 ? files.map(({ format }) => format) : (['pdf'] as const);
  const { snapshot, isNew } = await keepSnapshot(opened, figure, source, { name, formats, dpi }).catch(
    blaming(figure),
  );
  snapshot.notes.forEach(
    figure.panels.every(({ kind }) => kind === 'explanation') ? printNote : printWarning,
  );
  printNote(
    isNew
      ? `kept "${figure.name}" as the snapshot "${snapshot.name}"`
      : `the snapshot "${snapshot.name}" has this already`,
  );
  if (files.length > 0) await write(snapshot, files, dpi);
}

/** For `--snapshot`. It reads neither project.json nor the results. Without `files`, they are named after the snapshot. */
export async function writeAgain(
  command: Command,
  path: string,
  files: readonly FigureFile[],
  { snapshot: name, format, dpi }: { snapshot: string; format?: ExportFormat; dpi: number },
): Promise<void> {
  const given = command.options.filter(
    (option) => command.getOptionValueSource(option.attributeName()) === 'cli',
  );
  const flags = given
    .filter((option) => !WITH_SNAPSHOT.includes(option.attributeName()))
    .map(({ long }) => long);
  if (flags.length > 0) {
    const message = `a snapshot is written just as it was kept, so it takes no ${flags.join(', ')}`;
    throw new InputError('conflicting-options', message, { flags });
  }
  const snapshot = findSnapshot(projectFolder(path), name);
  const named = (format ? [format] : snapshot.exported).map((format) => ({
    format,
    file: exportName(snapshot.name, format),
  }));
  await write(
    snapshot,
    files.length > 0 ? files : named,
    command.getOptionValueSource('dpi') === 'cli' ? dpi : undefined,
  );
}

async function write(snapshot: KeptSnapshot, files: readonly FigureFile[], dpi?: number): Promise<void> {
  for (const { file, format } of files) writeAtomically(file, await snapshotFile(snapshot, format, dpi));
  printNote(`wrote "${snapshot.name}" to ${files.map(({ file }) => file).join(', ')}`);
}
