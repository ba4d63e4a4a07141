import { statSync } from 'node:fs';
import type { ExperimentResults } from '../../shared/api/results.ts';
import { isInputError } from '../../shared/input-error.ts';
import { projectScope } from '../explain/scope.ts';
import { figureSource, type FigureSource } from '../explain/source.ts';
import { findExperiment } from '../projects/contents.ts';
import { listResults } from '../projects/results.ts';
import { checkRequest } from '../requests/check.ts';
import { fingerprintOf, requestOfExperiment, unreadiness } from '../requests/from-project.ts';
import type { CheckedRequest, RunRequest } from '../requests/request.ts';
import { forecast, type Forecast } from '../runs/forecast.ts';
import { StoredPlan } from '../runs/stored.ts';
import type { OpenProject } from './open-project.ts';

type Outlook = Forecast & Pick<CheckedRequest, 'warnings'>;

/** Each experiment's stored results, and word to the renderer when a list that it holds is out of date. */
export class ResultLists {
  /** The experiment whose results were last asked for, or that was last run. */
  inView: string | undefined;
  private readonly open: OpenProject;
  /** By experiment. */
  private fingerprints = new Map<string, string>();
  private readonly staleness = new Map<string, { key: string; isStale: boolean }>();
  private announcedStamp: string | undefined;
  private latest: { key: string; forecast: Outlook } | undefined;
  private latestChecked: { key: string; request: CheckedRequest } | undefined;
  private latestStored: { request: CheckedRequest; stamp: string; plan: StoredPlan } | undefined;

  constructor(open: OpenProject) {
    this.open = open;
  }

  /** As it stands, which may be incomplete or wrong. */
  request(experiment: string): RunRequest {
    const { folder, project } = this.open;
    return requestOfExperiment(
      folder,
      project,
      findExperiment(project, experiment),
      this.open.policies.versions,
    );
  }

  /** Throws an InputError for one that cannot run. */
  requestToRun(experiment: string): CheckedRequest {
    const request = this.request(experiment);
    const error = unreadiness(findExperiment(this.open.project, experiment), request);
    if (error) throw error;
    return checkRequest(request);
  }

  /** Whether the experiment is still as it was when it had this fingerprint. */
  isCurrent(experiment: string, fingerprint: string): boolean {
    return this.fingerprints.get(experiment) === fingerprint;
  }

  list(experiment: string): ExperimentResults {
    this.inView = experiment;
    const request = this.checked(this.request(experiment));
    const stored = listResults(request, this.open.database, this.storedPlan(request));
    return { experiment, ...stored, failures: this.open.runs.failures(experiment) };
  }

  /** Without an experiment, it serves only the explanations of traces. */
  figureSource(experiment?: string): FigureSource {
    const { folder, project, database, policies } = this.open;
    const request = experiment === undefined ? undefined : checkRequest(this.request(experiment));
    return figureSource(projectScope(folder, project, database, request), policies.versions);
  }

  /** The page asks after every edit, and for thousands of results the answer takes a noticeable time. */
  forecast(request: RunRequest): Outlook {
    const imported = Object.values(this.open.survey.statuses()).map(({ facts }) => facts?.instructions);
    const key = `${this.stamp()} ${imported} ${fingerprintOf(request)}`;
    if (this.latest?.key !== key) {
      const checked = this.checked(request);
      const { database, runner } = this.open;
      this.latest = {
        key,
        forecast: { ...forecast(checked, database, { jobs: runner.jobs }), warnings: checked.warnings },
      };
    }
    return this.latest.forecast;
  }

  /** Those that have results of an earlier version, which a run would replace. */
  stale(): string[] {
    const stamp = this.stamp();
    return [...this.fingerprints].flatMap(([id, fingerprint]) => {
      const key = `${stamp} ${fingerprint}`;
      if (this.staleness.get(id)?.key !== key) this.staleness.set(id, { key, isStale: this.isStale(id) });
      return this.staleness.get(id)!.isStale ? id : [];
    });
  }

  noticeEdits(): void {
    const { folder, project } = this.open;
    const before = this.fingerprints;
    this.fingerprints = new Map(
      project.experiments.map((item) => [
        item.id,
        fingerprintOf(requestOfExperiment(folder, project, item, this.open.policies.versions)),
      ]),
    );
    const experiments = [...this.fingerprints]
      .filter(([id, now]) => before.get(id) !== now)
      .map(([id]) => id);
    if (experiments.length > 0) this.open.events.emit('results.stale', { experiments });
  }

  /** During a run of our own, its results are pushed instead, and all lists are fetched again at its end. */
  noticeOtherWriters(): void {
    this.announcedStamp ??= this.stamp();
    if (!this.open.runs.isBusy && this.stamp() !== this.announcedStamp) this.announceAll();
  }

  announceAll(): void {
    this.latest = this.latestStored = undefined;
    this.announcedStamp = this.stamp();
    this.open.events.emit('results.stale', { experiments: [...this.fingerprints.keys()] });
  }

  private isStale(experiment: string): boolean {
    try {
      return this.storedPlan(this.checked(this.request(experiment))).isStale;
    } catch (error) {
      // The experiment's own page says what is wrong with it.
      if (isInputError(error)) return false;
      throw error;
    }
  }

  /** A page that opens asks three things of one experiment. Given the same object, they share its planning. */
  private checked(request: RunRequest): CheckedRequest {
    const key = JSON.stringify(request);
    if (this.latestChecked?.key !== key) this.latestChecked = { key, request: checkRequest(request) };
    return this.latestChecked.request;
  }

  private storedPlan(request: CheckedRequest): StoredPlan {
    const { database, runs } = this.open;
    const stamp = this.stamp();
    // A run may write twice within one tick of the file's clock.
    if (runs.isBusy || this.latestStored?.request !== request || this.latestStored.stamp !== stamp)
      this.latestStored = { request, stamp, plan: new StoredPlan(request, database) };
    return this.latestStored.plan;
  }

  private stamp(): string {
    const stats = statSync(this.open.database.path, { bigint: true, throwIfNoEntry: false });
    return `${stats?.ino} ${stats?.size} ${stats?.ctimeNs}`;
  }
}
