<!-- @component What the plots cannot show. Only the first takes room until the rest are asked for. -->
<script lang="ts">
  import Notice from '../design/Notice.svelte';

  let { cautions, notes }: { cautions: readonly string[]; notes: readonly string[] } = $props();
  let showsAll = $state(false);
  const all = $derived([...cautions, ...notes]);
</script>

{#if all.length > 0}
  <Notice tone={cautions.length > 0 ? 'warning' : 'neutral'}>
    {#each all as remark, index (index)}
      <p hidden={index > 0 && !showsAll}>
        {remark}
        {#if index === 0 && all.length > 1}
          <button type="button" class="link" aria-expanded={showsAll} onclick={() => (showsAll = !showsAll)}>
            {showsAll ? 'Show less' : `And ${all.length - 1} more`}
          </button>
        {/if}
      </p>
    {/each}
  </Notice>
{/if}
