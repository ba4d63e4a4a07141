import { at } from '../../shared/input-error.ts';
import { policyText, type PolicyChoice } from '../../shared/policy-choice.ts';
import { parseCount } from '../../shared/quantity.ts';
import { sweepValues } from '../../shared/sweep.ts';
import { DEFAULT_SEED } from '../results/spec.ts';
import { checkRequest, DEFAULT_POLICY, MAX_SEED, withWorkloads } from './check.ts';
import { loadHierarchies } from './hierarchies.ts';
import type { TraceOptions } from './options.ts';
import { choicesIn, ownPoliciesIn } from './policy-files.ts';
import { LONE_KINDS, type CheckedRequest, type Host, type LoneRuns } from './request.ts';
import { refuseHopeless } from './suitability.ts';
import { identifyWorkloads } from './workloads.ts';

const SEED = { kind: 'integer', default: DEFAULT_SEED, min: 0, max: MAX_SEED } as const;

/** Reads the files that the options name, the traces last. */
export async function requestOfOptions(options: TraceOptions, host: Host): Promise<CheckedRequest> {
  const { policies = [DEFAULT_POLICY], baseline = DEFAULT_POLICY, seeds = DEFAULT_SEED } = options;
  const files = await ownPoliciesIn([
    ...policies,
    baseline,
    ...LONE_KINDS.flatMap((kind) => options[`${kind}Policy`] ?? []),
  ]);
  const choices = (option: string, list: string): PolicyChoice[] =>
    at(host.nameOf(option), () => choicesIn(list, files));
  const count = (option: 'warmup' | 'instructions'): number | undefined =>
    options[option] === undefined
      ? undefined
      : at(host.nameOf(option), () => parseCount(String(options[option])));
  const text = (option: string, list: string): string =>
    choices(option, list)
      .map((choice) => policyText(choice))
      .join();
  const lone = (kind: (typeof LONE_KINDS)[number]): LoneRuns => {
    const [policy, hierarchy] = [options[`${kind}Policy`], options[`${kind}Hierarchy`]];
    return {
      policy: policy === undefined ? undefined : text(`${kind}Policy`, policy),
      hierarchy: hierarchy === undefined ? undefined : loadHierarchies({ hierarchy }, host).hierarchies[0],
    };
  };

  const settings = checkRequest({
    workloads: [],
    ...loadHierarchies(options, host),
    policies: policies.flatMap((list) => choices('policies', list)),
    baseline: text('baseline', baseline),
    solo: lone('solo'),
    dedicated: lone('dedicated'),
    ownPolicies: [...new Set(files.values())],
    seeds: at(host.nameOf('seeds'), () => sweepValues(SEED, seeds) as number[]),
    window: { warmup: count('warmup'), instructions: count('instructions') },
  });
  const request = withWorkloads(settings, await identifyWorkloads(options, host));
  for (const warning of request.warnings) host.warn(warning);
  refuseHopeless(request);
  return request;
}
