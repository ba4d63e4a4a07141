import { changedFields, forCores, withFields, type Hierarchy } from '../../shared/hierarchy/hierarchy.ts';
import { parseHierarchy, type HierarchyPoint } from '../../shared/hierarchy/validate.ts';
import { at, errorData, isInputError } from '../../shared/input-error.ts';
import type { RunFailure } from '../../shared/result.ts';
import type { SettingValues } from '../../shared/sweep.ts';
import { setCount } from '../../sim/hierarchy.ts';
import { defaultValues } from '../../sim/policies/parameters.ts';
import { ENGINE_REVISION } from '../../sim/simulation.ts';
import { codeHash } from '../own-policies/code-hash.ts';
import type { PolicyVersion } from '../own-policies/version.ts';
import { declarationOf, whyPolicyUnsuitable, type Candidate } from '../policies/catalogue.ts';
import type { CheckedRequest, WorkloadRequest } from '../requests/request.ts';
import { DEFAULT_SEED, keyed, type KeyedSpec } from '../results/spec.ts';
import { READER_REVISION } from '../traces/identity.ts';
import { seatsOfRun } from './seats.ts';
import type { Seat, Workload } from './workload.ts';

export interface PlannedRun extends KeyedSpec {
  readonly seats: readonly Seat[];
  readonly own?: PolicyVersion;
}

/** The runs that give one set of counts: one, or one for each SimPoint slice. */
export type Measurement = readonly PlannedRun[];

export type ResultName = Pick<RunFailure, 'workload' | 'policy' | 'hierarchy' | 'seed'>;
type Cause = Omit<RunFailure, keyof ResultName>;

/** A result that was asked for, and the runs that its metrics need. */
export interface PlannedResult {
  readonly name: ResultName;
  readonly workload: Workload;
  /** With the LLC's whole size, even where that was given for each core. */
  readonly point: HierarchyPoint & { readonly llcPerCore?: boolean };
  readonly baselineName: string;
  readonly own: Measurement;
  /** Missing when the baseline does not suit. */
  readonly baseline?: Measurement;
  /** For each core, its solo and dedicated runs, and what the request chose for them. */
  readonly chosen: Pick<CheckedRequest, 'solo' | 'dedicated'>;
  readonly alone: readonly Measurement[];
  readonly dedicated: readonly Measurement[];
  readonly gap?: { readonly lru: Measurement; readonly optimum: Measurement };
}

const LRU: Candidate = { id: 'lru', parameters: {}, name: 'lru' };
/** In order of preference. Only the second suits a mix. */
const OPTIMA = ['optb', 'noptb-miss'];

/** A workload's results, by hierarchy, policy and seed. One whose policy does not suit is a failure already. */
export function planWorkload(request: CheckedRequest, workload: Workload): (PlannedResult | RunFailure)[] {
  const cores = workload.weights ? 1 : workload.seats.length;
  return request.hierarchies.flatMap((given) => {
    if (!given.hierarchy.llc.perCore) return planHierarchy(request, workload, given);
    const point = { ...given, hierarchy: forCores(given.hierarchy, cores), llcPerCore: true };
    try {
      at(`with ${cores} cores`, () =>
        parseHierarchy({ 'llc.size': point.hierarchy.llc.size }, point.hierarchy),
      );
    } catch (error) {
      if (!isInputError(error)) throw error;
      return failWorkload({ ...request, hierarchies: [given] }, workload, () => causeOf(error));
    }
    return planHierarchy(request, workload, point);
  });
}

/** A failure for each of a workload's results that `why` gives a cause for. */
export function failWorkload(
  { hierarchies, policies, seeds }: CheckedRequest,
  { name: workload }: Pick<WorkloadRequest, 'name'>,
  why: (policy: Candidate, hierarchy: Hierarchy) => Cause | undefined,
): RunFailure[] {
  return hierarchies.flatMap(({ name, hierarchy }) =>
    policies.flatMap((policy) => {
      const cause = why(policy, hierarchy);
      return cause
        ? seeds.map((seed) => ({ workload, policy: policy.name, hierarchy: name, seed, ...cause }))
        : [];
    }),
  );
}

/** `reason` follows the policy's id. */
export function refusal(policy: string, reason: string): Cause {
  return {
    message: `${policy} ${reason}`,
    code: 'policy-unsuitable',
    facts: { policy, reason },
    unsuitable: reason,
  };
}

export function causeOf(error: unknown): Cause {
  const data = errorData(error);
  return data.code === 'policy-unsuitable' ? { ...data, unsuitable: String(data.facts?.reason) } : data;
}

/** The runs of a result, those that others share first. */
export function runsOf({ own, baseline = [], alone, dedicated, gap }: PlannedResult): PlannedRun[] {
  return [...alone, ...dedicated, baseline, gap?.lru ?? [], gap?.optimum ?? [], own].flat();
}

export function isPlanned(entry: PlannedResult | RunFailure): entry is PlannedResult {
  return 'own' in entry;
}

function planHierarchy(
  request: CheckedRequest,
  workload: Workload,
  point: HierarchyPoint,
): (PlannedResult | RunFailure)[] {
  const { seats, weights, sharedAddressSpace } = workload;
  const changes = changedFields(point.hierarchy);
  const cores = weights ? 1 : seats.length;
  const traits = seats.map((seat) => seat.traits);
  const whyNot = (policy: Candidate): string | undefined =>
    whyPolicyUnsuitable(policy, point.hierarchy, cores, { traits, sharedAddressSpace });
  const measure = (policy: Candidate, seed: number): Measurement =>
    (weights ? seats.map((seat) => [seat]) : [seats]).map((group) =>
      planRun(changes, policy, seed, group, sharedAddressSpace),
    );

  const lru = measure(LRU, DEFAULT_SEED);
  const solos = (policy: Candidate, hierarchy: Hierarchy): Measurement[] => {
    if (cores === 1) return [lru];
    const fields = changedFields(hierarchy);
    return seats.map((seat) => [planRun(fields, policy, DEFAULT_SEED, [seat], false)]);
  };
  const { solo, dedicated: own } = request;
  const alone = solos(
    solo?.policy ?? LRU,
    solo?.hierarchy ? forCores(solo.hierarchy.hierarchy, cores) : point.hierarchy,
  );
  const dedicated = solos(
    own?.policy ?? LRU,
    own?.hierarchy ? forCores(own.hierarchy.hierarchy, 1) : shareOf(point.hierarchy, cores),
  );
  const optimum = OPTIMA.flatMap((id) =>
    request.policies.filter((policy) => policy.id === id && limitsMisses(policy)),
  ).find((policy) => !whyNot(policy));
  const references = request.seeds.map((seed) => ({
    baseline: whyNot(request.baseline) ? undefined : measure(request.baseline, seed),
    gap: optimum && { lru, optimum: measure(optimum, seed) },
  }));

  const chosen = cores > 1 ? { solo, dedicated: own } : {};
  const common = { workload, point, baselineName: request.baseline.name, chosen, alone, dedicated };
  return request.policies.flatMap((policy) => {
    const reason = whyNot(policy);
    return request.seeds.map((seed, index) => {
      const name = { workload: workload.name, policy: policy.name, hierarchy: point.name, seed };
      if (reason) return { ...name, ...refusal(policy.id, reason) };
      return { ...common, ...references[index], name, own: measure(policy, seed) };
    });
  });
}

/**
 * Whether an optimum's parameters leave it a limit on the measured misses. Its defaults do; another start or more
 * iterations reach the same fixed point, and every other change lets an online policy pass it.
 */
function limitsMisses(optimum: Candidate): boolean {
  if (optimum.own) return false;
  const defaults = defaultValues(declarationOf(optimum).parameters);
  return Object.entries(optimum.parameters).every(
    ([name, value]) =>
      value === defaults[name] || name === 'start' || (name === 'iterations' && value > defaults[name]),
  );
}

function planRun(
  hierarchy: SettingValues,
  { id, parameters, own }: Candidate,
  seed: number,
  group: readonly Seat[],
  sharedAddressSpace: boolean,
): PlannedRun {
  const seats = seatsOfRun(group, hierarchy);
  const definition = declarationOf({ id, own });
  const defaults = defaultValues(definition.parameters);
  const spec = {
    hierarchy,
    policy: {
      id: own?.storedAs ?? id,
      parameters: { ...defaults, ...parameters },
      revision: definition.revision ?? 1,
      ...(own && { sourceHash: own.hash, codeHash: codeHash(own) }),
    },
    programs: seats.map((seat) => seat.program),
    sharedAddressSpace,
    // A policy that draws no random numbers is run once for all seeds, unless they shuffle the sets.
    seed: definition.randomised || hierarchy['llc.shuffleSets'] ? seed : DEFAULT_SEED,
    engineRevision: ENGINE_REVISION,
    readerRevision: READER_REVISION,
  };
  return { ...keyed(spec, defaults), seats, own };
}

/** The hierarchy with one core's share of the LLC's sets. */
function shareOf(hierarchy: Hierarchy, cores: number): Hierarchy {
  const { llc, lineSize } = hierarchy;
  const sets = Math.max(1, Math.floor(setCount(llc, lineSize) / cores));
  return withFields({ 'llc.size': sets * llc.ways * lineSize }, hierarchy);
}
