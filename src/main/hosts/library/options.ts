// A script's types are not always checked, and an option that is misspelt must not be passed over in silence.
import { z } from 'zod';
import { MAX_CORES } from '../../../shared/hierarchy/validate.ts';
import { at } from '../../../shared/input-error.ts';
import { parseWith } from '../../../shared/parse.ts';
import { seedSchema, sweepsSchema } from '../../../shared/project/schema.ts';
import type { TraceOptions } from '../../requests/options.ts';

const count = z.union([z.number(), z.string()]);

const CONTROLS = z.strictObject({
  jobs: z.int().min(1),
  cache: z.boolean(),
  ignoreDisk: z.boolean(),
  signal: z.instanceof(AbortSignal),
  onProgress: z.instanceof(Function),
  onNotice: z.instanceof(Function),
});

/** The type check fails until a new option of the request has its line here. */
const REQUEST = {
  policies: z.array(z.string()).min(1),
  baseline: z.string(),
  soloPolicy: z.string(),
  soloHierarchy: z.string(),
  dedicatedPolicy: z.string(),
  dedicatedHierarchy: z.string(),
  hierarchy: z.union([z.string(), z.array(z.string()).min(1)]),
  set: sweepsSchema,
  mix: z.boolean(),
  mixes: z.string(),
  threads: z.boolean(),
  cores: z.int().min(1).max(MAX_CORES),
  weights: z.union([z.string(), z.array(z.number())]),
  simpoints: z.string(),
  name: z.string(),
  warmup: count,
  instructions: count,
  seeds: z.union([z.string(), seedSchema, z.array(seedSchema).min(1)]),
  traceFormat: z.string(),
  columns: z.union([z.string(), z.array(z.string())]),
  belowPrivate: z.boolean(),
  addressRadix: z.literal([10, 16, '10', '16']),
  allowTruncated: z.boolean(),
  member: z.string(),
} satisfies Record<Exclude<keyof TraceOptions, 'traces'>, z.ZodType>;

export const TRACE_OPTIONS = CONTROLS.extend(REQUEST)
  .extend({ traces: z.array(z.string()) })
  .partial()
  .refine(({ traces, mixes }) => traces?.length || mixes, {
    path: ['traces'],
    error: 'give at least one, or a list of mixes',
  });

export const PROJECT_OPTIONS = CONTROLS.extend({ trust: z.boolean() })
  .partial()
  .extend({ experiment: z.string() });

export function checkOptions(schema: z.ZodType, options: unknown): void {
  at('options', () => parseWith(schema, options));
}
