<!-- @component Any chart, with a readout of the value under the pointer or the arrow keys. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Chart } from '../../../shared/figures/chart.ts';
  import { formatInterval, formatValue } from '../../../shared/figures/format.ts';
  import CanvasPlot from './CanvasPlot.svelte';
  import type { Strip } from './configuration.ts';
  import { stepFrom, targetsOf, type Cursor, type Target } from './cursor.svelte.ts';
  import HeatPlot from './HeatPlot.svelte';

  interface Props {
    chart: Chart;
    /** Plots that share one are highlighted together. */
    cursor: Cursor;
    height: number;
    /** What the readout says while nothing is pointed at. */
    caption?: string;
    onopen?: (resultId: string) => void;
    strip?: Strip;
    /** The row above the plot, given the readout if that must share it. */
    heading?: Snippet<[readout?: Snippet]>;
  }

  let { chart, cursor, height, caption = '', onopen, strip, heading }: Props = $props();
  let focused = $state(false);
  const rows = $derived(targetsOf(chart));
  const targets = $derived(rows.flat());
  const target = $derived(
    targets.find(({ series, place }) => series === cursor.series && place === cursor.place),
  );
  const interval = $derived(target?.datum.interval);

  const point = (to?: Target) => cursor.set(to?.series, to?.place);

  function open(): void {
    if (target?.datum.resultId) onopen?.(target.datum.resultId);
  }

  function onkeydown(event: KeyboardEvent): void {
    const next = stepFrom(rows, target, event.key);
    if (next) point(next);
    else if (event.key === 'Enter') open();
    else return;
    event.preventDefault();
  }
</script>

{#snippet readout()}
  <div class="readout row small" role="status" aria-live={focused ? 'polite' : 'off'}>
    {#if target}
      <span class="grow truncate">{target.description}</span>
      <strong class="numeric">{formatValue(target.datum.value)}</strong>
      {#if interval}<span class="muted numeric">{formatInterval(interval)}</span>{/if}
    {:else}
      <span class="muted truncate">{caption}</span>
    {/if}
  </div>
{/snippet}

<div class="plot">
  {@render heading?.(strip && readout)}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
  <div
    class={['area', { opens: onopen && target }]}
    style:height="{height}px"
    role="application"
    aria-roledescription="plot"
    aria-label="{chart.valueAxis.label || chart.title}. The arrow keys read its values."
    tabindex="0"
    {onkeydown}
    onclick={open}
    onfocus={() => (focused = true)}
    onblur={() => {
      focused = false;
      point();
    }}
    onpointerleave={() => point()}
  >
    {#if targets.length === 0}
      <p class="muted">No values</p>
    {:else if chart.kind === 'heat-map'}
      <HeatPlot {chart} targets={rows} {target} onpoint={point} />
    {:else}
      <CanvasPlot {chart} {targets} series={cursor.series} {target} {strip} onpoint={point} />
    {/if}
  </div>
  {#if !strip}{@render readout()}{/if}
</div>

<style>
  .plot {
    min-width: 0;
  }

  .area {
    position: relative;
    display: grid;
    place-items: center;
    border-radius: var(--radius);
  }

  .opens {
    cursor: pointer;
  }

  .readout {
    min-width: 0;
    height: 24px;
    white-space: nowrap;
  }
</style>
