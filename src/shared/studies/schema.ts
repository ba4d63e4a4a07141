import { z } from 'zod';
import type { Citation } from '../catalogue.ts';
import type { Hierarchy } from '../hierarchy/hierarchy.ts';
import { MAX_CORES } from '../hierarchy/validate.ts';
import type { PolicyChoice } from '../policy-choice.ts';
import type { SettingValues } from '../sweep.ts';
import { MEANS, MEASURES } from './measures.ts';

/** What a template calls its own machine, among the variants. */
export const MAIN = 'main';

const text = z.string().min(1);
const keysOf = <Table extends object>(table: Table): (keyof Table)[] => Object.keys(table) as (keyof Table)[];

const headlineSchema = z.strictObject({
  policy: text,
  /** The default is the study's baseline. */
  over: text.optional(),
  /** The variant of the machine that the policy runs on, and that `over` does if it is another. */
  on: text.optional(),
  overOn: text.optional(),
  /** The change is given as a share of this policy's change, as of an optimum's. */
  shareOf: text.optional(),
  measure: z.enum(keysOf(MEASURES)),
  mean: z.enum(keysOf(MEANS)),
  /** The paper does not say which mean it takes. */
  meanAssumed: z.boolean().default(false),
  /** The change against `over`, or an absolute measure's value. Null where the paper only plots it. */
  percent: z.number().nullable(),
  /** The section or figure. */
  where: text,
});

/** A file of resources/studies. Policies are written as results name them. */
export const templateSchema = z
  .strictObject({
    title: text,
    /** The id of a policy that cites the paper. */
    citation: text,
    /** The text that the figures come from, if it is not the one cited. */
    source: text.optional(),
    /** The paper's. */
    workloads: text,
    cores: z.int().min(1).max(MAX_CORES),
    preset: text,
    /** The fields that differ from the preset's. */
    machine: z.record(z.string(), z.unknown()),
    /** Other machines, each by the fields in which it differs. */
    variants: z.record(text, z.record(z.string(), z.unknown())).default({}),
    /** The variant that each program runs on by itself, whatever the result's. */
    solo: text.optional(),
    dedicated: text.optional(),
    baseline: text,
    policies: z.array(text).min(1),
    /** The first is the paper's main claim. */
    headlines: z.array(headlineSchema).min(1),
    differences: z.array(text).min(1),
  })
  .refine(
    ({ baseline, policies, headlines }) =>
      headlines.every(({ policy, over = baseline, shareOf = baseline }) =>
        [policy, over, shareOf].every((name) => name === baseline || policies.includes(name)),
      ),
    'a headline names a policy that the study does not run',
  )
  .refine(
    ({ variants, headlines, solo, dedicated }) =>
      [...headlines, { on: solo, overOn: dedicated }].every(({ on = MAIN, overOn = MAIN }) =>
        [on, overOn].every((name) => name === MAIN || name in variants),
      ),
    'it names a variant that it does not have',
  );

export type Headline = z.output<typeof headlineSchema>;

/** A template with its references followed. */
export interface Study extends Omit<
  z.output<typeof templateSchema>,
  'citation' | 'machine' | 'variants' | 'policies'
> {
  readonly id: string;
  readonly citation: Citation;
  readonly machine: Hierarchy;
  readonly variants: Readonly<Record<string, SettingValues>>;
  /** The baseline first. */
  readonly policies: readonly PolicyChoice[];
}

/** How one of a project's traces or SimPoint groups suits a study. */
export interface ProgramFit {
  readonly id: string;
  readonly name: string;
  /** Why the paper's main claim cannot be measured on it. */
  readonly refusal?: string;
  /** Why other policies would be left out. */
  readonly omissions: readonly string[];
}
