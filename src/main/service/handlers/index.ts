import type { METHODS } from '../../../shared/api/contract.ts';
import type { Handlers } from '../../../shared/api/method.ts';
import type { Workspace } from '../workspace.ts';
import { appHandlers } from './app.ts';
import { artifactHandlers } from './artifact.ts';
import { catalogueHandlers } from './catalogue.ts';
import { champSimHandlers } from './champsim.ts';
import { experimentsHandlers } from './experiments.ts';
import { explanationsHandlers } from './explanations.ts';
import { figuresHandlers } from './figures.ts';
import { ownPoliciesHandlers } from './own-policies.ts';
import { projectsHandlers } from './projects.ts';
import { resultsHandlers } from './results.ts';
import { slurmHandlers } from './slurm.ts';
import { snapshotsHandlers } from './snapshots.ts';
import { storeHandlers } from './store.ts';
import { studiesHandlers } from './studies.ts';
import { tracesHandlers } from './traces.ts';

/** The compiler checks here that every method of the contract has its handler. */
export function createHandlers(workspace: Workspace): Handlers<typeof METHODS> {
  return {
    ...appHandlers(workspace),
    ...artifactHandlers(workspace),
    ...catalogueHandlers(workspace),
    ...champSimHandlers(workspace),
    ...experimentsHandlers(workspace),
    ...explanationsHandlers(workspace),
    ...figuresHandlers(workspace),
    ...ownPoliciesHandlers(workspace),
    ...projectsHandlers(workspace),
    ...resultsHandlers(workspace),
    ...slurmHandlers(workspace),
    ...snapshotsHandlers(workspace),
    ...storeHandlers(workspace),
    ...studiesHandlers(workspace),
    ...tracesHandlers(workspace),
  };
}
