import { join } from 'node:path';
import type { Hierarchy } from '../../../shared/hierarchy/hierarchy.ts';
import type { SettingValues } from '../../../shared/sweep.ts';
import { PACKAGE_FOLDER } from '../../installation.ts';
import type { Task } from '../../tasks/task.ts';
import type { WorkerMessage } from '../../workers/protocol.ts';
import type { PolicyVersion } from '../version.ts';

/** Gives a `Declaration`. */
interface DeclareTask {
  readonly kind: 'declare';
}

/** Gives a `PolicyFit`. */
interface FitTask {
  readonly kind: 'fit';
  readonly parameters: SettingValues;
  readonly hierarchy: Hierarchy;
  readonly cores: number;
}

export type SandboxTask = (Task | DeclareTask | FitTask) & { readonly own: PolicyVersion };

/** After a task that leaves it `isSpent`, a sandbox's process is replaced. */
export type SandboxMessage = WorkerMessage & { readonly isSpent?: boolean };

/** The code of the error after which a sandbox cannot be used again. */
export const RUNAWAY = 'policy-runaway';

/** A module by its path in src/, without the extension. The build keeps these modules apart, in dist/lib. */
export function modulePath(name: string): string {
  return import.meta.url.endsWith('.ts')
    ? join(PACKAGE_FOLDER, 'src', `${name}.ts`)
    : join(PACKAGE_FOLDER, 'dist', 'lib', `${name}.js`);
}

/** What stack traces call a policy's code, whatever its file is named. */
export const SCRIPT_NAME = 'own-policy';

export const PUBLIC_MODULE = 'waybench/policy';
/** Before a path in src/sim. Copies of the organisations get their caches from here, as older copies do their parts. */
export const INTERNAL_MODULES = 'waybench/internal/';
