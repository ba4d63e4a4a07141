<!-- @component One plot of an experiment, and every policy's means, with an own policy picked out. -->
<script lang="ts">
  import type { Measure } from '../../shared/analysis/measures.ts';
  import { metricById } from '../../shared/analysis/metrics.ts';
  import type { OwnPolicyStatus } from '../../shared/api/own-policies.ts';
  import type { ExperimentResults } from '../../shared/api/results.ts';
  import { defaultMetrics, defaultPanel } from '../../shared/figures/charts/panel.ts';
  import { formatValue } from '../../shared/figures/format.ts';
  import Notice from '../design/Notice.svelte';
  import { comparisonOf } from '../results/comparison.ts';
  import DetailDialog from '../results/detail/DetailDialog.svelte';
  import { Cursor } from '../results/plot/cursor.svelte.ts';
  import PlotPanels from '../results/PlotPanels.svelte';

  interface Props {
    data: ExperimentResults;
    policy: OwnPolicyStatus;
    isRunning: boolean;
  }

  let { data, policy, isRunning }: Props = $props();

  const cursor = new Cursor();
  let measure = $state.raw<Measure>({ metric: 'speedup' });
  const { metric } = $derived(measure);
  let detail = $state<string>();

  const comparison = $derived(comparisonOf(data));
  const summaries = $derived(
    [...new Set([metric, ...defaultMetrics(comparison)])]
      .slice(0, 2)
      .map((id) => comparison.summary(metricById(id))),
  );
  const isStale = $derived(
    data.results.some(({ setup, outdated }) => setup.policy.id === policy.id && outdated),
  );
</script>

{#if isStale && !isRunning}
  <Notice tone="warning">{policy.id} is shown with results of an earlier version.</Notice>
{/if}
<PlotPanels
  {comparison}
  panels={[{ ...defaultPanel(comparison, metric), ...measure }]}
  intervals={false}
  {cursor}
  onmeasure={(_, chosen) => (measure = chosen)}
  onopen={(id) => (detail = id)}
/>
<table class="table" aria-label="Means over the {comparison.workloadNoun}">
  <thead>
    <tr>
      <th scope="col">Policy, mean over the {comparison.workloadNoun}</th>
      {#each summaries as { metric } (metric.id)}<th scope="col" class="numeric">{metric.label}</th>{/each}
    </tr>
  </thead>
  <tbody>
    {#each comparison.contenders as { key, label, sample }, row (key)}
      {@const isOwn = sample.setup.policy.id === policy.id}
      <tr class={{ own: isOwn, stale: isOwn && isStale }}>
        <th scope="row" class="shrink truncate" title={label}>{label}</th>
        {#each summaries as { metric, rows } (metric.id)}
          {@const { mean } = rows[row]}
          <td class="numeric">{mean ? formatValue(mean.value, metric.unit) : '–'}</td>
        {/each}
      </tr>
    {/each}
  </tbody>
</table>

{#if detail}
  <DetailDialog {comparison} {data} bind:id={detail} onclose={() => (detail = undefined)} />
{/if}

<style>
  .table :is(th, td) {
    height: 26px;
  }

  .table thead th {
    position: static;
    background: none;
  }

  .table .own {
    background: var(--accent-soft);
    font-weight: 600;
  }

  .table .stale {
    background: var(--hover);
    color: var(--text-muted);
  }
</style>
