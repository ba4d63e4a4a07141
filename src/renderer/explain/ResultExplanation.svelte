<!-- @component One topic of a result, alone or against another policy on the same workload and hierarchy. -->
<script lang="ts">
  import type { Comparison } from '../../shared/analysis/comparison.ts';
  import type { ExperimentResults } from '../../shared/api/results.ts';
  import { OPTIMUM, type ExplanationPanel, type RunTopic } from '../../shared/figures/topics.ts';
  import type { RunResult } from '../../shared/result.ts';
  import Select from '../design/Select.svelte';
  import Computed from './Computed.svelte';
  import ExplanationPlots from './ExplanationPlots.svelte';

  interface Props {
    topic: RunTopic;
    result: RunResult;
    comparison: Comparison;
    data: ExperimentResults;
    /** The user's choice, which lasts from tab to tab. Empty for none, and the baseline until there is one. */
    against?: string;
  }

  let { topic, result, comparison, data, against = $bindable() }: Props = $props();

  const MEANINGS: Partial<Record<RunTopic, string>> = {
    'dead-lines': 'A line is dead if no read hits it between its fill and its eviction.',
    predictions: 'Each bypass, and each line called dead, is judged by the line’s next read.',
    'set-distance': 'The distribution that PDP chooses its protecting distance from.',
    'miss-cost': 'Each cycle is divided among the misses that a core has in flight.',
  };

  const { workload, hierarchy, policy, seed } = $derived(result);
  const rivals = $derived(
    data.results.filter(
      (other) =>
        other.workload === workload &&
        other.hierarchy === hierarchy &&
        other.seed === seed &&
        other.policy !== policy,
    ),
  );
  // The optimum must know the future, so the requests cannot depend on the policy.
  const hasOptimum = $derived.by(() => {
    const { hierarchy, sharedAddressSpace } = result.setup;
    const modes = result.cores.length > 1 ? ['non-inclusive'] : ['non-inclusive', 'exclusive'];
    return hierarchy.processor !== 'gpu' && modes.includes(hierarchy.llc.inclusion) && !sharedAddressSpace;
  });
  const options = $derived([
    { value: '', label: 'Nothing' },
    ...rivals.map((rival) => ({ value: rival.policy, label: comparison.naming.policyLabel(rival) })),
    ...(hasOptimum
      ? [{ value: OPTIMUM, label: result.cores.length > 1 ? 'The near-optimum' : 'The optimum' }]
      : []),
  ]);
  const versus = $derived(
    options.find(({ value }) => value === (against ?? comparison.baseline.policy))?.value ?? '',
  );

  const slices = $derived(result.setup.slices ?? []);
  let chosenSlice = $state<string>();
  const slice = $derived(
    slices.find(({ trace }) => trace === chosenSlice) ?? slices.toSorted((a, b) => b.weight - a.weight).at(0),
  );

  const panels: ExplanationPanel[] = $derived([
    {
      ...{ kind: 'explanation', topic, workload, hierarchy, policy },
      ...(versus && topic !== 'counters' && { versus }),
      options: { seed, ...(slice && { slice: slices.indexOf(slice) + 1 }) },
    },
  ]);
  const keys = $derived([result.key, rivals.find((rival) => rival.policy === versus)?.key]);
</script>

{#if topic !== 'counters' || slice}
  <div class="row loose wrap">
    {#if topic !== 'counters'}
      <Select
        label="Compare with"
        layout="inline"
        value={versus}
        {options}
        onchange={(value) => (against = value)}
      />
    {/if}
    {#if slice}
      <Select
        label="Slice"
        layout="inline"
        value={slice.trace}
        options={slices.map(({ trace, weight }) => ({
          value: trace,
          label: `${trace} (${(100 * weight).toFixed(1)}%)`,
        }))}
        onchange={(trace) => (chosenSlice = trace)}
      />
    {/if}
    <span class="muted small">{MEANINGS[topic]}</span>
  </div>
{/if}
<Computed experiment={data.experiment} {panels} dependsOn={keys}>
  <ExplanationPlots {panels} {data} />
</Computed>
