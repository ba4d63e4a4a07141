import { z } from 'zod';
import { DEFAULT_DPI, EXPORT_FORMATS, MAX_DPI, MIN_DPI } from '../figures/export-format.ts';
import { figureSchema } from '../figures/figure.ts';
import type { FigureText } from '../figures/texts.ts';
import { takes } from './method.ts';

export interface FigurePreview {
  /** The very file that an export as SVG writes. */
  readonly svg: string;
  readonly widthPt: number;
  readonly heightPt: number;
  /** What the author should know before publishing it. */
  readonly notes: readonly string[];
}

/** The figure is of the open project, and need not be saved in it. */
export const figuresApi = {
  'figures.preview': takes({ figure: figureSchema }).returns<FigurePreview>(),
  /** What its `labels` can replace. */
  'figures.texts': takes({ figure: figureSchema }).returns<readonly FigureText[]>(),
  'figures.export': takes({
    figure: figureSchema,
    format: z.enum(EXPORT_FORMATS),
    dpi: z.int().min(MIN_DPI).max(MAX_DPI).default(DEFAULT_DPI),
  }).returns<Uint8Array>(),
};
