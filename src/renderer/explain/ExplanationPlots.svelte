<!-- @component The plots of explanations that have been computed, with their notes and the way to export them. -->
<script lang="ts">
  import ImageDown from '@lucide/svelte/icons/image-down';
  import type { ExperimentResults } from '../../shared/api/results.ts';
  import { figureSchema } from '../../shared/figures/figure.ts';
  import { drawable } from '../../shared/figures/published.ts';
  import { panelName, type ExplanationPanel } from '../../shared/figures/topics.ts';
  import { MAX_NAME_LENGTH } from '../../shared/project/limits.ts';
  import Button from '../design/Button.svelte';
  import { dialogs } from '../design/dialogs.svelte.ts';
  import Notice from '../design/Notice.svelte';
  import ExportDialog from '../figures/ExportDialog.svelte';
  import ChartGrid from '../results/plot/ChartGrid.svelte';
  import { ViewSettings } from '../results/view-settings.svelte.ts';
  import { Query } from '../state/query.svelte.ts';

  /** `data` is the experiment's, which the explanations of a trace do without. */
  let { panels, data }: { panels: ExplanationPanel[]; data?: ExperimentResults } = $props();

  const charts = new Query('explanations.charts', () => ({ experiment: data?.experiment, panels }));
  const notes = $derived([...new Set(charts.value?.flatMap((chart) => chart.notes))]);

  /** Explanations have a draft of their own, beside that of the experiment's results. */
  const settings = new ViewSettings(() => `explained ${data?.experiment ?? ''}`.slice(0, MAX_NAME_LENGTH));

  function exportFigure(): void {
    const shown = figureSchema.parse({
      id: panels[0].topic,
      name: panelName(panels[0]),
      experiment: data?.experiment,
      panels,
      columns: charts.value!.length > 1 ? 2 : 1,
    });
    void dialogs.show(ExportDialog, { shown, settings, data });
  }
</script>

{#if charts.error}
  <Notice tone="neutral">Nothing to show: {charts.error}.</Notice>
{:else if charts.value}
  <div class="stack"><ChartGrid charts={charts.value.map(drawable)} /></div>
  <div class="foot row loose">
    <div class="grow muted small">
      {#each notes as note (note)}<p>{note}</p>{/each}
    </div>
    <Button icon={ImageDown} onclick={exportFigure}>Export figure</Button>
  </div>
{/if}

<style>
  .foot {
    align-items: flex-start;
  }
</style>
