<script lang="ts">
  import type { ProjectTrace } from '../../shared/project/schema.ts';
  import Panel from '../design/Panel.svelte';
  import SelectAll from '../design/SelectAll.svelte';
  import type { Selection } from '../design/selection.svelte.ts';
  import SortHeader from '../design/SortHeader.svelte';
  import { Sorting } from '../design/sorting.svelte.ts';
  import { activity } from '../state/activity.svelte.ts';
  import { baselineMachines } from '../state/workloads.svelte.ts';
  import TraceRow from './TraceRow.svelte';

  let { traces, selection }: { traces: readonly ProjectTrace[]; selection: Selection } = $props();

  const facts = ({ id }: ProjectTrace) => activity.factsOf(id);
  const keys = {
    Name: (trace: ProjectTrace) => trace.name,
    Format: (trace: ProjectTrace) => facts(trace)?.formatTitle,
    Instructions: (trace: ProjectTrace) => facts(trace)?.instructions,
    Footprint: (trace: ProjectTrace) => facts(trace)?.footprintBytes,
    'Baseline MPKI': (trace: ProjectTrace) => facts(trace)?.baselineMpki,
  };
  const sorting = new Sorting<keyof typeof keys>();
</script>

<Panel flush>
  <table class="table" aria-label="Traces">
    <thead>
      <tr>
        <th class="tick"><SelectAll {selection} /></th>
        <SortHeader {sorting} column="Name" />
        <SortHeader {sorting} column="Format" />
        <SortHeader {sorting} column="Instructions" numeric />
        <SortHeader {sorting} column="Footprint" numeric />
        <SortHeader {sorting} column="Baseline MPKI" numeric />
        <th>Intensity</th>
        <th class="actions"><span class="visually-hidden">Actions</span></th>
      </tr>
    </thead>
    <tbody>
      {#each sorting.sorted(traces, keys) as trace (trace.id)}
        <TraceRow {trace} {selection} />
      {:else}
        <tr><td colspan="8" class="muted">No trace matches.</td></tr>
      {/each}
    </tbody>
  </table>
</Panel>
<p class="muted small">
  Baseline MPKI is LLC misses per thousand instructions over the trace’s start{baselineMachines() &&
    `, under ${baselineMachines()}`}. Drop more files anywhere.
</p>
