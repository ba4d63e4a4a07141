import type { Experiment, Project } from '../../../shared/project/schema.ts';
import { findExperiment } from '../../projects/contents.ts';
import { requestOfExperiment, requestsToRun, unreadiness } from '../../requests/from-project.ts';
import type { CheckedRequest } from '../../requests/request.ts';
import { printWarning } from './terminal.ts';
import { consentIn } from './trust-prompt.ts';

/** Those that are named, or else all. One that cannot run yet is left out with a warning. */
export function readyExperiments(folder: string, project: Project, names?: readonly string[]): Experiment[] {
  const named = names?.map((id) => findExperiment(project, id));
  return [...new Set(named ?? project.experiments)].filter((experiment) => {
    const error = unreadiness(experiment, requestOfExperiment(folder, project, experiment));
    if (error) printWarning(error.message);
    return !error;
  });
}

/** Asks for trust where it is needed, and warns of settings that have no effect. */
export async function checkedRequests(
  folder: string,
  project: Project,
  experiments: readonly Experiment[],
  flags: { readonly trust?: boolean },
): Promise<CheckedRequest[]> {
  const requests = await requestsToRun(folder, project, experiments, consentIn(folder, flags));
  for (const warning of new Set(requests.flatMap(({ warnings }) => warnings))) printWarning(warning);
  return requests;
}
