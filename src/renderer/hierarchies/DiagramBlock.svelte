<script lang="ts">
  import Zap from '@lucide/svelte/icons/zap';
  import type { FieldGroup } from '../../shared/hierarchy/fields.ts';
  import Badge from '../design/Badge.svelte';
  import type { Block } from './blocks.ts';

  let { block, onselect }: { block: Block; onselect?: (group: FieldGroup) => void } = $props();
</script>

<button
  type="button"
  class={{ llc: block.group === 'LLC' }}
  disabled={!onselect}
  onclick={() => onselect?.(block.group)}
>
  <span><strong>{block.title ?? block.group}</strong> {block.headline}</span>
  {#each block.lines as line, index (index)}<span class="muted small">{line}</span>{/each}
  {#if block.prefetcher}<span title="Prefetcher">
      <Badge tone="success"><Zap size={12} />{block.prefetcher}</Badge>
    </span>{/if}
</button>

<style>
  button {
    display: grid;
    flex: 1;
    justify-items: center;
    width: 100%;
    padding: 6px var(--space-1);
    border: 1px solid var(--border-strong);
    border-radius: var(--radius);
    background: var(--surface);
  }

  button:hover:enabled {
    border-color: var(--accent);
    cursor: pointer;
  }

  strong {
    margin-right: var(--space-1);
  }

  .llc {
    padding-block: 10px;
    border-color: var(--accent);
    background: var(--accent-soft);
  }
</style>
