import type { Handlers } from '../../../shared/api/method.ts';
import type { snapshotsApi } from '../../../shared/api/snapshots.ts';
import { snapshotFile } from '../../snapshots/files.ts';
import {
  entryOf,
  findSnapshot,
  listSnapshots,
  removeSnapshot,
  type KeptSnapshot,
} from '../../snapshots/folder.ts';
import type { Workspace } from '../workspace.ts';

export function snapshotsHandlers(workspace: Workspace): Handlers<typeof snapshotsApi> {
  const find = (name: string): KeptSnapshot => findSnapshot(workspace.open.folder, name);
  // The font libraries load with the first figure, so that they don't delay the start.
  return {
    'snapshots.list': () => {
      const { snapshots, faults } = listSnapshots(workspace.open.folder);
      return { snapshots: snapshots.map(entryOf), faults };
    },
    'snapshots.keep': async ({ figure, name, format, dpi }) => {
      const { keepSnapshot } = await import('../../snapshots/keep.ts');
      const { open } = workspace;
      const source = open.results.figureSource(figure.experiment);
      const { snapshot, isNew } = await keepSnapshot(open, figure, source, { name, formats: [format], dpi });
      return { name: snapshot.name, isNew };
    },
    'snapshots.file': ({ name, format, dpi }) => snapshotFile(find(name), format, dpi),
    'snapshots.compare': async ({ name }) => {
      const { thenAndNow } = await import('../../snapshots/then-and-now.ts');
      const { project, results } = workspace.open;
      return thenAndNow(find(name), project, (experiment) => results.figureSource(experiment));
    },
    'snapshots.remove': ({ name }) => removeSnapshot(find(name)),
  };
}
