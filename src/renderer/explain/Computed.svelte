<!-- @component Computes the explanations that some panels lack, with progress and cancel, then shows its children. -->
<script lang="ts">
  import { untrack, type Snippet } from 'svelte';
  import type { ExplanationProgress } from '../../shared/api/explanations.ts';
  import type { Panel } from '../../shared/figures/figure.ts';
  import { explanationPanels } from '../../shared/figures/topics.ts';
  import Button from '../design/Button.svelte';
  import Notice from '../design/Notice.svelte';
  import Progress from '../design/Progress.svelte';
  import { roughDuration } from '../../shared/run-cost.ts';
  import { host } from '../host/index.ts';
  import { errorText } from '../remedies.ts';

  interface Props {
    experiment?: string;
    panels: readonly Panel[];
    /** The work starts again when the JSON of this changes: the keys of the results, say. */
    dependsOn?: unknown;
    children: Snippet;
  }

  let { experiment, panels, dependsOn, children }: Props = $props();

  const needed = $derived(explanationPanels(panels).map((panel) => ({ ...panel, title: undefined })));
  let attempts = $state(0);
  const key = $derived(needed.length > 0 ? JSON.stringify([experiment, needed, dependsOn, attempts]) : '');
  let progress = $state.raw<ExplanationProgress>();
  let ended = $state.raw<{ key: string; isDone?: boolean; error?: string }>();
  const outcome = $derived(key === '' ? { key, isDone: true } : ended?.key === key ? ended : undefined);
  let cancel = (): void => {};

  $effect(() => {
    if (key) return untrack(() => start(key));
  });

  function start(key: string): () => void {
    const ticket = crypto.randomUUID();
    let isWanted = true;
    progress = undefined;
    const stopListening = host.on('explanations.progress', (latest) => {
      if (latest.ticket === ticket) progress = latest;
    });
    void host
      .call('explanations.compute', { ticket, experiment, panels: needed })
      .then((isDone) => ({ key, isDone }))
      .catch((error) => ({ key, error: errorText(error) }))
      .then((result) => {
        if (isWanted) ended = result;
        isWanted = false;
      });
    cancel = () => void host.call('explanations.cancel', { ticket }).catch(() => {});
    return () => {
      if (isWanted) cancel();
      isWanted = false;
      stopListening();
    };
  }
</script>

{#if outcome?.isDone}
  {@render children()}
{:else if outcome}
  <Notice tone={outcome.error ? 'warning' : 'neutral'}>
    {outcome.error ? `Cannot show this: ${outcome.error}` : 'Cancelled.'}
    {#snippet actions()}<Button onclick={() => attempts++}>Try again</Button>{/snippet}
  </Notice>
{:else if progress}
  <div class="stack">
    <Progress label="Computing the explanation" fraction={progress.fraction} />
    <div class="row">
      <span class="grow muted truncate" role="status">
        {[
          `Computing${progress.activities.length > 0 ? `: ${progress.activities.join(', ')}` : '…'}`,
          ...(progress.secondsLeft === null ? [] : [`about ${roughDuration(progress.secondsLeft)} left`]),
        ].join(' · ')}
      </span>
      <Button onclick={() => cancel()}>Cancel</Button>
    </div>
  </div>
{/if}
