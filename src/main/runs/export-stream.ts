import { existsSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { InputError } from '../../shared/input-error.ts';
import { partialPath } from '../files/atomic-file.ts';
import { explainFileError } from '../files/file-errors.ts';
import { resultCount, type CheckedRequest } from '../requests/request.ts';
import type { ResultsDatabase } from '../results/database.ts';
import { factsKey } from '../results/trace-facts.ts';
import { checkStreamPath } from '../tasks/llc-stream.ts';
import { planFromFacts } from './forecast.ts';
import type { PlannedResult } from './plan.ts';
import { ProgressMeter } from './progress.ts';
import type { Runner } from './runner.ts';
import { Scheduler } from './scheduler.ts';

const PROGRESS_INTERVAL_MS = 100;

/** Before any time is spent on the run. */
export function checkStreamExport(request: CheckedRequest, path: string): void {
  checkStreamPath(path);
  if (existsSync(path))
    throw new InputError('file-exists', `${path} exists already. Choose another name.`, { path });
  if (resultCount(request) !== 1 || request.workloads[0].weights) {
    const message = 'a stream is that of one run: one policy, hierarchy and seed, on one trace or one mix';
    throw new InputError('conflicting-options', message);
  }
}

/** Writes the LLC's stream of a request's one run, which has been made already. The file appears whole or not at all. */
export async function writeStreamOf(
  request: CheckedRequest,
  path: string,
  { pool }: Runner,
  database: ResultsDatabase,
  { signal, onProgress }: { signal: AbortSignal; onProgress: (fraction: number) => void },
): Promise<void> {
  const [workload] = request.workloads;
  const [planned] = planFromFacts(request, workload, database.traceFacts(workload.traces.map(factsKey)))!;
  const meter = new ProgressMeter(pool.size);
  const scheduler = new Scheduler({ pool, meter, signal, window: request.window, direct: false });
  const partial = partialPath(path);
  const timer = setInterval(() => onProgress(meter.estimate().fraction), PROGRESS_INTERVAL_MS);
  try {
    writeFileSync(partial, '', { flag: 'wx' });
    await scheduler.simulated((planned as PlannedResult).own[0], 0, undefined, { path, partial });
    renameSync(partial, path);
  } catch (error) {
    throw explainFileError(error, `Cannot write ${path}`);
  } finally {
    clearInterval(timer);
    rmSync(partial, { force: true });
  }
}
