<!-- @component Chooses files or a folder where there is no native dialog. -->
<script module lang="ts">
  export interface PathRequest {
    title: string;
    pick: 'file' | 'files' | 'folder' | 'project';
  }

  let lastFolder: string | undefined;
</script>

<script lang="ts">
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import MapPin from '@lucide/svelte/icons/map-pin';
  import type { FolderEntry, FolderListing } from '../../shared/api/app.ts';
  import Button from '../design/Button.svelte';
  import Dialog from '../design/Dialog.svelte';
  import Menu from '../design/Menu.svelte';
  import Notice from '../design/Notice.svelte';
  import SearchField from '../design/SearchField.svelte';
  import { Selection } from '../design/selection.svelte.ts';
  import TextField from '../design/TextField.svelte';
  import { host } from '../host/index.ts';
  import { errorText } from '../remedies.ts';
  import { counted, matches } from '../words.ts';
  import FolderEntries from './FolderEntries.svelte';

  let { title, pick, onclose }: PathRequest & { onclose: (paths?: string[]) => void } = $props();

  let listing = $state.raw<FolderListing>();
  let error = $state<string>();
  let search = $state('');
  const wantsFiles = $derived(pick === 'file' || pick === 'files');
  const entries = $derived(
    listing?.entries.filter(({ kind, name }) => (wantsFiles || kind !== 'file') && matches(search, name)) ??
      [],
  );
  const selection = new Selection(() =>
    entries.filter(({ kind }) => kind === 'file').map(({ path }) => path),
  );

  async function show(path?: string): Promise<void> {
    try {
      listing = await host.call('app.listFolder', { path });
      lastFolder = listing.path;
      if (listing.file && wantsFiles) onclose([listing.file]);
      search = '';
      error = undefined;
    } catch (cause) {
      error = errorText(cause);
      if (!listing && path) await show();
    }
  }

  function open({ kind, path }: FolderEntry): void {
    if (kind === 'file' || (kind === 'project' && pick === 'project')) onclose([path]);
    else void show(path);
  }

  void show(lastFolder);
</script>

<Dialog {title} {onclose} size="medium">
  {#if listing}
    {@const { path, parent, places, truncated } = listing}
    <div class="stack">
      <div class="row">
        <Button icon={ArrowUp} label="Parent folder" disabled={!parent} onclick={() => show(parent)} />
        <Menu
          icon={MapPin}
          label="Places"
          items={places.map(({ name, path }) => ({ label: name, action: () => show(path) }))}
        />
        <div class="grow">
          <TextField
            label="Folder"
            layout="bare"
            value={path}
            oncommit={(text) => show(text.trim() || undefined)}
          />
        </div>
        <div class="filter"><SearchField label="Filter" bind:value={search} /></div>
      </div>
      {#key path}<FolderEntries
          {entries}
          selection={pick === 'files' ? selection : undefined}
          onopen={open}
        />{/key}
      {#if wantsFiles}<p class="muted small">Or paste a file’s path above, and press Enter.</p>{/if}
      {#if truncated}<p class="muted small">This folder has more entries than are listed.</p>{/if}
    </div>
  {/if}
  {#if error}<div class="error"><Notice tone="danger">{error}</Notice></div>{/if}
  {#snippet footer()}
    {#if pick === 'files'}
      <Button variant="quiet" onclick={() => selection.setAll(!selection.hasAll)}>
        {selection.hasAll ? 'Select none' : 'Select all'}
      </Button>
      <span class="grow"></span>
    {/if}
    <Button onclick={() => onclose()}>Cancel</Button>
    {#if pick === 'files'}
      {@const { ids } = selection}
      <Button variant="primary" disabled={ids.length === 0} onclick={() => onclose(ids)}>
        Choose {ids.length > 0 ? counted(ids.length, 'file') : ''}
      </Button>
    {:else if !wantsFiles}
      <Button variant="primary" disabled={!listing} onclick={() => onclose([listing!.path])}>
        Choose this folder
      </Button>
    {/if}
  {/snippet}
</Dialog>

<style>
  .filter {
    width: 130px;
  }

  .error {
    margin-top: var(--space-2);
  }
</style>
