<!-- @component A figure then and now: side by side where both fit, and otherwise one above the other. -->
<script lang="ts">
  import type { ThenAndNow } from '../../shared/api/snapshots.ts';
  import Notice from '../design/Notice.svelte';
  import Panel from '../design/Panel.svelte';

  let { compared }: { compared: ThenAndNow } = $props();

  /** In CSS pixels for each point: the least that can be read, and the most that is of use. */
  const [LEAST_ZOOM, MOST_ZOOM] = [1.25, 1.6];
  const { pictureThen, pictureNow, faultNow } = $derived(compared);
  const widthPt = $derived(Math.max(pictureThen?.widthPt ?? 0, pictureNow?.widthPt ?? 0));
</script>

{#snippet picture({ svg, widthPt }: { svg: string; widthPt: number }, alt: string)}
  <img src="data:image/svg+xml,{encodeURIComponent(svg)}" {alt} style:width="{widthPt * MOST_ZOOM}px" />
{/snippet}

<div style:--least="{widthPt * LEAST_ZOOM}px">
  {#if pictureThen}<Panel title="Then">
      {@render picture(pictureThen, 'The figure as it was kept')}
    </Panel>{/if}
  <Panel title="Now">
    {#if pictureNow}
      {@render picture(pictureNow, 'The figure as it is now')}
      {#each pictureNow.notes as note (note)}<p class="muted small">{note}</p>{/each}
    {:else}
      <Notice tone="warning">It cannot be drawn now: {faultNow}</Notice>
    {/if}
  </Panel>
</div>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, var(--least)), 1fr));
    gap: var(--space-4);
  }

  p {
    margin-top: var(--space-2);
  }

  img {
    display: block;
    max-width: 100%;
    margin-inline: auto;
    background: #ffffff;
  }
</style>
