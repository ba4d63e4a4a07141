<!-- @component How one panel shows its values. -->
<script lang="ts">
  import type { Comparison } from '../../shared/analysis/comparison.ts';
  import { metricOf } from '../../shared/analysis/measures.ts';
  import type { MetricPanel } from '../../shared/figures/charts/panel.ts';
  import type { ViewMeasure } from '../../shared/figures/view.ts';
  import Checkbox from '../design/Checkbox.svelte';
  import Select from '../design/Select.svelte';
  import type { Option } from '../design/types.ts';
  import { togglesOf } from '../results/measure-choices.ts';
  import OptionalNumber from './OptionalNumber.svelte';

  let {
    comparison,
    panel,
    onchange,
  }: { comparison: Comparison; panel: MetricPanel; onchange: (panel: MetricPanel) => void } = $props();

  const carriers: Option<'none' | 'means' | 'all'>[] = [
    { value: 'none', label: 'None' },
    { value: 'means', label: 'On means' },
    { value: 'all', label: 'On all bars' },
  ];

  /** A range in the old unit would be nonsense in the new. */
  const remeasure = (measure: ViewMeasure) =>
    onchange({
      ...panel,
      ...measure,
      ...(metricOf(measure) !== metricOf(panel) && { min: undefined, max: undefined }),
    });
</script>

<div class="row wrap">
  {#each togglesOf(comparison, panel) as { toggled, ...toggle } (toggle.label)}
    <Checkbox {...toggle} onchange={() => remeasure(toggled)} />
  {/each}
</div>
<div class="range">
  <OptionalNumber label="Axis from" value={panel.min} onchange={(min) => onchange({ ...panel, min })} />
  <OptionalNumber label="Axis to" value={panel.max} onchange={(max) => onchange({ ...panel, max })} />
  {#if panel.kind === 'bars' || panel.kind === 'programs'}
    <Select
      label="Values"
      value={panel.values ?? 'none'}
      options={carriers}
      onchange={(values: 'none' | 'means' | 'all') =>
        onchange({ ...panel, values: values === 'none' ? undefined : values })}
    />
  {/if}
</div>

<style>
  .row {
    gap: 0 var(--space-3);
  }

  .range {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 2fr)) minmax(0, 3fr);
    gap: var(--space-2);
  }
</style>
