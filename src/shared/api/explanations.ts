import { z } from 'zod';
import { MAX_PANELS, panelSchema } from '../figures/figure.ts';
import type { PublishedChart } from '../figures/published.ts';
import { idSchema } from '../project/schema.ts';
import { takes } from './method.ts';

/** The experiment may be absent where every panel explains a trace. Panels of other kinds are passed over. */
const subject = { experiment: idSchema.optional(), panels: z.array(panelSchema).max(MAX_PANELS) };

/** The caller makes up a `ticket`, by which it follows the work and cancels it. */
export const explanationsApi = {
  /** Computes and stores what the panels lack. Returns once it has, or with false once it has been cancelled. */
  'explanations.compute': takes({ ticket: idSchema, ...subject }).returns<boolean>(),
  'explanations.cancel': takes({ ticket: idSchema }).returns(),
  /** From what is stored. As JSON, a gap in a series is null. */
  'explanations.charts': takes(subject).returns<PublishedChart[]>(),
};

export interface ExplanationProgress {
  readonly ticket: string;
  readonly fraction: number;
  readonly secondsLeft: number | null;
  readonly activities: readonly string[];
}

export interface ExplanationEvents {
  'explanations.progress': ExplanationProgress;
}
