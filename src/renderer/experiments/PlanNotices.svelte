<!-- @component What would stop or thin out a run, said before it starts. -->
<script lang="ts">
  import type { ExperimentPlan } from '../../shared/api/experiments.ts';
  import { diskShortage, limitNotice } from '../../shared/run-cost.ts';
  import Notice from '../design/Notice.svelte';
  import { someOf } from '../words.ts';
  import FoldedList from './FoldedList.svelte';

  let { plan }: { plan: ExperimentPlan } = $props();

  const shortage = $derived(plan.cost && diskShortage(plan.cost));
  const overLimit = $derived(plan.cost && limitNotice(plan.cost));
  const unsuitable = $derived(
    plan.unsuitable.map(({ policy, reason, workloads, hierarchies }) => ({
      subject: policy,
      text: `${reason}. It is left out for ${someOf(workloads)} on ${someOf(hierarchies, 2)}.`,
    })),
  );
</script>

{#each plan.errors as error, index (index)}<Notice tone="warning"><p class="lines">{error}</p></Notice>{/each}
{#if shortage}
  <Notice tone="danger">{shortage} Make room under “Disk use”, or shorten the window.</Notice>
{:else if overLimit}
  <Notice tone="warning">{overLimit}</Notice>
{/if}
{#each plan.notes as note (note)}<Notice tone="warning">{note}</Notice>{/each}
<FoldedList tone="warning" summary="Some runs would fail" entries={plan.warnings.map((text) => ({ text }))} />
<FoldedList tone="warning" summary="Some policies don’t suit, and are left out" entries={unsuitable} />
