// The batch script, which runs on the cluster's nodes and nowhere else.
import { homeFolder } from '../home.ts';
import type { Runtime } from './runtime.ts';

/** Without them, V8 reserves 8 GiB of address space for each WebAssembly memory. With them, 512 MiB at most. */
const FRUGAL_FLAGS = '--disable-wasm-trap-handler --wasm-max-mem-pages=8192';

/** Its arguments are the stage, and the task that the array's index 0 stands for. */
export function batchScript(submission: string, store: string, runtime: Runtime): string {
  const [node, entry, folder, home] = [runtime.node, runtime.entry, submission, homeFolder()].map(quoted);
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
