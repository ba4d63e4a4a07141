<!-- @component A table that renders only the rows in view. The arrow keys move between rows. -->
<script lang="ts" generics="Row">
  import { tick } from 'svelte';
  import SortHeader from '../design/SortHeader.svelte';
  import { Sorting } from '../design/sorting.svelte.ts';
  import Swatch from './plot/Swatch.svelte';
  import type { Column } from './table-columns.ts';

  interface Props {
    label: string;
    rows: readonly Row[];
    columns: readonly Column<Row>[];
    isCurrent: (row: Row) => boolean;
    /** Marks the rows that sum up others. */
    isSum?: (row: Row) => boolean;
    onpoint: (row?: Row) => void;
    onopen: (row: Row) => void;
  }

  let { label, rows, columns, isCurrent, isSum, onpoint, onopen }: Props = $props();

  const ROW_PX = 30;
  const ROWS_IN_VIEW = 14;
  const SPARE_ROWS = 6;

  let scroller: HTMLElement;
  let scrollTop = $state(0);
  let active = $state(0);
  const sorting = new Sorting();

  const sorted = $derived.by(() => {
    const column = columns.find(({ heading }) => heading === sorting.column);
    if (!column) return rows;
    // A speedup is worked out once for each row, and not in each comparison.
    const keyed = rows.map((row) => ({ row, key: column.value(row) }));
    return sorting.sorted(keyed, { [column.heading]: ({ key }) => key }).map(({ row }) => row);
  });
  const top = $derived(Math.max(0, Math.min(Math.ceil(scrollTop / ROW_PX), rows.length - ROWS_IN_VIEW)));
  const first = $derived(Math.max(0, top - SPARE_ROWS));
  const shown = $derived(sorted.slice(first, top + ROWS_IN_VIEW + SPARE_ROWS));
  const tabStop = $derived(active >= first && active < first + shown.length ? active : top);

  async function onkeydown(event: KeyboardEvent, from: number): Promise<void> {
    const steps: Record<string, number> = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -ROWS_IN_VIEW,
      PageDown: ROWS_IN_VIEW,
      Home: -Infinity,
      End: Infinity,
    };
    if (!Object.hasOwn(steps, event.key)) return;
    event.preventDefault();
    active = Math.max(0, Math.min(rows.length - 1, from + steps[event.key]));
    scroller.scrollTop = scrollTop = Math.min(
      active * ROW_PX,
      Math.max(scrollTop, (active + 1 - ROWS_IN_VIEW) * ROW_PX),
    );
    await tick();
    scroller.querySelector<HTMLElement>('tbody [tabindex="0"]')?.focus();
  }

  const textOf = ({ text, value }: Column<Row>, row: Row) => text?.(row) ?? value(row) ?? '';
</script>

<div
  class="scroller"
  bind:this={scroller}
  style:--row="{ROW_PX}px"
  style:max-height="{(ROWS_IN_VIEW + 1) * ROW_PX}px"
  onscroll={() => (scrollTop = scroller.scrollTop)}
>
  <table class="table" aria-label={label} aria-rowcount={rows.length + 1}>
    <thead>
      <tr aria-rowindex="1">
        {#each columns as column, at (at)}
          <SortHeader {sorting} column={column.heading} numeric={column.numeric} />
        {/each}
      </tr>
    </thead>
    <tbody onpointerleave={() => onpoint()}>
      <tr aria-hidden="true" style:height="{first * ROW_PX}px"></tr>
      {#each shown as row, offset (first + offset)}
        {@const index = first + offset}
        <tr aria-rowindex={index + 2} class={{ current: isCurrent(row), summing: isSum?.(row) }}>
          {#each columns as column, at (at)}
            <td
              class={{ numeric: column.numeric, warns: column.warns, strong: column.strong?.(row) }}
              onclick={() => (column.onopen ?? onopen)(row)}
              onpointerenter={() => (column.onpoint ?? onpoint)(row)}
            >
              {#if column.swatch}<Swatch look={column.swatch(row)} />{/if}
              {#if at === 0}
                <button
                  type="button"
                  tabindex={index === tabStop ? 0 : -1}
                  onkeydown={(event) => onkeydown(event, index)}
                  onfocus={() => onpoint(row)}
                  onblur={() => onpoint()}
                >
                  {textOf(column, row)}
                </button>
              {:else}
                {textOf(column, row)}
              {/if}
              {#if column.aside}<span class="aside muted small">{column.aside(row)}</span>{/if}
            </td>
          {/each}
        </tr>
      {/each}
      <tr aria-hidden="true" style:height="{(rows.length - first - shown.length) * ROW_PX}px"></tr>
    </tbody>
  </table>
</div>

<style>
  .scroller {
    overflow: auto;
    overflow-anchor: none;
  }

  .table td {
    height: var(--row);
    padding-block: 0;
    white-space: nowrap;
    cursor: pointer;
  }

  td > :global(svg) {
    margin-right: var(--space-1);
  }

  .table .strong {
    font-weight: 700;
  }

  .table tbody .summing {
    background: var(--sunken);
  }

  .table tbody .current {
    background: var(--hover);
  }

  .numeric .aside {
    display: inline-block;
    min-width: 7.6em;
  }

  .warns {
    color: var(--warning);
    font-size: var(--text-small);
  }

  button {
    min-height: 24px;
    padding: 0;
    border: 0;
    background: none;
    color: inherit;
    font: inherit;
    cursor: pointer;
  }
</style>
