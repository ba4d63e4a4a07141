import type { explanationsApi } from '../../../shared/api/explanations.ts';
import type { Handlers } from '../../../shared/api/method.ts';
import { published } from '../../../shared/figures/published.ts';
import { explanationPanels } from '../../../shared/figures/topics.ts';
import { computeSubjects, missingSubjects } from '../../explain/compute.ts';
import { explanationCharts } from '../../explain/explainers.ts';
import type { Workspace } from '../workspace.ts';

export function explanationsHandlers(workspace: Workspace): Handlers<typeof explanationsApi> {
  const running = new Map<string, AbortController>();
  return {
    'explanations.compute': async ({ ticket, experiment, panels }) => {
      const { open } = workspace;
      const stop = new AbortController();
      running.set(ticket, stop);
      try {
        if (open.policies.isLoading) await open.policies.settled();
        const source = open.results.figureSource(experiment);
        return await computeSubjects(
          missingSubjects(explanationPanels(panels), source),
          open.runner,
          source,
          {
            signal: AbortSignal.any([stop.signal, open.signal]),
            onProgress: (progress) => open.events.emit('explanations.progress', { ticket, ...progress }),
          },
        );
      } finally {
        running.delete(ticket);
      }
    },
    'explanations.cancel': ({ ticket }) => running.get(ticket)?.abort(),
    'explanations.charts': ({ experiment, panels }) => {
      const source = workspace.open.results.figureSource(experiment);
      return explanationPanels(panels)
        .flatMap((panel) => explanationCharts(panel, source))
        .map(published);
    },
  };
}
