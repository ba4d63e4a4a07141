<script lang="ts">
  import type { Comparison } from '../../shared/analysis/comparison.ts';
  import { metricOf } from '../../shared/analysis/measures.ts';
  import { metricHeading } from '../../shared/analysis/metrics.ts';
  import type { MetricPanel } from '../../shared/figures/charts/panel.ts';
  import Field from '../design/Field.svelte';
  import { availableMetrics } from '../../shared/figures/plot-kinds.ts';

  interface Props {
    label: string;
    comparison: Comparison;
    panel: MetricPanel;
    onchange: (metric: string) => void;
  }

  let { label, comparison, panel, onchange }: Props = $props();
  const value = $derived(panel.metric);
  const groups = $derived(Map.groupBy(availableMetrics(comparison, panel), ({ group }) => group));
</script>

<Field {label} layout="bare">
  {#snippet children(control)}
    <select {...control} bind:value={() => value, (chosen) => chosen !== value && onchange(chosen)}>
      {#each groups as [group, metrics] (group)}
        <optgroup label={group}>
          {#each metrics as metric (metric.id)}<option value={metric.id}>
              {metric.id === value && metricOf(panel).unit !== metric.unit
                ? metric.label
                : metricHeading(metric)}
            </option>{/each}
        </optgroup>
      {/each}
    </select>
  {/snippet}
</Field>
