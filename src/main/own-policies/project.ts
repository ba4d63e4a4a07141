import { extname, resolve } from 'node:path';
import { isInputError } from '../../shared/input-error.ts';
import { isCpp, shortHash, versionId } from '../../shared/own-policy.ts';
import { storedId } from '../../shared/project/own-policies.ts';
import type { OwnPolicy } from '../../shared/project/schema.ts';
import type { ResultsDatabase } from '../results/database.ts';
import { codeHash } from './code-hash.ts';
import { readPolicyFile } from './file.ts';
import { historyOf } from './history.ts';
import { policySource, type PolicySource, type PolicyVersion } from './version.ts';

export function policyPath(folder: string, { path }: OwnPolicy): string {
  // A path typed on Windows may have backslashes.
  return resolve(folder, path.replaceAll('\\', '/'));
}

/** Its source, or why that cannot be read. */
export function readProjectPolicy(folder: string, policy: OwnPolicy): PolicySource | { fault: string } {
  try {
    return readPolicyFile(policy.id, policyPath(folder, policy), policy.path);
  } catch (error) {
    if (!isInputError(error)) throw error;
    return { fault: error.message };
  }
}

function distrustText({ file }: Pick<PolicySource, 'file'>): string {
  return `${file} is code that you have not trusted yet, so it has not been run. Read it under Own policies in the workbench, or run the project with --trust.`;
}

/** What is known of a project's policy without running it: enough to find its results, and to plot them. */
export function storedPolicy(
  policy: OwnPolicy,
  read: ReturnType<typeof readProjectPolicy>,
  database: ResultsDatabase,
): PolicyVersion {
  const { storedAs } = policy;
  const history = historyOf(storedId(policy), database);
  const latest = history.at(-1);
  if ('fault' in read) {
    const source = policySource(policy.id, policy.path, latest?.source ?? '');
    return { ...source, storedAs, declaration: latest?.declaration, obstacle: read.fault, isMissing: true };
  }
  const same =
    history.find(({ hash }) => hash === read.hash) ??
    history.findLast((version) => codeHash(version) === codeHash(read));
  return { ...read, storedAs, declaration: (same ?? latest)?.declaration, obstacle: distrustText(read) };
}

/** A past version, as the results keep it, under the id `id`. Like any other, it runs only once it is loaded. */
export function pastPolicy(
  policy: OwnPolicy,
  hash: string,
  database: ResultsDatabase,
  id = policy.id,
): PolicyVersion {
  // A fault's line is not one of the present file's. C++ is built by the names of its files, so it keeps them.
  const file = isCpp({ file: policy.path }) ? policy.path : id + extname(policy.path);
  const identity = { id, file, storedAs: storedId(policy), isPast: true };
  const stored = historyOf(storedId(policy), database).find((version) => version.hash === hash);
  if (stored) return { ...stored, ...identity, obstacle: distrustText({ file: id }) };
  const obstacle = `${id}: the project's results have no version ${shortHash(hash)} of ${policy.id}. Merge those of the copy that ran it.`;
  return { ...identity, source: '', hash, obstacle, isMissing: true };
}

export function namedVersions(policy: OwnPolicy, database: ResultsDatabase): PolicyVersion[] {
  return (policy.versions ?? []).map(({ name, hash }) =>
    pastPolicy(policy, hash, database, versionId(policy.id, name)),
  );
}
