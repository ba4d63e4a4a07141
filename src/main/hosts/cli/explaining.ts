import type { ExplanationPanel } from '../../../shared/figures/topics.ts';
import { InputError } from '../../../shared/input-error.ts';
import type { Project } from '../../../shared/project/schema.ts';
import { computeSubjects, missingSubjects } from '../../explain/compute.ts';
import { projectScope } from '../../explain/scope.ts';
import { figureSource, type FigureSource } from '../../explain/source.ts';
import { readyPolicies } from '../../own-policies/consent.ts';
import type { PolicyVersion } from '../../own-policies/version.ts';
import { findExperiment, projectDatabase, storedPolicies } from '../../projects/contents.ts';
import { gapsIn } from '../../requests/check.ts';
import { experimentRequest, requestOfExperiment } from '../../requests/from-project.ts';
import { withWorkers, type WorkerFlags } from './run-and-print.ts';
import { printWarning } from './terminal.ts';
import { consentIn } from './trust-prompt.ts';

interface Opened {
  readonly folder: string;
  readonly project: Project;
}

/** What a project has stored for one of its experiments, or without one for its traces. */
export function projectSource(
  { folder, project }: Opened,
  id?: string,
  own: readonly PolicyVersion[] = storedPolicies(folder, project),
): FigureSource {
  const experiment = id === undefined ? undefined : findExperiment(project, id);
  const isComplete = experiment && gapsIn(requestOfExperiment(folder, project, experiment, own)).length === 0;
  const request = isComplete ? experimentRequest(folder, project, experiment, own) : undefined;
  return figureSource(projectScope(folder, project, projectDatabase(folder, printWarning), request), own);
}

/** Computes what the panels lack, with progress. */
export async function computeMissing(
  panels: readonly ExplanationPanel[],
  source: FigureSource,
  flags: WorkerFlags,
): Promise<void> {
  const subjects = missingSubjects(panels, source);
  if (subjects.length === 0) return;
  const isDone = await withWorkers(flags, (runner, bar, signal) =>
    computeSubjects(subjects, runner, source, {
      signal,
      onProgress: ({ fraction, activities }) => bar.show(fraction, activities.join(', ')),
    }),
  );
  if (!isDone) throw new InputError('stopped', 'stopped before the explanation was computed');
}

/** The same in a project. It asks for trust only in an own policy that must now be run. */
export async function computeInProject(
  opened: Opened,
  experiment: string | undefined,
  panels: readonly ExplanationPanel[],
  flags: WorkerFlags & { readonly trust?: boolean },
): Promise<void> {
  if (panels.length === 0) return;
  const stored = storedPolicies(opened.folder, opened.project);
  const used = missingSubjects(panels, projectSource(opened, experiment, stored)).flatMap((subject) =>
    'run' in subject ? (subject.run.own ?? []) : [],
  );
  const ready = await readyPolicies(used, consentIn(opened.folder, flags));
  const own = stored.map((version) => ready.find(({ id }) => id === version.id) ?? version);
  await computeMissing(panels, projectSource(opened, experiment, own), flags);
}
