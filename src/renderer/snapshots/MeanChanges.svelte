<!-- @component Each series' means, then and now, with a column for each metric. -->
<script lang="ts">
  import type { MeanChange } from '../../shared/api/snapshots.ts';
  import { formatValue } from '../../shared/figures/format.ts';
  import Panel from '../design/Panel.svelte';

  let { means }: { means: readonly MeanChange[] } = $props();

  const metrics = $derived([...new Set(means.map(({ metric }) => metric))]);
  const rows = $derived([...Map.groupBy(means, ({ series }) => series)]);
  const shown = (value?: number) => (value === undefined ? '–' : formatValue(value));
</script>

<Panel title="Means" detail="Then → now, where they differ" flush>
  <table class="table">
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
  .table :is(th, td) {
    height: 28px;
  }

  .table thead th {
    position: static;
    white-space: normal;
  }
</style>
