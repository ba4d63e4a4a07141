import type { ProjectState } from '../../shared/api/projects.ts';
import { dialogs } from '../design/dialogs.svelte.ts';
import { toasts } from '../design/toasts.svelte.ts';
import { choosePaths } from '../files/choose.ts';
import { host } from '../host/index.ts';
import { activity, isActive } from '../state/activity.svelte.ts';
import { acceptProject } from '../state/connect.ts';
import { navigation } from '../state/navigation.svelte.ts';
import { session } from '../state/session.svelte.ts';
import { counted } from '../words.ts';
import NewProjectDialog from './NewProjectDialog.svelte';

/** Leaves the open project, if the user agrees to stop its runs, for the one that `open` gives. */
async function switchProject(open: () => Promise<ProjectState | null>): Promise<void> {
  const question = {
    title: 'Stop the run?',
    message: 'Leaving this project stops its run. Finished results are kept, and you can resume later.',
    action: 'Stop and leave',
  };
  if (activity.runs.some(isActive) && !(await dialogs.confirm(question))) return;
  acceptProject(await session.inTurn(open));
  navigation.reset();
}

export function createProject(name?: string, parent?: string): Promise<void> {
  return switchProject(() => host.call('projects.create', { name, parent, preset: 'champsim' }));
}

export function newProject(): Promise<unknown> {
  return dialogs.show(NewProjectDialog, {
    title: 'New project',
    name: 'Untitled project',
    action: 'Create',
    onaccept: createProject,
  });
}

export function duplicateProject(): Promise<unknown> {
  return dialogs.show(NewProjectDialog, {
    title: 'Duplicate project',
    name: `${session.project.name} copy`,
    action: 'Duplicate',
    // A folder that cannot be written is the usual reason for unsaved edits, so the copy goes elsewhere.
    beside: session.problem ? undefined : session.folder,
    onaccept: (name: string, parent: string) =>
      switchProject(() => host.call('projects.duplicate', { name, parent })),
  });
}

export function exportArtifact(): Promise<unknown> {
  return dialogs.show(NewProjectDialog, {
    title: 'Export an artifact',
    name: `${session.project.name} artifact`,
    action: 'Export',
    beside: session.folder,
    hint: 'A new folder in here gets the project, every figure and its data, the traces’ hashes, and a README for evaluators. The traces are not copied.',
    onaccept: async (name: string, parent: string) => {
      const { folder, warnings } = await session.inTurn(() => host.call('artifact.write', { name, parent }));
      toasts.show({
        message: [`Wrote ${folder}.`, ...warnings].join(' '),
        tone: warnings.length > 0 ? 'warning' : 'success',
      });
    },
  });
}

export function openProject(path: string): Promise<void> {
  return switchProject(() => host.call('projects.open', { path }));
}

export function openExample(): Promise<void> {
  return switchProject(() => host.call('projects.openExample'));
}

export async function chooseProject(): Promise<void> {
  const [path] = await choosePaths({ title: 'Open a project', pick: 'project' });
  if (path) await openProject(path);
}

export function closeProject(): Promise<void> {
  return switchProject(() => host.call('projects.close').then(() => null));
}

export function renameProject(): Promise<void> {
  return dialogs.prompt({
    title: 'Rename project',
    label: 'Name',
    value: session.project.name,
    hint: `Its folder stays at ${session.folder}`,
    action: 'Rename',
    onaccept: (name) => session.edit('Rename project', { kind: 'rename', name }),
  });
}

export async function mergeResults(): Promise<void> {
  const [path] = await choosePaths({ title: 'Merge results from another copy', pick: 'project' });
  if (!path) return;
  const { added, damaged } = await host.call('projects.merge', { path });
  const outcome =
    added > 0
      ? `Merged ${counted(added, 'run')} from the copy.`
      : 'The copy has no runs that this project lacks.';
  if (damaged)
    toasts.show({
      message: `${outcome} Some of its runs were unreadable, and were left out.`,
      tone: 'danger',
    });
  else toasts.show({ message: outcome, tone: 'success' });
}

export async function copyFolderPath(): Promise<void> {
  await navigator.clipboard.writeText(session.folder);
  toasts.show({ message: `Copied ${session.folder}` });
}
