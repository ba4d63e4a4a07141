import { z } from 'zod';
import { MAX_LIST_ITEMS, MAX_NAME_LENGTH } from '../project/limits.ts';
import { idSchema, pathSchema } from '../project/schema.ts';
import { takes } from './method.ts';

/** One of ChampSim's outputs, with what its name suggests. */
export interface FoundOutput {
  readonly path: string;
  readonly name: string;
  readonly policy?: string;
  readonly machine?: string;
}

export interface Received {
  /** The ids of the C++ policies, which are now in the project. */
  readonly policies: readonly string[];
  readonly outputs: readonly FoundOutput[];
  /** Why some files gave neither. */
  readonly errors: readonly string[];
  /** The paths that are none of ChampSim's. */
  readonly rest: readonly string[];
}

const paths = z.array(pathSchema).max(MAX_LIST_ITEMS);

export const champSimApi = {
  /** Sorts files and folders. C++ policies are added, untrusted, and outputs wait for `champSim.import`. */
  'champSim.receive': takes({ paths }).returns<Received>(),
  /** Without an experiment, it makes one. `hierarchy` is the project's that ChampSim simulated. */
  'champSim.import': takes({
    outputs: z
      .array(z.strictObject({ path: pathSchema, policy: z.string().max(MAX_NAME_LENGTH) }))
      .max(MAX_LIST_ITEMS),
    hierarchy: idSchema.optional(),
    experiment: idSchema.optional(),
  }).returns<{ readonly experiment: string; readonly notes: readonly string[] }>(),
};
