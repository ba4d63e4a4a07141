<!-- @component The results of ChampSim's that an experiment shows beside its own. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Experiment } from '../../shared/project/schema.ts';
  import Button from '../design/Button.svelte';
  import Panel from '../design/Panel.svelte';
  import { attempt } from '../design/toasts.svelte.ts';
  import { updateItem } from '../state/items.ts';
  import { counted } from '../words.ts';
  import { chooseFromChampSim } from './receive.ts';

  let { experiment }: { experiment: Experiment } = $props();

  const sets = $derived(experiment.champSim ?? []);

  function remove(machine: string, policy: string): Promise<void> {
    const champSim = sets
      .map((set) => ({
        ...set,
        runs: set.runs.filter((run) => set.name !== machine || run.policy !== policy),
      }))
      .filter(({ runs }) => runs.length > 0);
    return updateItem('experiments', experiment.id, 'Remove ChampSim’s results', { champSim });
  }
</script>

<Panel
  title="ChampSim’s results"
  detail={sets.length > 0 ? undefined : 'Drop its outputs here to plot them beside these'}
  flush
>
  {#snippet actions()}
    <Button onclick={() => attempt(() => chooseFromChampSim('Import ChampSim’s outputs', experiment.id))}>
      Import…
    </Button>
  {/snippet}
  {#each sets as { name, runs } (name)}
    {#each Map.groupBy(runs, ({ policy }) => policy) as [policy, members] (policy)}
      <div class="row">
        <span class="grow truncate">{policy} on {name}</span>
        <span class="muted small">{counted(members.length, 'run')}</span>
        <Button
          variant="quiet"
          icon={X}
          label="Remove {policy} on {name}"
          onclick={() => attempt(() => remove(name, policy))}
        />
      </div>
    {/each}
  {/each}
</Panel>

<style>
  div {
    padding: var(--space-1) var(--space-3);
  }
</style>
