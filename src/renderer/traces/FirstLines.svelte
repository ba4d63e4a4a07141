<!-- @component A text trace's first lines, beside what was made of them. -->
<script lang="ts">
  import type { FirstLine } from '../../shared/api/trace-preview.ts';

  let { lines }: { lines: readonly FirstLine[] } = $props();
</script>

<table class="table" aria-label="First lines">
  <thead><tr><th class="numeric fit">Line</th><th>In the file</th><th>Read as</th></tr></thead>
  <tbody>
    {#each lines as { number, text, meaning } (number)}
      <tr>
        <th scope="row" class="numeric muted">{number}</th>
        <td><code>{text}</code></td>
        <td>{meaning}</td>
      </tr>
    {/each}
  </tbody>
</table>
