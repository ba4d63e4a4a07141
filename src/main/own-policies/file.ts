import { statSync } from 'node:fs';
import { InputError } from '../../shared/input-error.ts';
import { isPolicyPath, MAX_SOURCE_LENGTH } from '../../shared/own-policy.ts';
import { approximateBytes } from '../../shared/quantity.ts';
import { readTextFile } from '../files/json-file.ts';
import { explainFileError } from '../files/file-errors.ts';
import { policySource, type PolicySource } from './version.ts';

/** Runs nothing. A project from someone else can name any path, so this reads only what could be a policy. */
export function readPolicyFile(id: string, path: string, file = path): PolicySource {
  if (!isPolicyPath(path))
    throw new InputError('invalid-policy-file', `${file}: the name of a policy's file ends in .ts`, { file });
  try {
    const stats = statSync(path);
    if (!stats.isFile())
      throw new InputError('not-a-file', `Cannot read ${file}: it is not a file.`, { path: file });
    if (stats.size > MAX_SOURCE_LENGTH)
      throw new InputError(
        'over-limit',
        `${file} is larger than a policy's limit of ${approximateBytes(MAX_SOURCE_LENGTH)}`,
        { path: file, limit: MAX_SOURCE_LENGTH },
      );
  } catch (error) {
    throw explainFileError(error, `Cannot read ${file}`);
  }
  return policySource(id, file, readTextFile(path));
}
