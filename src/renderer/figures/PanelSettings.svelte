<script lang="ts">
  import Sliders from '@lucide/svelte/icons/sliders-horizontal';
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import type { Comparison } from '../../shared/analysis/comparison.ts';
  import { defaultPanel } from '../../shared/figures/charts/panel.ts';
  import { MAX_PANELS, type Panel } from '../../shared/figures/figure.ts';
  import { panelName } from '../../shared/figures/topics.ts';
  import Button from '../design/Button.svelte';
  import Select from '../design/Select.svelte';
  import AxisSelects from '../results/AxisSelects.svelte';
  import AxisSettings from './AxisSettings.svelte';
  import MetricSelect from '../results/MetricSelect.svelte';
  import { asKind, kindOf, kindOptions } from '../../shared/figures/plot-kinds.ts';

  let {
    panels,
    comparison,
    onchange,
  }: { panels: readonly Panel[]; comparison?: Comparison; onchange: (panels: Panel[]) => void } = $props();

  const NO_SCALE = { min: undefined, max: undefined, percent: undefined };
  /** The panel whose axis is being set. */
  let opened = $state<number | undefined>(0);
</script>

{#each panels as panel, index (index)}
  {@const letter = String.fromCharCode(97 + index)}
  {@const replace = (changed: Panel) => onchange(panels.with(index, changed))}
  <div class="panel" role="group" aria-label="Panel {letter}">
    <span class="muted">({letter})</span>
    {#if panel.kind === 'explanation'}
      <span class="wide truncate" title={panelName(panel)}>{panelName(panel)}</span>
    {:else if comparison}
      <MetricSelect
        label="Metric"
        {comparison}
        {panel}
        onchange={(metric) => replace({ ...panel, ...NO_SCALE, metric })}
      />
      <Select
        label="Kind"
        layout="bare"
        value={kindOf(panel)}
        options={kindOptions(comparison, kindOf(panel))}
        onchange={(kind) => replace(asKind(kind, panel, comparison))}
      />
      <Button
        variant="quiet"
        icon={Sliders}
        label="Axis of panel {letter}"
        aria-expanded={opened === index}
        onclick={() => (opened = opened === index ? undefined : index)}
      />
    {/if}
    <Button
      variant="quiet"
      icon={X}
      label="Remove panel {letter}"
      disabled={panels.length === 1}
      onclick={() => onchange(panels.toSpliced(index, 1))}
    />
    {#if comparison && panel.kind !== 'explanation'}
      <div class="axes stack">
        <AxisSelects {comparison} {panel} onchange={replace} />{#if opened === index}<AxisSettings
            {comparison}
            {panel}
            onchange={replace}
          />{/if}
      </div>
    {/if}
  </div>
{/each}
{#if comparison}<div>
    <Button
      variant="quiet"
      icon={Plus}
      disabled={panels.length === MAX_PANELS}
      onclick={() => onchange([...panels, defaultPanel(comparison, 'mpki')])}
    >
      Add a panel
    </Button>
  </div>{/if}

<style>
  .panel {
    display: grid;
    grid-template-columns: 18px minmax(0, 1fr) 92px 28px 28px;
    gap: var(--space-1);
    align-items: center;
  }

  .wide,
  .axes {
    grid-column: 2 / 5;
    gap: var(--space-1);
  }

  .axes {
    grid-column-end: 6;
    padding-bottom: var(--space-1);
  }

  .axes:not(:has(:global(select, input))) {
    display: none;
  }
</style>
