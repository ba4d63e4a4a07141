<script lang="ts">
  import Notice from '../design/Notice.svelte';
  import { session } from '../state/session.svelte.ts';
  import { LiveResults } from './live-results.svelte.ts';
  import Results from './Results.svelte';
  import { ViewSettings } from './view-settings.svelte.ts';

  let { experimentId }: { experimentId: string } = $props();

  const live = new LiveResults(() => experimentId);
  const settings = new ViewSettings(() => experimentId);
  const experiment = $derived(session.project.experiments.find(({ id }) => id === live.data?.experiment));
</script>

{#if live.error}
  <Notice tone="danger">{live.error}</Notice>
{:else if experiment && live.data?.results.length && settings.isLoaded}
  <Results {experiment} data={live.data} {settings} />
{/if}
