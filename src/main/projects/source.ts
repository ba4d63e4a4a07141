import type { Project } from '../../shared/project/schema.ts';
import { projectScope } from '../explain/scope.ts';
import { figureSource, type FigureSource } from '../explain/source.ts';
import type { PolicyVersion } from '../own-policies/version.ts';
import { gapsIn } from '../requests/check.ts';
import { experimentRequest, requestOfExperiment } from '../requests/from-project.ts';
import { findExperiment, projectDatabase, storedPolicies } from './contents.ts';

export interface Opened {
  readonly folder: string;
  readonly project: Project;
}

/** What a project has stored for one of its experiments, or without one for its traces. */
export function storedSource(
  { folder, project }: Opened,
  id?: string,
  own: readonly PolicyVersion[] = storedPolicies(folder, project),
  onNotice?: (message: string) => void,
): FigureSource {
  const experiment = id === undefined ? undefined : findExperiment(project, id);
  const isComplete = experiment && gapsIn(requestOfExperiment(folder, project, experiment, own)).length === 0;
  const request =
    isComplete || experiment?.champSim ? experimentRequest(folder, project, experiment, own) : undefined;
  return figureSource(projectScope(folder, project, projectDatabase(folder, onNotice), request), own);
}
