<script lang="ts">
  import Palette from '@lucide/svelte/icons/palette';
  import type { ExperimentResults } from '../../shared/api/results.ts';
  import { metricPanels } from '../../shared/figures/compose.ts';
  import type { Figure } from '../../shared/figures/figure.ts';
  import Button from '../design/Button.svelte';
  import Checkbox from '../design/Checkbox.svelte';
  import { dialogs } from '../design/dialogs.svelte.ts';
  import BaselineSelects from '../results/BaselineSelects.svelte';
  import { comparisonOf } from '../results/comparison.ts';
  import FilterButton from '../results/FilterButton.svelte';
  import LabelSettings from './LabelSettings.svelte';
  import PageSettings from './PageSettings.svelte';
  import PanelSettings from './PanelSettings.svelte';
  import StylesDialog from './StylesDialog.svelte';

  let {
    figure,
    data,
    onchange,
  }: { figure: Figure; data?: ExperimentResults; onchange: (fields: Partial<Figure>) => void } = $props();

  // Without the figure's labels, so that the controls show the names that the project uses.
  const comparison = $derived(data && comparisonOf(data, figure));
</script>

<PageSettings {figure} {onchange} />
{#if !figure.experiment || (comparison && comparison.allContenders.length > 0)}
  <section class="stack">
    <h2>Panels</h2>
    <PanelSettings panels={figure.panels} {comparison} onchange={(panels) => onchange({ panels })} />
  </section>
  {#if data && comparison && metricPanels(figure).length > 0}
    <section class="stack">
      <h2>Data</h2>
      <BaselineSelects {comparison} onchange={(baseline) => onchange({ baseline })} />
      <Checkbox
        label="95% intervals"
        checked={figure.intervals}
        onchange={(intervals) => onchange({ intervals })}
      />
      <div class="row wrap">
        <FilterButton
          {data}
          {comparison}
          chosen={{ filters: figure.filters, sort: figure.sort }}
          {onchange}
        />
        <Button icon={Palette} onclick={() => dialogs.show(StylesDialog, { comparison })}>Styles</Button>
      </div>
      {#if comparison.ruling}<p class="muted small">{comparison.ruling}</p>{/if}
    </section>
  {/if}
  <LabelSettings {figure} {onchange} />
{/if}
