<!-- @component One result in full. -->
<script lang="ts">
  import type { Comparison } from '../../../shared/analysis/comparison.ts';
  import type { ExperimentResults } from '../../../shared/api/results.ts';
  import { resultId } from '../../../shared/api/watch-results.ts';
  import { RUN_TOPICS, type RunTopic } from '../../../shared/figures/topics.ts';
  import Dialog from '../../design/Dialog.svelte';
  import Notice from '../../design/Notice.svelte';
  import Tabs from '../../design/Tabs.svelte';
  import ResultExplanation from '../../explain/ResultExplanation.svelte';
  import CoreTable from './CoreTable.svelte';
  import MetricFacts from './MetricFacts.svelte';
  import ResultPicker from './ResultPicker.svelte';
  import SetupFacts from './SetupFacts.svelte';

  interface Props {
    comparison: Comparison;
    data: ExperimentResults;
    id: string;
    onclose: () => void;
  }

  let { comparison, data, id = $bindable(), onclose }: Props = $props();

  let tab = $state('numbers');
  let against = $state<string>();
  const result = $derived(comparison.results.find((result) => resultId(result) === id));
  const isExclusive = $derived(result?.setup.hierarchy.llc.inclusion === 'exclusive');
  const tabs = $derived([
    { value: 'numbers', label: 'Numbers' },
    ...(result?.printed ? [{ value: 'printed', label: 'Printed' }] : []),
    ...Object.entries(result?.setup.simulator ? {} : RUN_TOPICS)
      .filter(([topic]) => topic !== 'l2-victims' || isExclusive || tab === topic)
      .map(([value, label]) => ({ value, label })),
    { value: 'setup', label: 'Setup' },
  ]);
</script>

<Dialog
  title={result ? `${comparison.contenderOf(result).label} on ${result.workload}` : 'Result'}
  size="large"
  {onclose}
>
  {#if result}
    <div class="detail stack">
      <ResultPicker {comparison} {result} onchange={(chosen) => (id = resultId(chosen))} />
      {#if result.outdated}
        <Notice tone="warning">
          This result is from an older engine or policy (engine revision {result.setup.engineRevision}, policy
          revision {result.setup.policy.revision}). Run the experiment again to replace it.
        </Notice>
      {/if}
      {#each result.warnings as warning, index (index)}<Notice tone="warning">
          {warning}
        </Notice>{/each}
      <Tabs label="Views of the result" {tabs} bind:value={tab}>
        <div class="view stack loose">
          {#if tab === 'numbers' || !tabs.some(({ value }) => value === tab)}
            <CoreTable {result} />
            <MetricFacts {comparison} {result} />
          {:else if tab === 'printed'}
            <pre>{result.printed}</pre>
          {:else if tab === 'setup'}
            <SetupFacts {comparison} {result} />
          {:else}
            <ResultExplanation topic={tab as RunTopic} {result} {comparison} {data} bind:against />
          {/if}
        </div>
      </Tabs>
    </div>
  {:else}
    <p class="muted">This result is no longer part of the experiment.</p>
  {/if}
</Dialog>

<style>
  pre {
    margin: 0;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }

  .detail {
    height: min(620px, 100vh - 130px);
  }

  .detail > :global(*) {
    flex: none;
  }

  .view {
    padding: var(--space-3) 0 var(--space-4);
  }

  .view :global(.groups) {
    columns: 3 240px;
    column-gap: var(--space-6);
  }

  .view :global(.groups section) {
    padding-bottom: var(--space-3);
    break-inside: avoid;
  }

  .view :global(.groups h3) {
    margin-bottom: var(--space-1);
  }

  .view :global(.groups .facts) {
    grid-template-columns: auto auto;
    row-gap: 2px;
  }

  .view :global(.groups dd) {
    text-align: right;
  }
</style>
