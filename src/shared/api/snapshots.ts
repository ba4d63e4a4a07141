import { z } from 'zod';
import {
  DEFAULT_DPI,
  EXPORT_FORMATS,
  MAX_DPI,
  MIN_DPI,
  type ExportFormat,
} from '../figures/export-format.ts';
import { figureSchema } from '../figures/figure.ts';
import type { Difference } from '../project/differences.ts';
import { nameSchema } from '../project/schema.ts';
import type { FigurePreview } from './figures.ts';
import { takes } from './method.ts';

export interface SnapshotEntry {
  readonly name: string;
  /** In ISO 8601. */
  readonly keptAt: string;
  /** The release that drew it. */
  readonly waybench: string;
  /** `id` is that of the saved figure, if it was one. */
  readonly figure: { readonly id?: string; readonly name: string };
  /** Those that it can be written as. */
  readonly formats: readonly ExportFormat[];
  /** Of its PNG, unless another is asked for. */
  readonly dpi: number;
}

export interface SnapshotList {
  /** The latest first. */
  readonly snapshots: readonly SnapshotEntry[];
  /** Why some folders could not be read. */
  readonly faults: readonly string[];
}

/** One series' mean, in the metric's unit. */
export interface MeanChange {
  readonly metric: string;
  readonly series: string;
  readonly then?: number;
  readonly now?: number;
}

export interface SourceChange {
  readonly policy: string;
  readonly then: string;
  readonly now: string;
}

export interface ThenAndNow {
  /** Absent for a figure that had no picture, being too large for its page. */
  readonly pictureThen?: Omit<FigurePreview, 'notes'>;
  /** The saved figure, or else the snapshot's settings, over today's results. */
  readonly pictureNow?: FigurePreview;
  /** Why there is no such picture. */
  readonly faultNow?: string;
  readonly differences: readonly Difference[];
  readonly means: readonly MeanChange[];
  /** Of the own policies whose code has changed. */
  readonly sources: readonly SourceChange[];
}

const name = nameSchema;
const format = z.enum(EXPORT_FORMATS);
const dpi = z.int().min(MIN_DPI).max(MAX_DPI);

export const snapshotsApi = {
  'snapshots.list': takes().returns<SnapshotList>(),
  /**
   * Keeps the figure as it is now, and fails unless `format` is among what it kept. Without a `name`, a snapshot
   * that has just this already is used again, and a new one is named by the figure and the date.
   */
  'snapshots.keep': takes({
    figure: figureSchema,
    name: name.optional(),
    format: format.default('pdf'),
    dpi: dpi.default(DEFAULT_DPI),
  }).returns<{ readonly name: string; readonly isNew: boolean }>(),
  'snapshots.file': takes({ name, format, dpi: dpi.optional() }).returns<Uint8Array>(),
  'snapshots.compare': takes({ name }).returns<ThenAndNow>(),
  'snapshots.remove': takes({ name }).returns(),
};
