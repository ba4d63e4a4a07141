import { basename, resolve } from 'node:path';
import { InputError, isInputError } from '../../shared/input-error.ts';
import { applyChanges, type Change } from '../../shared/project/changes.ts';
import type { Project } from '../../shared/project/schema.ts';
import { applyStudy } from '../../shared/studies/apply.ts';
import type { Study } from '../../shared/studies/schema.ts';
import { fitNotices } from '../../shared/studies/text.ts';
import { findExperiment, namedTrace } from '../projects/contents.ts';
import { createProject } from '../projects/create.ts';
import { projectOfWorkloads } from '../projects/from-request.ts';
import { isProjectPath } from '../projects/location.ts';
import { ProjectFile, readProject } from '../projects/project-file.ts';
import { programFits } from '../studies/fit.ts';
import { importTrace } from '../traces/import.ts';
import { storedTrace } from '../traces/store.ts';
import { checkHierarchies } from './check.ts';
import { experimentRequest } from './from-project.ts';
import type { HierarchyOptions, ReadingOptions } from './options.ts';
import type { CheckedRequest, Host } from './request.ts';
import { identifyWorkloads } from './workloads.ts';

export interface StudyOptions extends ReadingOptions, Pick<HierarchyOptions, 'set'> {
  /** Trace files, or one project's folder. */
  readonly traces: readonly string[];
  readonly mixes?: number;
  readonly mixSeed?: number;
  readonly warmup?: number;
  readonly instructions?: number;
  /** The folder of a new project to keep it in. */
  readonly save?: string;
}

export interface StudyRequest {
  readonly request: CheckedRequest;
  readonly experiment: string;
  /** The project that now holds the study, if any does. */
  readonly folder?: string;
}

/** A study becomes an experiment, as it does in the workbench. A project is written only once that has been checked. */
export async function requestOfStudy(study: Study, options: StudyOptions, host: Host): Promise<StudyRequest> {
  const { traces, mixes, mixSeed, warmup, instructions, save } = options;
  if (study.cores === 1 && (mixes ?? mixSeed) !== undefined) {
    const message = `the study ${study.id} runs each trace alone, so it draws no mixes`;
    throw new InputError('conflicting-options', message, { study: study.id, option: 'mixes' });
  }
  const machine = machineOf(study, options, host);
  const isProject = traces.some(isProjectPath);
  if (isProject && (traces.length > 1 || save)) {
    const message = `a project takes no other traces, and no ${host.nameOf('save')}`;
    throw new InputError('conflicting-options', message, { option: 'save' });
  }
  const { folder, project: before } = isProject
    ? readProject(traces[0])
    : await projectOfTraces(options, host);
  const { changes, experiment } = applyStudy(before, study, {
    programs: await suitablePrograms({ ...study, machine }, folder, before, isProject, host),
    ...{ mixes, seed: mixSeed, window: { warmup, instructions }, machine },
  });
  const project = applyChanges(before, changes);
  const request = experimentRequest(folder, project, findExperiment(project, experiment));
  if (isProject) addToProject(folder, changes);
  else if (save) await createProject(folder, project);
  return { request, experiment, folder: isProject || save ? folder : undefined };
}

function machineOf({ id, machine }: Study, { set }: StudyOptions, host: Host): Study['machine'] {
  const { hierarchies, warnings } = checkHierarchies({
    hierarchies: [{ name: id, hierarchy: machine }],
    sweeps: set,
  });
  for (const warning of warnings) host.warn(warning);
  if (hierarchies.length === 1) return hierarchies[0].hierarchy;
  const message = `${host.nameOf('set')} takes one value here. To sweep, save a project and edit its experiment.`;
  throw new InputError('sweep-not-allowed', message, { option: 'set' });
}

async function projectOfTraces(
  options: StudyOptions,
  host: Host,
): Promise<{ folder: string; project: Project }> {
  const folder = resolve(options.save ?? '.');
  const workloads = await identifyWorkloads({ ...options, mixes: undefined }, host);
  return { folder, project: projectOfWorkloads(basename(folder) || 'Untitled', folder, workloads) };
}

/** Says what does not suit before anything runs. The start of a trace shows what it records. */
async function suitablePrograms(
  study: Study,
  folder: string,
  project: Project,
  mayLackTraces: boolean,
  host: Host,
): Promise<string[]> {
  for (const trace of project.traces.map((trace) => namedTrace(folder, trace))) {
    if (storedTrace(trace)) continue;
    await importTrace(trace, { instructions: 1 }).catch((error) => {
      // A project may hold the results of a trace that is elsewhere. If it does not, the run says so.
      if (!mayLackTraces || !isInputError(error)) throw error;
    });
  }
  const fits = programFits(study, folder, project);
  const lines = fitNotices(fits);
  const suitable = fits.filter(({ refusal }) => !refusal).map(({ id }) => id);
  if (suitable.length === 0)
    throw new InputError('no-suitable-trace', [`no trace suits the study ${study.id}`, ...lines].join('\n'), {
      study: study.id,
    });
  for (const line of lines) host.warn(line);
  return suitable;
}

/** Reads the file again, since importing may have taken a while. */
function addToProject(folder: string, changes: readonly Change[]): void {
  if (changes.length === 0) return;
  const file = new ProjectFile(folder);
  const snapshot = file.read();
  if (!file.write(applyChanges(snapshot.project, changes), snapshot))
    throw new InputError('file-changed', `${file.path} changed meanwhile. Run the command again.`, {
      path: file.path,
    });
}
