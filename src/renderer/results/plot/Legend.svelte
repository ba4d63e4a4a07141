<script lang="ts">
  import type { Chart } from '../../../shared/figures/chart.ts';
  import { frontLabel, legendEntries } from '../../../shared/figures/legend.ts';
  import type { Cursor } from './cursor.svelte.ts';
  import Swatch from './Swatch.svelte';

  let { charts, cursor }: { charts: readonly Chart[]; cursor?: Cursor } = $props();
  const entries = $derived(legendEntries(charts));
  const front = $derived(frontLabel(charts));
</script>

{#if entries.length > 0}
  <ul class="plain-list row wrap small" aria-label="Legend">
    {#each entries as { key, label, style, marks }, index (index)}
      <li
        class={['row', { current: cursor?.series === key, ours: style.ours }]}
        onpointerenter={() => cursor?.set(key)}
        onpointerleave={() => cursor?.set()}
      >
        <Swatch look={style} {marks} /><span class="truncate">{label}</span>
      </li>
    {/each}
    {#if front}<li class="row"><span class="front"></span>{front}</li>{/if}
  </ul>
{/if}

<style>
  ul {
    gap: 0;
  }

  li {
    gap: 6px;
    padding: 2px var(--space-2);
    border-radius: var(--radius);
    cursor: default;
  }

  .current {
    background: var(--hover);
  }

  .ours {
    font-weight: 700;
  }

  .front {
    width: 20px;
    border-top: 1px dashed var(--text-muted);
  }
</style>
