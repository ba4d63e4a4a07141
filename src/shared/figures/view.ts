import { z } from 'zod';
import { figureSchema, measureSchema, panelSchema } from './figure.ts';

const { baseline, filters, sort, intervals } = figureSchema.shape;

/** What the user has chosen in one experiment's results. Whatever is unset follows the results as they arrive. */
export const viewSchema = z
  .object({
    baseline,
    filters: filters.unwrap(),
    sort,
    intervals: intervals.unwrap(),
    /** The kind and axes of every panel. Its own metric is ignored. */
    plot: panelSchema,
    /** For each panel. Null leaves it the usual one. */
    measures: z.array(measureSchema.nullable()).max(3),
    /** The index of the panel that has the whole page. */
    enlarged: z.int().min(0).max(2),
    table: z.enum(['means', 'workloads', 'results']),
    /** The figure that the export dialog was left with. */
    draft: z.object({
      figure: figureSchema,
      /** What the view showed when the draft began. */
      origin: figureSchema,
      /** The project's figure that it was saved as. */
      savedAs: z.string().optional(),
    }),
  })
  .partial();

export type View = z.infer<typeof viewSchema>;
export type ViewMeasure = z.infer<typeof measureSchema>;
