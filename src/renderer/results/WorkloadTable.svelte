<!-- @component One plotted metric, with a row for each workload and a column for each policy. -->
<script lang="ts">
  import type { Comparison, Contender } from '../../shared/analysis/comparison.ts';
  import { metricHeading } from '../../shared/analysis/metrics.ts';
  import { workloadTables, type TableLine } from '../../shared/analysis/workload-table.ts';
  import { resultId } from '../../shared/api/watch-results.ts';
  import { panelSummary, type MetricPanel } from '../../shared/figures/charts/panel.ts';
  import Select from '../design/Select.svelte';
  import { matches } from '../words.ts';
  import type { Cursor } from './plot/cursor.svelte.ts';
  import SortableTable from './SortableTable.svelte';
  import { numberText, type Column } from './table-columns.ts';

  interface Props {
    comparison: Comparison;
    panels: readonly MetricPanel[];
    query: string;
    cursor: Cursor;
    /** The key of the plotted series that a contender is in. */
    keyOf: (contender: Contender) => string;
    onopen: (resultId: string) => void;
  }

  let { comparison, panels, query, cursor, keyOf, onopen }: Props = $props();
  let chosen = $state({ panel: 0, table: 0 });

  const summaries = $derived(panels.map((panel) => panelSummary(comparison, panel)));
  const summary = $derived(summaries[chosen.panel]);
  const tables = $derived(workloadTables(comparison, summary));
  const table = $derived(tables[chosen.table] ?? tables[0]);

  function open({ cells }: TableLine, column = cells.findIndex(Boolean)): void {
    if (cells[column]) onopen(resultId(cells[column].result));
  }

  const columns = $derived<Column<TableLine>[]>([
    { heading: summary.noun === 'programs' ? 'Program' : 'Workload', value: ({ label }) => label },
    ...table.columns.map(({ contender, label }, at) => ({
      heading: label,
      numeric: true,
      value: ({ cells }: TableLine) => cells[at]?.value,
      text: ({ cells }: TableLine) => numberText(cells[at]?.value, summary.metric.unit),
      strong: ({ best }: TableLine) => best[at],
      onpoint: (line: TableLine) => cursor.set(keyOf(contender), line.label),
      onopen: (line: TableLine) => open(line, at),
    })),
  ]);
</script>

<div class="row">
  <Select
    label="Metric of the table"
    layout="bare"
    value={chosen.panel}
    options={summaries.map(({ metric }, value) => ({
      value,
      label: metricHeading(metric, comparison.baselineLabel),
    }))}
    onchange={(panel) => (chosen.panel = panel)}
  />
  {#if tables.length > 1}
    <Select
      label="Hierarchy of the table"
      layout="bare"
      value={tables.indexOf(table)}
      options={tables.map(({ hierarchy }, value) => ({ value, label: `on ${hierarchy}` }))}
      onchange={(index) => (chosen.table = index)}
    />
  {/if}
  {#if summary.metric.better}
    <span class="muted small">
      The best is in bold{table.bounds.length > 0 ? `, leaving aside ${table.bounds.join(' and ')}` : ''}.
    </span>
  {/if}
</div>
<SortableTable
  label="Workloads by policies"
  rows={table.lines.filter(({ name, label, suite }) => matches(query, name, label, suite?.name))}
  {columns}
  isCurrent={({ label }) => label === cursor.place}
  isSum={({ name }) => name === undefined}
  onpoint={() => cursor.set()}
  onopen={open}
/>

<style>
  div {
    padding: var(--space-2) var(--space-3);
    border-bottom: 1px solid var(--border);
  }
</style>
