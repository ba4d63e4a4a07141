import type { TraceTraits } from '../trace/chunk.ts';
import type { ParameterValues } from './parameters.ts';
import type { Geometry, PolicyDefinition, PolicyNeeds } from './policy.ts';

export interface Workload {
  /** One entry for each trace whose traits are known. */
  readonly traits: readonly TraceTraits[];
  readonly sharedAddressSpace: boolean;
}

/** Why a policy cannot run on a machine and a workload, as words that follow its id. */
export function whyUnsuitable(
  policy: Pick<PolicyDefinition, 'needs' | 'refuse'>,
  parameters: ParameterValues,
  geometry: Geometry,
  workload: Workload,
): string | undefined {
  const needs = policy.needs ?? {};
  const mismatch = whyWrongProcessor(needs, geometry, workload);
  if (mismatch) return mismatch;
  if (needs.inclusion && !needs.inclusion.includes(geometry.inclusion)) {
    return `needs llc.inclusion=${needs.inclusion.join(' or ')}, and this LLC is ${geometry.inclusion}`;
  }
  if (geometry.inclusion !== 'non-inclusive' && workload.traits.some((traits) => traits.belowPrivate)) {
    return `cannot run this trace on an ${geometry.inclusion} LLC: it was recorded below the private caches, whose contents that mode needs`;
  }
  if (geometry.inclusion === 'exclusive' && geometry.hierarchy.llc.prefetcher !== 'none') {
    return 'cannot run with a prefetcher in an exclusive LLC, which would fetch lines that L2 holds';
  }
  if (needs.singleCore && geometry.cores > 1) {
    return `works on one core, and this workload has ${geometry.cores}`;
  }
  if (needs.contents && workload.traits.some((traits) => !traits.contents)) {
    return 'needs line contents, which this trace does not record (NVMain traces and a CSV data column do)';
  }
  if (needs.pcs && workload.traits.some((traits) => !traits.pcs)) {
    return 'predicts from PCs, which this trace does not record';
  }
  if (needs.future) {
    const cause = whyFutureVaries(geometry, workload);
    if (cause) return `needs to know the future requests, and with ${cause} they depend on the policy`;
  }
  return policy.refuse?.(geometry, parameters);
}

function whyWrongProcessor(
  needs: PolicyNeeds,
  { hierarchy, cores }: Geometry,
  { traits }: Workload,
): string | undefined {
  if (hierarchy.processor !== 'gpu') {
    const remedy = 'use the gpu preset, or another hierarchy with processor=gpu';
    if (traits.some(({ gpu }) => gpu)) return `cannot run a GPU's trace on a CPU: ${remedy}`;
    return needs.gpu ? `works in a GPU's L1 caches: ${remedy}` : undefined;
  }
  if (traits.some(({ gpu }) => !gpu))
    return "cannot run a CPU's trace on a GPU, which needs thread blocks and warps";
  if (cores > 1) return 'cannot run a mix or threads on a GPU, which runs one trace on all its gpu.units';
  if (needs.inclusion?.includes('non-inclusive') === false) {
    return `needs an ${needs.inclusion.join(' or ')} LLC, and a GPU's L2 is non-inclusive`;
  }
  return undefined;
}

function whyFutureVaries({ inclusion, hierarchy, cores }: Geometry, workload: Workload): string | undefined {
  if (hierarchy.processor === 'gpu') return "a GPU's warps, which run as their data arrives,";
  if (inclusion === 'inclusive') return 'an inclusive LLC';
  if (hierarchy.llc.prefetcher !== 'none') return 'a prefetcher in the LLC';
  if (workload.sharedAddressSpace && cores > 1) return 'threads that share memory';
  return undefined;
}
