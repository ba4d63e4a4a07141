<script lang="ts">
  import ImageDown from '@lucide/svelte/icons/image-down';
  import type { ExperimentResults } from '../../shared/api/results.ts';
  import { defaultIntervals, defaultMetrics, defaultPanel } from '../../shared/figures/charts/panel.ts';
  import { defaultFigure } from '../../shared/figures/compose.ts';
  import {
    allowsMetric,
    frontBaseline,
    kindOf,
    kindOptions,
    panelOf,
    seriesOf,
    suits,
    type PlotKind,
  } from '../../shared/figures/plot-kinds.ts';
  import type { ViewMeasure } from '../../shared/figures/view.ts';
  import Button from '../design/Button.svelte';
  import Checkbox from '../design/Checkbox.svelte';
  import Notice from '../design/Notice.svelte';
  import Segmented from '../design/Segmented.svelte';
  import ExportDialog from '../figures/ExportDialog.svelte';
  import type { Named } from '../state/items.ts';
  import AxisSelects from './AxisSelects.svelte';
  import BaselineSelects from './BaselineSelects.svelte';
  import { comparisonOf } from './comparison.ts';
  import DetailDialog from './detail/DetailDialog.svelte';
  import FilterButton from './FilterButton.svelte';
  import { Cursor } from './plot/cursor.svelte.ts';
  import PlotPanels from './PlotPanels.svelte';
  import ResultTables from './ResultTables.svelte';
  import type { ViewSettings } from './view-settings.svelte.ts';

  let { experiment, data, settings }: { experiment: Named; data: ExperimentResults; settings: ViewSettings } =
    $props();

  const cursor = new Cursor();
  let detail = $state<string>();
  let isExporting = $state(false);

  const {
    baseline,
    filters,
    sort,
    enlarged,
    table,
    plot: chosenPlot,
    measures: chosenMeasures,
  } = $derived(settings.view);
  const comparison = $derived(comparisonOf(data, { baseline, filters, sort }));
  const plot = $derived(
    chosenPlot && chosenPlot.kind !== 'explanation' && suits(chosenPlot, comparison)
      ? chosenPlot
      : defaultPanel(comparison, 'speedup'),
  );
  const measures = $derived(
    defaultMetrics(comparison, plot.kind).map((metric, at): ViewMeasure => {
      const chosen = chosenMeasures?.[at];
      return chosen && allowsMetric(plot.kind, chosen.metric) ? chosen : { metric };
    }),
  );
  const panels = $derived(measures.map((measure) => ({ ...plot, ...measure })));
  const intervals = $derived(settings.view.intervals ?? defaultIntervals(comparison, plot));

  function chooseKind(kind: PlotKind): void {
    const fixed = kind === 'pareto' ? frontBaseline(comparison) : undefined;
    settings.change({ plot: panelOf(kind, 'speedup', comparison), baseline: fixed ?? baseline });
  }

  const chooseMeasure = (index: number, measure: ViewMeasure) =>
    settings.change({
      measures: measures.map((_, at) => (at === index ? measure : (chosenMeasures?.[at] ?? null))),
    });

  /** What is on screen, as a figure. */
  const shown = () => ({
    ...defaultFigure(comparison, experiment),
    ...{ baseline, filters: filters ?? {}, sort, intervals },
    panels: panels.filter((_, at) => at === (enlarged ?? at)),
  });
</script>

<div class="results stack">
  <div class="toolbar row">
    <div class="choices row wrap grow">
      <Segmented
        label="Kind of plot"
        value={kindOf(plot)}
        options={kindOptions(comparison)}
        onchange={chooseKind}
      />
      <AxisSelects {comparison} panel={plot} onchange={(panel) => settings.change({ plot: panel })} />
      <div class="row">
        <BaselineSelects {comparison} onchange={(baseline) => settings.change({ baseline })} />
      </div>
      <Checkbox
        label="95% intervals"
        checked={intervals}
        onchange={(checked) => settings.change({ intervals: checked })}
      />
    </div>
    <FilterButton
      {data}
      {comparison}
      chosen={{ filters, sort }}
      onchange={(chosen) => settings.change(chosen)}
    />
    <Button variant="primary" icon={ImageDown} onclick={() => (isExporting = true)}>Export figure</Button>
  </div>
  {#if comparison.results.length === 0}
    <Notice tone="neutral">No result passes the filter.</Notice>
  {:else}
    <PlotPanels
      {comparison}
      {panels}
      {intervals}
      {cursor}
      cautions={comparison.cautions}
      {enlarged}
      onenlarge={(index) => settings.change({ enlarged: index })}
      onmeasure={chooseMeasure}
      onopen={(id) => (detail = id)}
    />
    <ResultTables
      {comparison}
      series={seriesOf(plot, comparison)}
      {panels}
      {table}
      ontable={(table) => settings.change({ table })}
      {intervals}
      {cursor}
      onopen={(id) => (detail = id)}
    />
  {/if}
</div>

{#if detail}
  <DetailDialog {comparison} {data} bind:id={detail} onclose={() => (detail = undefined)} />
{/if}
{#if isExporting}
  <ExportDialog shown={shown()} {settings} {data} onclose={() => (isExporting = false)} />
{/if}

<style>
  .results {
    flex: none;
    gap: var(--space-2);
  }

  .toolbar {
    align-items: start;
  }

  .choices {
    gap: var(--space-2) var(--space-3);
  }

  .choices :global(select) {
    max-width: 240px;
  }
</style>
