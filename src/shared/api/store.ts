import { z } from 'zod';
import { MAX_LIST_ITEMS } from '../project/limits.ts';
import { idSchema } from '../project/schema.ts';
import { takes } from './method.ts';

/** The imported traces and filtered streams in the user's data folder, which all projects share. */
export interface StoreUsage {
  readonly folder: string;
  readonly totalBytes: number;
  /** Null for none. */
  readonly limitBytes: number | null;
  readonly traces: readonly StoreEntry[];
}

export interface StoreEntry {
  readonly id: string;
  readonly name: string;
  /** With its filtered streams. */
  readonly sizeBytes: number;
  /** No file is known from which it could be imported again. */
  readonly onlyCopy: boolean;
  readonly inProject: boolean;
}

export const storeApi = {
  'store.usage': takes().returns<StoreUsage>(),
  /** Drops what is over the limit at once. */
  'store.limit': takes({ limitBytes: z.int().nonnegative().nullable() }).returns<StoreUsage>(),
  /** Without `traces`, clears all. An only copy stays unless `onlyCopies` is set: warn the user first. */
  'store.clear': takes({
    traces: z.array(idSchema).max(MAX_LIST_ITEMS).optional(),
    onlyCopies: z.boolean().default(false),
  }).returns<StoreUsage>(),
};
