import { z } from 'zod';

export const VENUES = ['ieee', 'acm'] as const;
export const LEGEND_PLACES = ['top', 'bottom', 'right', 'inside-left', 'inside-right', 'none'] as const;
export const SORT_KEYS = ['name', 'mpki', 'speedup'] as const;
export const MAX_PANELS = 12;

const name = z.string().min(1);

/** A policy as `--policy` writes it (`pdp:bits=3`). Without a hierarchy, each result is compared on its own. */
const baselineSchema = z.strictObject({ policy: name, hierarchy: name.optional() });

/** A swept hierarchy field (`llc.size`), or `policy.` and a parameter's name (`policy.bits`). */
const sweptAxis = name;

// Metrics and topics are open strings, so that adding one needs no new project format.
const titled = z.strictObject({ title: z.string().optional() });
export const measureSchema = z.strictObject({
  metric: name,
  normalised: z.boolean().optional(),
  percent: z.boolean().optional(),
  log: z.boolean().optional(),
});
const measured = titled.extend({
  ...measureSchema.shape,
  /** The ends of the value axis, in its unit. */
  min: z.number().optional(),
  max: z.number().optional(),
  /** The bars that carry their values. */
  values: z.enum(['all', 'means']).optional(),
});

export const panelSchema = z.discriminatedUnion('kind', [
  /** With `meanOnly`, one bar for each series and none for the workloads. */
  measured.extend({ kind: z.literal('bars'), meanOnly: z.boolean().optional() }),
  /** Each program's mean across the mixes that hold it. */
  measured.extend({ kind: z.literal('programs') }),
  measured.extend({ kind: z.literal('s-curve') }),
  measured.extend({ kind: z.literal('line'), x: sweptAxis }),
  measured.extend({ kind: z.literal('heat-map'), x: sweptAxis, y: sweptAxis, series: name.optional() }),
  /** The metric's mean against a cost, itself a metric, with the Pareto front. */
  measured.extend({ kind: z.literal('pareto'), cost: name.default('totalStorageBits') }),
  /** Waybench's value for each workload against ChampSim's. */
  measured.extend({ kind: z.literal('simulators') }),
  /** One view of one result, of its difference from another policy's, or of one trace. */
  titled.extend({
    kind: z.literal('explanation'),
    topic: name,
    workload: name,
    hierarchy: name.optional(),
    policy: name.optional(),
    versus: name.optional(),
    options: z.record(z.string(), z.union([z.string(), z.number(), z.boolean()])).optional(),
  }),
]);

/** What to plot. An absent list means all. */
const filtersSchema = z.strictObject({
  workloads: z.array(name).optional(),
  hierarchies: z.array(name).optional(),
  policies: z.array(name).optional(),
  suites: z.array(name).optional(),
  /** Such as `mpki > 1`. */
  rule: z.string().max(500).optional(),
});

/** The order of what is plotted. The default is the experiment's. */
const sortSchema = z.strictObject({
  /** `mpki` is the baseline's, and `speedup` that of `policy`. */
  by: z.enum(SORT_KEYS).optional(),
  policy: name.optional(),
  descending: z.boolean().optional(),
  /** These come first, in this order. */
  workloads: z.array(name).optional(),
  policies: z.array(name).optional(),
  /** False runs the suites together, with one mean. */
  bySuite: z.boolean().optional(),
});

export const figureSchema = z.strictObject({
  id: name,
  name,
  /** The experiment's id. Absent only where every panel explains a trace. */
  experiment: name.optional(),
  panels: z.array(panelSchema).min(1).max(MAX_PANELS),
  /** The default is the experiment's. */
  baseline: baselineSchema.optional(),
  filters: filtersSchema.default({}),
  sort: sortSchema.optional(),
  /** Other words for any text, by the text that they replace. */
  labels: z.record(z.string(), z.string()).default({}),
  venue: z.enum(VENUES).default('ieee'),
  columns: z.union([z.literal(1), z.literal(2)]).default(2),
  /** Of the whole figure, in TeX's points. They take the place of the venue's width, and of `plotHeightPt`. */
  widthPt: z.number().min(120).max(1000).optional(),
  heightPt: z.number().min(50).max(1000).optional(),
  /** How many panels stand side by side. The default is as many as are legible, up to three. */
  abreast: z.int().min(1).max(4).optional(),
  /** Bars go on in further rows, in place of growing narrow. */
  wrap: z.boolean().optional(),
  legend: z.enum(LEGEND_PLACES).optional(),
  /** The height of each plot, without its labels. The default follows from the width. */
  plotHeightPt: z.number().min(40).max(500).optional(),
  fontSizePt: z.number().min(7).max(12).default(8),
  hatching: z.boolean().default(true),
  /** Draws 95% confidence intervals. */
  intervals: z.boolean().default(true),
  /** The LaTeX table's rows. The default is workloads, unless every panel is of bars with `meanOnly`. */
  table: z.enum(['workloads', 'means']).optional(),
});

export type Baseline = z.infer<typeof baselineSchema>;
export type Panel = z.infer<typeof panelSchema>;
export type Filters = z.infer<typeof filtersSchema>;
export type Sort = z.infer<typeof sortSchema>;
export type Figure = z.infer<typeof figureSchema>;
export type Venue = Figure['venue'];
