<!-- @component Each series' means, then and now, with a column for each metric. -->
<script lang="ts">
  import type { MeanChange } from '../../shared/api/snapshots.ts';
  import { formatValue } from '../../shared/figures/format.ts';
  import Panel from '../design/Panel.svelte';

  let { means }: { means: readonly MeanChange[] } = $props();

  const metrics = $derived([...new Set(means.map(({ metric }) => metric))]);
  const all = $derived([...Map.groupBy(means, ({ series }) => series)]);
  const rows = $derived(all.filter(([, cells]) => cells.some(({ then, now }) => then !== now)));
  const detail = $derived(
    rows.length === all.length
      ? 'Then → now'
      : `Then → now. ${rows.length > 0 ? 'The other' : 'All'} ${all.length - rows.length} are as they were.`,
  );
  const shown = (value?: number) => (value === undefined ? 'none' : formatValue(value));
</script>

<Panel title="Means that have changed" {detail} flush>
  <table class="table" hidden={rows.length === 0}>
    <thead>
      <tr>
        <th scope="col">Series</th>
        {#each metrics as metric (metric)}<th scope="col" class="numeric">{metric}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each rows as [series, cells] (series)}
        <tr>
          <th scope="row">{series}</th>
          {#each metrics as metric (metric)}
            {@const { then, now } = cells.find((cell) => cell.metric === metric) ?? {}}
            <td class="numeric">
              {shown(then)}
              {#if then !== now}→ <strong>{shown(now)}</strong>{/if}
            </td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
</Panel>

<style>
  .table {
    width: auto;
    min-width: 50%;
  }

  .table :is(th, td) {
    height: 28px;
  }

  .table thead th {
    position: static;
    white-space: normal;
  }
</style>
