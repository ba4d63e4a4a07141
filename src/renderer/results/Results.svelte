<script lang="ts">
  import ImageDown from '@lucide/svelte/icons/image-down';
  import { Comparison } from '../../shared/analysis/comparison.ts';
  import type { ExperimentResults } from '../../shared/api/results.ts';
  import { defaultIntervals, defaultMetrics, defaultPanel } from '../../shared/figures/charts/panel.ts';
  import { defaultFigure } from '../../shared/figures/compose.ts';
  import type { Figure } from '../../shared/figures/figure.ts';
  import Button from '../design/Button.svelte';
  import Checkbox from '../design/Checkbox.svelte';
  import Notice from '../design/Notice.svelte';
  import Segmented from '../design/Segmented.svelte';
  import ExportDialog from '../figures/ExportDialog.svelte';
  import { catalogue } from '../state/catalogue.svelte.ts';
  import type { Named } from '../state/items.ts';
  import AxisSelects from './AxisSelects.svelte';
  import BaselineSelects from './BaselineSelects.svelte';
  import DetailDialog from './detail/DetailDialog.svelte';
  import FilterButton from './FilterButton.svelte';
  import {
    frontBaseline,
    kindOf,
    kindOptions,
    panelOf,
    seriesOf,
    suits,
    type PlotKind,
  } from '../../shared/figures/plot-kinds.ts';
  import { Cursor } from './plot/cursor.svelte.ts';
  import PlotPanels from './PlotPanels.svelte';
  import ResultTables from './ResultTables.svelte';
  import type { ViewSettings } from './view-settings.svelte.ts';

  let { experiment, data, settings }: { experiment: Named; data: ExperimentResults; settings: ViewSettings } =
    $props();

  const cursor = new Cursor();
  let detail = $state<string>();
  let exporting = $state.raw<Figure>();

  const comparison = $derived(
    new Comparison(data.results, {
      order: data.order,
      catalogue: catalogue.policies,
      baseline: settings.baseline,
      filters: settings.filters,
    }),
  );
  const metrics = $derived(settings.metrics ?? defaultMetrics(comparison));
  const plot = $derived(
    settings.plot && suits(settings.plot, comparison) ? settings.plot : defaultPanel(comparison, metrics[0]),
  );
  const panels = $derived(metrics.map((metric) => ({ ...plot, metric })));
  const intervals = $derived(settings.intervals ?? defaultIntervals(comparison));
  const cautions = $derived(comparison.cautions);

  function chooseKind(kind: PlotKind): void {
    settings.plot = panelOf(kind, metrics[0], comparison);
    if (kind === 'pareto') settings.baseline = frontBaseline(comparison) ?? settings.baseline;
  }

  function exportFigure(): void {
    const { baseline, filters } = settings;
    exporting = { ...defaultFigure(comparison, experiment), panels, baseline, filters, intervals };
  }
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
      <AxisSelects {comparison} panel={plot} onchange={(panel) => (settings.plot = panel)} />
      <div class="row">
        <BaselineSelects {comparison} onchange={(baseline) => (settings.baseline = baseline)} />
      </div>
      <Checkbox
        label="95% intervals"
        checked={intervals}
        onchange={(checked) => (settings.intervals = checked)}
      />
    </div>
    <FilterButton
      {comparison}
      filters={settings.filters}
      onchange={(filters) => (settings.filters = filters)}
    />
    <Button variant="primary" icon={ImageDown} onclick={exportFigure}>Export figure</Button>
  </div>
  {#if comparison.results.length === 0}
    <Notice tone="neutral">No result passes the filter.</Notice>
  {:else}
    <PlotPanels
      {comparison}
      {panels}
      {intervals}
      {cursor}
      onmetric={(index, metric) => (settings.metrics = metrics.with(index, metric))}
      onopen={(id) => (detail = id)}
    />
    {#if cautions.length > 0}<Notice tone="warning">
        {#each cautions as caution (caution)}<p>{caution}</p>{/each}
      </Notice>{/if}
    <ResultTables
      {comparison}
      series={seriesOf(plot, comparison)}
      {metrics}
      {intervals}
      {cursor}
      onopen={(id) => (detail = id)}
    />
  {/if}
</div>

{#if detail}
  <DetailDialog {comparison} {data} bind:id={detail} onclose={() => (detail = undefined)} />
{/if}
{#if exporting}
  <ExportDialog initial={exporting} {data} onclose={() => (exporting = undefined)} />
{/if}

<style>
  .results {
    flex: none;
    gap: var(--space-3);
  }

  .toolbar {
    align-items: start;
  }

  .choices {
    gap: var(--space-2) var(--space-4);
  }

  .choices :global(select) {
    max-width: 240px;
  }
</style>
