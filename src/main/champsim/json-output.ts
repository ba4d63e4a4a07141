// What ChampSim writes under --json, since 2023.
import { z } from 'zod';
import { sum } from '../../sim/metrics/multiprogram.ts';
import { unreadable, type CacheStatistics, type CoreStatistics, type Statistics } from './statistics.ts';

const TYPES = ['LOAD', 'RFO', 'PREFETCH', 'WRITE', 'TRANSLATION'] as const;

const count = z.number().min(0);
const typeSchema = z.looseObject({ hit: z.array(count), miss: z.array(count) });
const cacheSchema = z.object({
  ...(Object.fromEntries(TYPES.map((type) => [type, typeSchema.optional()])) as Record<
    (typeof TYPES)[number],
    z.ZodOptional<typeof typeSchema>
  >),
  'miss latency': count.nullish(),
  'prefetch issued': count.default(0),
  'useful prefetch': count.default(0),
});
const partSchema = z.looseObject({
  cores: z
    .array(
      z.object({ instructions: count, cycles: count, mispredict: z.record(z.string(), count).optional() }),
    )
    .min(1),
  LLC: cacheSchema,
  DRAM: z.array(z.record(z.string(), count.nullable())).optional(),
});
const phaseSchema = z.object({
  traces: z.array(z.string().min(1)),
  roi: partSchema,
  sim: partSchema.optional(),
});
type Part = z.output<typeof partSchema>;

export function isJsonOutput(text: string): boolean {
  return /^\s*[[{]/.test(text) && /"roi"\s*:/.test(text);
}

export function readJsonOutput(json: unknown): Statistics {
  const phases = [json].flat();
  if (phases.length !== 1) throw unreadable(`it has ${phases.length} phases, and a result is of one`);
  const { data, error } = phaseSchema.safeParse(phases[0]);
  if (!data) throw unreadable(`${error.issues[0].path.join('.')}: ${error.issues[0].message}`);
  const { traces, roi, sim } = data;
  const channels = (...names: string[]): number =>
    sum((roi.DRAM ?? []).flatMap((channel) => names.map((name) => channel[name] ?? 0)));
  return {
    traces,
    windows: coresOf(roi),
    wholes: sim ? coresOf(sim) : [],
    dram: roi.DRAM && {
      reads: channels('RQ ROW_BUFFER_HIT', 'RQ ROW_BUFFER_MISS'),
      writes: channels('WQ ROW_BUFFER_HIT', 'WQ ROW_BUFFER_MISS'),
      rowHits: channels('RQ ROW_BUFFER_HIT'),
    },
  };
}

function coresOf(part: Part): CoreStatistics[] {
  return inOrder(part).map(({ instructions, cycles, mispredict }, core) => {
    const l2 = cacheSchema.safeParse(part[`cpu${core}_L2C`]).data;
    return {
      instructions,
      cycles,
      branchMispredictions: mispredict && sum(Object.values(mispredict)),
      llc: shareOf(part.LLC, core),
      l2: l2 && shareOf(l2, core),
    };
  });
}

/** The JSON does not number its cores, and from 2024 to February 2026 ChampSim listed them from the last to the first. */
function inOrder({ cores, LLC, DRAM }: Part): Part['cores'] {
  if (cores.length > 1 && LLC.LOAD && 'miss_merge' in LLC.LOAD)
    throw unreadable(
      'this release may list its cores in either order, and its JSON does not say which. Give the text that it printed',
    );
  const isReversed =
    (LLC.LOAD && 'mshr_merge' in LLC.LOAD) || DRAM?.some((channel) => 'REFRESHES ISSUED' in channel);
  return isReversed ? cores.toReversed() : cores;
}

function shareOf(cache: z.output<typeof cacheSchema>, core: number): CacheStatistics {
  const types = TYPES.flatMap((type) => {
    const [hits, misses] = [cache[type]?.hit[core], cache[type]?.miss[core]];
    return hits === undefined || misses === undefined ? [] : [[type, { hits, misses }]];
  });
  return {
    types: Object.fromEntries(types),
    missLatencyCycles: cache['miss latency'] ?? undefined,
    prefetches: [cache['prefetch issued'], cache['useful prefetch']],
  };
}
