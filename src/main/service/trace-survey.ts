import { setTimeout } from 'node:timers/promises';
import pLimit from 'p-limit';
import type { TraceFacts, TraceStatus } from '../../shared/api/traces.ts';
import { DEFAULT_HIERARCHY } from '../../shared/hierarchy/hierarchy.ts';
import { errorData, errorOf, isInputError, messageOf } from '../../shared/input-error.ts';
import type { ProjectTrace } from '../../shared/project/schema.ts';
import { gpuPreset } from '../hierarchies/presets.ts';
import { namedTrace } from '../projects/contents.ts';
import { recordedFacts, recordSurveys } from '../projects/trace-records.ts';
import { checkRequest } from '../requests/check.ts';
import { ResultsDatabase } from '../results/database.ts';
import type { NamedTrace } from '../requests/request.ts';
import { traceId } from '../traces/identity.ts';
import { storedTrace, type TraceInfo } from '../traces/store.ts';
import type { OpenProject } from './open-project.ts';
import { hasFile } from '../projects/relink.ts';

/** How much of a trace is read when it is added. Runs import the rest when they need it. */
export const SURVEY_INSTRUCTIONS = 25e6;
/** Few, so that a project with many new traces leaves workers for the user's runs. */
const TRACES_AT_ONCE = 2;
const WAIT_MS = 25;

interface Entry {
  /** The survey starts afresh when this changes. */
  readonly source: string;
  readonly stop: AbortController;
  status: TraceStatus;
}

/** Finds out the format, length, footprint and baseline MPKI of the project's traces, in the background. */
export class TraceSurvey {
  private readonly open: OpenProject;
  private readonly entries = new Map<string, Entry>();
  private readonly limit = pLimit(TRACES_AT_ONCE);
  private isRecording = false;
  private work: Promise<unknown> = Promise.resolve();

  constructor(open: OpenProject) {
    this.open = open;
  }

  statuses(): Record<string, TraceStatus> {
    return Object.fromEntries([...this.entries].map(([id, { status }]) => [id, status]));
  }

  /** Follows the project's list, files that have come or gone, and what runs have imported since. */
  update(): void {
    const { project, folder, tracesChanged } = this.open;
    const before = JSON.stringify(this.statuses());
    const old = new Map(this.entries);
    this.entries.clear();
    for (const trace of project.traces) {
      const fileFound = hasFile(folder, trace);
      const source = JSON.stringify([traceId(trace), trace.path, fileFound]);
      const known = old.get(trace.id);
      const isKept = known?.source === source && old.delete(trace.id);
      this.entries.set(trace.id, isKept ? known : this.begin(trace, source, fileFound));
    }
    for (const entry of old.values()) entry.stop.abort();
    if (JSON.stringify(this.statuses()) === before) return;
    this.recall();
    tracesChanged.request();
  }

  /** After a run or a clearing of the store. It starts no import. */
  reread(): void {
    this.update();
    for (const trace of this.open.project.traces) {
      const entry = this.entries.get(trace.id)!;
      if (entry.status.state !== 'ready') continue;
      const info = storedTrace(trace);
      if (info) this.show(entry, { facts: { ...entry.status.facts, ...factsOf(info) } });
      else if (!entry.status.fileFound) this.show(entry, { state: 'missing', message: lostMessage(trace) });
    }
    this.record();
  }

  /** From now on the project keeps what is measured. Until it is edited or run it does not, so opening changes no file. */
  startRecording(): void {
    if (this.isRecording) return;
    this.isRecording = true;
    this.record();
  }

  readWhole(trace: ProjectTrace): Promise<void> {
    const entry = this.entries.get(trace.id)!;
    return this.track(entry, async (signal) => {
      const info = await this.import(entry, namedTrace(this.open.folder, trace), undefined, signal);
      this.show(entry, { state: 'ready', facts: { ...entry.status.facts, ...factsOf(info) } });
      this.record();
    });
  }

  settled(): Promise<unknown> {
    return this.work;
  }

  private begin(trace: ProjectTrace, source: string, fileFound: boolean): Entry {
    const entry: Entry = { source, stop: new AbortController(), status: { state: 'waiting', fileFound } };
    void this.track(entry, async (signal) => {
      const info = storedTrace(trace);
      if (info) this.show(entry, { state: 'ready', facts: factsOf(info) });
      if (info || fileFound)
        await this.limit(() => this.survey(entry, namedTrace(this.open.folder, trace), signal));
      else this.show(entry, { state: 'missing', message: lostMessage(trace) });
    });
    return entry;
  }

  private async survey(entry: Entry, trace: NamedTrace, signal: AbortSignal): Promise<void> {
    // A run that is under way is probably importing the same trace.
    do await setTimeout(WAIT_MS, undefined, { signal });
    while (this.open.runs.isBusy && !storedTrace(trace));
    let info = storedTrace(trace);
    if (!info || (!info.complete && info.instructions < SURVEY_INSTRUCTIONS && entry.status.fileFound)) {
      info = await this.import(entry, trace, SURVEY_INSTRUCTIONS, signal);
    }
    this.show(entry, { state: 'ready', facts: factsOf(info) });

    // A fifth is warm-up, as in an experiment with no window, which can then use the same filtered stream.
    const span = Math.min(info.instructions, SURVEY_INSTRUCTIONS);
    const warmup = Math.floor(span / 5);
    const request = checkRequest({
      workloads: [{ name: trace.name, traces: [trace] }],
      hierarchies: [
        { name: 'survey', hierarchy: info.traits.gpu ? gpuPreset().hierarchy : DEFAULT_HIERARCHY },
      ],
      policies: [{ id: 'lru' }],
      window: { warmup, instructions: span - warmup },
    });
    // The data folder's database, since merely opening a project must not change its files.
    const { results, failures } = await this.open.runner.run(request, new ResultsDatabase(), { signal });
    if (failures.length > 0) throw errorOf(failures[0]);
    this.show(entry, { facts: { ...entry.status.facts!, baselineMpki: results[0]?.metrics.mpki } });
    if (this.limit.pendingCount === 0) this.record();
  }

  private record(): void {
    if (!this.isRecording || this.open.signal.aborted) return;
    const surveys = this.open.project.traces.flatMap((trace) => {
      const { state, facts } = this.entries.get(trace.id)?.status ?? {};
      return state === 'ready' && facts?.baselineMpki !== undefined ? [[trace, facts] as const] : [];
    });
    withoutDatabaseFaults(() => recordSurveys(this.open.database, new Map(surveys)));
  }

  /** Gives the missing traces what the project remembers of them. */
  private recall(): void {
    const lost = this.open.project.traces.filter(({ id }) => {
      const { state, facts } = this.entries.get(id)!.status;
      return state === 'missing' && !facts;
    });
    if (lost.length === 0) return;
    withoutDatabaseFaults(() => {
      for (const [id, facts] of recordedFacts(this.open, this.open.database, lost))
        this.show(this.entries.get(id)!, { facts });
    });
  }

  private import(
    entry: Entry,
    trace: NamedTrace,
    instructions: number | undefined,
    signal: AbortSignal,
  ): Promise<TraceInfo> {
    const onProgress = (fraction: number): void => this.show(entry, { state: 'importing', fraction });
    return this.open.runner.task({ kind: 'import', trace, instructions }, { signal, onProgress });
  }

  /** A failure becomes the trace's status. */
  private track(entry: Entry, action: (signal: AbortSignal) => Promise<void>): Promise<void> {
    const signal = AbortSignal.any([entry.stop.signal, this.open.signal]);
    const done = action(signal).catch((error) => {
      if (!signal.aborted)
        this.show(entry, { state: 'failed', message: messageOf(error), error: errorData(error) });
    });
    this.work = Promise.all([this.work, done]).then(() => {});
    return done;
  }

  private show(entry: Entry, change: Partial<TraceStatus>): void {
    entry.status = {
      ...entry.status,
      ...(change.state && { fraction: undefined, message: undefined, error: undefined }),
      ...change,
    };
    this.open.tracesChanged.request();
  }
}

/** The table of traces does without a database that is read-only or locked. A run reports that. */
function withoutDatabaseFaults(action: () => void): void {
  try {
    action();
  } catch (error) {
    if (!isInputError(error)) throw error;
  }
}

function factsOf(info: TraceInfo): TraceFacts {
  const { format, formatTitle, instructions, complete, footprintBytes, assumptions: notes } = info;
  const threads = Math.max(1, info.threadInstructions.length);
  return {
    format,
    formatTitle,
    instructions,
    complete,
    footprintBytes,
    threads,
    notes,
    belowPrivate: info.traits.belowPrivate,
    firstLines: info.firstLines,
    ...(info.traits.gpu && { gpu: true, synthetic: info.traits.synthetic }),
  };
}

function lostMessage({ path }: ProjectTrace): string {
  const cause = path ? `${path} is missing` : 'It has no file, and is not in the store';
  return `${cause}. Its results still show. Relink it to run more.`;
}
