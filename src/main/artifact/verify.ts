import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { resultId } from '../../shared/api/watch-results.ts';
import type { Figure } from '../../shared/figures/figure.ts';
import type { Experiment } from '../../shared/project/schema.ts';
import type { RunResult } from '../../shared/result.ts';
import { ENGINE_REVISION } from '../../sim/simulation.ts';
import { exportFigure } from '../export/figure.ts';
import { readTextFile } from '../files/json-file.ts';
import { productVersion } from '../installation.ts';
import type { Consent } from '../own-policies/consent.ts';
import { findExperiment } from '../projects/contents.ts';
import { storedPath } from '../projects/location.ts';
import { readProject } from '../projects/project-file.ts';
import { searchFolders, type Search } from '../projects/relink.ts';
import { storedSource, type Opened } from '../projects/source.ts';
import { requestsToRun } from '../requests/from-project.ts';
import type { CheckedRequest } from '../requests/request.ts';
import { ResultsDatabase, DATABASE_FILE } from '../results/database.ts';
import type { RunReport } from '../runs/runner.ts';
import { READER_REVISION } from '../traces/identity.ts';
import { experimentFigure } from './experiment-figure.ts';
import { PROJECT_FOLDER, readManifest, type Manifest } from './manifest.ts';

/** A result that was not reproduced. */
export interface Finding extends Pick<RunResult, 'workload' | 'policy' | 'hierarchy' | 'seed'> {
  /** `differs` was simulated, and gave other numbers. */
  readonly kind: 'differs' | 'unchecked';
  readonly cause: string;
}

export interface ExperimentVerdict {
  readonly id: string;
  readonly name: string;
  readonly results: number;
  readonly reproduced: number;
  readonly findings: readonly Finding[];
}

export interface Verdict {
  readonly verified: boolean;
  readonly experiments: readonly ExperimentVerdict[];
  /** Data files that are missing, or do not hold the stored results. */
  readonly files: readonly { readonly file: string; readonly cause: string }[];
  readonly missingTraces: readonly string[];
  /** What may explain a difference, or was not checked. */
  readonly notes: readonly string[];
}

export interface Verifier extends Search {
  readonly consent: Consent;
  /** Runs a request into an empty database. */
  readonly run: (request: CheckedRequest, database: ResultsDatabase) => Promise<RunReport>;
}

/** Sets the data files against the stored results, and those against new simulations. The artifact is only read. */
export async function verifyArtifact(
  folder: string,
  places: readonly string[],
  verifier: Verifier,
): Promise<Verdict> {
  const manifest = readManifest(folder);
  const stored = readProject(join(folder, PROJECT_FOLDER));
  const found = await searchFolders(stored.project.traces, places, verifier);
  const traces = stored.project.traces.map((trace) => {
    const file = found.get(trace.id);
    return { ...trace, path: file && storedPath(stored.folder, resolve(file)) };
  });
  const opened = { ...stored, project: { ...stored.project, traces } };
  const all = manifest.experiments.map((entry) => {
    const { results } = storedSource(opened, entry.id);
    return { entry, results, ours: results.filter(({ setup }) => setup.simulator === undefined) };
  });
  const listed = all.filter(({ ours }) => ours.length > 0);
  const chosen = listed.map(({ entry }) => findExperiment(opened.project, entry.id));
  const requests = await requestsToRun(opened.folder, opened.project, chosen, verifier.consent);

  const scratch = mkdtempSync(join(tmpdir(), 'waybench-verify-'));
  const database = new ResultsDatabase(join(scratch, DATABASE_FILE));
  const experiments: ExperimentVerdict[] = [];
  let isStopped = false;
  try {
    for (const [at, request] of requests.entries()) {
      const expected = listed[at].ours;
      const wanted = new Set(expected.map(({ workload }) => workload));
      const workloads = request.workloads.filter(
        ({ name, traces }) => wanted.has(name) && traces.every(({ path }) => path),
      );
      const report: RunReport = isStopped
        ? { results: [], failures: [], cancelled: true }
        : await verifier.run({ ...request, workloads }, database);
      isStopped = report.cancelled;
      experiments.push(judge(chosen[at], expected, report));
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }

  const now = { version: productVersion(), engineRevision: ENGINE_REVISION, readerRevision: READER_REVISION };
  const [made, running] = [manifest.waybench, now].map(
    (each) => `Waybench ${each.version} (engine ${each.engineRevision}, readers ${each.readerRevision})`,
  );
  const files = [
    ...all
      .filter(({ entry, results }) => results.length !== entry.results)
      .map(({ entry, results }) => ({
        file: `${PROJECT_FOLDER}/${DATABASE_FILE}`,
        cause: `"${entry.name}" has ${results.length} results, and the manifest lists ${entry.results}`,
      })),
    ...(made === running ? await changedFiles(folder, manifest, opened) : []),
  ];
  const notes = all.flatMap(({ entry, results, ours }) =>
    results.length > ours.length
      ? `In "${entry.name}", ${results.length - ours.length} results are another simulator's, and cannot be checked.`
      : [],
  );
  if (made !== running)
    notes.push(
      `The artifact is from ${made}, and this is ${running}. Numbers may differ, and the data files were not checked.`,
    );
  const used = new Set(requests.flatMap(({ workloads }) => workloads.flatMap(({ traces }) => traces)));
  return {
    verified: files.length === 0 && experiments.every(({ findings }) => findings.length === 0),
    experiments,
    files,
    missingTraces: [...new Set([...used].filter(({ path }) => !path).map(({ name }) => name))],
    notes,
  };
}

function judge(
  { id, name }: Experiment,
  expected: readonly RunResult[],
  report: RunReport,
): ExperimentVerdict {
  const fresh = new Map(report.results.map((result) => [resultId(result), result]));
  const failures = new Map(report.failures.map((failure) => [resultId(failure), failure.message]));
  const findings = expected.flatMap((result): Finding[] => {
    const { workload, policy, hierarchy, seed } = result;
    const again = fresh.get(resultId(result));
    const absence =
      failures.get(resultId(result)) ?? (report.cancelled ? 'the run was stopped' : 'a trace was not found');
    const cause = again ? firstDifference(numbersOf(result), numbersOf(again)) : absence;
    return cause ? [{ workload, policy, hierarchy, seed, kind: again ? 'differs' : 'unchecked', cause }] : [];
  });
  return { id, name, results: expected.length, reproduced: expected.length - findings.length, findings };
}

function numbersOf({ cores, dram, metrics, storageBits, totalStorageBits, counters }: RunResult): object {
  return { cores, dram, metrics, storageBits, totalStorageBits, counters };
}

/** What the artifact lacks, such as a metric whose other runs it does not have, is not compared. */
function firstDifference(stored: unknown, fresh: unknown, path = ''): string | undefined {
  if (stored === null || stored === undefined) return undefined;
  if (typeof stored !== 'object')
    return stored === fresh ? undefined : `${path} is ${fresh}, and the artifact has ${stored}`;
  for (const [key, value] of Object.entries(stored)) {
    const found = firstDifference(
      value,
      (fresh as Record<string, unknown> | undefined)?.[key],
      path ? `${path}.${key}` : key,
    );
    if (found) return found;
  }
  return undefined;
}

async function changedFiles(folder: string, manifest: Manifest, opened: Opened): Promise<Verdict['files']> {
  const drawn: [files: string[], figure: Figure | undefined][] = [
    ...manifest.experiments.map((entry): [string[], Figure | undefined] => {
      const source = storedSource(opened, entry.id);
      return [entry.files, source.results.length > 0 ? experimentFigure(entry, source) : undefined];
    }),
    ...manifest.figures.map(({ id, files }): [string[], Figure | undefined] => [
      files,
      opened.project.figures.find((figure) => figure.id === id),
    ]),
  ];
  const changed: { file: string; cause: string }[] = [];
  for (const [files, figure] of drawn) {
    for (const file of files) {
      const format = (['csv', 'tex'] as const).find((ending) => file.endsWith(`.${ending}`));
      if (!existsSync(join(folder, file))) changed.push({ file, cause: 'it is missing' });
      else if (!figure) changed.push({ file, cause: 'the project no longer has what it was drawn from' });
      else if (format) {
        const { bytes } = await exportFigure(figure, storedSource(opened, figure.experiment), format);
        // Git may have converted the line ends.
        const [kept, redrawn] = [readTextFile(join(folder, file)), new TextDecoder().decode(bytes)].map(
          (text) => text.split(/\r?\n/),
        );
        const line = [...kept, undefined].findIndex((text, at) => text !== redrawn[at]);
        if (line >= 0) changed.push({ file, cause: `line ${line + 1} is not what the stored results give` });
      }
    }
  }
  return changed;
}
