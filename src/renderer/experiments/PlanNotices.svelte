<!-- @component What would stop or thin out a run, said before it starts. -->
<script lang="ts">
  import type { ExperimentPlan } from '../../shared/api/experiments.ts';
  import Notice from '../design/Notice.svelte';
  import { someOf } from '../words.ts';
  import FoldedList from './FoldedList.svelte';

  let { plan }: { plan: ExperimentPlan } = $props();

  const unsuitable = $derived(
    plan.unsuitable.map(({ policy, reason, workloads, hierarchies }) => ({
      subject: policy,
      text: `${reason}. It is left out for ${someOf(workloads)} on ${someOf(hierarchies, 2)}.`,
    })),
  );
</script>

{#each plan.errors as error, index (index)}<Notice tone="warning"><p class="lines">{error}</p></Notice>{/each}
{#each plan.notes as note (note)}<Notice tone="warning">{note}</Notice>{/each}
<FoldedList tone="warning" summary="Some runs would fail" entries={plan.warnings.map((text) => ({ text }))} />
<FoldedList tone="warning" summary="Some policies don’t suit, and are left out" entries={unsuitable} />
