import { existsSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { MergeReport } from '../../shared/api/projects.ts';
import { InputError } from '../../shared/input-error.ts';
import type { ResultsDatabase } from '../results/database.ts';
import { PROJECT_FILE, projectFolder, RESULTS_FILE } from './location.ts';

/** Adds the runs of another copy of a project: its folder, its project.json or its database. It is left untouched. */
export function mergeResults(database: ResultsDatabase, other: string): MergeReport {
  const stats = statSync(other, { throwIfNoEntry: false });
  if (stats?.isFile() && basename(other) !== PROJECT_FILE) return database.merge(other);
  const path = join(stats?.isDirectory() ? other : projectFolder(other), RESULTS_FILE);
  if (!existsSync(path))
    throw new InputError('no-results', `${other} has no results: there is no ${RESULTS_FILE} in it`, {
      path: other,
    });
  return database.merge(path);
}
