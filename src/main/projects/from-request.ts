import { fieldsText } from '../../shared/hierarchy/hierarchy.ts';
import type { HierarchyPoint } from '../../shared/hierarchy/validate.ts';
import { InputError } from '../../shared/input-error.ts';
import type { PolicyChoice } from '../../shared/policy-choice.ts';
import { isSame } from '../../shared/project/merge.ts';
import { identities } from '../../shared/project/names.ts';
import { parseProject } from '../../shared/project/references.ts';
import { emptyProject, type Experiment, type Project } from '../../shared/project/schema.ts';
import {
  LONE_KINDS,
  type NamedTrace,
  type CheckedRequest,
  type WorkloadRequest,
} from '../requests/request.ts';
import { givenOptions } from '../results/trace-facts.ts';
import { traceId } from '../traces/identity.ts';
import { storedPath } from './location.ts';

/** A project for `folder` with one experiment, which gives the request's results. */
export function projectOfRequest(name: string, folder: string, request: CheckedRequest): Project {
  const project = emptyProject(name);
  const workloads = addWorkloads(project, folder, request.workloads);
  const sweeps = addHierarchies(project, request.hierarchies);
  const hierarchies = project.hierarchies.map(({ id }) => id);
  const [solo, dedicated] = LONE_KINDS.map((kind) => {
    const { policy, hierarchy } = request[kind] ?? {};
    return policy && { policy: policy.name, hierarchy: hierarchy && hierarchyId(project, hierarchy) };
  });
  return parseProject({
    ...project,
    ownPolicies: request.ownPolicies.map(({ id, file }) => ({ id, path: storedPath(folder, file) })),
    policySets: [{ id: 'policies', name: 'Policies', policies: request.choices.map(storedChoice) }],
    experiments: [
      {
        id: 'comparison',
        name: 'Comparison',
        workloads,
        hierarchies,
        policySets: ['policies'],
        baseline: request.baseline.name,
        ...{
          window: { warmup: request.window.warmup, instructions: request.window.instructions },
          seeds: request.seeds,
          sweeps,
          solo,
          dedicated,
        },
      },
    ],
  });
}

/** A project for `folder` that has only these workloads. */
export function projectOfWorkloads(
  name: string,
  folder: string,
  workloads: readonly WorkloadRequest[],
): Project {
  const project = emptyProject(name);
  addWorkloads(project, folder, workloads);
  return parseProject(project);
}

function storedChoice({ id, parameters = {} }: PolicyChoice): PolicyChoice {
  return Object.keys(parameters).length > 0 ? { id, parameters } : { id };
}

function addWorkloads(project: Project, folder: string, workloads: readonly WorkloadRequest[]): string[] {
  const identity = identities(project, 'traces');
  const known = new Map<string, string>();
  const idOf = (trace: NamedTrace): string => {
    if (!known.has(traceId(trace))) {
      const path = trace.path && storedPath(folder, trace.path);
      const item = { ...identity(trace.name), hash: trace.hash, path, options: givenOptions(trace) };
      project.traces.push(item);
      known.set(traceId(trace), item.id);
    }
    return known.get(traceId(trace))!;
  };
  const ids = workloads.map(({ name, traces, weights, threads, cores }) => {
    if (threads && cores)
      throw new InputError(
        'cores-decided-by-threads',
        "in a project, the traces' own threads decide the cores",
      );
    const members = traces.map(idOf);
    if (!weights && !threads && (cores ?? traces.length) === 1) return members[0];
    const named = identity(name);
    if (weights) {
      const slices = members.map((trace, index) => ({ trace, weight: weights[index] }));
      project.simPointGroups.push({ ...named, slices: slices.filter(({ weight }) => weight > 0) });
    } else {
      const seats = Array.from(
        { length: cores ?? traces.length },
        (_, core) => members[core % members.length],
      );
      project.mixes.push({ ...named, cores: seats, sharedAddressSpace: threads });
    }
    return named.id;
  });
  return [...new Set(ids)];
}

/** Adds the hierarchy, unless the project has it. */
function hierarchyId(project: Project, { name, hierarchy: machine }: Omit<HierarchyPoint, 'swept'>): string {
  const known = project.hierarchies.find((item) => isSame(item.machine, machine));
  const item = known ?? { ...identities(project, 'hierarchies')(name), machine };
  if (!known) project.hierarchies.push(item);
  return item.id;
}

/** Each hierarchy is saved as its sweep's first point. Returns the sweeps that give the others. */
function addHierarchies(project: Project, points: readonly HierarchyPoint[]): Experiment['sweeps'] {
  const identity = identities(project, 'hierarchies');
  const first = points[0].swept;
  for (const { name, hierarchy } of points.filter(({ swept }) => isSame(swept, first))) {
    project.hierarchies.push({
      ...identity(name.slice(0, name.length - fieldsText(first).length)),
      machine: hierarchy,
    });
  }
  return Object.fromEntries(
    Object.keys(first).map((path) => [path, [...new Set(points.map(({ swept }) => swept[path]))]]),
  );
}
