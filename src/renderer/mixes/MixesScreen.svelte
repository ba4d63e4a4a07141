<script lang="ts">
  import Dices from '@lucide/svelte/icons/dices';
  import Plus from '@lucide/svelte/icons/plus';
  import Shuffle from '@lucide/svelte/icons/shuffle';
  import { programsOf } from '../../shared/project/programs.ts';
  import Button from '../design/Button.svelte';
  import { dialogs } from '../design/dialogs.svelte.ts';
  import EmptyState from '../design/EmptyState.svelte';
  import Page from '../design/Page.svelte';
  import SearchField from '../design/SearchField.svelte';
  import { Selection } from '../design/selection.svelte.ts';
  import { attempt } from '../design/toasts.svelte.ts';
  import CompareButton from '../experiments/CompareButton.svelte';
  import { removeItems } from '../state/items.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import { suiteOf, workloadName } from '../state/workloads.svelte.ts';
  import SuiteButton from '../traces/SuiteButton.svelte';
  import { matches } from '../words.ts';
  import DrawDialog from './DrawDialog.svelte';
  import MixDialog from './MixDialog.svelte';
  import MixTable from './MixTable.svelte';
  import { repeatedTo } from './programs.ts';

  let search = $state('');
  const { mixes, traces } = $derived(session.project);
  const shown = $derived(
    mixes.filter(({ id, name, cores }) => matches(search, name, suiteOf(id), ...cores.map(workloadName))),
  );
  const selection = new Selection(() => shown.map(({ id }) => id));
  const ticked = $derived(selection.ids);

  const draw = () => dialogs.show(DrawDialog, {});
  const make = () =>
    dialogs.show(MixDialog, { cores: repeatedTo(programsOf(session.project), 4).map(({ id }) => id) });
  const remove = () =>
    attempt(() =>
      removeItems(
        'mixes',
        shown.filter(({ id }) => selection.has(id)),
      ),
    );
</script>

<Page title="Mixes" detail={ticked.length > 0 ? `${ticked.length} selected` : undefined}>
  {#snippet actions()}
    {#if mixes.length > 0}
      {#if ticked.length > 0}<SuiteButton workloads={ticked} /><Button variant="danger" onclick={remove}>
          Remove
        </Button>{/if}
      {#if mixes.length > 8 || search}<SearchField label="Filter mixes" bind:value={search} />{/if}
      <Button icon={Plus} onclick={make}>New mix…</Button>
      <Button icon={Dices} onclick={draw}>Draw at random…</Button>
      <CompareButton name="Mixes" workloads={ticked.length > 0 ? ticked : shown.map(({ id }) => id)} />
    {/if}
  {/snippet}
  {#if mixes.length > 0}
    <MixTable mixes={shown} {selection} />
  {:else}
    <EmptyState icon={Shuffle} title="No mixes yet">
      A mix puts a trace on each core, and the cores share the LLC and memory. Mixes give weighted speedup and
      fairness.
      {#snippet actions()}
        {#if traces.length > 0}
          <Button variant="primary" icon={Dices} onclick={draw}>Draw at random…</Button>
          <Button icon={Plus} onclick={make}>New mix…</Button>
        {:else}
          <Button variant="primary" onclick={() => navigation.go('traces')}>Add traces first</Button>
        {/if}
      {/snippet}
    </EmptyState>
  {/if}
</Page>
