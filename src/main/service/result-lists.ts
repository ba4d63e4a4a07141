import { statSync } from 'node:fs';
import type { ExperimentResults } from '../../shared/api/results.ts';
import { projectScope } from '../explain/scope.ts';
import { figureSource, type FigureSource } from '../explain/source.ts';
import {
  findExperiment,
  fingerprintOf,
  inputsOf,
  requestOf,
  type ExperimentInputs,
} from '../projects/request.ts';
import { listResults } from '../projects/results.ts';
import { forecast, type Forecast } from '../runs/forecast.ts';
import type { OpenProject } from './open-project.ts';

/** Each experiment's stored results, and word to the renderer when a list that it holds is out of date. */
export class ResultLists {
  private readonly open: OpenProject;
  /** By experiment. */
  private fingerprints = new Map<string, string>();
  private announcedStamp: string | undefined;
  private latest: { key: string; forecast: Forecast } | undefined;

  constructor(open: OpenProject) {
    this.open = open;
  }

  inputs(experiment: string): ExperimentInputs {
    const { folder, project } = this.open;
    return inputsOf(folder, project, findExperiment(project, experiment), this.open.policies.versions);
  }

  /** Whether the experiment is still as it was when it had this fingerprint. */
  isCurrent(experiment: string, fingerprint: string): boolean {
    return this.fingerprints.get(experiment) === fingerprint;
  }

  list(experiment: string): ExperimentResults {
    const stored = listResults(requestOf(this.inputs(experiment)), this.open.database);
    return { experiment, ...stored, failures: this.open.runs.failures(experiment) };
  }

  /** Without an experiment, it serves only the explanations of traces. */
  figureSource(experiment?: string): FigureSource {
    const { folder, project, database, policies } = this.open;
    const request = experiment === undefined ? undefined : requestOf(this.inputs(experiment));
    return figureSource(projectScope(folder, project, database, request), policies.versions);
  }

  /** The page asks after every edit, and for thousands of results the answer takes a noticeable time. */
  forecast(inputs: ExperimentInputs): Forecast {
    const imported = Object.values(this.open.survey.statuses()).map(({ facts }) => facts?.instructions);
    const key = `${this.stamp()} ${imported} ${fingerprintOf(inputs)}`;
    if (this.latest?.key !== key)
      this.latest = { key, forecast: forecast(requestOf(inputs), this.open.database) };
    return this.latest.forecast;
  }

  noticeEdits(): void {
    const { folder, project } = this.open;
    const before = this.fingerprints;
    this.fingerprints = new Map(
      project.experiments.map((item) => [
        item.id,
        fingerprintOf(inputsOf(folder, project, item, this.open.policies.versions)),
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
    this.latest = undefined;
    this.announcedStamp = this.stamp();
    this.open.events.emit('results.stale', { experiments: [...this.fingerprints.keys()] });
  }

  private stamp(): string {
    const stats = statSync(this.open.database.path, { bigint: true, throwIfNoEntry: false });
    return `${stats?.ino} ${stats?.size} ${stats?.ctimeNs}`;
  }
}
