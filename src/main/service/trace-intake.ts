import { randomUUID } from 'node:crypto';
import { statSync } from 'node:fs';
import { basename } from 'node:path';
import pLimit from 'p-limit';
import type { IncomingFile } from '../../shared/api/traces.ts';
import { errorData, InputError, messageOf } from '../../shared/input-error.ts';
import type { Change } from '../../shared/project/changes.ts';
import { MAX_NAME_LENGTH } from '../../shared/project/limits.ts';
import { newIdentity } from '../../shared/project/names.ts';
import type { Project, ProjectTrace } from '../../shared/project/schema.ts';
import { storedPath } from '../projects/location.ts';
import { isCompanion, SIMPOINT_FILE, suiteOfFile, traceFiles } from '../projects/trace-files.ts';
import { givenOptions } from '../results/trace-facts.ts';
import { identifyTrace } from '../traces/identify.ts';
import { traceId, traceName, type ImportOptions, type TraceRef } from '../traces/identity.ts';
import { isKernelList } from '../traces/kernel-list.ts';
import { addListedMixes } from './mix-intake.ts';
import type { OpenProject } from './open-project.ts';
import { hasFile } from '../projects/relink.ts';
import { SURVEY_INSTRUCTIONS } from './trace-survey.ts';

const FILES_AT_ONCE = 4;
/** The share of a file's progress that hashing it stands for. */
const HASHING_SHARE = 0.1;

interface Entry {
  shown: IncomingFile;
  readonly stop: AbortController;
}

interface Batch {
  readonly options?: ImportOptions;
  readonly experiment?: string;
  readonly suiteOf: (path: string) => string | undefined;
  /** A batch is undone as one. */
  readonly group: string;
}

/** Turns files into the project's traces. A file enters the project only once it has been read as a trace. */
export class TraceIntake {
  private readonly open: OpenProject;
  private readonly entries = new Map<string, Entry>();
  private readonly limit = pLimit(FILES_AT_ONCE);
  private work: Promise<unknown> = Promise.resolve();

  constructor(open: OpenProject) {
    this.open = open;
  }

  incoming(): IncomingFile[] {
    return [...this.entries.values()].map((entry) => entry.shown);
  }

  /** Returns the ids of the traces that the files became, or were already. */
  async add(paths: readonly string[], settings: Pick<Batch, 'options' | 'experiment'>): Promise<string[]> {
    const suiteOf = (path: string): string | undefined =>
      this.droppedFolders(path).at(0) ?? suiteOfFile(path, paths);
    const batch = { ...settings, suiteOf, group: randomUUID() };
    const ids = new Set<string>();
    // Files are read side by side, but enter in the order given.
    let entered = Promise.resolve();
    const entries: Entry[] = [];
    for (const path of await traceFiles(paths)) {
      if (this.setAside(path)) continue;
      const entry = this.newEntry(path);
      entries.push(entry);
      const reading = Promise.allSettled([this.limit(() => this.read(entry, batch)), entered]);
      entered = reading
        .then(([outcome]) => {
          if (outcome.status === 'rejected') throw outcome.reason;
          if (!this.open.signal.aborted && !entry.stop.signal.aborted)
            ids.add(this.enter(entry, outcome.value, batch));
        })
        .catch((error) => this.fail(entry, error));
    }
    // A list of mixes comes last, since it may name the others.
    for (const entry of entries) entered = entered.then(() => this.tryAsMixes(entry, batch));
    this.work = Promise.all([this.work, entered]);
    await entered;
    this.open.tracesChanged.flush();
    return [...ids];
  }

  dismiss(id: string): void {
    const entry = this.entries.get(id);
    if (!entry) return;
    entry.stop.abort();
    this.remove(entry);
    this.open.uploads.discard(entry.shown.path);
  }

  settled(): Promise<unknown> {
    return this.work;
  }

  /** Those that an upload was in, from the one that was dropped. */
  private droppedFolders(path: string): string[] {
    const folders = this.open.uploads.droppedPath(path)?.split('/').slice(0, -1) ?? [];
    return folders.map((name) => name.slice(0, MAX_NAME_LENGTH).trim()).filter((name) => !/^\.*$/.test(name));
  }

  /** What came with an uploaded folder's traces, and is none. SimPoint's files stay, named for their program. */
  private setAside(path: string): boolean {
    const { uploads } = this.open;
    const [name = '', folder] = [uploads.originalName(path), this.droppedFolders(path).at(-1)];
    if (folder === undefined || !isCompanion(name)) return false;
    if (SIMPOINT_FILE.test(name))
      uploads.keepAs(path, /^(weights|simpoints)/i.test(name) ? `${folder}.${name}` : name);
    else uploads.discard(path);
    return true;
  }

  private newEntry(path: string): Entry {
    // Trying a file again, perhaps with other options, replaces its message.
    for (const old of this.entries.values()) {
      if (old.shown.path === path && old.shown.message) this.remove(old);
    }
    const name = this.open.uploads.originalName(path) ?? basename(path);
    const entry: Entry = {
      shown: { id: randomUUID(), name, path, state: 'waiting' },
      stop: new AbortController(),
    };
    this.entries.set(entry.shown.id, entry);
    this.open.tracesChanged.request();
    return entry;
  }

  private async read(entry: Entry, { options }: Batch): Promise<TraceRef> {
    const { path } = entry.shown;
    const signal = AbortSignal.any([entry.stop.signal, this.open.signal]);
    signal.throwIfAborted();
    if (statSync(path, { throwIfNoEntry: false })?.isFile() === false) {
      throw new InputError('not-a-file', `${path} is a pipe or a device. A project's traces are files.`, {
        path,
      });
    }
    // An upload is renamed if its name is taken, so a list could find another program's kernels.
    if (this.open.uploads.originalName(path) && isKernelList(path)) {
      throw new InputError(
        'kernel-list-uploaded',
        'A list of kernels cannot be uploaded. Add its folder with "Add traces".',
      );
    }
    const progress = (from: number, to: number) => (fraction: number) =>
      this.show(entry, { state: 'importing', fraction: from + fraction * (to - from) });
    const trace = await identifyTrace(path, options, { signal, onProgress: progress(0, HASHING_SHARE) });
    if (!twinOf(this.open.project, trace)) {
      const task = { kind: 'import', trace, instructions: SURVEY_INSTRUCTIONS } as const;
      await this.open.runner.task(task, { signal, onProgress: progress(HASHING_SHARE, 1) });
    }
    return trace;
  }

  private enter(entry: Entry, trace: TraceRef, batch: Batch): string {
    const { document, folder, uploads } = this.open;
    const { path } = entry.shown;
    let duplicate: ProjectTrace | undefined;
    const changes = (project: Project): Change[] => {
      const twin = twinOf(project, trace);
      duplicate = twin && hasFile(folder, twin) ? twin : undefined;
      const item = duplicate ?? {
        suite: batch.suiteOf(path),
        ...(twin ?? newIdentity(project, 'traces', traceName(uploads.originalName(path) ?? path))),
        hash: trace.hash,
        path: storedPath(folder, path),
        options: givenOptions(trace),
      };
      return [{ kind: 'put', list: 'traces', item }, ...joining(project, batch.experiment, item.id)];
    };
    document.edit('Add traces', changes, batch.group);

    if (duplicate) {
      this.show(entry, {
        state: 'duplicate',
        message: `This is already in the project, as ${duplicate.name}.`,
      });
      uploads.discard(path);
    } else {
      uploads.claim(path);
      this.remove(entry);
    }
    return twinOf(document.project, trace)!.id;
  }

  private async tryAsMixes(entry: Entry, { options, group }: Batch): Promise<void> {
    const { path, error } = entry.shown;
    const isCertain = error?.code === 'trace-is-mix-list';
    if (!(isCertain || error?.code === 'not-a-trace') || this.open.signal.aborted) return;
    const addTrace = async (file: string): Promise<string | undefined> =>
      (await this.add([file], { options }))[0];
    try {
      const message = await addListedMixes(this.open, path, { isCertain, group, addTrace });
      if (message === undefined) return;
      this.show(entry, { state: 'mixes', message, error: undefined });
      this.open.uploads.discard(path);
    } catch (error) {
      this.fail(entry, error);
    }
  }

  private fail(entry: Entry, error: unknown): void {
    this.show(entry, { state: 'failed', message: messageOf(error), error: errorData(error) });
  }

  private show(entry: Entry, change: Partial<IncomingFile>): void {
    entry.shown = { ...entry.shown, fraction: undefined, ...change };
    this.open.tracesChanged.request();
  }

  private remove(entry: Entry): void {
    this.entries.delete(entry.shown.id);
    this.open.tracesChanged.request();
  }
}

function twinOf({ traces }: Project, trace: TraceRef): ProjectTrace | undefined {
  return traces.find((other) => other.hash === trace.hash && traceId(other) === traceId(trace));
}

function joining({ experiments }: Project, id: string | undefined, trace: string): Change[] {
  const experiment = experiments.find((other) => other.id === id);
  if (!experiment || experiment.workloads.includes(trace)) return [];
  const fields = { workloads: [...experiment.workloads, trace] };
  return [{ kind: 'update', list: 'experiments', id: experiment.id, fields }];
}
