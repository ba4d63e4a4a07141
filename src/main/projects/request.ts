import { join, resolve } from 'node:path';
import { expandHierarchy } from '../../shared/hierarchy/validate.ts';
import { at, InputError } from '../../shared/input-error.ts';
import { parsePolicyList, type PolicyChoice } from '../../shared/policy-choice.ts';
import type { Experiment, Project, ProjectTrace } from '../../shared/project/schema.ts';
import { unknownName } from '../../shared/suggest.ts';
import { readProjectPolicy, storedPolicy } from '../own-policies/project.ts';
import type { PolicyVersion } from '../own-policies/version.ts';
import { catalogueEntries, expandChoice } from '../policies/catalogue.ts';
import { ResultsDatabase } from '../results/database.ts';
import { MAX_RESULTS, type NamedTrace, type RunRequest, type WorkloadRequest } from '../runs/request.ts';
import { RESULTS_FILE } from './location.ts';

/** An experiment with its references followed: all that decides its results and their names. */
export interface ExperimentInputs extends Pick<Experiment, 'baseline' | 'window' | 'seeds' | 'sweeps'> {
  readonly workloads: readonly WorkloadRequest[];
  readonly hierarchies: Project['hierarchies'];
  readonly policies: readonly PolicyChoice[];
  /** Those that it uses. */
  readonly ownPolicies: readonly PolicyVersion[];
}

export function projectDatabase(folder: string, onNotice?: (message: string) => void): ResultsDatabase {
  return new ResultsDatabase(join(folder, RESULTS_FILE), { onNotice });
}

/** By its id, or else its name. */
export function findExperiment({ experiments }: Project, wanted: string): Experiment {
  const found =
    experiments.find(({ id }) => id === wanted) ?? experiments.find(({ name }) => name === wanted);
  if (found) return found;
  throw unknownName(
    'experiment',
    wanted,
    experiments.map(({ id }) => id),
  );
}

export function namedTrace(folder: string, { name, hash, options, path }: ProjectTrace): NamedTrace {
  // A path typed on Windows may have backslashes.
  return { name, hash, options, path: path && resolve(folder, path.replaceAll('\\', '/')) };
}

/** Without running any: their results can be listed, but none computed. `loadTrusted` makes them ready to run. */
export function storedPolicies(folder: string, { ownPolicies }: Project): PolicyVersion[] {
  return ownPolicies.map((policy) =>
    storedPolicy(policy, readProjectPolicy(folder, policy), projectDatabase(folder)),
  );
}

export function inputsOf(
  folder: string,
  project: Project,
  experiment: Experiment,
  own: readonly PolicyVersion[] = storedPolicies(folder, project),
): ExperimentInputs {
  const traces = new Map(project.traces.map((trace) => [trace.id, namedTrace(folder, trace)]));
  const workloads = new Map<string, WorkloadRequest>();
  for (const [id, trace] of traces) workloads.set(id, { name: trace.name, traces: [trace] });
  for (const { id, name, slices } of project.simPointGroups) {
    const weights = slices.map(({ weight }) => weight);
    workloads.set(id, { name, traces: slices.map(({ trace }) => traces.get(trace)!), weights });
  }
  for (const { id, name, cores, sharedAddressSpace: threads } of project.mixes) {
    workloads.set(id, { name, traces: cores.map((trace) => traces.get(trace)!), threads });
  }
  const { baseline, window, seeds, sweeps } = experiment;
  const policies = picked(project.policySets, experiment.policySets).flatMap(({ policies }) => policies);
  const ids = [baseline.split(':')[0].trim(), ...policies.map(({ id }) => id)];
  return {
    workloads: [...new Set(experiment.workloads)].map((id) => workloads.get(id)!),
    hierarchies: picked(project.hierarchies, experiment.hierarchies),
    ownPolicies: own.filter(({ id }) => ids.some((used) => used === id || used.toLowerCase() === id)),
    ...{ policies, baseline, window, seeds, sweeps },
  };
}

/** Equal for inputs that give the same results under the same names. Where a trace's file is does not matter. */
export function fingerprintOf(inputs: ExperimentInputs): string {
  return JSON.stringify(inputs, (key, value) => (key === 'traces' ? value.map(withoutPath) : value));
}

/** What an experiment lacks before it can run. */
export function gapsIn({ workloads, hierarchies, policies }: ExperimentInputs): string[] {
  const lists = { workload: workloads, hierarchy: hierarchies, policy: policies };
  return Object.entries(lists).flatMap(([word, list]) =>
    list.length === 0 ? `Choose at least one ${word}.` : [],
  );
}

/** Throws an InputError for an unknown policy or a bad sweep. */
export function requestOf(inputs: ExperimentInputs): RunRequest {
  const { workloads, window, seeds, sweeps, ownPolicies } = inputs;
  const catalogue = catalogueEntries(ownPolicies);
  const [baseline, ...others] = at('baseline', () => parsePolicyList(inputs.baseline, catalogue));
  if (others.length > 0)
    throw new InputError('sweep-not-allowed', 'the baseline must be one policy, not a list', {
      option: 'baseline',
    });
  const [{ name: baselineName }] = at('baseline', () => expandChoice(baseline, ownPolicies));
  const policies = expandWithinLimit(inputs.policies, (choice) => expandChoice(choice, ownPolicies));
  return {
    workloads,
    hierarchies: expandWithinLimit(inputs.hierarchies, ({ name, machine }) =>
      at(name, () => expandHierarchy(name, machine, sweeps)),
    ),
    policies: policies.some(({ name }) => name === baselineName) ? policies : [baseline, ...policies],
    ...{ baseline, ownPolicies, seeds, window },
  };
}

/** The runner's request for one of a project's experiments. */
export function experimentRequest(
  folder: string,
  project: Project,
  experiment: Experiment,
  own?: readonly PolicyVersion[],
): RunRequest {
  return at(`experiment "${experiment.name}"`, () => requestOf(inputsOf(folder, project, experiment, own)));
}

/** Stops early, since many long sweeps could fill the memory before the runner counts them. */
function expandWithinLimit<Choice, Point>(
  choices: readonly Choice[],
  expand: (choice: Choice) => Point[],
): Point[] {
  const points: Point[] = [];
  for (const choice of choices) {
    if (points.push(...expand(choice)) <= MAX_RESULTS) continue;
    throw new InputError(
      'over-limit',
      `this experiment has more than ${MAX_RESULTS} runs, which is the limit. Split it into several.`,
      { limit: MAX_RESULTS },
    );
  }
  return points;
}

function picked<Item extends { id: string }>(items: readonly Item[], ids: readonly string[]): Item[] {
  return [...new Set(ids)].map((id) => items.find((item) => item.id === id)!);
}

function withoutPath(trace: NamedTrace): NamedTrace {
  return { ...trace, path: undefined };
}
