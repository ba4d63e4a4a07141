<script lang="ts">
  import Button from '../design/Button.svelte';
  import Progress from '../design/Progress.svelte';
  import { attempt } from '../design/toasts.svelte.ts';
  import { host } from '../host/index.ts';
  import { activity, isActive } from '../state/activity.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { session } from '../state/session.svelte.ts';

  const runs = $derived(
    session.project.experiments.flatMap(({ id, name }) => {
      const status = activity.runOf(id);
      return status && isActive(status) ? [{ name, ...status }] : [];
    }),
  );
</script>

{#each runs as { experiment, name, state, fraction } (experiment)}
  <div class="run stack small">
    <div class="row">
      <button
        type="button"
        class="link grow truncate"
        onclick={() => navigation.go('experiments', experiment, 'results')}
      >
        {name}
      </button>
      <span class="muted numeric">{state === 'queued' ? 'Queued' : `${Math.floor(fraction * 100)}%`}</span>
    </div>
    <Progress label="Run of {name}" {fraction} />
  </div>
{/each}
{#if runs.length > 1}
  <div class="run stack">
    <Button onclick={() => attempt(() => host.call('experiments.cancel'))}>Cancel all</Button>
  </div>
{/if}

<style>
  .run {
    gap: var(--space-1);
    padding: var(--space-2) var(--space-4);
  }
</style>
