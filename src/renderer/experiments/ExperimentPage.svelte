<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import type { Experiment } from '../../shared/project/schema.ts';
  import Button from '../design/Button.svelte';
  import Page from '../design/Page.svelte';
  import Tabs from '../design/Tabs.svelte';
  import { host } from '../host/index.ts';
  import ItemMenu from '../shell/ItemMenu.svelte';
  import SlurmButton from '../slurm/SlurmButton.svelte';
  import SlurmSubmissions from '../slurm/SlurmSubmissions.svelte';
  import { Submissions } from '../slurm/submissions.svelte.ts';
  import { activity, isActive } from '../state/activity.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import ExperimentResults from './ExperimentResults.svelte';
  import ExperimentSetup from './ExperimentSetup.svelte';
  import RunButton from './RunButton.svelte';
  import RunProgress from './RunProgress.svelte';

  let { experiment, onadd }: { experiment: Experiment; onadd: () => void } = $props();

  const TABS = [
    { value: 'setup', label: 'Setup' },
    { value: 'results', label: 'Results' },
  ];
  const status = $derived(activity.runOf(experiment.id));
  const plan = new Query(
    'experiments.plan',
    () => ({ experiment: experiment.id }),
    () => [session.revision, status?.state, Object.values(activity.traces.traces).map(({ state }) => state)],
  );
  $effect(() =>
    host.on('results.stale', ({ experiments }) => experiments.includes(experiment.id) && plan.refresh()),
  );

  const submissions = new Submissions(() => experiment.id);

  /** Until the user chooses, an experiment opens on its results if it has any. */
  let firstTab = $state<string>();
  $effect(() => {
    if (isActive(status)) firstTab = 'results';
    else if (plan.value || plan.error)
      firstTab ??= plan.value?.stored || experiment.champSim?.length ? 'results' : 'setup';
  });
  const tab = $derived(navigation.view ?? firstTab);
</script>

<Page title={experiment.name} detail={experiment.notes.split('\n')[0]} flush>
  {#snippet menu()}<ItemMenu list="experiments" item={experiment} />{/snippet}
  {#snippet actions()}
    <Button icon={Plus} onclick={onadd}>New experiment</Button>
    <SlurmButton {experiment} plan={plan.value} {submissions} />
    <RunButton experiment={experiment.id} plan={plan.value} {status} />
  {/snippet}
  {#if tab}
    <Tabs
      label="Experiment"
      tabs={TABS}
      bind:value={() => tab, (view) => navigation.go('experiments', experiment.id, view)}
      inset
    >
      {#snippet actions()}<RunProgress plan={plan.value} {status} />{/snippet}
      <div class="scrolling">
        <SlurmSubmissions {submissions} />
        {#if tab === 'results'}
          <ExperimentResults
            experiment={experiment.id}
            hasImports={!!experiment.champSim?.length}
            plan={plan.value}
            {status}
          />
        {:else}
          <ExperimentSetup {experiment} plan={plan.value} />
        {/if}
      </div>
    </Tabs>
  {/if}
</Page>
