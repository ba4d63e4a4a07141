<script lang="ts">
  import { programsOf, wholeTraces } from '../../shared/project/programs.ts';
  import SearchField from '../design/SearchField.svelte';
  import { activity } from '../state/activity.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import { baselineMachines, baselineMpki, coreCount, finder, suiteOf } from '../state/workloads.svelte.ts';
  import { counted } from '../words.ts';
  import type { ExperimentEditing } from './editing.ts';
  import PickerPanel from './PickerPanel.svelte';
  import TickList from './TickList.svelte';

  let { experiment, update }: ExperimentEditing = $props();

  /** A longer list would push the other kinds of workload out of sight. */
  const MOST_UNFOLDED = 12;
  let search = $state('');
  const { traces, simPointGroups, mixes } = $derived(session.project);
  const total = $derived(traces.length + simPointGroups.length + mixes.length);
  const groups = $derived.by(() => {
    const isFound = finder(search);
    const whole = new Set(wholeTraces(session.project));
    const items = [
      ...programsOf(session.project).map((program) => {
        const { id, name } = program;
        const slices = 'slices' in program && counted(program.slices.length, 'slice');
        const detail = [slices, mpkiText(id)].filter(Boolean).join(' · ');
        return { id, name, detail, heading: suiteOf(id) ?? (slices ? 'SimPoint groups' : 'Traces') };
      }),
      ...mixes.map((mix) => ({
        id: mix.id,
        name: mix.name,
        detail: counted(coreCount(mix), 'core'),
        heading: mix.suite ? `Mixes of ${mix.suite}` : 'Mixes',
      })),
      ...traces
        .filter((trace) => !whole.has(trace))
        .map(({ id, name }) => ({ id, name, detail: mpkiText(id), heading: 'Single slices' })),
    ];
    const found = items.filter(({ id, detail }) => isFound(id, detail));
    return [...Map.groupBy(found, ({ heading }) => heading)].map(([heading, items]) => ({ heading, items }));
  });

  function mpkiText(id: string): string {
    if (activity.statusOf(id)?.state === 'missing') return 'missing';
    const mpki = baselineMpki(id);
    return mpki === undefined ? '' : `${mpki.toFixed(1)} MPKI`;
  }
</script>

<PickerPanel title="Workloads" detail="{experiment.workloads.length} of {total}">
  {#snippet actions()}
    {#if total > 8}<div class="filter">
        <SearchField label="Filter" placeholder="Name or mpki > 1" bind:value={search} />
      </div>{/if}
  {/snippet}
  {#each groups as { heading, items } (heading)}
    <TickList
      folded={items.length > MOST_UNFOLDED && groups.length > 1 && !search}
      {heading}
      {items}
      chosen={experiment.workloads}
      onchange={(workloads) => update('Choose workloads', { workloads })}
    />
  {:else}
    <p class="muted">
      {#if total > 0}
        No workload matches.
      {:else}
        Drop traces here, or <button type="button" class="link" onclick={() => navigation.go('traces')}>
          choose files
        </button>.
      {/if}
    </p>
  {/each}
  {#if groups.length > 0 && baselineMachines()}<p class="muted small">
      MPKI is that of {baselineMachines()}.
    </p>{/if}
</PickerPanel>

<style>
  .filter {
    width: 48%;
  }
</style>
