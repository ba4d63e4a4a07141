import type { HierarchyPreset } from '../../shared/hierarchy/hierarchy.ts';
import { InputError } from '../../shared/input-error.ts';
import { dialogs } from '../design/dialogs.svelte.ts';
import { chooseFiles } from '../files/choose.ts';
import { host } from '../host/index.ts';
import type { DropAction } from '../shell/screen.ts';
import { addItem } from '../state/items.ts';
import { navigation } from '../state/navigation.svelte.ts';
import { addTraces } from '../traces/adding.svelte.ts';
import ImportDialog from './ImportDialog.svelte';

const MAX_FILE_BYTES = 2 ** 20;

export const HIERARCHY_DROP: DropAction = {
  title: 'Drop a ChampSim configuration, a hierarchy file or traces',
  receive(data) {
    const files = [...data.files];
    return files.length > 0 && files.every(({ name }) => /\.json$/i.test(name))
      ? importFiles(files)
      : addTraces(data);
  },
};

export function addPreset({ id, hierarchy }: HierarchyPreset): void {
  navigation.go('hierarchies', addItem('hierarchies', id, { preset: id, machine: hierarchy }));
}

export async function chooseHierarchyFile(): Promise<void> {
  await importFiles(await chooseFiles({ accept: '.json' }));
}

async function importFiles(files: readonly File[]): Promise<void> {
  for (const file of files) {
    if (file.size > MAX_FILE_BYTES)
      throw new InputError('over-limit', `${file.name} is over 1 MiB, so it is not a configuration.`, {
        path: file.name,
      });
    const { machine, ignored } = await host.call('catalogue.readHierarchy', {
      fileName: file.name,
      base64: await base64Of(file),
    });
    const onaccept = (name: string): void =>
      navigation.go('hierarchies', addItem('hierarchies', name, { machine }));
    await dialogs.show(ImportDialog, { fileName: file.name, machine, ignored, onaccept });
  }
}

async function base64Of(file: File): Promise<string> {
  return btoa(
    Array.from(new Uint8Array(await file.arrayBuffer()), (byte) => String.fromCharCode(byte)).join(''),
  );
}
