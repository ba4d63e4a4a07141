// `waybench`: the library for scripts. Every name here is a promise, and is in docs/library.md.
import type { CatalogueEntry } from '../../../shared/catalogue.ts';
import { at, InputError } from '../../../shared/input-error.ts';
import { parseCount } from '../../../shared/quantity.ts';
import type { RunFailure, RunProgress, RunResult } from '../../../shared/result.ts';
import { historyOf } from '../../own-policies/history.ts';
import { loadTrusted } from '../../own-policies/load.ts';
import { trust } from '../../own-policies/trust.ts';
import { catalogueEntries } from '../../policies/catalogue.ts';
import { readProject as readProjectFile } from '../../projects/project-file.ts';
import * as projects from '../../projects/request.ts';
import { listResults } from '../../projects/results.ts';
import { ResultsDatabase } from '../../results/database.ts';
import { Runner, type RunRequest } from '../../runs/runner.ts';
import { requestOfFlags } from '../cli/request-options.ts';
import { checkOptions, PROJECT_OPTIONS, TRACE_OPTIONS } from './options.ts';

export type { CatalogueEntry, RunFailure, RunProgress, RunResult };

export interface RunControls {
  /** Worker threads. The default is one for each processor. */
  readonly jobs?: number;
  /** False simulates again even where a result is stored. */
  readonly cache?: boolean;
  /** Stops the run. What has finished is stored and returned. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: RunProgress) => void;
}

/** Each means what the flag of `waybench run` does. */
export interface RunOptions extends RunControls {
  readonly traces: readonly string[];
  /** Such as `['lru', 'pdp:bits=2..4', './mine.ts']`. */
  readonly policies?: readonly string[];
  readonly baseline?: string;
  /** A preset or a file. */
  readonly hierarchy?: string;
  /** Hierarchy fields, such as `{ 'llc.size': '2MiB' }`. An array or a range sweeps one. */
  readonly set?: Readonly<Record<string, string | number | boolean | readonly (string | number | boolean)[]>>;
  readonly mix?: boolean;
  readonly threads?: boolean;
  readonly cores?: number;
  /** A number of instructions, or text such as `5M`. */
  readonly warmup?: number | string;
  readonly instructions?: number | string;
  readonly seeds?: readonly number[];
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
  const { traces, policies, hierarchy, set = {}, seeds, baseline, mix, threads, cores } = options;
  const count = (name: 'warmup' | 'instructions'): number | undefined =>
    options[name] === undefined ? undefined : at(name, () => parseCount(String(options[name])));
  const { request } = await requestOfFlags([...traces], {
    policy: policies && [...policies],
    hierarchy: hierarchy === undefined ? undefined : [hierarchy],
    set: Object.entries(set).map(([field, value]) => `${field}=${value}`),
    seed: seeds?.join(),
    ...{ baseline, mix, threads, cores, warmup: count('warmup'), instructions: count('instructions') },
    quiet: true,
  });
  return execute(request, new ResultsDatabase(), options);
}

/** Computes what one of a project's experiments lacks, into the project's results. */
export async function runProject(path: string, options: RunProjectOptions): Promise<RunReport> {
  checkOptions(PROJECT_OPTIONS, options);
  const { folder, project } = readProjectFile(path);
  const experiment = projects.findExperiment(project, options.experiment);
  const inputs = projects.inputsOf(folder, project, experiment);
  const gaps = projects.gapsIn(inputs);
  if (gaps.length > 0)
    throw new InputError(
      'experiment-not-ready',
      `The experiment "${experiment.name}" is not ready. ${gaps.join(' ')}`,
      { experiment: experiment.id, gaps },
    );
  if (options.trust) inputs.ownPolicies.filter(({ isMissing }) => !isMissing).forEach(trust);
  const request = projects.experimentRequest(
    folder,
    project,
    experiment,
    await loadTrusted(inputs.ownPolicies),
  );
  return execute(request, projects.projectDatabase(folder), options);
}

/** Needs none of the project's traces, and runs none of its code. */
export function readProject(path: string): ProjectResults {
  const { folder, project } = readProjectFile(path);
  const database = projects.projectDatabase(folder);
  return {
    name: project.name,
    experiments: project.experiments.map(({ id, name }) => ({ id, name })),
    results(experiment) {
      const request = projects.experimentRequest(
        folder,
        project,
        projects.findExperiment(project, experiment),
      );
      return [...listResults(request, database).results];
    },
    sourceOf: ({ setup: { policy } }) =>
      historyOf(policy.id, database).find(({ hash }) => hash === policy.sourceHash)?.source,
  };
}

async function execute(
  request: RunRequest,
  database: ResultsDatabase,
  controls: RunControls,
): Promise<RunReport> {
  const { jobs, cache = true, signal, onProgress } = controls;
  const runner = new Runner({ jobs });
  try {
    return await runner.run(request, database, { ignoreStored: !cache, signal, onProgress });
  } finally {
    await runner.close();
  }
}
