<script lang="ts">
  import ListChecks from '@lucide/svelte/icons/list-checks';
  import Plus from '@lucide/svelte/icons/plus';
  import Button from '../design/Button.svelte';
  import EmptyState from '../design/EmptyState.svelte';
  import Page from '../design/Page.svelte';
  import ItemMenu from '../shell/ItemMenu.svelte';
  import { addItem } from '../state/items.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import PolicySetEditor from './PolicySetEditor.svelte';

  let { item }: { item?: string } = $props();

  const set = $derived(session.project.policySets.find(({ id }) => id === item));
  const users = $derived(session.project.experiments.filter(({ policySets }) => policySets.includes(item!)));

  const add = () =>
    navigation.go('policy-sets', addItem('policySets', 'Policies', { policies: [{ id: 'lru' }] }));
</script>

<Page
  title={set?.name ?? 'Policy sets'}
  detail={set && users.length === 0 ? 'Not used by an experiment yet' : undefined}
  flush
>
  {#snippet menu()}
    {#if set}<ItemMenu list="policySets" item={set} />{/if}
  {/snippet}
  {#snippet actions()}<Button icon={Plus} onclick={add}>New policy set</Button>{/snippet}
  {#if set}
    <PolicySetEditor {set} experiment={users.at(0)} />
  {:else}
    <EmptyState icon={ListChecks} title="No policy sets">
      A policy set names the policies to compare, with their parameters. Experiments can share one.
      {#snippet actions()}<Button variant="primary" onclick={add}>Choose policies</Button>{/snippet}
    </EmptyState>
  {/if}
</Page>
