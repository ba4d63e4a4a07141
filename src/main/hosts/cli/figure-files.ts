import { extname } from 'node:path';
import { Option, type Command } from 'commander';
import {
  DEFAULT_DPI,
  EXPORT_FORMATS,
  MAX_DPI,
  MIN_DPI,
  type ExportFormat,
} from '../../../shared/figures/export-format.ts';
import { VENUES, type Figure, type Venue } from '../../../shared/figures/figure.ts';
import { InputError, within } from '../../../shared/input-error.ts';
import type { FigureSource } from '../../explain/source.ts';
import { writeAtomically } from '../../files/atomic-file.ts';
import { wholeNumber } from './options.ts';
import { printNote, printWarning } from './terminal.ts';

export interface PageFlags {
  readonly venue?: Venue;
  readonly columns?: 1 | 2;
  readonly dpi: number;
}

export interface FigureFile {
  readonly file: string;
  readonly format: ExportFormat;
}

export const EXTENSIONS = EXPORT_FORMATS.filter((format) => format !== 'methods');

export function addPageOptions(command: Command): Command {
  return command
    .addOption(new Option('--venue <venue>', 'whose column width to use').choices(VENUES))
    .option('--columns <n>', 'the width, 1 or 2', wholeNumber('--columns', 1, 2))
    .option('--dpi <n>', 'the resolution of a PNG', wholeNumber('--dpi', MIN_DPI, MAX_DPI), DEFAULT_DPI);
}

/** Each file's format is that of its extension, unless one is given for all. `hint` ends the error for a strange one. */
export function filesOf(names: readonly string[], given?: ExportFormat, hint = ''): FigureFile[] {
  return names.map((file) => {
    const format = given ?? EXTENSIONS.find((format) => `.${format}` === extname(file).toLowerCase());
    if (format) return { file, format };
    throw new InputError(
      'unknown-figure-format',
      `cannot tell the format of ${file}: end its name in .${EXTENSIONS.join(', .')}${hint}`,
      { path: file },
    );
  });
}

/** For `catch`: says which figure a user's mistake is in. */
export function blaming({ name }: Figure): (error: unknown) => never {
  return (error) => {
    throw within(`figure "${name}"`, error);
  };
}

export function onPage(
  figure: Figure,
  { venue = figure.venue, columns = figure.columns }: PageFlags,
): Figure {
  return { ...figure, venue, columns };
}

export async function writeFigure(
  chosen: Figure,
  source: FigureSource,
  files: readonly FigureFile[],
  flags: PageFlags,
): Promise<void> {
  const { exportFigure } = await import('../../export/figure.ts');
  const figure = onPage(chosen, flags);
  const notes = new Set<string>();
  for (const { file, format } of files) {
    const exported = await exportFigure(figure, source, format, flags.dpi).catch(blaming(figure));
    writeAtomically(file, exported.bytes);
    for (const note of exported.notes) notes.add(note);
  }
  // An explanation's notes say what it shows, and are no cause for alarm.
  notes.forEach(figure.panels.every(({ kind }) => kind === 'explanation') ? printNote : printWarning);
  printNote(`wrote "${figure.name}" to ${files.map(({ file }) => file).join(', ')}`);
}
