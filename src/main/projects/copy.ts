import { existsSync, constants } from 'node:fs';
import { copyFile, cp, link, mkdir, rm } from 'node:fs/promises';
import { dirname, join, relative, resolve } from 'node:path';
import { isInputError } from '../../shared/input-error.ts';
import type { Project } from '../../shared/project/schema.ts';
import { filesOfPolicy } from '../own-policies/file.ts';
import { readKernelList } from '../traces/kernel-list.ts';
import { createProject } from './create.ts';
import { isInside, RESULTS_FILE, SNAPSHOTS_FOLDER, storedPath } from './location.ts';
import { projectDatabase } from './contents.ts';

/** Makes a project in `to` with the same results. Files inside `from` are copied, and those outside are shared. */
export async function duplicateProject(from: string, project: Project, to: string): Promise<void> {
  const copies = new Map<string, { source: string; isTrace: boolean }>();
  const moved = (path: string, isTrace: boolean): string => {
    const source = resolve(from, path);
    if (!isInside(from, source)) return storedPath(to, source);
    for (const file of (isTrace ? [source, ...(readKernelList(source) || [])] : policyFiles(source)).filter(
      (file) => existsSync(file) && (isTrace || isInside(from, file)),
    )) {
      copies.set(join(to, relative(from, file)), { source: file, isTrace });
    }
    return storedPath(from, source);
  };
  const traces = project.traces.map((trace) => ({ ...trace, path: trace.path && moved(trace.path, true) }));
  const ownPolicies = project.ownPolicies.map((policy) => ({ ...policy, path: moved(policy.path, false) }));

  const isNew = !existsSync(to);
  await createProject(to, { ...project, traces, ownPolicies }, async () => {
    for (const [target, { source, isTrace }] of copies) {
      await mkdir(dirname(target), { recursive: true });
      const copy = (): Promise<void> => copyFile(source, target, constants.COPYFILE_FICLONE);
      // A trace can have many gigabytes and is never edited, so a second name for it will do.
      await (isTrace ? link(source, target).catch(copy) : copy());
    }
    await copyResults(from, to);
  }).catch(async (error) => {
    if (isNew) await rm(to, { recursive: true, force: true });
    throw error;
  });
}

/** None for a policy that cannot be read, which the copy then lacks too. */
function policyFiles(path: string): string[] {
  try {
    return filesOfPolicy(path).map((file) => file.path);
  } catch (error) {
    if (isInputError(error)) return [];
    throw error;
  }
}

/** The database and the snapshots. */
export async function copyResults(from: string, to: string): Promise<void> {
  if (existsSync(join(from, RESULTS_FILE))) projectDatabase(to).merge(join(from, RESULTS_FILE));
  if (existsSync(join(from, SNAPSHOTS_FOLDER)))
    await cp(join(from, SNAPSHOTS_FOLDER), join(to, SNAPSHOTS_FOLDER), { recursive: true });
}
