<!-- @component The lines that differ between two texts, with a few around them. -->
<script lang="ts">
  import { structuredPatch } from 'diff';

  let { label, before, after }: { label: string; before: string; after: string } = $props();

  const hunks = $derived(
    structuredPatch('', '', before, after, '', '', { context: 3 }).hunks.map(
      ({ oldStart, newStart, lines }) => {
        let [old, next] = [oldStart, newStart];
        // A line that starts with a backslash only says that the text has no final line break.
        return lines
          .filter((line) => !line.startsWith('\\'))
          .map((line) => ({
            sign: line[0],
            text: line.slice(1),
            old: line[0] === '+' ? undefined : old++,
            next: line[0] === '-' ? undefined : next++,
          }));
      },
    ),
  );
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (It scrolls.) -->
<div role="region" aria-label={label} tabindex="0">
  {#if hunks.length === 0}
    <p class="muted">The two are the same.</p>
  {:else}
    <table class="mono">
      {#each hunks as lines, hunk (hunk)}
        <tbody>
          {#each lines as { sign, text, old, next }, line (line)}
            <tr class={{ added: sign === '+', removed: sign === '-' }}>
              <td class="number">{old}</td>
              <td class="number">{next}</td>
              <td class="sign">{sign === '-' ? '−' : sign}</td>
              <td class="text">{text}</td>
            </tr>
          {/each}
        </tbody>
      {/each}
    </table>
  {/if}
</div>

<style>
  div {
    flex: 1;
    min-height: 0;
    overflow: auto;
  }

  p {
    padding: var(--space-4);
  }

  table {
    width: 100%;
    border-collapse: collapse;
    font-size: var(--text-small);
    line-height: 1.6;
  }

  tbody + tbody {
    border-top: var(--space-3) solid var(--sunken);
  }

  td {
    padding: 0 var(--space-2);
    vertical-align: top;
  }

  .number,
  .sign {
    width: 1%;
    color: var(--text-muted);
    text-align: right;
    user-select: none;
  }

  .text {
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }

  .added {
    background: var(--success-soft);
  }

  .removed {
    background: var(--danger-soft);
  }
</style>
