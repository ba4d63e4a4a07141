import { importedSeries } from '../../shared/champsim/series.ts';
import { at, InputError } from '../../shared/input-error.ts';
import { heaviestSlice } from '../../shared/project/programs.ts';
import { referencePolicies } from '../../shared/project/dependants.ts';
import type { Experiment, Project } from '../../shared/project/schema.ts';
import { readyPolicies, type Consent } from '../own-policies/consent.ts';
import type { PolicyVersion } from '../own-policies/version.ts';
import { namedTrace, storedPolicies } from '../projects/contents.ts';
import { checkRequest, gapsIn } from './check.ts';
import type { CheckedRequest, NamedTrace, RunRequest, WorkloadRequest } from './request.ts';

/** An experiment with its references followed. It is not checked, so this never throws. */
export function requestOfExperiment(
  folder: string,
  project: Project,
  experiment: Experiment,
  own: readonly PolicyVersion[] = storedPolicies(folder, project),
): RunRequest {
  const traces = new Map(project.traces.map((trace) => [trace.id, namedTrace(folder, trace)]));
  const workloads = new Map<string, WorkloadRequest>();
  for (const [id, trace] of traces) workloads.set(id, { name: trace.name, traces: [trace] });
  const standIns = new Map<string, { trace: NamedTrace; slice: string }>();
  for (const group of project.simPointGroups) {
    const { id, name, slices } = group;
    const heaviest = traces.get(heaviestSlice(group))!;
    standIns.set(id, { trace: { ...heaviest, name }, slice: heaviest.name });
    const weights = slices.map(({ weight }) => weight);
    workloads.set(id, { name, traces: slices.map(({ trace }) => traces.get(trace)!), weights });
  }
  for (const { id, name, cores, sharedAddressSpace: threads } of project.mixes) {
    const slices = [...new Set(cores)].flatMap((core) => standIns.get(core)?.slice ?? []);
    const seated = cores.map((core) => standIns.get(core)?.trace ?? traces.get(core)!);
    workloads.set(id, {
      name,
      traces: seated,
      threads,
      ...(slices.length > 0 && { heaviestSlices: slices }),
    });
  }
  const { baseline, window, seeds, sweeps } = experiment;
  const policies = picked(project.policySets, experiment.policySets).flatMap(({ policies }) => policies);
  const ids = [
    ...referencePolicies(experiment).map((text) => text.split(':')[0].trim()),
    ...policies.map(({ id }) => id),
  ];
  const lone = (runs: Experiment['solo']): RunRequest['solo'] => {
    const item = project.hierarchies.find(({ id }) => id === runs?.hierarchy);
    return runs && { policy: runs.policy, hierarchy: item && { name: item.name, hierarchy: item.machine } };
  };
  return {
    solo: lone(experiment.solo),
    dedicated: lone(experiment.dedicated),
    workloads: [...new Set(experiment.workloads)].map((id) => workloads.get(id)!),
    hierarchies: picked(project.hierarchies, experiment.hierarchies).map(({ name, machine }) => ({
      name,
      hierarchy: machine,
    })),
    // A set serves many experiments, and need not suit each in full.
    policies: policies.map((choice) => ({ ...choice, optional: true })),
    listsBaseline: true,
    ownPolicies: own.filter(({ id }) => ids.some((used) => used === id || used.toLowerCase() === id)),
    ...{ baseline, window, seeds, sweeps },
    ...(experiment.champSim && { imported: importedSeries(project, experiment) }),
  };
}

/** The same, checked. Without `own` it is good for listing results, and runs no own policy. */
export function experimentRequest(
  folder: string,
  project: Project,
  experiment: Experiment,
  own?: readonly PolicyVersion[],
): CheckedRequest {
  return at(`experiment "${experiment.name}"`, () =>
    checkRequest(requestOfExperiment(folder, project, experiment, own)),
  );
}

/** Why an experiment cannot run yet, if it cannot. */
export function unreadiness({ id, name }: Experiment, request: RunRequest): InputError | undefined {
  const gaps = gapsIn(request);
  const message = `The experiment "${name}" is not ready. ${gaps.join(' ')}`;
  return gaps.length > 0
    ? new InputError('experiment-not-ready', message, { experiment: id, gaps })
    : undefined;
}

/** Requests whose own policies are loaded. A mistake in the last is reported before hours go into the first. */
export async function requestsToRun(
  folder: string,
  project: Project,
  experiments: readonly Experiment[],
  consent: Consent,
): Promise<CheckedRequest[]> {
  const used = experiments.flatMap((experiment) => {
    const request = requestOfExperiment(folder, project, experiment);
    const error = unreadiness(experiment, request);
    if (error) throw error;
    return request.ownPolicies ?? [];
  });
  const own = await readyPolicies(used, consent);
  return experiments.map((experiment) => experimentRequest(folder, project, experiment, own));
}

/** Equal for requests that give the same results under the same names. Where a trace's file is does not matter. */
export function fingerprintOf(request: RunRequest): string {
  return JSON.stringify(request, (key, value) => (key === 'traces' ? value.map(withoutPath) : value));
}

function picked<Item extends { id: string }>(items: readonly Item[], ids: readonly string[]): Item[] {
  return [...new Set(ids)].map((id) => items.find((item) => item.id === id)!);
}

function withoutPath(trace: NamedTrace): NamedTrace {
  return { ...trace, path: undefined };
}
