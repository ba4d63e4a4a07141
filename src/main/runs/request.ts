import { counted } from '../../shared/counted.ts';
import { MAX_CORES, type HierarchyPoint } from '../../shared/hierarchy/validate.ts';
import { InputError } from '../../shared/input-error.ts';
import type { PolicyChoice } from '../../shared/policy-choice.ts';
import type { PolicyVersion } from '../own-policies/version.ts';
import { expandChoice, type Candidate } from '../policies/catalogue.ts';
import type { TraceRef } from '../traces/identity.ts';
import { DEFAULT_SEED } from '../results/spec.ts';
import { checkWindow, type WindowRequest } from './window.ts';

/** Every workload, on every hierarchy, under every policy and seed. */
export interface RunRequest {
  readonly workloads: readonly WorkloadRequest[];
  readonly hierarchies: readonly HierarchyPoint[];
  readonly policies: readonly PolicyChoice[];
  /** LRU by default. It is run whether or not it is among `policies`, but listed only if it is. */
  readonly baseline?: PolicyChoice;
  /** The users' own among those policies, by id. */
  readonly ownPolicies?: readonly PolicyVersion[];
  readonly seeds?: readonly number[];
  readonly window?: WindowRequest;
}

/** `identifyTrace` gives the reference. */
export interface NamedTrace extends TraceRef {
  readonly name: string;
  /** Runs only this thread of a trace that has several. */
  readonly thread?: number;
}

export interface WorkloadRequest {
  readonly name: string;
  /** They share one LLC, a core each. */
  readonly traces: readonly NamedTrace[];
  /** Repeats the traces in turn until this many cores are busy. */
  readonly cores?: number;
  /** The traces share an address space, and one that has several threads runs a core for each. */
  readonly threads?: boolean;
  /** The traces are instead SimPoint slices of one program. Each runs alone, and has this weight in one result. */
  readonly weights?: readonly number[];
}

/** A request that has been checked, with its sweeps expanded and its defaults filled in. */
export interface CheckedRequest extends Required<RunRequest> {
  readonly policies: readonly Candidate[];
  readonly baseline: Candidate;
  readonly resultsPerWorkload: number;
}

export const MAX_RESULTS = 100_000;
export const MAX_SEED = 2 ** 31 - 1;

export function checkRequest(request: RunRequest): CheckedRequest {
  const { workloads, hierarchies, window = {}, ownPolicies = [] } = request;
  const points = request.policies.flatMap((choice) => expandChoice(choice, ownPolicies));
  const policies = [...new Map(points.map((point) => [point.name, point])).values()];
  const [baseline, ...others] = expandChoice(request.baseline ?? { id: 'lru' }, ownPolicies);
  if (others.length > 0)
    throw new InputError('sweep-not-allowed', 'the baseline must be one policy, not a sweep', {
      option: 'baseline',
    });

  const seeds = request.seeds?.length ? [...new Set(request.seeds)] : [DEFAULT_SEED];
  const badSeed = seeds.find((seed) => !Number.isInteger(seed) || seed < 0 || seed > MAX_SEED);
  if (badSeed !== undefined)
    throw new InputError('invalid-value', `a seed is a whole number from 0 to ${MAX_SEED}, not ${badSeed}`, {
      option: 'seeds',
      value: badSeed,
    });

  const resultsPerWorkload = hierarchies.length * policies.length * seeds.length;
  const count = resultsPerWorkload * workloads.length;
  if (count > MAX_RESULTS) {
    throw new InputError(
      'over-limit',
      `this experiment has ${count} runs, and the limit is ${MAX_RESULTS}. Split it into several.`,
      { count, limit: MAX_RESULTS },
    );
  }
  checkWindow(window);
  workloads.forEach(checkWorkload);
  return { workloads, hierarchies, policies, baseline, ownPolicies, seeds, window, resultsPerWorkload };
}

/** Before its traces are read. A trace with several threads may add more. */
export function leastCores({ traces, cores, weights }: WorkloadRequest): number {
  return weights ? 1 : (cores ?? traces.length);
}

function checkWorkload(workload: WorkloadRequest): void {
  const fault = workloadFault(workload);
  if (fault)
    throw new InputError('invalid-workload', `${workload.name}: ${fault}`, { workload: workload.name });
}

function workloadFault(workload: WorkloadRequest): string | undefined {
  const { traces, weights, threads } = workload;
  const cores = leastCores(workload);
  if (traces.length === 0) return 'it has no trace';
  if (!Number.isInteger(cores) || cores < 1 || cores > MAX_CORES) {
    return `a run has 1 to ${MAX_CORES} cores, and this one has ${cores}`;
  }
  if (!weights)
    return cores < traces.length
      ? `${traces.length} traces do not fit on ${counted(cores, 'core')}`
      : undefined;
  if (threads || (workload.cores ?? 1) > 1) return 'SimPoint slices run on one core each';
  if (weights.length !== traces.length)
    return `each slice needs a weight, and there are ${weights.length} for ${traces.length}`;
  const areShares =
    weights.every((weight) => Number.isFinite(weight) && weight >= 0) && weights.some(Boolean);
  return areShares ? undefined : 'weights cannot be negative, or all zero';
}
