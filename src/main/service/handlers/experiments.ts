import type { experimentsApi } from '../../../shared/api/experiments.ts';
import type { Handlers } from '../../../shared/api/method.ts';
import { planExperiment } from '../experiment-plan.ts';
import type { Workspace } from '../workspace.ts';

export function experimentsHandlers(workspace: Workspace): Handlers<typeof experimentsApi> {
  return {
    'experiments.plan': ({ experiment }) => planExperiment(workspace.open, experiment),
    'experiments.run': async ({ experiment }) => {
      const { open } = workspace;
      open.refresh();
      if (open.policies.isLoading) await open.policies.settled();
      open.results.inView = experiment;
      return open.runs.start(experiment);
    },
    'experiments.cancel': ({ experiment }) => workspace.open.runs.cancel(experiment),
    'experiments.stale': () => workspace.current?.results.stale() ?? [],
    'experiments.statuses': () => workspace.current?.runs.statuses() ?? [],
  };
}
