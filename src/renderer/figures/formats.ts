import type { ExportFormat } from '../../shared/figures/export-format.ts';
import type { Figure } from '../../shared/figures/figure.ts';
import type { Option } from '../design/types.ts';

const LABELS: Record<ExportFormat, string> = {
  pdf: 'PDF',
  svg: 'SVG',
  png: 'PNG',
  csv: 'CSV',
  tex: 'LaTeX table',
  methods: 'Methods',
  bib: 'BibTeX',
};

export function isPicture(format: ExportFormat): boolean {
  return format === 'pdf' || format === 'svg' || format === 'png';
}

export function formatLabel(format: ExportFormat): string {
  return LABELS[format];
}

/** LaTeX tables and methods are of metrics, which a figure of explanations lacks. */
export function formatOptions({ panels }: Figure): Option<ExportFormat>[] {
  const measured = panels.some(({ kind }) => kind !== 'explanation');
  return (Object.keys(LABELS) as ExportFormat[])
    .filter((format) => measured || isPicture(format) || format === 'csv')
    .map((value) => ({ value, label: LABELS[value] }));
}
