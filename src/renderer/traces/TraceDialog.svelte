<script lang="ts">
  import type { ProjectTrace } from '../../shared/project/schema.ts';
  import { approximateBytes, formatWhole } from '../../shared/quantity.ts';
  import Button from '../design/Button.svelte';
  import Dialog from '../design/Dialog.svelte';
  import { dialogs } from '../design/dialogs.svelte.ts';
  import Notice from '../design/Notice.svelte';
  import ReuseDialog from '../explain/ReuseDialog.svelte';
  import { worded } from '../remedies.ts';
  import UsedBy from '../shell/UsedBy.svelte';
  import { activity } from '../state/activity.svelte.ts';
  import { baselineMachines } from '../state/workloads.svelte.ts';
  import { formatName } from '../words.ts';
  import FirstLines from './FirstLines.svelte';

  let { trace, onclose }: { trace: ProjectTrace; onclose: () => void } = $props();
  const status = $derived(activity.statusOf(trace.id));
  const facts = $derived(status?.facts);
  const machine = $derived(baselineMachines([trace]));
</script>

<Dialog title={trace.name} size="medium" {onclose}>
  <div class="stack loose">
    {#if status?.message}<Notice tone="warning">
        {status.error ? worded(status.error) : status.message}
      </Notice>{/if}
    <dl class="facts">
      {#if facts}
        {@const bound = facts.complete ? '' : ' in the part read so far'}
        {#if facts.formatTitle}
          <dt>Format</dt>
          <dd>
            {formatName(facts.formatTitle)}{trace.options?.format || trace.options?.columns
              ? ' (your choice)'
              : ''}
          </dd>
          {#if !facts.gpu && facts.belowPrivate !== undefined}
            <dt>Enters at</dt>
            <dd>
              {facts.belowPrivate ? 'The LLC, below the private caches' : 'The private caches'}{trace.options
                ?.belowPrivate === undefined
                ? ''
                : ' (your choice)'}
            </dd>
          {/if}
        {/if}
        <dt>Instructions</dt>
        <dd>{formatWhole(facts.instructions)}{bound}</dd>
        {#if facts.footprintBytes !== undefined}
          <dt>Footprint</dt>
          <dd>{approximateBytes(facts.footprintBytes)}{bound}</dd>
        {/if}
        <dt>Threads</dt>
        <dd>{facts.threads}</dd>
        <dt>Baseline MPKI</dt>
        <dd>
          {facts.baselineMpki?.toFixed(2) ?? 'Not measured yet'}{machine && `, under ${machine}`}
        </dd>
      {/if}
      <dt>File</dt>
      <dd>
        {#if trace.path}<code>{trace.path}</code>{status?.fileFound ? '' : ' (not found)'}{:else}None: it was
          piped or recorded{/if}
      </dd>
      <dt>SHA-256</dt>
      <dd><code>{trace.hash}</code></dd>
    </dl>
    {#if facts?.firstLines}<FirstLines lines={facts.firstLines} />{/if}
    {#if facts?.notes.length}
      <div class="stack">
        <h3>Assumed in reading it</h3>
        <ul class="bullets">
          {#each facts.notes as note, index (index)}<li>{note}</li>{/each}
        </ul>
      </div>
    {/if}
    <UsedBy list="traces" id={trace.id} place="dialog" />
  </div>
  {#snippet footer()}
    <Button onclick={() => dialogs.show(ReuseDialog, { trace })}>Reuse and miss curve</Button>
  {/snippet}
</Dialog>
