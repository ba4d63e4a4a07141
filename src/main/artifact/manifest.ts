import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { at, InputError } from '../../shared/input-error.ts';
import { parseWith } from '../../shared/parse.ts';
import { readJsonFile } from '../files/json-file.ts';

export const MANIFEST_FILE = 'manifest.json';
export const ARTIFACT_FORMAT = 'waybench-artifact';
export const ARTIFACT_VERSION = 1;
export const PROJECT_FOLDER = 'project';

/** From the artifact's folder, and inside it. */
const file = z.string().regex(/^[a-z]+\/[\w-]+\.[a-z]+$/, 'this is not a file of the artifact');

const manifestSchema = z.object({
  name: z.string(),
  waybench: z.object({ version: z.string(), engineRevision: z.int(), readerRevision: z.int() }),
  traces: z.array(
    z.object({
      name: z.string(),
      /** Where the project expects it, under traces/. */
      file: z.string(),
      sha256: z.string(),
      /** Absent where the file was not at hand. */
      bytes: z.int().optional(),
    }),
  ),
  /** Each with the file that lists its results. */
  experiments: z.array(
    z.object({ id: z.string(), name: z.string(), results: z.int(), files: z.array(file) }),
  ),
  figures: z.array(z.object({ id: z.string(), name: z.string(), files: z.array(file) })),
  snapshots: z.array(z.object({ name: z.string(), keptAt: z.string(), files: z.array(file) })),
  /** What was left out, or will not be reproduced. */
  warnings: z.array(z.string()),
});

export type Manifest = z.output<typeof manifestSchema>;

export function readManifest(folder: string): Manifest {
  const path = join(folder, MANIFEST_FILE);
  if (!existsSync(path))
    throw new InputError('not-an-artifact', `${folder} is not an artifact: it has no ${MANIFEST_FILE}`, {
      folder,
    });
  const json = readJsonFile(path);
  return at(path, () => {
    const { version } = parseWith(z.object({ format: z.literal(ARTIFACT_FORMAT), version: z.int() }), json);
    if (version > ARTIFACT_VERSION)
      throw new InputError('newer-format', 'it comes from a newer Waybench. Update Waybench to verify it.', {
        version,
        supported: ARTIFACT_VERSION,
      });
    return parseWith(manifestSchema, json);
  });
}
