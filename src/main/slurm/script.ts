// The batch script, which runs on the cluster's nodes and nowhere else.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../shared/input-error.ts';
import { homeFolder } from '../home.ts';
import { PACKAGE_FOLDER } from '../installation.ts';

const TASK_ENTRY = import.meta.url.endsWith('.ts')
  ? join(PACKAGE_FOLDER, 'src', 'main', 'slurm', 'node', 'main.ts')
  : join(PACKAGE_FOLDER, 'dist', 'node', 'slurm-task.js');

/** Without them, V8 reserves 8 GiB of address space for each WebAssembly memory. With them, 512 MiB at most. */
const FRUGAL_FLAGS = '--disable-wasm-trap-handler --wasm-max-mem-pages=8192';

/** Its arguments are the stage, and the task that the array's index 0 stands for. */
export function batchScript(submission: string, store: string): string {
  const [node, entry, folder, home] = [nodeProgram(), TASK_ENTRY, submission, homeFolder()].map(quoted);
  return `#!/bin/sh
# One task of a Waybench submission.
set -u
index=\${SLURM_ARRAY_TASK_ID:-0}
exec >>${folder}/logs/"\${SLURM_ARRAY_JOB_ID:-$SLURM_JOB_ID}_$index.log" 2>&1
export WAYBENCH_HOME=${quoted(store)}
flags=
if [ "$(ulimit -v)" != unlimited ]; then
  flags='${FRUGAL_FLAGS}'
  export MALLOC_ARENA_MAX=2
fi
exec ${node} $flags ${entry} ${folder} "$1" "$(($2 + index))" ${home}
`;
}

/** Between single quotes, a POSIX shell takes every character as it is. */
export function quoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/** Electron's own program cannot run as plain Node, and needs libraries that a compute node lacks. */
export function nodeProgram(): string {
  if (!process.versions.electron) return process.execPath;
  const places = [join(PACKAGE_FOLDER, 'node_modules'), join(PACKAGE_FOLDER, '..')];
  const found = places.map((modules) => join(modules, 'node', 'bin', 'node')).find(existsSync);
  if (found) return found;
  throw new InputError(
    'slurm-needs-node',
    'The packaged application has no Node for the tasks to run on. Install Waybench with npm on the cluster.',
  );
}
