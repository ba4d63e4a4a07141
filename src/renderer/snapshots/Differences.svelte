<script lang="ts">
  import type { Difference } from '../../shared/project/differences.ts';
  import Notice from '../design/Notice.svelte';
  import Panel from '../design/Panel.svelte';

  let { differences }: { differences: readonly Difference[] } = $props();
</script>

{#if differences.length === 0}
  <Notice tone="success">Nothing in the setup has changed since.</Notice>
{:else}
  <Panel title="What differs in the setup" flush>
    <table class="table">
      <thead>
        <tr>
          <th scope="col" colspan="2">What</th>
          <th scope="col">Then</th>
          <th scope="col">Now</th>
        </tr>
      </thead>
      <tbody>
        {#each differences as { topic, subject, then, now }, row (row)}
          <tr>
            <td class="fit muted">{topic === differences[row - 1]?.topic ? '' : topic}</td>
            <th scope="row">{subject}</th>
            <td class="value">{then ?? '–'}</td>
            <td class="value">{now ?? '–'}</td>
          </tr>
        {/each}
      </tbody>
    </table>
  </Panel>
{/if}

<style>
  .table :is(th, td) {
    height: 28px;
  }

  .table thead th {
    position: static;
  }

  .value {
    width: 28%;
    overflow-wrap: anywhere;
  }
</style>
