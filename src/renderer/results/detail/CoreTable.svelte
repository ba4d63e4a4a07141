<script lang="ts">
  import { formatWhole } from '../../../shared/quantity.ts';
  import type { CoreResult, RunResult } from '../../../shared/result.ts';
  import { numberText } from '../table-columns.ts';

  let { result }: { result: RunResult } = $props();

  interface Column {
    heading: string;
    value: (core: CoreResult) => number | null | undefined;
    whole?: boolean;
    /** Left out when every core has none. */
    optional?: boolean;
  }

  const count = (heading: string, value: Column['value'], optional = true): Column => ({
    heading,
    value,
    whole: true,
    optional,
  });
  const prefetches = (['l2', 'llc'] as const).flatMap((level) =>
    (['issued', 'used', 'late'] as const).map((kind) =>
      count(`${level.toUpperCase()} prefetches ${kind}`, ({ prefetch }) => prefetch[level]?.[kind]),
    ),
  );
  const shared = $derived(result.cores.length > 1);
  const all: Column[] = $derived([
    { heading: 'IPC', value: ({ ipc }) => ipc },
    { heading: 'IPC alone', value: ({ ipcAlone }) => (shared ? ipcAlone : null), optional: true },
    {
      heading: 'Slowdown',
      value: ({ ipc, ipcAlone }) => (shared && ipcAlone ? ipcAlone / ipc : null),
      optional: true,
    },
    { heading: 'MPKI', value: ({ llc }) => llc.mpki },
    count('L1 hits', ({ l1 }) => l1?.hits),
    count('L1 misses', ({ l1 }) => l1?.misses),
    count('L1 fills avoided', ({ l1 }) => l1?.bypasses),
    count('LLC hits', ({ llc }) => llc.hits, false),
    count('LLC misses', ({ llc }) => llc.misses, false),
    count('Page-walk hits', ({ llc }) => llc.walkHits),
    count('Page-walk misses', ({ llc }) => llc.walkMisses),
    count('Prefetch misses', ({ llc }) => llc.prefetchMisses),
    count('Miss latency (cycles)', ({ llc }) => llc.missLatencyCycles),
    count('Bypasses', ({ llc }) => llc.bypasses),
    count('DRAM reads', ({ dram }) => dram.reads),
    count('DRAM writes', ({ dram }) => dram.writes),
    count('Inclusion victims', (core) => core.inclusionVictims),
    count('Coherence invalidations', (core) => core.coherenceInvalidations),
    ...prefetches,
  ]);
  const columns = $derived(all.filter(({ optional, value }) => !optional || result.cores.some(value)));

  function text({ value, whole }: Column, core: CoreResult): string {
    const number = value(core);
    return whole && typeof number === 'number' ? formatWhole(number) : numberText(number);
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div role="region" aria-label="Cores" tabindex="0">
  <table class="table">
    <thead>
      <tr>
        <th scope="col">Core</th>
        {#each columns as { heading } (heading)}<th scope="col" class="numeric">{heading}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each result.cores as core, index (index)}
        <tr>
          <th scope="row" class="truncate" title={core.trace}>
            <span class="muted numeric">{index}</span>
            {core.trace}
          </th>
          {#each columns as column (column.heading)}<td class="numeric">{text(column, core)}</td>{/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  div {
    overflow-x: auto;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }

  .table :is(th, td) {
    height: 28px;
    padding-inline: var(--space-2);
  }

  .table thead th.numeric {
    white-space: normal;
  }

  .truncate {
    max-width: 200px;
  }
</style>
