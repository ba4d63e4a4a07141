import type { ExperimentPlan, Unsuitable } from '../../shared/api/experiments.ts';
import { isInputError } from '../../shared/input-error.ts';
import type { RunFailure } from '../../shared/result.ts';
import { gapsIn } from '../requests/check.ts';
import type { RunRequest } from '../requests/request.ts';
import { freeBytes, storeLimit } from '../traces/limit.ts';
import type { OpenProject } from './open-project.ts';

const NOTHING = { total: 0, stored: 0, missing: 0, unsuitable: [], warnings: [], notes: [] };

export function planExperiment(open: OpenProject, experiment: string): ExperimentPlan {
  const request = open.results.request(experiment);
  const errors = gapsIn(request);
  if (errors.length > 0) return { ...NOTHING, errors };
  try {
    const { total, stored, failures, cost, warnings: notes } = open.results.forecast(request);
    const doomed = failures.filter((failure) => !failure.unsuitable).map((failure) => failure.message);
    const obstacles = (request.ownPolicies ?? []).flatMap(({ obstacle }) => obstacle ?? []);
    return {
      total,
      stored,
      missing: total - stored,
      unsuitable: groupUnsuitable(failures),
      errors: [],
      notes,
      // The room on the disk changes while the forecast stays the same.
      ...(cost && {
        cost: {
          seconds: cost.seconds,
          diskBytes: cost.diskBytes,
          freeBytes: freeBytes(),
          limitBytes: storeLimit(),
        },
      }),
      warnings: [
        ...new Set(doomed),
        ...(stored < total ? [...traceWarnings(open, request), ...obstacles] : []),
      ],
    };
  } catch (error) {
    if (!isInputError(error)) throw error;
    return { ...NOTHING, errors: [error.message] };
  }
}

function groupUnsuitable(failures: readonly RunFailure[]): Unsuitable[] {
  const refusals = failures.filter((failure) => failure.unsuitable);
  const groups = Map.groupBy(refusals, ({ policy, unsuitable }) => `${policy} ${unsuitable}`);
  return [...groups.values()].map((group) => ({
    policy: group[0].policy,
    reason: group[0].unsuitable!,
    workloads: [...new Set(group.map(({ workload }) => workload))],
    hierarchies: [...new Set(group.map(({ hierarchy }) => hierarchy))],
  }));
}

function traceWarnings({ project, survey }: OpenProject, { workloads }: RunRequest): string[] {
  const used = new Set(workloads.flatMap(({ traces }) => traces.map(({ name }) => name)));
  const statuses = survey.statuses();
  return project.traces.flatMap(({ id, name }) => {
    const { state, message } = statuses[id];
    return used.has(name) && (state === 'missing' || state === 'failed') ? `${name}: ${message}` : [];
  });
}
