import { slug } from '../project/names.ts';
import type { ExportFormat } from './export-format.ts';

/** The file for something called `name`, where the user gives it none. */
export function exportName(name: string, format: ExportFormat): string {
  return slug(name, 'figure') + (format === 'methods' ? '-methods.tex' : `.${format}`);
}
