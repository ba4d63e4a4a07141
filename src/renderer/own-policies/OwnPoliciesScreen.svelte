<script lang="ts">
  import FileCode from '@lucide/svelte/icons/file-code';
  import { chooseFromChampSim } from '../champsim/receive.ts';
  import Button from '../design/Button.svelte';
  import EmptyState from '../design/EmptyState.svelte';
  import Page from '../design/Page.svelte';
  import { attempt } from '../design/toasts.svelte.ts';
  import { catalogue } from '../state/catalogue.svelte.ts';
  import { newOwnPolicy } from './actions.ts';
  import PolicyPage from './PolicyPage.svelte';

  let { item }: { item?: string } = $props();

  const policy = $derived(catalogue.own.find(({ id }) => id === item));
</script>

{#if policy}
  <PolicyPage {policy} />
{:else}
  <Page title={item ?? 'Own policies'} flush>
    {#if item === undefined}
      <EmptyState icon={FileCode} title="Try an idea of your own">
        A policy is one TypeScript file in the project. Start from a template or from a copy of any built-in
        policy, and each save puts it on the plot beside the rest. Or drop a C++ policy for ChampSim here,
        with its headers or as a module’s folder.
        {#snippet actions()}
          <Button variant="primary" onclick={() => newOwnPolicy()}>Write a policy</Button>
          <Button onclick={() => attempt(() => chooseFromChampSim('Add a C++ policy'))}>
            Add a C++ policy…
          </Button>
        {/snippet}
      </EmptyState>
    {/if}
  </Page>
{/if}
