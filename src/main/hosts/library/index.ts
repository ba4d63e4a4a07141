// `waybench`: the library for scripts. Every name here is a promise, and is in docs/library.md.
import type { CatalogueEntry } from '../../../shared/catalogue.ts';
import type { InputError } from '../../../shared/input-error.ts';
import type { RunFailure, RunProgress, RunResult } from '../../../shared/result.ts';
import { historyOf } from '../../own-policies/history.ts';
import { catalogueEntries } from '../../policies/catalogue.ts';
import { readProject as readProjectFile } from '../../projects/project-file.ts';
import { findExperiment, projectDatabase } from '../../projects/contents.ts';
import { listResults } from '../../projects/results.ts';
import { requestOfOptions } from '../../requests/from-options.ts';
import { experimentRequest, requestsToRun } from '../../requests/from-project.ts';
import type { TraceOptions } from '../../requests/options.ts';
import type { CheckedRequest, Host } from '../../requests/request.ts';
import { runRequest } from '../../requests/run.ts';
import { ResultsDatabase } from '../../results/database.ts';
import { Runner } from '../../runs/runner.ts';
import { checkOptions, PROJECT_OPTIONS, TRACE_OPTIONS } from './options.ts';
import { rethrow, worded } from './remedies.ts';

export type { CatalogueEntry, InputError, RunFailure, RunProgress, RunResult };

export interface RunControls {
  /** Worker threads. The default is one for each processor. */
  readonly jobs?: number;
  /** False simulates again even where a result is stored. */
  readonly cache?: boolean;
  /** Starts even if the estimate says that the disk cannot hold the run. */
  readonly ignoreDisk?: boolean;
  /** Stops the run. What has finished is stored and returned. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: RunProgress) => void;
  /** Told of a setting that has no effect, or how a file was understood. The default writes to standard error. */
  readonly onNotice?: (text: string) => void;
}

/** Each means what the flag of `waybench run` does. */
export interface RunOptions extends Omit<TraceOptions, 'traces'>, RunControls {
  /** Required, unless `mixes` names them. */
  readonly traces?: readonly string[];
}

export interface RunProjectOptions extends RunControls {
  /** Its id or name. */
  readonly experiment: string;
  /** Runs the project's own policies even if the user has not trusted them, and trusts them from then on. */
  readonly trust?: boolean;
}

export interface RunReport {
  readonly results: RunResult[];
  /** Runs that gave no result. They do not make the promise reject. */
  readonly failures: RunFailure[];
  /** Where a policy of `all`, or of a project, did not suit. `runProject` has these among `failures` too. */
  readonly leftOut: RunFailure[];
  readonly cancelled: boolean;
}

export interface ProjectResults {
  readonly name: string;
  readonly experiments: readonly { readonly id: string; readonly name: string }[];
  /** The stored results of an experiment, by its id or name. */
  results(experiment: string): RunResult[];
  /** The source that gave an own policy's result. Undefined for a built-in policy's. */
  sourceOf(result: RunResult): string | undefined;
}

/** The built-in policies. */
export function listPolicies(): CatalogueEntry[] {
  return structuredClone(catalogueEntries());
}

/** Runs policies on trace files. Results are cached in the user's data folder. */
export async function run(options: RunOptions): Promise<RunReport> {
  checkOptions(TRACE_OPTIONS, options);
  const request = await requestOfOptions({ ...options, traces: options.traces ?? [] }, hostOf(options)).catch(
    rethrow,
  );
  return execute(request, new ResultsDatabase(), options);
}

/** Computes what one of a project's experiments lacks, into the project's results. */
export async function runProject(path: string, options: RunProjectOptions): Promise<RunReport> {
  checkOptions(PROJECT_OPTIONS, options);
  const { folder, project } = readProjectFile(path);
  const experiments = [findExperiment(project, options.experiment)];
  const [request] = await requestsToRun(folder, project, experiments, () => options.trust === true).catch(
    rethrow,
  );
  for (const warning of request.warnings) hostOf(options).warn(warning);
  const report = await execute(request, projectDatabase(folder), options);
  return { ...report, failures: [...report.failures, ...report.leftOut] };
}

/** Needs none of the project's traces, and runs none of its code. */
export function readProject(path: string): ProjectResults {
  const { folder, project } = readProjectFile(path);
  const database = projectDatabase(folder);
  return {
    name: project.name,
    experiments: project.experiments.map(({ id, name }) => ({ id, name })),
    results(experiment) {
      const request = experimentRequest(folder, project, findExperiment(project, experiment));
      return [...listResults(request, database).results];
    },
    sourceOf: ({ setup: { policy } }) =>
      historyOf(policy.storedAs ?? policy.id, database).find(({ hash }) => hash === policy.sourceHash)
        ?.source,
  };
}

async function execute(
  request: CheckedRequest,
  database: ResultsDatabase,
  controls: RunControls,
): Promise<RunReport> {
  const { jobs, cache = true, ignoreDisk, signal, onProgress } = controls;
  const runner = new Runner({ jobs });
  try {
    const options = { ignoreStored: !cache, ignoreDisk, signal, onProgress };
    const { results, failures, leftOut, cancelled } = await runRequest(request, runner, database, options);
    return {
      results,
      failures: failures.map((failure) => ({ ...failure, message: worded(failure) })),
      leftOut,
      cancelled,
    };
  } finally {
    await runner.close();
  }
}

function hostOf({ onNotice = (text) => console.warn(`waybench: ${text}`) }: RunControls): Host {
  return { nameOf: (option) => `options.${option}`, note: onNotice, warn: onNotice };
}
