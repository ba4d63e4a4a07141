import { z } from 'zod';
import type { resultsApi } from '../../../shared/api/results.ts';
import type { Handlers } from '../../../shared/api/method.ts';
import { viewSchema } from '../../../shared/figures/view.ts';
import { UserState } from '../user-state.ts';
import type { Workspace } from '../workspace.ts';

const MOST_VIEWS = 200;
/** The latest first. One that cannot be read costs no other. */
const views = new UserState(
  'views.json',
  z.array(z.object({ project: z.string(), experiment: z.string(), view: viewSchema.catch({}) })),
  [],
);

export function resultsHandlers(workspace: Workspace): Handlers<typeof resultsApi> {
  const isOf = (id: string) => (kept: { project: string; experiment: string }) =>
    kept.project === workspace.open.folder && kept.experiment === id;
  return {
    'results.list': ({ experiment }) => workspace.open.results.list(experiment),
    'results.timeline': ({ key }) => workspace.open.database.timeline(key) ?? null,
    'results.view': ({ experiment }) => views.read().find(isOf(experiment))?.view ?? {},
    'results.keepView': ({ experiment, view }) => {
      const others = views.read().filter((kept) => !isOf(experiment)(kept));
      views.write([{ project: workspace.open.folder, experiment, view }, ...others].slice(0, MOST_VIEWS));
    },
  };
}
