<script lang="ts">
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import type { ProjectTrace } from '../../shared/project/schema.ts';
  import { approximateBytes } from '../../shared/quantity.ts';
  import Badge from '../design/Badge.svelte';
  import Button from '../design/Button.svelte';
  import Checkbox from '../design/Checkbox.svelte';
  import { dialogs } from '../design/dialogs.svelte.ts';
  import Menu from '../design/Menu.svelte';
  import Progress from '../design/Progress.svelte';
  import type { Selection } from '../design/selection.svelte.ts';
  import { attempt } from '../design/toasts.svelte.ts';
  import ReuseDialog from '../explain/ReuseDialog.svelte';
  import { host } from '../host/index.ts';
  import { worded } from '../remedies.ts';
  import { activity } from '../state/activity.svelte.ts';
  import { removeItems, renameItem, updateItem } from '../state/items.ts';
  import { approximateCount, formatName } from '../words.ts';
  import { relink, type TraceOptions } from './adding.svelte.ts';
  import IntensityBadge from './IntensityBadge.svelte';
  import ReadAsDialog from './ReadAsDialog.svelte';
  import TraceDialog from './TraceDialog.svelte';

  let { trace, selection }: { trace: ProjectTrace; selection: Selection } = $props();

  const status = $derived(activity.statusOf(trace.id));
  const facts = $derived(status?.facts);
  const isBroken = $derived(status?.state === 'failed' || (status?.state === 'missing' && !facts));
  const atLeast = $derived(facts?.complete ? '' : '≥ ');

  const showDetails = () => dialogs.show(TraceDialog, { trace });
  const readAs = () =>
    dialogs.show(ReadAsDialog, {
      name: trace.name,
      path: trace.path!,
      options: trace.options,
      onaccept: setOptions,
    });

  function setOptions(options: TraceOptions): Promise<void> {
    const isEmpty = Object.values(options).every((value) => value === undefined);
    return updateItem('traces', trace.id, 'Change how a trace is read', {
      options: isEmpty ? null : options,
    });
  }

  const items = $derived([
    { label: 'Details', action: showDetails },
    { label: 'Reuse and miss curve', action: () => dialogs.show(ReuseDialog, { trace }) },
    { label: 'Rename…', action: () => renameItem('traces', trace) },
    { label: 'Read as…', disabled: !status?.fileFound, action: readAs },
    {
      label: 'Read to the end',
      disabled: !facts || facts.complete || !status?.fileFound,
      action: () => host.call('traces.readWhole', { trace: trace.id }),
    },
    { label: 'Relink…', action: () => relink(trace) },
    { label: 'Search a folder for it…', disabled: status?.fileFound, action: () => relink(trace, 'folder') },
    { label: 'Remove', danger: true, separated: true, action: () => removeItems('traces', [trace]) },
  ]);
</script>

<tr>
  <td class="tick">
    <Checkbox
      label="Select {trace.name}"
      hideLabel
      checked={selection.has(trace.id)}
      onchange={(checked) => selection.set(trace.id, checked)}
    />
  </td>
  <th scope="row" class="shrink">
    <div class="row">
      <button type="button" class="link name truncate" onclick={showDetails}>{trace.name}</button>
      {#if facts && facts.threads > 1}<Badge>{facts.threads} threads</Badge>{/if}
      {#if facts?.belowPrivate}<Badge title="Its reads enter at the LLC, and its writes are write-backs.">
          Below private caches
        </Badge>{/if}
      {#if trace.suite}<Badge title="Its suite">{trace.suite}</Badge>{/if}
      {#if facts?.synthetic}<Badge>Synthetic</Badge>{/if}
      {#if status?.state === 'missing'}
        <Badge tone="warning" title={status.message}>Missing</Badge>
        {#if facts}<button type="button" class="link small" onclick={() => attempt(() => relink(trace))}>
            Relink…
          </button>{/if}
      {/if}
      {#if status?.state === 'ready' && trace.path && !status.fileFound}
        <Badge tone="warning" title="Its file is no longer at {trace.path}. Runs use the imported copy.">
          File moved
        </Badge>
      {/if}
    </div>
    {#if isBroken}
      <p class={['message small', status!.state]}>
        {status!.error ? worded(status!.error) : status!.message}
      </p>
    {:else if facts?.notes.length}
      {@const notes = facts.notes.join(' ')}
      <p class="muted small truncate" title={notes}>{notes}</p>
    {/if}
  </th>
  {#if isBroken}
    <td colspan="5" class="numeric">
      {#if status!.fileFound}
        <Button onclick={readAs}>Read as…</Button>
      {:else}
        <Button onclick={() => attempt(() => relink(trace))}>Relink…</Button>
      {/if}
    </td>
  {:else if facts && (status?.state === 'ready' || status?.state === 'missing')}
    <td class="format">{formatName(facts.formatTitle ?? '–')}</td>
    <td
      class="numeric"
      title={facts.complete ? undefined : 'Only its start has been read. A run reads as much as it needs.'}
    >
      {atLeast}{approximateCount(facts.instructions)}
    </td>
    <td class="numeric">
      {facts.footprintBytes === undefined ? '–' : atLeast + approximateBytes(facts.footprintBytes)}
    </td>
    <td class="numeric">
      {#if facts.baselineMpki === undefined}<span class="muted">
          {status.state === 'missing' ? '–' : 'Measuring…'}
        </span>{:else}{facts.baselineMpki.toFixed(2)}{/if}
      {#if facts.measuredOn}<p
          class="machine muted small truncate"
          title="From a stored run of LRU on {facts.measuredOn}"
        >
          on {facts.measuredOn}
        </p>{/if}
    </td>
    <td><IntensityBadge mpki={facts.baselineMpki} /></td>
  {:else}
    <td class="muted">{status?.state === 'importing' ? 'Importing' : 'Waiting'}</td>
    <td colspan="4"><Progress label="Importing {trace.name}" fraction={status?.fraction ?? 0} /></td>
  {/if}
  <td class="actions"><Menu {items} variant="quiet" icon={Ellipsis} label="Actions for {trace.name}" /></td>
</tr>

<style>
  tr th.shrink {
    width: 42%;
  }

  .format {
    white-space: nowrap;
  }

  .machine {
    max-width: 140px;
    margin-left: auto;
  }

  .message {
    overflow-wrap: anywhere;
  }

  .missing {
    color: var(--text-muted);
  }

  .failed {
    color: var(--danger);
  }
</style>
