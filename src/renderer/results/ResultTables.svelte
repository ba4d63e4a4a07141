<script lang="ts">
  import type { Comparison, Contender } from '../../shared/analysis/comparison.ts';
  import { metricOf } from '../../shared/analysis/measures.ts';
  import type { Family } from '../../shared/analysis/sweeps.ts';
  import { resultId } from '../../shared/api/watch-results.ts';
  import type { MetricPanel } from '../../shared/figures/charts/panel.ts';
  import type { View } from '../../shared/figures/view.ts';
  import type { RunResult } from '../../shared/result.ts';
  import Panel from '../design/Panel.svelte';
  import SearchField from '../design/SearchField.svelte';
  import Segmented from '../design/Segmented.svelte';
  import type { Option } from '../design/types.ts';
  import { matches } from '../words.ts';
  import type { Cursor } from './plot/cursor.svelte.ts';
  import SortableTable from './SortableTable.svelte';
  import { meanColumns, resultColumns } from './table-columns.ts';
  import WorkloadTable from './WorkloadTable.svelte';

  interface Props {
    comparison: Comparison;
    /** Those of the plots, whose colours and highlight the rows share. */
    series: readonly Family[];
    panels: readonly MetricPanel[];
    table: View['table'];
    ontable: (table: View['table']) => void;
    intervals: boolean;
    cursor: Cursor;
    onopen: (resultId: string) => void;
  }

  let { comparison, series, panels, table = 'means', ontable, intervals, cursor, onopen }: Props = $props();

  const tables: Option<View['table']>[] = [
    { value: 'means', label: 'By policy' },
    { value: 'workloads', label: 'By workload' },
    { value: 'results', label: 'Every result' },
  ];
  let query = $state('');

  const families = $derived(
    new Map(series.flatMap((family) => family.members.map(({ key }) => [key, family]))),
  );
  const styleOf = ({ key, style }: Contender) => families.get(key)?.style ?? style;
  const keyOf = ({ key }: Contender) => families.get(key)?.key ?? key;
  const storage = $derived(comparison.differsInCapacity ? 'cacheStorageBits' : 'totalStorageBits');
  const including = (...extra: string[]) => [
    ...new Set([...panels, ...extra.map((metric) => ({ metric }))].map(metricOf)),
  ];
  const firstResult = (contender: Contender) =>
    comparison.results.find((result) => comparison.contenderOf(result) === contender) ?? contender.sample;
</script>

<Panel title="Table" flush>
  {#snippet actions()}
    <SearchField label="Find in the table" bind:value={query} />
    <Segmented label="Rows" value={table} options={tables} onchange={ontable} />
  {/snippet}
  {#if table === 'means'}
    <SortableTable
      label="Means by policy"
      rows={comparison.contenders.filter(({ label }) => matches(query, label))}
      columns={meanColumns(comparison, including(storage), styleOf, intervals)}
      isCurrent={(contender) => keyOf(contender) === cursor.series}
      onpoint={(contender) => cursor.set(contender && keyOf(contender))}
      onopen={(contender) => onopen(resultId(firstResult(contender)))}
    />
  {:else if table === 'workloads'}
    <WorkloadTable {comparison} {panels} {query} {cursor} {keyOf} {onopen} />
  {:else}
    <SortableTable
      label="Every result"
      rows={comparison.results.filter((result) =>
        matches(query, result.workload, comparison.contenderOf(result).label),
      )}
      columns={resultColumns(comparison, including('throughput', 'mpki'), styleOf)}
      isCurrent={(result) =>
        comparison.naming.shown(result.workload) === cursor.place &&
        keyOf(comparison.contenderOf(result)) === cursor.series}
      onpoint={(result?: RunResult) =>
        cursor.set(
          result && keyOf(comparison.contenderOf(result)),
          result && comparison.naming.shown(result.workload),
        )}
      onopen={(result) => onopen(resultId(result))}
    />
  {/if}
</Panel>
