import type { ExplanationPanel } from '../../../shared/figures/topics.ts';
import { InputError } from '../../../shared/input-error.ts';
import { computeSubjects, missingSubjects } from '../../explain/compute.ts';
import type { FigureSource } from '../../explain/source.ts';
import { readyPolicies } from '../../own-policies/consent.ts';
import type { PolicyVersion } from '../../own-policies/version.ts';
import { storedPolicies } from '../../projects/contents.ts';
import { storedSource, type Opened } from '../../projects/source.ts';
import { withWorkers, type WorkerFlags } from './run-and-print.ts';
import { printWarning } from './terminal.ts';
import { consentIn } from './trust-prompt.ts';

export function projectSource(opened: Opened, id?: string, own?: readonly PolicyVersion[]): FigureSource {
  return storedSource(opened, id, own, printWarning);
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
