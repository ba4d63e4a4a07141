<!-- @component The choices that a sweep's or a storage plot has beyond its metric. -->
<script lang="ts">
  import type { Comparison } from '../../shared/analysis/comparison.ts';
  import { METRICS } from '../../shared/analysis/metrics.ts';
  import { axisLabel } from '../../shared/analysis/naming.ts';
  import { sweptAxes } from '../../shared/analysis/sweeps.ts';
  import type { MetricPanel } from '../../shared/figures/charts/panel.ts';
  import { heatMapFamilies } from '../../shared/figures/charts/sweeps.ts';
  import Select from '../design/Select.svelte';
  import { heatMapAxes, suits } from '../../shared/figures/plot-kinds.ts';

  let {
    comparison,
    panel,
    onchange,
  }: { comparison: Comparison; panel: MetricPanel; onchange: (panel: MetricPanel) => void } = $props();

  const costs = METRICS.filter(({ group }) => group === 'Storage').map(({ id, label }) => ({
    value: id,
    label,
  }));
</script>

{#if panel.kind === 'line'}
  {@const options = sweptAxes(comparison.contenders).map((value) => ({
    value,
    label: axisLabel(value, comparison.results.at(0)),
  }))}
  <Select
    label="Against"
    layout="inline"
    value={panel.x}
    {options}
    onchange={(x) => onchange({ ...panel, x })}
  />
{:else if panel.kind === 'pareto'}
  <Select
    label="Against"
    layout="inline"
    value={panel.cost}
    options={costs}
    onchange={(cost) => onchange({ ...panel, cost })}
  />
{:else if panel.kind === 'heat-map' && suits(panel, comparison)}
  {@const pairs = heatMapAxes(comparison)}
  {@const families = heatMapFamilies(comparison, panel.x, panel.y)}
  <Select
    label="Axes"
    layout="inline"
    value={pairs.findIndex(({ x, y }) => x === panel.x && y === panel.y)}
    options={pairs.map(({ x, y }, value) => ({ value, label: `${axisLabel(x)} × ${axisLabel(y)}` }))}
    onchange={(index) => onchange({ ...panel, ...pairs[index], series: undefined })}
  />
  <Select
    label="Policy"
    layout="inline"
    value={panel.series ?? families[0].name}
    options={families.map(({ name, label }) => ({ value: name, label }))}
    onchange={(series) => onchange({ ...panel, series })}
  />
{/if}
