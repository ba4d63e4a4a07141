<!-- @component A table's first rows, with a menu above each column to say what it holds. -->
<script lang="ts">
  import type { TracePreview } from '../../shared/api/trace-preview.ts';
  import Select from '../design/Select.svelte';

  interface Props {
    preview: TracePreview;
    columns: readonly string[];
    onchange: (columns: string[]) => unknown;
  }

  let { preview, columns, onchange }: Props = $props();

  const width = $derived(Math.max(...preview.rows.map(({ cells }) => cells.length)));
  const roles = $derived(Array.from({ length: width }, (_, at) => columns[at] ?? 'skip'));
  const meaningOf = (line: number) =>
    preview.reading?.firstLines.find(({ number }) => number === line)?.meaning;

  /** The column that had the role gives it up. */
  const choose = (column: number, role: string) =>
    onchange(roles.map((old, at) => (at === column ? role : old === role ? 'skip' : old)));
</script>

<div class="frame">
  <table class="table" aria-label="First rows">
    <thead>
      <tr>
        <th class="numeric fit">Line</th>
        {#each roles as role, at (at)}
          <th class="fit">
            <div class="menu">
              <Select
                label="Column {at + 1}"
                layout="bare"
                value={role}
                options={preview.roles}
                onchange={(value) => choose(at, value)}
              />
            </div>
          </th>
        {/each}
        <th>Read as</th>
      </tr>
    </thead>
    <tbody>
      {#each preview.rows as { number, cells } (number)}
        <tr>
          <th scope="row" class="numeric muted">{number}</th>
          {#each roles as role, at (at)}<td class={['cell', { muted: role === 'skip' }]}>
              {cells[at]}
            </td>{/each}
          <td class="meaning">{meaningOf(number)}</td>
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  .frame {
    overflow-x: auto;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }

  .table :is(th, td) {
    height: 28px;
    padding-inline: 6px;
  }

  .table thead th {
    height: 42px;
  }

  .menu {
    width: 128px;
  }

  .cell {
    font-family: var(--font-mono);
    font-size: var(--text-small);
    white-space: nowrap;
  }

  .meaning {
    font-size: var(--text-small);
    white-space: nowrap;
  }
</style>
