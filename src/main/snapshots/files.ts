import { existsSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { ExportFormat } from '../../shared/figures/export-format.ts';
import { InputError, isInputError } from '../../shared/input-error.ts';
import { snapshotNote } from '../export/metadata.ts';
import { writeAtomically } from '../files/atomic-file.ts';
import { keptPath, readKept, type KeptSnapshot } from './folder.ts';

export const RESULTS = 'results.json';
/** The picture with its labels as outlines, from which a PNG is made at any resolution. */
export const OUTLINES = 'outlines.svg';

export function keptName(format: ExportFormat, dpi: number): string {
  if (format === 'png') return `figure-${dpi}.png`;
  return format === 'methods' ? 'methods.tex' : `figure.${format}`;
}

/**
 * The bytes that were drawn when the snapshot was kept, so that no later change to the project or to Waybench can
 * move them. Only a PNG at a new resolution is made now, from the kept outlines, and is kept in its turn.
 */
export async function snapshotFile(
  snapshot: KeptSnapshot,
  format: ExportFormat,
  dpi = snapshot.dpi,
): Promise<Uint8Array> {
  const { name, formats, folder, size } = snapshot;
  if (!formats.includes(format)) {
    const message = `the snapshot "${name}" has no ${format}, only ${formats.join(', ')}`;
    throw new InputError('format-unsuitable', message, { format, formats });
  }
  const file = keptName(format, dpi);
  if (format !== 'png' || !size || existsSync(keptPath(folder, file))) return readKept(snapshot, file);
  const { toPng } = await import('../export/png.ts');
  const png = await toPng({ ...size, svg: readKept(snapshot, OUTLINES).toString() }, dpi, snapshotNote(name));
  try {
    writeAtomically(keptPath(folder, file), gzipSync(png));
  } catch (error) {
    // A read-only project still gives the picture.
    if (!isInputError(error)) throw error;
  }
  return png;
}
