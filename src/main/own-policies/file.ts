import { statSync } from 'node:fs';
import { InputError } from '../../shared/input-error.ts';
import { MAX_SOURCE_LENGTH } from '../../shared/own-policy.ts';
import { isCppFile, isScriptFile, joinFiles } from '../../shared/policy-files.ts';
import { approximateBytes } from '../../shared/quantity.ts';
import { explainFileError } from '../files/file-errors.ts';
import { readTextFile } from '../files/json-file.ts';
import { readCppFiles, type FileOnDisk } from './cpp/read.ts';
import { policySource, type PolicySource } from './version.ts';

export function readPolicyFile(id: string, path: string, file = path): PolicySource {
  return policySource(id, file, joinFiles(filesOfPolicy(path, file)));
}

/** Runs nothing. A project from someone else can name any path, so this reads only what could be a policy. */
export function filesOfPolicy(path: string, file = path): FileOnDisk[] {
  try {
    const stats = statSync(path);
    if (stats.isDirectory() && !isScriptFile(path)) return readCppFiles(path, file);
    if (!isScriptFile(path) && !isCppFile(path)) {
      const cause = "the name of a policy's file ends in .ts, or for C++ in .cc, .cpp or .llc_repl";
      throw new InputError('invalid-policy-file', `${file}: ${cause}`, { file });
    }
    if (!stats.isFile())
      throw new InputError('not-a-file', `Cannot read ${file}: it is not a file.`, { path: file });
    if (stats.size > MAX_SOURCE_LENGTH)
      throw new InputError(
        'over-limit',
        `${file} is larger than a policy's limit of ${approximateBytes(MAX_SOURCE_LENGTH)}`,
        { path: file, limit: MAX_SOURCE_LENGTH },
      );
    if (isCppFile(path)) return readCppFiles(path, file);
  } catch (error) {
    throw explainFileError(error, `Cannot read ${file}`);
  }
  return [{ name: '', text: readTextFile(path), path }];
}
