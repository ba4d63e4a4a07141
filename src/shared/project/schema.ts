import { z } from 'zod';
import { champSimRunSchema } from '../champsim/schema.ts';
import { figureSchema } from '../figures/figure.ts';
import { HATCHES, MARKERS } from '../figures/palette.ts';
import { MAX_CORES, readHierarchy } from '../hierarchy/validate.ts';
import { MAX_LIST_ITEMS, MAX_NAME_LENGTH, MAX_NOTES_LENGTH, MAX_PATH_LENGTH, MAX_SEEDS } from './limits.ts';

export const PROJECT_FORMAT = 'waybench-project';

const list = <Item extends z.ZodType>(item: Item): z.ZodArray<Item> => z.array(item).max(MAX_LIST_ITEMS);

/** Items refer to each other by id, so that a new name changes one line. Neither is ever used as a path. */
export const idSchema = z.string().min(1).max(MAX_NAME_LENGTH);
export const nameSchema = z.string().trim().min(1, 'a name cannot be empty').max(MAX_NAME_LENGTH);
export const pathSchema = z
  .string()
  .min(1)
  .max(MAX_PATH_LENGTH)
  .refine((path) => !path.includes('\0'), 'a path cannot hold a null character');
export const seedSchema = z
  .int()
  .min(0)
  .max(2 ** 31 - 1);

const named = z.strictObject({ id: idSchema, name: nameSchema });
/** Figures set each suite apart, with a mean of its own. */
const workload = named.extend({ suite: nameSchema.optional() });
const settingValue = z.union([z.number(), z.boolean(), z.string().max(MAX_PATH_LENGTH)]);
export const sweepsSchema = z.record(z.string(), z.union([settingValue, list(settingValue).readonly()]));

/** How to read a trace's file. The same file with other options is another trace. */
export const traceOptionsSchema = z.strictObject({
  format: idSchema.optional(),
  /** Of a table, in place of a format: "pc,operation,skip,address". */
  columns: pathSchema.optional(),
  /** Whether it was recorded below the private caches. Without this, its format decides. */
  belowPrivate: z.boolean().optional(),
  /** Of addresses written without `0x`. */
  radix: z.literal([10, 16]).optional(),
  allowTruncated: z.boolean().optional(),
  /** The file to read from an archive. */
  member: pathSchema.optional(),
});

const hashSchema = z.string().regex(/^[0-9a-f]{64}$/, 'a hash is 64 hexadecimal digits, in lower case');

const traceSchema = workload.extend({
  /** SHA-256 of the file. It finds the trace in the store, and recognises the file wherever it has moved. */
  hash: hashSchema,
  /** From the project's folder, with forward slashes. A trace that was piped or recorded has none. */
  path: pathSchema.optional(),
  options: traceOptionsSchema.optional(),
});

/** A program given as weighted slices, whose results combine into one. */
const simPointGroupSchema = workload.extend({
  slices: list(z.strictObject({ trace: idSchema, weight: z.number().positive() })).min(1),
});

const mixSchema = workload.extend({
  /** The trace of each core; or a SimPoint group, whose heaviest slice then runs. */
  cores: z
    .array(idSchema)
    .min(1, 'a mix needs a core')
    .max(MAX_CORES, `a mix may have at most ${MAX_CORES} cores`),
  /** The traces are threads of one process, and a trace that has several threads gets a core for each. */
  sharedAddressSpace: z.boolean().optional(),
  /** How a random mix came about: the seed, and the class that each core was drawn from. */
  drawn: z.strictObject({ seed: seedSchema, classes: z.string().max(MAX_CORES) }).optional(),
});

/** Takes nested or dotted fields, with values such as "2MiB", and gives every field. */
export const machineSchema = z.record(z.string(), z.unknown()).transform((given, context) => {
  const { hierarchy, errors } = readHierarchy(given);
  for (const [path, message] of Object.entries(errors)) {
    context.addIssue({ code: 'custom', path: path.split('.'), message });
  }
  return hierarchy;
});

const projectHierarchySchema = named.extend({
  /** The preset that it began as. The project holds every field, so a change to the preset moves no result. */
  preset: idSchema.optional(),
  machine: machineSchema,
});

/** `id` is a built-in policy's or an own policy's. */
export const policyChoiceSchema = z.strictObject({ id: idSchema, parameters: sweepsSchema.optional() });

const policySetSchema = named.extend({ policies: list(policyChoiceSchema) });

/** It becomes part of a policy's text, in which commas, colons and file endings mean something. */
const versionNameSchema = z
  .string()
  .regex(
    /^\w[\w-]{0,39}(\.\d{1,4}){0,3}$/,
    "a version's name has letters, digits and hyphens, such as v1.2 or no-bypass",
  );

const ownPolicySchema = z.strictObject({
  id: idSchema,
  /** Of its source, from the project's folder. */
  path: pathSchema,
  /** The id that its results are stored under, once it has been renamed. */
  storedAs: idSchema.optional(),
  /** Sources that the results keep, by their hashes. */
  versions: list(z.strictObject({ name: versionNameSchema, hash: hashSchema }))
    .refine(
      (versions) => new Set(versions.map(({ name }) => name)).size === versions.length,
      'another version has that name already',
    )
    .optional(),
});

/** How a policy appears in every figure. `id` is the policy as `--policy` writes it, without what is swept. */
const policyStyleSchema = z.strictObject({
  id: z.string().min(1).max(MAX_PATH_LENGTH),
  label: nameSchema.optional(),
  colour: z
    .string()
    .regex(/^#[0-9a-f]{6}$/i, 'a colour is written as in #0072b2')
    .optional(),
  marker: z.enum(MARKERS).optional(),
  hatch: z.enum(HATCHES).optional(),
  /** The paper's own policy, which figures emphasise. */
  ours: z.boolean().optional(),
  /** Its place in the palette, which gives what is not set. */
  palette: z.int().min(0).max(MAX_LIST_ITEMS).optional(),
});

/** For the runs of each program by itself: a policy as `--policy` writes it, and a hierarchy's id. */
const loneRunsSchema = z.strictObject({
  policy: z.string().min(1).max(MAX_PATH_LENGTH).optional(),
  hierarchy: idSchema.optional(),
});

const experimentSchema = named.extend({
  notes: z.string().max(MAX_NOTES_LENGTH).default(''),
  /** Traces, SimPoint groups and mixes. */
  workloads: list(idSchema).default([]),
  hierarchies: list(idSchema).default([]),
  policySets: list(idSchema).default([]),
  /** A policy as `--policy` writes it. It is run even if no set holds it. */
  baseline: z.string().min(1).max(MAX_PATH_LENGTH).default('lru'),
  /** In instructions, for each core. What is left out is chosen as `waybench run` chooses it. */
  window: z
    .strictObject({ warmup: z.int().min(0).optional(), instructions: z.int().min(1).optional() })
    .default({}),
  seeds: z.array(seedSchema).min(1).max(MAX_SEEDS).default([1]),
  /** Hierarchy fields to vary in each of the hierarchies. A policy's sweeps are among its parameters. */
  sweeps: sweepsSchema.default({}),
  solo: loneRunsSchema.optional(),
  dedicated: loneRunsSchema.optional(),
  /** The paper's study that it was made from. */
  study: idSchema.optional(),
  /** ChampSim's results, by the machine that gave them. They cannot be computed again, so the project keeps them. */
  champSim: list(
    z.strictObject({ name: nameSchema, machine: machineSchema, runs: list(champSimRunSchema) }),
  ).optional(),
});

/** The schema of each list's items, in the order of the file. */
export const ITEM_SCHEMAS = {
  traces: traceSchema,
  simPointGroups: simPointGroupSchema,
  mixes: mixSchema,
  hierarchies: projectHierarchySchema,
  ownPolicies: ownPolicySchema,
  policySets: policySetSchema,
  policyStyles: policyStyleSchema,
  experiments: experimentSchema,
  figures: figureSchema,
};

export type ListName = keyof typeof ITEM_SCHEMAS;
export type Item<List extends ListName = ListName> = z.output<(typeof ITEM_SCHEMAS)[List]>;
export type ItemInput<List extends ListName> = z.input<(typeof ITEM_SCHEMAS)[List]>;
export const LIST_NAMES = Object.keys(ITEM_SCHEMAS) as ListName[];

export type ProjectTrace = Item<'traces'>;
export type SimPointGroup = Item<'simPointGroups'>;
export type Mix = Item<'mixes'>;
export type ProjectHierarchy = Item<'hierarchies'>;
export type OwnPolicy = Item<'ownPolicies'>;
export type PolicySet = Item<'policySets'>;
export type PolicyStyle = Item<'policyStyles'>;
export type Experiment = Item<'experiments'>;

/** The content of project.json, less its format and version. */
export type Project = { name: string } & { [List in ListName]: Item<List>[] };

/** Checks each item alone. `parseProject` also checks the references between them. */
export const projectSchema = z.strictObject({
  name: nameSchema,
  ...Object.fromEntries(LIST_NAMES.map((name) => [name, list(ITEM_SCHEMAS[name]).default([])])),
}) as unknown as z.ZodType<Project>;

export function emptyProject(name: string): Project {
  return projectSchema.parse({ name });
}
