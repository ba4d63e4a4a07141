import { join } from 'node:path';
import type { Experiment, Project, ProjectTrace } from '../../shared/project/schema.ts';
import { unknownName } from '../../shared/suggest.ts';
import { namedVersions, readProjectPolicy, storedPolicy } from '../own-policies/project.ts';
import type { PolicyVersion } from '../own-policies/version.ts';
import { ResultsDatabase } from '../results/database.ts';
import type { NamedTrace } from '../requests/request.ts';
import { RESULTS_FILE, tracePath } from './location.ts';

export function projectDatabase(folder: string, onNotice?: (message: string) => void): ResultsDatabase {
  return new ResultsDatabase(join(folder, RESULTS_FILE), { onNotice });
}

/** By its id, or else its name. */
export function findExperiment({ experiments }: Project, wanted: string): Experiment {
  const found =
    experiments.find(({ id }) => id === wanted) ?? experiments.find(({ name }) => name === wanted);
  if (found) return found;
  throw unknownName(
    'experiment',
    wanted,
    experiments.map(({ id }) => id),
  );
}

export function namedTrace(folder: string, trace: ProjectTrace): NamedTrace {
  return { name: trace.name, hash: trace.hash, options: trace.options, path: tracePath(folder, trace) };
}

/** Without running any: their results can be listed, but none computed. `loadTrusted` makes them ready to run. */
export function storedPolicies(folder: string, { ownPolicies }: Project): PolicyVersion[] {
  const database = projectDatabase(folder);
  return ownPolicies.flatMap((policy) => [
    storedPolicy(policy, readProjectPolicy(folder, policy), database),
    ...namedVersions(policy, database),
  ]);
}
