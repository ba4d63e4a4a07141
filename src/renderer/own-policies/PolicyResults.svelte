<!-- @component How an own policy, or its `past` version, stands in one experiment. -->
<script lang="ts">
  import type { ExperimentPlan } from '../../shared/api/experiments.ts';
  import type { OwnPolicyStatus } from '../../shared/api/own-policies.ts';
  import type { ExperimentResults } from '../../shared/api/results.ts';
  import { watchResults } from '../../shared/api/watch-results.ts';
  import { faultIn } from '../../shared/own-policy.ts';
  import type { Experiment } from '../../shared/project/schema.ts';
  import type { RunFailure } from '../../shared/result.ts';
  import Button from '../design/Button.svelte';
  import Notice from '../design/Notice.svelte';
  import Progress from '../design/Progress.svelte';
  import Select from '../design/Select.svelte';
  import { attempt } from '../design/toasts.svelte.ts';
  import PlanNotices from '../experiments/PlanNotices.svelte';
  import { restingText, runningText } from '../experiments/progress-text.ts';
  import { host } from '../host/index.ts';
  import { errorText } from '../remedies.ts';
  import { activity, isActive } from '../state/activity.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import { addToExperiment } from './actions.ts';
  import Standings from './Standings.svelte';

  interface Props {
    policy: OwnPolicyStatus;
    past?: string;
    experiment?: Experiment;
    isUsed: boolean;
    onexperiment: (id: string) => void;
    onfailures: (failures: readonly RunFailure[]) => void;
  }

  let { policy, past, experiment, isUsed, onexperiment, onfailures }: Props = $props();

  let data = $state.raw<ExperimentResults>();
  let plan = $state.raw<ExperimentPlan>();
  let error = $state<string>();
  const id = $derived(policy.id);
  const shown = $derived(experiment?.id);
  const status = $derived(shown ? activity.runOf(shown) : undefined);
  const isRunning = $derived(isActive(status));
  const isOwn = (name: string) => name.split(':')[0] === id;
  const otherFailures = $derived(
    new Set(data?.failures.flatMap(({ message }) => (faultIn(policy.file, message) ? [] : message))),
  );

  $effect(() => {
    [data, error] = [undefined, undefined];
    if (!shown) return;
    let isWanted = true;
    const accept = (results: ExperimentResults) => isWanted && ([data, error] = [results, undefined]);
    const refuse = (cause: unknown) => isWanted && ([data, error] = [undefined, errorText(cause)]);
    if (!past) return watchResults(host, shown, accept, refuse);
    host.call('ownPolicies.results', { id, hash: past, experiment: shown }).then(accept, refuse);
    return () => (isWanted = false);
  });
  $effect(() => onfailures(data?.failures ?? []));
  $effect(() => {
    plan = undefined;
    if (!shown || !data || past || isRunning) return;
    let isWanted = true;
    // An experiment that cannot be planned has no results to list either, and `error` says why.
    host.call('experiments.plan', { experiment: shown }).then(
      (answer) => isWanted && (plan = answer),
      () => {},
    );
    return () => (isWanted = false);
  });
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (It scrolls.) -->
<section class="stack" aria-label="Results" tabindex="0">
  {#if experiment}
    <div class="row">
      <div class="grow">
        <Select
          label="Experiment"
          layout="bare"
          value={experiment.id}
          options={session.project.experiments.map(({ id, name }) => ({ value: id, label: name }))}
          onchange={onexperiment}
        />
      </div>
      <Button onclick={() => navigation.go('experiments', experiment.id)}>Open</Button>
    </div>
    <div class="state row small muted" role="status" aria-label="State of the results">
      {#if status && isRunning}
        <span class="numeric truncate">{runningText(status)}</span>
        <div class="grow"><Progress label="Progress of the run" fraction={status.fraction} /></div>
        <Button
          variant="quiet"
          title="Stops every run"
          onclick={() => attempt(() => host.call('experiments.cancel'))}
        >
          Cancel
        </Button>
      {:else if plan}
        {restingText(plan, status)}
      {/if}
    </div>
    {#if !isUsed}
      <Notice>
        This experiment does not have {id}.
        {#snippet actions()}
          <Button onclick={() => attempt(() => addToExperiment(experiment, id))}>Add it</Button>
        {/snippet}
      </Notice>
    {/if}
    {#if status?.state === 'failed'}<Notice tone="danger">{status.message}</Notice>{/if}
    {#each error ? [error] : otherFailures as message (message)}<Notice tone="danger">
        {message}
      </Notice>{/each}
    {#if plan}
      <PlanNotices
        plan={{ ...plan, warnings: [], unsuitable: plan.unsuitable.filter((each) => isOwn(each.policy)) }}
      />
    {/if}
    {#if data?.results.length}<Standings {data} {policy} {isRunning} />{/if}
  {:else}
    <p class="muted">Make an experiment, and the policy’s results show here.</p>
  {/if}
</section>

<style>
  section {
    padding: var(--space-3);
    overflow: auto;
  }

  section > :global(*) {
    flex-shrink: 0;
  }

  .state {
    height: var(--control-height);
    margin-block: calc(-1 * var(--space-1));
  }
</style>
