<script lang="ts">
  import type { Figure } from '../../shared/figures/figure.ts';
  import TextFields from './TextFields.svelte';

  let props: { figure: Figure; onchange: (fields: Partial<Figure>) => void } = $props();
  let open = $state(false);
</script>

<details bind:open>
  <summary>Titles and labels</summary>
  {#if open}<TextFields {...props} />{/if}
</details>

<style>
  summary {
    margin-bottom: var(--space-2);
    font-weight: 600;
  }
</style>
