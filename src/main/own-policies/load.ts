import { basename, extname, resolve } from 'node:path';
import { isInputError } from '../../shared/input-error.ts';
import { isCpp, policyError, type Declaration } from '../../shared/own-policy.ts';
import { firstFree } from '../../shared/project/names.ts';
import { catalogueEntries } from '../policies/catalogue.ts';
import { readPolicyFile } from './file.ts';
import { Sandbox } from './sandbox/client.ts';
import { isTrusted, trust } from './trust.ts';
import type { PolicyVersion } from './version.ts';

/** Runs a trusted file's top level, to learn its declaration. Nothing else makes a version that may run. */
export async function loadPolicy(own: PolicyVersion, sandbox: Sandbox): Promise<PolicyVersion> {
  if (!isTrusted(own)) throw policyError('policy-untrusted', own.file, undefined, 'it is not trusted');
  const declaration = (await sandbox.run({ kind: 'declare', own })) as Declaration;
  return { ...own, obstacle: undefined, declaration };
}

/** Each of a project's versions, ready to run if it is trusted and loads, and otherwise with its obstacle. */
export function loadTrusted(versions: readonly PolicyVersion[]): Promise<PolicyVersion[]> {
  const load = (version: PolicyVersion, sandbox: Sandbox): Promise<PolicyVersion> =>
    loadPolicy(version, sandbox).catch((error) => {
      if (!isInputError(error)) throw error;
      return { ...version, obstacle: error.message };
    });
  return Sandbox.during((sandbox) =>
    Promise.all(
      versions.map((version) =>
        !version.isMissing && isTrusted(version) ? load(version, sandbox) : version,
      ),
    ),
  );
}

/** Loads files that the user has named, which is as good as trusting them. The answer is by path, as given. */
export function loadNamedFiles(paths: readonly string[]): Promise<Map<string, PolicyVersion>> {
  const taken = new Set(['all', ...catalogueEntries().map(({ id }) => id)]);
  const byFile = new Map<string, PolicyVersion>();
  return Sandbox.during(async (sandbox) => {
    for (const path of paths) {
      if (byFile.has(resolve(path))) continue;
      const stem = basename(resolve(path), extname(path)).replace(/[,:=\s]+/g, '-');
      const wanted = taken.has(stem.toLowerCase()) && isCpp({ file: path }) ? `${stem}-cpp` : stem;
      const id = firstFree(wanted, '-', (id) => taken.has(id.toLowerCase()));
      taken.add(id.toLowerCase());
      const own = readPolicyFile(id, path);
      trust(own);
      byFile.set(resolve(path), await loadPolicy(own, sandbox));
    }
    return new Map(paths.map((path) => [path, byFile.get(resolve(path))!]));
  });
}
