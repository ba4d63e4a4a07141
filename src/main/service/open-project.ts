import type { EventHub } from '../../shared/api/messages.ts';
import type { ProjectState } from '../../shared/api/projects.ts';
import type { TracesState } from '../../shared/api/traces.ts';
import { messageOf } from '../../shared/input-error.ts';
import type { Project } from '../../shared/project/schema.ts';
import { ProjectDocument } from '../projects/document.ts';
import { projectDatabase } from '../projects/contents.ts';
import type { ResultsDatabase } from '../results/database.ts';
import type { Runner } from '../runs/runner.ts';
import { ExperimentRuns } from './experiment-runs.ts';
import { OwnPolicies } from './own-policies.ts';
import { rememberProject } from './recent.ts';
import { ResultLists } from './result-lists.ts';
import { TraceIntake } from './trace-intake.ts';
import { TraceSurvey } from './trace-survey.ts';
import { Throttle } from './throttle.ts';
import { Uploads } from './uploads.ts';

/** Polling, unlike a file watcher, works on network file systems and survives a folder that is replaced. */
const POLL_INTERVAL_MS = 500;
const TRACE_EVENT_INTERVAL_MS = 100;

let latestRevision = 0;

/** All that the service keeps for the open project. */
export class OpenProject {
  readonly folder: string;
  readonly events: EventHub;
  readonly runner: Runner;
  readonly document: ProjectDocument;
  readonly database: ResultsDatabase;
  readonly uploads: Uploads;
  readonly survey = new TraceSurvey(this);
  readonly intake = new TraceIntake(this);
  readonly policies = new OwnPolicies(this);
  readonly results = new ResultLists(this);
  readonly runs = new ExperimentRuns(this);
  readonly tracesChanged = new Throttle(TRACE_EVENT_INTERVAL_MS, () => {
    if (!this.signal.aborted) this.events.emit('traces.changed', this.tracesState());
  });
  private readonly closing = new AbortController();
  /** Aborted when the project closes. */
  readonly signal = this.closing.signal;
  private revision = 0;
  private lastFault: string | undefined;
  private poll: NodeJS.Timeout | undefined;

  /** Throws an InputError, having written nothing, for a project that cannot be opened. */
  constructor(folder: string, events: EventHub, runner: Runner) {
    this.folder = folder;
    this.events = events;
    this.runner = runner;
    const onNotice = (message: string): void => events.emit('app.notice', { level: 'warning', message });
    this.document = new ProjectDocument(folder, { onChange: (before) => this.changed(before), onNotice });
    this.database = projectDatabase(folder, onNotice);
    this.database.check();
    this.uploads = new Uploads(folder);
  }

  get project(): Project {
    return this.document.project;
  }

  state(): ProjectState {
    const { folder, project, revision, document } = this;
    return { folder, project, revision, ...document.labels, problem: document.problem };
  }

  tracesState(): TracesState {
    return { traces: this.survey.statuses(), incoming: this.intake.incoming() };
  }

  /** Announces the project, and begins to follow its files. */
  start(): void {
    this.changed();
    this.refresh();
    this.poll = setInterval(() => this.refresh(), POLL_INTERVAL_MS).unref();
  }

  /** Takes in what other programs have done to the project's files. */
  refresh(): void {
    try {
      this.document.sync();
      this.policies.update();
      this.results.noticeOtherWriters();
    } catch (error) {
      if (this.lastFault !== messageOf(error))
        this.events.emit('app.notice', { level: 'error', message: messageOf(error) });
      this.lastFault = messageOf(error);
    }
  }

  async close(): Promise<void> {
    clearInterval(this.poll);
    this.closing.abort();
    this.policies.sandbox.close();
    await Promise.all([this.runs.settled(), this.intake.settled(), this.survey.settled()]);
    this.uploads.discardUnclaimed();
  }

  private changed(before?: Project): void {
    if (this.signal.aborted) return;
    const { folder, project } = this;
    this.revision = ++latestRevision;
    if (project.name !== before?.name) rememberProject(folder, project.name);
    this.events.emit('projects.changed', this.state());
    if (project === before) return;
    this.survey.update();
    if (before) this.survey.startRecording();
    this.policies.update();
    this.runs.dropRemoved();
    this.results.noticeEdits();
  }
}
