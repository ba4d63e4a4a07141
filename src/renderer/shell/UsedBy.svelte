<!-- @component For an editor: the experiments and saved figures that a change to its item reaches. -->
<script lang="ts">
  import Link from '@lucide/svelte/icons/link';
  import { dependantsOf } from '../../shared/project/dependants.ts';
  import type { ListName } from '../../shared/project/schema.ts';
  import type { Named } from '../state/items.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { session } from '../state/session.svelte.ts';

  /** In a dialog the names are no links, which would lead to a page beneath it. */
  let { list, id, place }: { list: ListName; id: string; place?: 'foot' | 'dialog' } = $props();

  const MOST_SHOWN = 4;
  let showsAll = $state(false);
  const { experiments, figures } = $derived(dependantsOf(session.project, list, id));
</script>

{#snippet names(word: string, screen: string, items: readonly Named[])}
  {@const shown = showsAll || items.length <= MOST_SHOWN + 1 ? items : items.slice(0, MOST_SHOWN)}
  the {word}{items.length > 1 ? 's' : ''}
  {#each shown as { id, name }, at (id)}{at > 0 ? ', ' : ''}{#if place === 'dialog'}<strong>
        {name}
      </strong>{:else}<button type="button" class="link" onclick={() => navigation.go(screen, id)}>
        {name}
      </button>{/if}{/each}{#if shown.length < items.length},
    <button type="button" class="link" onclick={() => (showsAll = true)}>
      {items.length - shown.length} more
    </button>{/if}
{/snippet}

{#if experiments.length + figures.length > 0}
  <p class={['muted small', place]} role="note" aria-label="What depends on this">
    <Link size={13} />
    <span>
      A change here reaches
      {#if experiments.length > 0}{@render names('experiment', 'experiments', experiments)}{/if}
      {#if experiments.length > 0 && figures.length > 0}and{/if}
      {#if figures.length > 0}{@render names('figure', 'figures', figures)}{/if}
    </span>
  </p>
{/if}

<style>
  p {
    display: flex;
    flex: none;
    gap: var(--space-2);
    overflow-wrap: anywhere;
  }

  .foot {
    padding: var(--space-2) var(--space-4);
    border-top: 1px solid var(--border);
  }

  p > :global(svg) {
    flex: none;
    margin-top: 2px;
  }

  button,
  strong {
    color: var(--text);
    font-weight: 500;
  }

  button {
    text-decoration: underline;
    text-decoration-color: var(--border-strong);
    text-underline-offset: 2px;
  }
</style>
