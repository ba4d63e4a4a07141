<!-- @component The exported SVG itself, from which the PDF and the PNG differ only in format. -->
<script lang="ts">
  import type { ExperimentResults } from '../../shared/api/results.ts';
  import type { Figure } from '../../shared/figures/figure.ts';
  import Notice from '../design/Notice.svelte';
  import { Query } from '../state/query.svelte.ts';
  import { session } from '../state/session.svelte.ts';

  let { figure, data }: { figure: Figure; data?: ExperimentResults } = $props();

  /** In CSS pixels for each point: small print is hard to judge at its true size. */
  const ZOOM = 2;

  const resultsVersion = $derived([
    // The project holds the policies' styles and the suites.
    session.revision,
    data?.order,
    data?.results.length,
    data?.results.filter(({ outdated }) => outdated).length,
  ]);
  const preview = new Query(
    'figures.preview',
    () => ({ figure }),
    () => resultsVersion,
  );
  const url = $derived(preview.value && `data:image/svg+xml,${encodeURIComponent(preview.value.svg)}`);

  const lengths = (unitPt: number, digits: number) =>
    [preview.value!.widthPt, preview.value!.heightPt]
      .map((points) => (points / unitPt).toFixed(digits))
      .join(' × ');
</script>

{#if preview.error}
  <Notice tone="danger">Cannot draw this figure: {preview.error}</Notice>
{:else if preview.value && url}
  {#if preview.value.notes.length > 0}
    <Notice tone={figure.panels.every(({ kind }) => kind === 'explanation') ? 'neutral' : 'warning'}>
      {#each preview.value.notes as note (note)}<p>{note}</p>{/each}
    </Notice>
  {/if}
  <figure class="stack">
    <img src={url} alt="Preview of {figure.name}" style:width="{preview.value.widthPt * ZOOM + 32}px" />
    <figcaption class="muted small numeric">
      {lengths(72, 2)} in ({lengths(72 / 72.27, 0)} pt, {lengths(72 / 25.4, 0)} mm), with labels of {figure.fontSizePt}
      pt
    </figcaption>
  </figure>
{:else}
  <p class="muted" role="status">Drawing…</p>
{/if}

<style>
  figure {
    align-items: center;
  }

  img {
    max-width: 100%;
    padding: var(--space-4);
    border: 1px solid var(--border);
    border-radius: 2px;
    background: #ffffff;
  }
</style>
