import type { ExportFormat } from '../../shared/figures/export-format.ts';

/** What a file says of itself: a PDF's subject, a PNG's comment, an SVG's description, or LaTeX's first line. */
export function snapshotNote(name: string): string {
  return `Waybench snapshot: ${name}`;
}

/** CSV has no place for it that every reader skips. BibTeX takes an at sign for an entry, even in a comment. */
export function withComment(text: string, format: ExportFormat, note?: string): string {
  if (note === undefined || format === 'csv') return text;
  return `% ${format === 'bib' ? note.replaceAll('@', ' at ') : note}\n${text}`;
}

export function withDescription(svg: string, note?: string): string {
  if (note === undefined) return svg;
  const text = note.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
  return svg.replace(/<svg [^>]*>/, (root) => `${root}\n<desc>${text}</desc>`);
}
