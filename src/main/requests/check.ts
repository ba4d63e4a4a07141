// The one place where a request is checked and expanded. It reads no file.
import { overlapsAmong } from '../../shared/analysis/overlaps.ts';
import { counted } from '../../shared/counted.ts';
import { describeCondition, fieldApplies, fieldAt } from '../../shared/hierarchy/hierarchy.ts';
import { expandHierarchy, MAX_CORES, type HierarchyPoint } from '../../shared/hierarchy/validate.ts';
import { at, InputError } from '../../shared/input-error.ts';
import { parsePolicyList, type PolicyChoice } from '../../shared/policy-choice.ts';
import {
  catalogueEntries,
  expandChoice,
  whyPolicyUnsuitable,
  type Candidate,
} from '../policies/catalogue.ts';
import { DEFAULT_SEED } from '../results/spec.ts';
import { givenOptions } from '../results/trace-facts.ts';
import { checkWindow } from '../runs/window.ts';
import {
  leastCores,
  LONE_KINDS,
  resultCount,
  type CheckedRequest,
  type RunRequest,
  type WorkloadRequest,
} from './request.ts';

export const MAX_RESULTS = 100_000;
export const MAX_SEED = 2 ** 31 - 1;
export const DEFAULT_POLICY = 'lru';

/** Throws an InputError for a request that is wrong as a whole. One with an empty list passes: see `gapsIn`. */
export function checkRequest(request: RunRequest): CheckedRequest {
  const { window = {}, ownPolicies = [] } = request;
  const { hierarchies, warnings } = checkHierarchies(request);
  const choices = withAllSpeltOut(request);
  const points = expandWithinLimit(choices, ({ optional, ...choice }) =>
    expandChoice(choice, ownPolicies).map((point) => ({ ...point, optional })),
  );
  const baseline = at('baseline', () => onePolicy(request.baseline, request, 'baseline'));
  if (request.listsBaseline && !points.some(({ name }) => name === baseline.name))
    points.unshift({ ...baseline, optional: true });
  const policies = [...new Map(points.map((point) => [point.name, point])).values()];
  const seeds = checkSeeds(request);
  checkWindow(window);
  const settings = { hierarchies, policies, choices, baseline, ownPolicies, seeds, window, warnings };
  return withWorkloads(
    { ...settings, ...checkLoneRuns(request, hierarchies), imported: request.imported, workloads: [] },
    request.workloads,
  );
}

/** For a builder that checks all else first, so that a slip is reported before large files are read. */
export function withWorkloads(
  settings: CheckedRequest,
  workloads: readonly WorkloadRequest[],
): CheckedRequest {
  const runsOn =
    settings.hierarchies.some(({ hierarchy }) => hierarchy.mix.method === 'champsim') &&
    workloads.some((workload) => workload.threads || leastCores(workload) > 1);
  const request = {
    ...settings,
    workloads,
    window: runsOn ? { ...settings.window, runsOn } : settings.window,
  };
  if (resultCount(request) > MAX_RESULTS) throw tooManyRuns(resultCount(request));
  for (const workload of workloads) {
    const fault = workloadFault(workload);
    if (fault)
      throw new InputError('invalid-workload', `${workload.name}: ${fault}`, { workload: workload.name });
  }
  const overlaps = overlapsAmong(
    workloads.map((workload) => ({ name: workload.name, parts: partsOf(workload) })),
  );
  return { ...request, warnings: [...request.warnings, ...overlaps] };
}

/** A text for each run that a workload needs under one policy. Equal texts are the same run. */
function partsOf(workload: WorkloadRequest): string[] {
  const { traces, weights, threads = false } = workload;
  const programs = traces.map((trace) => JSON.stringify([trace.hash, givenOptions(trace), trace.thread]));
  return (weights ? programs : [programs.join()]).map((part) => `${part} ${leastCores(workload)} ${threads}`);
}

/** What an experiment lacks before it can run. */
export function gapsIn({ workloads, hierarchies, policies }: RunRequest): string[] {
  const lists = { workload: workloads, hierarchy: hierarchies, policy: policies };
  return Object.entries(lists).flatMap(([word, list]) =>
    list.length === 0 ? `Choose at least one ${word}.` : [],
  );
}

export function checkHierarchies({
  hierarchies: given,
  sweeps = {},
}: Pick<RunRequest, 'hierarchies' | 'sweeps'>): Pick<CheckedRequest, 'hierarchies' | 'warnings'> {
  const fields = Object.keys(sweeps).map((path) => fieldAt(path));
  const hierarchies = expandWithinLimit(given, ({ name, hierarchy, swept = {} }): HierarchyPoint[] => {
    if (fields.length === 0) return [{ name, hierarchy, swept }];
    const expand = (): HierarchyPoint[] => expandHierarchy(name, hierarchy, sweeps);
    return given.length > 1 ? at(name, expand) : expand();
  });
  const warnings = fields
    .filter(
      (field) => given.length > 0 && !hierarchies.some(({ hierarchy }) => fieldApplies(hierarchy, field)),
    )
    .map((field) => `${field.path} has no effect here. It needs ${describeCondition(field)}.`);
  return { hierarchies, warnings };
}

function withAllSpeltOut({ policies, ownPolicies = [] }: RunRequest): RunRequest['policies'] {
  const named = policies.filter(({ id }) => id !== 'all' || ownPolicies.some((own) => own.id === id));
  if (named.length === policies.length) return policies;
  const others = catalogueEntries().filter(
    ({ id }) => !named.some((choice) => choice.id.toLowerCase() === id),
  );
  return [...named, ...others.map(({ id }) => ({ id, optional: true }))];
}

function checkLoneRuns(
  request: RunRequest,
  points: readonly HierarchyPoint[],
): Pick<CheckedRequest, 'solo' | 'dedicated'> {
  const checked = LONE_KINDS.flatMap((kind) => {
    const { policy: choice, hierarchy } = request[kind] ?? {};
    if (!choice && !hierarchy) return [];
    const policy = at(`${kind} runs`, () => onePolicy(choice, request, `${kind}Policy`));
    for (const point of hierarchy ? [hierarchy] : points) {
      const reason = whyPolicyUnsuitable(policy, point.hierarchy, 1, {
        traits: [],
        sharedAddressSpace: false,
      });
      if (reason)
        throw new InputError('policy-unsuitable', `${kind} runs on ${point.name}: ${policy.id} ${reason}`, {
          policy: policy.id,
          reason,
        });
    }
    return [[kind, { policy, hierarchy }]];
  });
  return Object.fromEntries(checked);
}

function onePolicy(
  given: PolicyChoice | string = DEFAULT_POLICY,
  { ownPolicies }: RunRequest,
  option: string,
): Candidate {
  const choices = typeof given === 'string' ? parsePolicyList(given, catalogueEntries(ownPolicies)) : [given];
  const points = expandChoice(choices[0], ownPolicies);
  if (choices.length === 1 && points.length === 1) return points[0];
  throw new InputError(
    'sweep-not-allowed',
    `it must be one policy, not a ${choices.length > 1 ? 'list' : 'sweep'}`,
    {
      option,
    },
  );
}

function checkSeeds({ seeds = [] }: RunRequest): number[] {
  const value = seeds.find((seed) => !Number.isInteger(seed) || seed < 0 || seed > MAX_SEED);
  if (value === undefined) return seeds.length > 0 ? [...new Set(seeds)] : [DEFAULT_SEED];
  throw new InputError('invalid-value', `a seed is a whole number from 0 to ${MAX_SEED}, not ${value}`, {
    option: 'seeds',
    value,
  });
}

/** Stops early, since many long sweeps could fill the memory before they are counted. */
function expandWithinLimit<Choice, Point>(
  choices: readonly Choice[],
  expand: (choice: Choice) => Point[],
): Point[] {
  const points: Point[] = [];
  for (const choice of choices) if (points.push(...expand(choice)) > MAX_RESULTS) throw tooManyRuns();
  return points;
}

function tooManyRuns(count?: number): InputError {
  const message = `this experiment has ${count ?? `more than ${MAX_RESULTS}`} runs, and the limit is ${MAX_RESULTS}. Split it into several.`;
  return new InputError('over-limit', message, { count, limit: MAX_RESULTS });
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
