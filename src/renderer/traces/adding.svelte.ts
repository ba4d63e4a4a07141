import type { ProjectTrace } from '../../shared/project/schema.ts';
import { receiveChampSim } from '../champsim/receive.ts';
import { toasts } from '../design/toasts.svelte.ts';
import { chooseFiles, choosePaths } from '../files/choose.ts';
import type { UploadProgress } from '../host/host.ts';
import { host } from '../host/index.ts';
import { createProject } from '../shell/project-actions.ts';
import type { DropAction } from '../shell/screen.ts';
import { navigation } from '../state/navigation.svelte.ts';
import { session } from '../state/session.svelte.ts';
import { counted } from '../words.ts';

export type TraceOptions = NonNullable<ProjectTrace['options']>;

class Upload {
  progress = $state.raw<UploadProgress>();
  readonly stop = new AbortController();
}

/** The drops that a browser is still sending. */
export const uploads: { active: readonly Upload[] } = $state({ active: [] });

export const TRACE_DROP: DropAction = { title: 'Drop to add traces', receive: (data) => addTraces(data) };

/** Makes a project first if none is open. For a drop, call it within the handler. */
export async function addTraces(source: DataTransfer | File[], experiment?: string): Promise<void> {
  const upload = new Upload();
  const { signal } = upload.stop;
  uploads.active = [...uploads.active, upload];
  try {
    const onProgress = (progress: UploadProgress): unknown => (upload.progress = progress);
    const paths = await host.receiveFiles(source, { ready: showTraces(), onProgress, signal });
    upload.progress = undefined;
    await importPaths(paths, { experiment });
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    uploads.active = uploads.active.filter((other) => other !== upload);
  }
}

export async function addPaths(paths: string[], options?: TraceOptions): Promise<void> {
  await showTraces();
  await importPaths(paths, { options });
}

export async function chooseTraces(pick: 'files' | 'folder'): Promise<void> {
  const paths = await choosePaths({
    title: pick === 'files' ? 'Add traces' : 'Add a folder of traces',
    pick,
  });
  if (paths.length > 0) await addPaths(paths);
}

export async function uploadTraces(): Promise<void> {
  const files = await chooseFiles({ multiple: true });
  if (files.length > 0) await addTraces(files);
}

export async function generateTrace(request: { kernel: string; size: number; seed?: number }): Promise<void> {
  await showTraces();
  await host.call('traces.generate', { ...request, experiment: firstComparison() });
}

export async function relink({ id, name }: ProjectTrace, pick: 'file' | 'folder' = 'file'): Promise<void> {
  const [path] = await choosePaths({ title: `Where is ${name} now?`, pick });
  if (!path) return;
  const { traces } = await host.call('traces.relink', { trace: id, path });
  toasts.show({ message: `Relinked ${counted(traces.length, 'trace')}.`, tone: 'success' });
}

async function showTraces(): Promise<void> {
  if (!session.isOpen) await createProject();
  navigation.go('traces');
}

async function importPaths(
  paths: string[],
  { options, experiment }: { options?: TraceOptions; experiment?: string },
): Promise<void> {
  if (paths.length === 0)
    return void toasts.show({ message: 'There were no files to add.', tone: 'warning' });
  const rest = options ? paths : [...(await receiveChampSim(paths, experiment))];
  if (rest.length > 0)
    await host.call('traces.add', { paths: rest, options, experiment: experiment ?? firstComparison() });
}

/** A young project's only experiment takes each new trace, until the user picks its workloads or saves a figure. */
function firstComparison(): string | undefined {
  const { experiments, figures, traces } = session.project;
  if (experiments.length !== 1 || figures.length > 0) return undefined;
  const workloads = new Set(experiments[0].workloads);
  return workloads.size === traces.length && traces.every(({ id }) => workloads.has(id))
    ? experiments[0].id
    : undefined;
}
