import { nameSchema, pathSchema } from '../project/schema.ts';
import { takes } from './method.ts';

export const artifactApi = {
  /** Writes the open project's artifact into a new folder within `parent`, named after `name`. */
  'artifact.write': takes({ name: nameSchema, parent: pathSchema }).returns<{
    readonly folder: string;
    /** What was left out, or will not be reproduced. */
    readonly warnings: readonly string[];
  }>(),
};
