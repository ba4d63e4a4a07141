<script lang="ts">
  import Camera from '@lucide/svelte/icons/camera';
  import EmptyState from '../design/EmptyState.svelte';
  import Notice from '../design/Notice.svelte';
  import Page from '../design/Page.svelte';
  import { attempt } from '../design/toasts.svelte.ts';
  import SnapshotPage from './SnapshotPage.svelte';
  import { snapshots } from './snapshots.svelte.ts';

  let { item }: { item?: string } = $props();

  const snapshot = $derived(snapshots.list.snapshots.find(({ name }) => name === item));
  // The command line or git may have added some.
  void attempt(() => snapshots.load());
</script>

{#snippet faults()}
  {#each snapshots.list.faults as fault (fault)}<Notice tone="danger">{fault}</Notice>{/each}
{/snippet}

{#if snapshot}
  <SnapshotPage {snapshot}>{@render faults()}</SnapshotPage>
{:else}
  <Page title="Snapshots">
    {@render faults()}
    <EmptyState icon={Camera} title="No snapshots">
      Each figure that you export is kept here, with its results, its policies’ sources and its machine. You
      can then have the same file again whatever changes, and see what did.
    </EmptyState>
  </Page>
{/if}
