<script lang="ts">
  import Search from '@lucide/svelte/icons/search';

  let {
    label,
    placeholder = label,
    value = $bindable(),
  }: { label: string; placeholder?: string; value: string } = $props();
</script>

<div class="search">
  <Search size={14} />
  <input type="search" aria-label={label} {placeholder} spellcheck="false" bind:value />
</div>

<style>
  .search {
    position: relative;
    display: flex;
    align-items: center;
    min-width: 0;
  }

  .search :global(svg) {
    position: absolute;
    left: var(--space-2);
    color: var(--text-muted);
  }

  .search input[type='search'] {
    width: 100%;
    padding-left: 28px;
  }
</style>
