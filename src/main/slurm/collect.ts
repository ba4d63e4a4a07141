import { rmSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import type { FinishedRun, ResultsDatabase } from '../results/database.ts';
import { reachOf } from '../results/trace-facts.ts';
import { explainFileError } from '../files/file-errors.ts';
import { readResult, SubmissionFolder } from './folder.ts';
import { mergeFacts, type Facts } from './work.ts';

const RUNS_A_TRANSACTION = 200;

/**
 * Moves the runs that tasks have finished into the database, and returns how many. It needs no Slurm, and may be
 * interrupted or run twice at once: a file is deleted only after its run is stored.
 */
export async function collect(
  project: string,
  database: ResultsDatabase,
  onWarning: (message: string) => void,
): Promise<number> {
  let collected = 0;
  for (const folder of SubmissionFolder.list(project).values()) {
    // Listed before the facts are read, so that no run is stored without those of its traces.
    const paths = folder.resultFiles();
    const imported = folder.importedFacts(folder.record().tasks.prepare);
    saveFacts(mergeFacts(...imported, (paths.length > 0 && folder.assignment()?.facts) || {}), database);
    for (let first = 0; first < paths.length; first += RUNS_A_TRANSACTION) {
      const group = paths.slice(first, first + RUNS_A_TRANSACTION);
      const runs = group.flatMap((path): FinishedRun | [] => {
        const run = readResult(path);
        if (run !== 'damaged') return run ?? [];
        onWarning(`${path} was damaged. Its run is missing, and is computed when you next run or submit.`);
        return [];
      });
      database.save(runs);
      group.forEach(remove);
      collected += runs.length;
      await setImmediate();
    }
  }
  return collected;
}

function saveFacts(facts: Facts, database: ResultsDatabase): void {
  const known = database.traceFacts(Object.keys(facts));
  const news = Object.entries(facts).filter(([key, found]) => {
    const old = known.get(key);
    return !old || reachOf(old) < reachOf(found);
  });
  if (news.length > 0) database.save([], new Map(news));
}

function remove(path: string): void {
  try {
    rmSync(path, { force: true });
  } catch (error) {
    throw explainFileError(error, `Cannot delete ${path}, whose run is now stored`);
  }
}
