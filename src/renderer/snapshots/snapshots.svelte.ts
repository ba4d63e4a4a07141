import type { SnapshotList } from '../../shared/api/snapshots.ts';
import type { ExportFormat } from '../../shared/figures/export-format.ts';
import { exportName } from '../../shared/figures/export-name.ts';
import type { Figure } from '../../shared/figures/figure.ts';
import { isInputError } from '../../shared/input-error.ts';
import { dialogs } from '../design/dialogs.svelte.ts';
import { toasts } from '../design/toasts.svelte.ts';
import { host } from '../host/index.ts';
import { session } from '../state/session.svelte.ts';

const NONE: SnapshotList = { snapshots: [], faults: [] };

/** The open project's snapshots, which are files beside project.json and no part of it. */
class Snapshots {
  list = $state.raw(NONE);

  async load(): Promise<void> {
    const { folder, isOpen } = session;
    const list = isOpen ? await host.call('snapshots.list') : NONE;
    if (session.folder === folder) this.list = list;
  }

  /** Saves the file out of a snapshot, so that the two cannot differ. Says what happened, unless the user cancels. */
  async export(figure: Figure, format: ExportFormat, dpi: number): Promise<string | undefined> {
    const asked = { figure, format, dpi };
    const save = (bytes: Uint8Array): Promise<string | undefined> =>
      host.saveFile(exportName(figure.name, format), bytes);
    let kept;
    try {
      kept = await session.inTurn(() => host.call('snapshots.keep', asked));
    } catch (error) {
      // A project that cannot be written must still give its figures.
      if (!isInputError(error) || error.code !== 'file-error') throw error;
      const path = await save(await host.call('figures.export', asked));
      return path && `Exported ${path}, without a snapshot. ${error.message}`;
    }
    const path = await save(await host.call('snapshots.file', { name: kept.name, format, dpi }));
    if (path === undefined && kept.isNew) await host.call('snapshots.remove', { name: kept.name });
    await this.load();
    return path && `Exported ${path}. The snapshot “${kept.name}” keeps it.`;
  }

  /** Text that goes to the clipboard is on its way into a paper too. */
  async keepCopied(figure: Figure, format: ExportFormat): Promise<void> {
    await session.inTurn(() => host.call('snapshots.keep', { figure, format }));
    await this.load();
  }

  keep(figure: Figure): Promise<void> {
    return dialogs.prompt({
      title: 'Keep a snapshot',
      label: 'Name',
      value: '',
      hint: 'Such as “submitted”. It keeps the figure as it is now, with its results, policies and machine.',
      action: 'Keep',
      onaccept: async (name) => {
        await session.inTurn(() => host.call('snapshots.keep', { figure, name }));
        await this.load();
        toasts.show({ message: `Kept the snapshot “${name}”.`, tone: 'success' });
      },
    });
  }

  async remove(name: string): Promise<void> {
    const question = {
      title: `Remove the snapshot “${name}”?`,
      message: 'Its files are deleted, and this cannot be undone.',
      action: 'Remove',
      danger: true,
    };
    if (!(await dialogs.confirm(question))) return;
    await host.call('snapshots.remove', { name });
    await this.load();
  }
}

export const snapshots = new Snapshots();
