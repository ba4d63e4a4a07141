// What does not suit, and whether that is an error, a failure of some runs, or no fault at all.
import { InputError } from '../../shared/input-error.ts';
import type { RunFailure } from '../../shared/result.ts';
import { whyPolicyUnsuitable } from '../policies/catalogue.ts';
import { failWorkload, refusal } from '../runs/plan.ts';
import { leastCores, resultCount, type CheckedRequest, type WorkloadRequest } from './request.ts';

/** The refusals that follow from the hierarchy and the number of cores, whatever the traces hold. */
export function unsuitableForMachine(request: CheckedRequest, workload: WorkloadRequest): RunFailure[] {
  const cores = leastCores(workload);
  const sharing = { traits: [], sharedAddressSpace: workload.threads === true };
  return failWorkload(request, workload, (policy, hierarchy) => {
    const unsuitable = whyPolicyUnsuitable(policy, hierarchy, cores, sharing);
    return unsuitable === undefined ? undefined : refusal(policy.id, unsuitable);
  });
}

/** Throws for a policy that was asked for by name and can run nowhere. One that suits part of a sweep runs there. */
export function refuseHopeless(request: CheckedRequest): void {
  const named = [...request.policies.filter(({ optional }) => !optional), request.baseline];
  const hopeless = named.flatMap((policy) => {
    const alone = { ...request, policies: [policy] };
    const failures = request.workloads.flatMap((workload) => unsuitableForMachine(alone, workload));
    return failures.length === resultCount(alone) ? failures.slice(0, 1) : [];
  });
  if (hopeless.length === 0) return;
  const messages = new Set(hopeless.map(({ message }) => message));
  throw new InputError('policy-unsuitable', [...messages].join('\n'), hopeless[0].facts);
}

/** Parts the refusals of optional policies from the failures. */
export function sortFailures(
  { policies }: CheckedRequest,
  all: readonly RunFailure[],
): { failures: RunFailure[]; leftOut: RunFailure[] } {
  const optional = new Set(policies.filter(({ optional }) => optional).map(({ name }) => name));
  const { failures = [], leftOut = [] } = Object.groupBy(all, ({ policy, unsuitable }) =>
    unsuitable && optional.has(policy) ? 'leftOut' : 'failures',
  );
  return { failures, leftOut };
}
