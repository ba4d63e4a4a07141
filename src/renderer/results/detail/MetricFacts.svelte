<script lang="ts">
  import type { Comparison } from '../../../shared/analysis/comparison.ts';
  import { METRICS, metricHeading } from '../../../shared/analysis/metrics.ts';
  import type { RunResult } from '../../../shared/result.ts';
  import { numberText, shownValue } from '../table-columns.ts';

  let { comparison, result }: { comparison: Comparison; result: RunResult } = $props();

  const facts = $derived(
    METRICS.filter(({ group }) => group !== 'Fairness' || result.cores.length > 1)
      .map((metric) => ({ metric, value: shownValue(comparison, metric, result) }))
      .filter(({ value }) => value !== undefined),
  );
</script>

<div class="groups">
  {#each Map.groupBy(facts, ({ metric }) => metric.group) as [group, members] (group)}
    <section>
      <h3>{group}</h3>
      <dl class="facts">
        {#each members as { metric, value } (metric.id)}
          <dt>{metricHeading(metric, comparison.baselineLabel)}</dt>
          <dd class="numeric">{numberText(value, metric.unit)}</dd>
        {/each}
      </dl>
    </section>
  {/each}
</div>
{#each result.energy?.caveats ?? [] as caveat (caveat)}<p class="muted small">{caveat}</p>{/each}

<style>
  dd {
    white-space: nowrap;
  }
</style>
