<!-- @component A notice with one or two entries in view, or more behind a summary. -->
<script lang="ts">
  import Notice from '../design/Notice.svelte';
  import type { Tone } from '../design/types.ts';

  let {
    tone,
    summary,
    entries,
  }: { tone: Tone; summary: string; entries: readonly { subject?: string; text: string }[] } = $props();
  const MOST_UNFOLDED = 2;
  const MOST_LISTED = 100;
</script>

{#snippet list()}
  <ul class="plain-list">
    {#each entries.slice(0, MOST_LISTED) as { subject, text }, index (index)}
      <li>
        {#if subject}<strong>{subject}</strong>{/if}
        {text}
      </li>
    {/each}
    {#if entries.length > MOST_LISTED}<li>And {entries.length - MOST_LISTED} more.</li>{/if}
  </ul>
{/snippet}

{#if entries.length > MOST_UNFOLDED}
  <Notice {tone}>
    <details>
      <summary>{summary} ({entries.length})</summary>
      {@render list()}
    </details>
  </Notice>
{:else if entries.length > 0}
  <Notice {tone}>{@render list()}</Notice>
{/if}

<style>
  details li,
  li + li {
    margin-top: var(--space-1);
  }
</style>
