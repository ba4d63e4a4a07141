import { z } from 'zod';
import { MAX_CORES } from '../hierarchy/validate.ts';
import { MAX_NAME_LENGTH, MAX_PATH_LENGTH } from '../project/limits.ts';

export const CHAMPSIM = 'ChampSim';

/** A result's `hierarchy`. With a name of their own, ChampSim's results make their own series and have their own baseline. */
export function champSimHierarchy(machine: string): string {
  return `${machine} in ${CHAMPSIM}`;
}

const count = z.number().min(0);
const name = z.string().min(1).max(MAX_NAME_LENGTH);
/** Issued, and used. */
const prefetches = z.tuple([count, count]);

/** One core's measured window. What the output does not give is left out. */
const coreSchema = z.strictObject({
  /** The name of its trace's file, without the endings. */
  trace: name,
  instructions: z.number().positive(),
  cycles: z.number().positive(),
  /** The LLC's loads and RFOs. */
  hits: count,
  misses: count,
  writebacks: count,
  walkHits: count.optional(),
  walkMisses: count.optional(),
  prefetchMisses: count.optional(),
  missLatencyCycles: count.optional(),
  privateMisses: count.optional(),
  branchMispredictions: count.optional(),
  l2Prefetches: prefetches.optional(),
});

/** What one run of ChampSim printed. */
export const champSimRunSchema = z.strictObject({
  policy: name,
  /** The output's name, for the reader. */
  file: z.string().max(MAX_PATH_LENGTH),
  warmup: count.optional(),
  cores: z.array(coreSchema).min(1).max(MAX_CORES),
  llcPrefetches: prefetches.optional(),
  /** In lines, until the last core had finished. */
  dram: z.strictObject({ reads: count, writes: count, rowHits: count }).optional(),
  /** The caches went on counting after a core had finished, so the counts were scaled to its window. */
  isScaled: z.boolean().optional(),
});

export type ChampSimRun = z.output<typeof champSimRunSchema>;
export type ChampSimCore = ChampSimRun['cores'][0];
