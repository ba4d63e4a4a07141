import { copyFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { slug } from '../../shared/project/names.ts';
import type { OwnPolicy } from '../../shared/project/schema.ts';
import { makeFolder } from '../files/folder.ts';
import { filesOfPolicy } from '../own-policies/file.ts';
import { policyPath, readProjectPolicy } from '../own-policies/project.ts';
import { copyResults } from '../projects/copy.ts';
import { createProject } from '../projects/create.ts';
import { isInside, storedPath } from '../projects/location.ts';
import type { Opened } from '../projects/source.ts';

/** A copy that needs nothing outside itself but the traces, which it looks for at `tracePaths`. */
export async function copyProject(
  { folder, project }: Opened,
  to: string,
  tracePaths: readonly string[],
): Promise<void> {
  const traces = project.traces.map((trace, at) => ({ ...trace, path: tracePaths[at] }));
  const ownPolicies = project.ownPolicies.map((policy, at) => copyPolicy(folder, policy, to, at + 1));
  await createProject(to, { ...project, traces, ownPolicies }, () => copyResults(folder, to));
}

/** One with a file outside the project gets a folder, in which its files lie as they did. An unreadable one has none. */
function copyPolicy(folder: string, policy: OwnPolicy, to: string, number: number): OwnPolicy {
  if ('fault' in readProjectPolicy(folder, policy)) return policy;
  const path = policyPath(folder, policy);
  const files = filesOfPolicy(path);
  let [root, target] = [folder, to];
  if (!files.every((file) => isInside(folder, file.path))) {
    root = dirname(path);
    while (!files.every((file) => isInside(root, file.path)) && root !== dirname(root)) root = dirname(root);
    target = join(to, 'policies', `${number}-${slug(policy.id, 'policy')}`);
  }
  const moved = (file: string): string => join(target, relative(root, file));
  for (const file of files) {
    makeFolder(dirname(moved(file.path)));
    copyFileSync(file.path, moved(file.path));
  }
  return { ...policy, path: storedPath(to, moved(path)) };
}
