<script lang="ts">
  import type { ExperimentPlan } from '../../shared/api/experiments.ts';
  import type { Experiment } from '../../shared/project/schema.ts';
  import ImportedResults from '../champsim/ImportedResults.svelte';
  import Panel from '../design/Panel.svelte';
  import TextField from '../design/TextField.svelte';
  import UsedBy from '../shell/UsedBy.svelte';
  import { updateItem, type Fields } from '../state/items.ts';
  import HierarchyPicker from './HierarchyPicker.svelte';
  import PlanNotices from './PlanNotices.svelte';
  import PolicyPicker from './PolicyPicker.svelte';
  import WindowForm from './WindowForm.svelte';
  import WorkloadPicker from './WorkloadPicker.svelte';

  let { experiment, plan }: { experiment: Experiment; plan?: ExperimentPlan } = $props();

  const update = (label: string, fields: Fields<'experiments'>) =>
    updateItem('experiments', experiment.id, label, fields);
  const setNotes = (notes: string) =>
    updateItem('experiments', experiment.id, 'Edit notes', { notes }, `notes of ${experiment.id}`);
</script>

<UsedBy list="experiments" id={experiment.id} />
<div class="setup">
  <WorkloadPicker {experiment} {update} />
  <HierarchyPicker {experiment} {update} />
  <PolicyPicker {experiment} {update} />
  <div class="window"><WindowForm {experiment} {update} /></div>
  <Panel title="Notes">
    <TextField
      label="Notes"
      layout="bare"
      rows={4}
      placeholder="What you are asking, and what you found"
      value={experiment.notes}
      oncommit={setNotes}
    />
  </Panel>
</div>
<div class="notices"><ImportedResults {experiment} /></div>
{#if plan}<div class="notices stack"><PlanNotices {plan} /></div>{/if}

<style>
  .setup {
    display: grid;
    flex: 1 0 auto;
    grid-template: minmax(260px, 1fr) auto / minmax(0, 4fr) repeat(2, minmax(0, 3fr));
    gap: var(--space-3);
    max-width: 1600px;
    height: 460px;
    max-height: 860px;
  }

  .window {
    display: grid;
    grid-column: span 2;
  }

  .notices {
    max-width: 1600px;
  }

  .notices:not(:has(:global(*))) {
    display: none;
  }
</style>
