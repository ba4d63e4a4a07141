import { join, resolve } from 'node:path';
import type { Experiment, Project, ProjectTrace } from '../../shared/project/schema.ts';
import { unknownName } from '../../shared/suggest.ts';
import { readProjectPolicy, storedPolicy } from '../own-policies/project.ts';
import type { PolicyVersion } from '../own-policies/version.ts';
import { ResultsDatabase } from '../results/database.ts';
import type { NamedTrace } from '../requests/request.ts';
import { RESULTS_FILE } from './location.ts';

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

export function namedTrace(folder: string, { name, hash, options, path }: ProjectTrace): NamedTrace {
  // A path typed on Windows may have backslashes.
  return { name, hash, options, path: path && resolve(folder, path.replaceAll('\\', '/')) };
}

/** Without running any: their results can be listed, but none computed. `loadTrusted` makes them ready to run. */
export function storedPolicies(folder: string, { ownPolicies }: Project): PolicyVersion[] {
  return ownPolicies.map((policy) =>
    storedPolicy(policy, readProjectPolicy(folder, policy), projectDatabase(folder)),
  );
}
