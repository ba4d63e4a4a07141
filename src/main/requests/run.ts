import type { RunFailure, RunResult } from '../../shared/result.ts';
import type { ResultsDatabase } from '../results/database.ts';
import type { Runner, RunOptions, RunReport } from '../runs/runner.ts';
import type { CheckedRequest } from './request.ts';
import { sortFailures } from './suitability.ts';

export interface Report extends RunReport {
  /** Where an optional policy did not suit. These are not among `failures`. */
  readonly leftOut: RunFailure[];
  /** `results`, and those of a baseline that the request does not list. */
  readonly withBaseline: RunResult[];
}

/** Runs a request to its end. A baseline that fails is reported even if it is not listed, since speedups need it. */
export async function runRequest(
  request: CheckedRequest,
  runner: Runner,
  database: ResultsDatabase,
  options: RunOptions,
): Promise<Report> {
  const listed = new Set(request.policies.map(({ name }) => name));
  const policies = listed.has(request.baseline.name)
    ? request.policies
    : [...request.policies, request.baseline];
  const { results, failures, cancelled } = await runner.run({ ...request, policies }, database, options);
  return {
    results: results.filter(({ policy }) => listed.has(policy)),
    ...sortFailures(request, failures),
    cancelled,
    withBaseline: results,
  };
}
