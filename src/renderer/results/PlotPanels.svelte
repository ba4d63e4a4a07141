<!-- @component Plots of one kind under their legend: abreast, or as strips one above another, or one enlarged. -->
<script lang="ts">
  import Maximize from '@lucide/svelte/icons/maximize-2';
  import Minimize from '@lucide/svelte/icons/minimize-2';
  import Palette from '@lucide/svelte/icons/palette';
  import Sliders from '@lucide/svelte/icons/sliders-horizontal';
  import { innerHeight } from 'svelte/reactivity/window';
  import type { Comparison } from '../../shared/analysis/comparison.ts';
  import { metricOf } from '../../shared/analysis/measures.ts';
  import { meanName } from '../../shared/analysis/metrics.ts';
  import { isBarChart, type Chart } from '../../shared/figures/chart.ts';
  import { panelChart, type MetricPanel } from '../../shared/figures/charts/panel.ts';
  import { mergedNotes } from '../../shared/figures/notes.ts';
  import type { ViewMeasure } from '../../shared/figures/view.ts';
  import Button from '../design/Button.svelte';
  import { dialogs } from '../design/dialogs.svelte.ts';
  import Menu from '../design/Menu.svelte';
  import StylesDialog from '../figures/StylesDialog.svelte';
  import { togglesOf } from './measure-choices.ts';
  import MetricSelect from './MetricSelect.svelte';
  import { arrange } from './plot/arrangement.ts';
  import type { Cursor } from './plot/cursor.svelte.ts';
  import Legend from './plot/Legend.svelte';
  import Plot from './plot/Plot.svelte';
  import Remarks from './Remarks.svelte';

  interface Props {
    comparison: Comparison;
    panels: readonly MetricPanel[];
    intervals: boolean;
    cursor: Cursor;
    cautions?: readonly string[];
    /** The index of the one panel to show. */
    enlarged?: number;
    onenlarge?: (index?: number) => void;
    onmeasure: (index: number, measure: ViewMeasure) => void;
    onopen: (resultId: string) => void;
  }

  let {
    comparison,
    panels,
    intervals,
    cursor,
    cautions = [],
    enlarged,
    onenlarge,
    onmeasure,
    onopen,
  }: Props = $props();

  let width = $state(0);
  const shown = $derived([...panels.keys()].filter((index) => index === (enlarged ?? index)));
  const charts = $derived(shown.map((index) => panelChart(comparison, panels[index], intervals)));
  const notes = $derived(
    mergedNotes([comparison.ruling ?? [], ...charts.map((chart) => chart.notes)].flat()),
  );
  const frames = $derived(
    arrange(charts, { width, height: innerHeight.current ?? 0 }, enlarged !== undefined),
  );
  const isStacked = $derived(frames.some(({ strip }) => strip));

  function caption(panel: MetricPanel, chart: Chart): string {
    const metric = metricOf(panel);
    const direction = metric.better ? `${metric.better === 'higher' ? 'Higher' : 'Lower'} is better` : '';
    const scope = chart.title
      .replace(`${metric.label}, ${meanName(metric).toLowerCase()}`, meanName(metric))
      .replace(`${metric.label}, `, '');
    const strip =
      isStacked && isBarChart(chart)
        ? [(metric.relative || panel.percent) && chart.valueAxis.label, chart.meanKind]
        : [];
    const text = [chart.title.includes(', ') && scope, ...strip, direction].filter(Boolean).join(' · ');
    return text.charAt(0).toUpperCase() + text.slice(1);
  }

  const menuOf = (index: number) =>
    togglesOf(comparison, panels[index]).map(({ toggled, ...item }) => ({
      ...item,
      action: () => onmeasure(index, toggled),
    }));
</script>

<div class="legend row">
  <div class="grow"><Legend {charts} {cursor} /></div>
  <Button variant="quiet" icon={Palette} onclick={() => dialogs.show(StylesDialog, { comparison })}>
    Styles
  </Button>
</div>
<div class={['panels', { stacked: isStacked }]} bind:clientWidth={width}>
  {#each width > 0 ? shown : [] as index, at (index)}
    {@const panel = panels[index]}
    <section aria-label="Plot {index + 1}">
      <Plot chart={charts[at]} caption={caption(panel, charts[at])} {...frames[at]} {cursor} {onopen}>
        {#snippet heading(readout)}
          <div class="heading row">
            <MetricSelect
              label="Metric of plot {index + 1}"
              {comparison}
              {panel}
              onchange={(metric) => onmeasure(index, { metric })}
            />
            <div class="grow">{@render readout?.()}</div>
            <Menu items={menuOf(index)} variant="quiet" icon={Sliders} label="Axis of plot {index + 1}" />
            {#if onenlarge}
              <Button
                variant="quiet"
                icon={enlarged === undefined ? Maximize : Minimize}
                label={enlarged === undefined ? `Enlarge plot ${index + 1}` : 'Show all plots'}
                onclick={() => onenlarge(enlarged === undefined ? index : undefined)}
              />
            {/if}
          </div>
        {/snippet}
      </Plot>
    </section>
  {/each}
</div>
<Remarks {cautions} {notes} />

<style>
  .legend {
    position: sticky;
    top: 0;
    z-index: 2;
    align-items: start;
    margin-bottom: calc(-1 * var(--space-1));
    background: var(--page);
  }

  .legend > div {
    align-self: center;
    max-height: 30vh;
    overflow-y: auto;
  }

  .panels {
    display: grid;
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-flow: column;
    gap: var(--space-3);
  }

  .stacked {
    grid-auto-flow: row;
    gap: 0;
  }

  .stacked,
  .panels:not(.stacked) section {
    padding: var(--space-1) var(--space-1) var(--space-1) var(--space-3);
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: var(--surface);
  }

  .heading {
    gap: var(--space-1);
    margin-left: calc(-1 * var(--space-1));
    --control-height: 24px;
  }

  .heading :global(select) {
    width: auto;
    max-width: 100%;
    border-color: transparent;
    font-weight: 600;
    field-sizing: content;
  }

  .heading :global(select:hover) {
    border-color: var(--border-strong);
  }
</style>
