<script lang="ts">
  import type { RunFailure } from '../../shared/result.ts';
  import { host } from '../host/index.ts';
  import { worded } from '../remedies.ts';
  import { activity } from '../state/activity.svelte.ts';
  import { attempt } from '../design/toasts.svelte.ts';
  import { someOf } from '../words.ts';
  import FoldedList from './FoldedList.svelte';

  let { experiment }: { experiment: string } = $props();

  let failures = $state.raw<readonly RunFailure[]>([]);
  const hasFailures = $derived((activity.runOf(experiment)?.failed ?? 0) > 0);

  $effect(() =>
    host.on(
      'results.arrived',
      (arrival) => arrival.experiment === experiment && (failures = arrival.failures),
    ),
  );
  $effect(() => {
    if (hasFailures)
      void attempt(async () => ({ failures } = await host.call('results.list', { experiment })));
  });

  const distinct = (runs: readonly RunFailure[], key: 'policy' | 'workload') =>
    someOf(runs.map((run) => run[key]));
  const entries = $derived(
    [...Map.groupBy(hasFailures ? failures : [], worded)].map(([text, runs]) => ({
      subject: `${distinct(runs, 'policy')} failed on ${distinct(runs, 'workload')}:`,
      text,
    })),
  );
</script>

<FoldedList tone="danger" summary="Some runs failed, for several reasons" {entries} />
