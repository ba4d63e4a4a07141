<script lang="ts">
  import ChartColumn from '@lucide/svelte/icons/chart-column';
  import type { ExperimentPlan, RunStatus } from '../../shared/api/experiments.ts';
  import { diskShortage } from '../../shared/run-cost.ts';
  import EmptyState from '../design/EmptyState.svelte';
  import Notice from '../design/Notice.svelte';
  import ResultsView from '../results/ResultsView.svelte';
  import { isActive } from '../state/activity.svelte.ts';
  import PlanNotices from './PlanNotices.svelte';
  import RunFailures from './RunFailures.svelte';

  interface Props {
    experiment: string;
    /** It has results of ChampSim's, which the plan does not count. */
    hasImports: boolean;
    plan?: ExperimentPlan;
    status?: RunStatus;
  }

  let { experiment, hasImports, plan, status }: Props = $props();
  const isRunning = $derived(isActive(status));
  /** The plan's notice says the same, and what to do. */
  const isRefused = $derived(status?.done === 0 && plan?.cost && diskShortage(plan.cost));
</script>

{#if status?.state === 'failed' && !isRefused}<Notice tone="danger">
    <strong>The run stopped.</strong>
    {status.message}
  </Notice>{/if}
<RunFailures {experiment} />
{#if plan}<PlanNotices plan={status?.failed ? { ...plan, warnings: [] } : plan} />{/if}
<div class="results"><ResultsView experimentId={experiment} /></div>
{#if plan?.stored === 0 && !hasImports}
  <div class="none">
    <EmptyState icon={ChartColumn} title={isRunning ? 'Running' : 'No results yet'}>
      {#if isRunning}
        Each trace passes once through the private caches, and then every policy replays what reaches the LLC.
        The plots fill in as results arrive.
      {:else}
        Run the experiment, and the plots fill in as results arrive.
      {/if}
    </EmptyState>
  </div>
{/if}

<style>
  .results,
  .none {
    display: contents;
  }

  /* The view also shows results that the plan does not count: new arrivals, and those of an older engine. */
  .results:has(:global(*)) + .none {
    display: none;
  }
</style>
