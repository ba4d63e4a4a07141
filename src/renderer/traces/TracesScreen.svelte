<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { programsOf, slicedPrograms } from '../../shared/project/programs.ts';
  import Button from '../design/Button.svelte';
  import { dialogs } from '../design/dialogs.svelte.ts';
  import Menu from '../design/Menu.svelte';
  import Page from '../design/Page.svelte';
  import SearchField from '../design/SearchField.svelte';
  import { Selection } from '../design/selection.svelte.ts';
  import { attempt } from '../design/toasts.svelte.ts';
  import CompareButton from '../experiments/CompareButton.svelte';
  import { host } from '../host/index.ts';
  import MixDialog from '../mixes/MixDialog.svelte';
  import { activity } from '../state/activity.svelte.ts';
  import { removeItems } from '../state/items.ts';
  import { session } from '../state/session.svelte.ts';
  import { finder } from '../state/workloads.svelte.ts';
  import { chooseTraces, uploads, uploadTraces } from './adding.svelte.ts';
  import DropZone from './DropZone.svelte';
  import GenerateDialog from './GenerateDialog.svelte';
  import GroupDialog from './GroupDialog.svelte';
  import IncomingFiles from './IncomingFiles.svelte';
  import SimPointDialog from './SimPointDialog.svelte';
  import SimPointGroups from './SimPointGroups.svelte';
  import SuiteButton from './SuiteButton.svelte';
  import TraceTable from './TraceTable.svelte';

  let search = $state('');
  const { traces, simPointGroups } = $derived(session.project);
  const isFound = $derived(finder(search));
  const shown = $derived(traces.filter(({ id }) => isFound(id)));
  const selection = new Selection(() => shown.map(({ id }) => id));
  const ticked = $derived(selection.ids);
  const isAdding = $derived(
    uploads.active.length > 0 || activity.traces.incoming.some(({ message }) => !message),
  );

  const programs = $derived(
    programsOf(session.project)
      .map(({ id }) => id)
      .filter((id) => isFound(id)),
  );

  const sources = [
    { label: 'Files…', action: () => chooseTraces('files') },
    { label: 'A folder…', action: () => chooseTraces('folder') },
    ...(host.kind === 'browser' ? [{ label: 'Upload from this browser…', action: uploadTraces }] : []),
    { label: 'A synthetic GPU kernel…', separated: true, action: () => dialogs.show(GenerateDialog, {}) },
  ];
  const remove = () =>
    attempt(() =>
      removeItems(
        'traces',
        shown.filter(({ id }) => selection.has(id)),
      ),
    );
</script>

<Page title="Traces" detail={ticked.length > 0 ? `${ticked.length} selected` : undefined}>
  {#snippet actions()}
    {#if ticked.length > 0}
      <Button onclick={() => dialogs.show(MixDialog, { cores: ticked })}>Make a mix…</Button>
      <Button disabled={ticked.length < 2} onclick={() => dialogs.show(SimPointDialog, { traces: ticked })}>
        Combine as SimPoints…
      </Button>
      <SuiteButton workloads={ticked} />
      <Button variant="danger" onclick={remove}>Remove</Button>
    {/if}
    {#if traces.length > 8 || search}<SearchField
        label="Filter traces"
        placeholder="Name, suite or mpki > 1"
        bind:value={search}
      />{/if}
    {#if ticked.length === 0 && !isAdding && slicedPrograms(session.project).length > 0}
      <Button onclick={() => dialogs.show(GroupDialog, {})}>Group slices…</Button>
    {/if}
    {#if ticked.length === 0}<Menu icon={Plus} items={sources}>Add traces</Menu>{/if}
    <CompareButton workloads={ticked.length > 0 ? ticked : isAdding ? [] : programs} />
  {/snippet}
  <IncomingFiles />
  {#if traces.length > 0}
    <TraceTable traces={shown} {selection} />
    {#if simPointGroups.length > 0}<SimPointGroups />{/if}
  {:else if !isAdding}
    <DropZone />
  {/if}
</Page>
