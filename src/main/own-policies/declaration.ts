import { z } from 'zod';
import { messageOf } from '../../shared/input-error.ts';
import type { Declaration } from '../../shared/own-policy.ts';
import { MAX_LIST_ITEMS, MAX_NAME_LENGTH, MAX_NOTES_LENGTH } from '../../shared/project/limits.ts';
import { readSetting } from '../../shared/setting.ts';

const prose = z.string().max(MAX_NOTES_LENGTH);
const list = <Item extends z.ZodType>(item: Item): z.ZodArray<Item> => z.array(item).max(MAX_LIST_ITEMS);
const doc = prose.default('');
const limit = z.number('a limit must be a finite number');

const parameterSchema = z
  .discriminatedUnion(
    'kind',
    [
      z.object({
        kind: z.enum(['integer', 'real', 'bytes']),
        default: z.number(),
        min: limit,
        max: limit,
        doc,
      }),
      z.object({ kind: z.literal('flag'), default: z.boolean(), doc }),
      z.object({
        kind: z.literal('choice'),
        default: z.string(),
        options: list(z.string().regex(/^[\w+.-]+$/, 'an option has only letters, digits and _ + . -')),
        doc,
      }),
    ],
    'declare a parameter with integer(), real(), bytes(), flag() or choice()',
  )
  .superRefine((parameter, context) => {
    try {
      readSetting(parameter, parameter.default);
    } catch (error) {
      context.addIssue({ code: 'custom', path: ['default'], message: messageOf(error) });
    }
  });

/** Checks what a policy's code declares, and what a database from someone else says that it declared. */
export const declarationSchema = z.object({
  title: z.string("a policy needs a title, such as 'Mine'").trim().min(1).max(MAX_NAME_LENGTH),
  summary: doc,
  citation: z
    .object({
      kind: z.enum(['inproceedings', 'article', 'phdthesis', 'mastersthesis', 'techreport', 'misc']),
      authors: list(prose).min(1),
      title: prose,
      venue: prose,
      year: z.int(),
    })
    .optional(),
  provenance: z
    .strictObject({ paper: z.boolean(), description: prose, code: z.boolean(), check: prose })
    .partial()
    .optional(),
  parameters: z
    .record(z.string().regex(/^[A-Za-z]\w*$/), parameterSchema, {
      error: ({ code }) => (code === 'invalid_key' ? 'a name has only letters and digits' : undefined),
    })
    .default({}),
  needs: z
    .strictObject({
      pcs: z.boolean().optional(),
      contents: z.boolean().optional(),
      future: z.boolean().optional(),
      gpu: z.boolean().optional(),
      singleCore: z.boolean().optional(),
      inclusion: list(z.enum(['non-inclusive', 'inclusive', 'exclusive']))
        .min(1)
        .optional(),
    })
    .default({}),
  randomised: z.boolean().default(false),
  notes: list(prose).default([]),
}) satisfies z.ZodType<Declaration>;
