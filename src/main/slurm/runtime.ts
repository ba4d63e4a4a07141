// The Node and the code that a cluster's nodes run.
import { existsSync, statSync } from 'node:fs';
import { cp, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../../shared/input-error.ts';
import { partialPath } from '../files/atomic-file.ts';
import { explainFileError } from '../files/file-errors.ts';
import { PACKAGE_FOLDER, productVersion } from '../installation.ts';
import { digest } from '../results/spec.ts';

export interface Runtime {
  readonly node: string;
  readonly entry: string;
}

export interface Installation {
  readonly folder: string;
  /** Electron's own program needs libraries that a compute node lacks. */
  readonly isElectron: boolean;
  /** An AppImage's files are mounted on this machine alone, and only while it runs. */
  readonly isMounted: boolean;
}

const BUILT_ENTRY = join('dist', 'node', 'slurm-task.js');
const OURS: Installation = {
  folder: PACKAGE_FOLDER,
  isElectron: process.versions.electron !== undefined,
  isMounted: process.env.APPDIR !== undefined && PACKAGE_FOLDER.startsWith(process.env.APPDIR),
};

/** Files that the nodes cannot see are copied into the store, once for each build. */
export async function taskRuntime(store: string, installation = OURS): Promise<Runtime> {
  const { folder, isMounted } = installation;
  if (isMounted)
    return taskRuntime(store, { ...installation, folder: await copied(folder, store), isMounted: false });
  const isSource = !installation.isElectron && import.meta.url.endsWith('.ts');
  return {
    node: nodeProgram(installation),
    entry: join(folder, isSource ? join('src', 'main', 'slurm', 'node', 'main.ts') : BUILT_ENTRY),
  };
}

export function nodeProgram({ folder, isElectron } = OURS): string {
  if (!isElectron) return process.execPath;
  const places = [join(folder, 'node_modules'), join(folder, '..')];
  const found = places.map((modules) => join(modules, 'node', 'bin', 'node')).find(existsSync);
  if (found) return found;
  throw new InputError(
    'slurm-needs-node',
    'This copy of Waybench has no Node for the tasks to run on. Install Waybench with npm on the cluster.',
  );
}

async function copied(folder: string, store: string): Promise<string> {
  const { size, mtimeMs } = statSync(join(folder, BUILT_ENTRY));
  const copy = join(store, `program-${digest([size, mtimeMs, productVersion()]).slice(0, 12)}`);
  const partial = partialPath(copy);
  try {
    if (existsSync(copy)) return copy;
    await cp(folder, partial, { recursive: true, verbatimSymlinks: true });
    await rename(partial, copy);
  } catch (error) {
    // Another submission may have made the same copy meanwhile.
    if (!existsSync(copy)) throw explainFileError(error, `Cannot copy Waybench to ${store} for the tasks`);
  } finally {
    await rm(partial, { recursive: true, force: true });
  }
  return copy;
}
