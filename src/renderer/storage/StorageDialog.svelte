<script lang="ts">
  import Trash2 from '@lucide/svelte/icons/trash-2';
  import type { StoreEntry } from '../../shared/api/store.ts';
  import { approximateBytes } from '../../shared/quantity.ts';
  import { formatStoreLimit, parseStoreLimit } from '../../shared/store-limit.ts';
  import Badge from '../design/Badge.svelte';
  import Button from '../design/Button.svelte';
  import Dialog from '../design/Dialog.svelte';
  import { dialogs } from '../design/dialogs.svelte.ts';
  import Notice from '../design/Notice.svelte';
  import Panel from '../design/Panel.svelte';
  import TextField from '../design/TextField.svelte';
  import { host } from '../host/index.ts';
  import { errorText } from '../remedies.ts';
  import { Query } from '../state/query.svelte.ts';
  import { counted } from '../words.ts';

  let { onclose }: { onclose: () => void } = $props();

  const usage = new Query('store.usage', () => ({}));
  const entries = $derived(usage.value?.traces.toSorted((a, b) => b.sizeBytes - a.sizeBytes) ?? []);
  const onlyCopies = $derived(entries.filter(({ onlyCopy }) => onlyCopy).length);

  async function setLimit(text: string): Promise<void> {
    usage.value = await host.call('store.limit', { limitBytes: parseStoreLimit(text) });
  }

  /** Without an entry, clears all that can be imported again. */
  async function clear(entry?: StoreEntry): Promise<void> {
    const question = {
      title: 'Delete the only copy?',
      message: `No file is known from which “${entry?.name}” could be imported again. Its results stay, but nothing new can be run on it. This cannot be undone.`,
      action: 'Delete for good',
      danger: true,
    };
    if (entry?.onlyCopy && !(await dialogs.confirm(question))) return;
    try {
      usage.value = await host.call('store.clear', {
        traces: entry && [entry.id],
        onlyCopies: entry?.onlyCopy,
      });
      usage.error = undefined;
    } catch (error) {
      usage.error = errorText(error);
    }
  }
</script>

<Dialog title="Disk use" size="medium" {onclose}>
  <div class="stack loose">
    {#if usage.value}
      <p>
        <strong>{approximateBytes(usage.value.totalBytes)}</strong> in <code>{usage.value.folder}</code>
      </p>
      <p class="muted">
        Imported traces are kept here for all your projects, so that runs start at once. Clearing one loses no
        results and leaves your files alone: it is imported again when a run needs it.
      </p>
      <TextField
        label="Size limit"
        hint="Such as 50 GiB, or none. Above it, what was used least recently is cleared, but never an only copy."
        value={formatStoreLimit(usage.value.limitBytes)}
        oncommit={setLimit}
      />
    {/if}
    {#if usage.error}<Notice tone="danger">{usage.error}</Notice>{/if}
    {#if entries.length > 0}
      <Panel flush>
        <table class="table">
          <thead>
            <tr>
              <th>Trace</th><th class="numeric">Size</th><th class="actions">
                <span class="visually-hidden">Actions</span>
              </th>
            </tr>
          </thead>
          <tbody>
            {#each entries as entry (entry.id)}
              <tr>
                <th scope="row" class="shrink">
                  <div class="row">
                    <span class="truncate">{entry.name}</span>
                    {#if entry.inProject}<Badge>This project</Badge>{/if}
                    {#if entry.onlyCopy}<Badge tone="warning">Only copy</Badge>{/if}
                  </div>
                </th>
                <td class="numeric">{approximateBytes(entry.sizeBytes)}</td>
                <td>
                  <Button
                    variant="quiet"
                    icon={Trash2}
                    label="Clear {entry.name}"
                    onclick={() => clear(entry)}
                  />
                </td>
              </tr>
            {/each}
          </tbody>
        </table>
      </Panel>
    {/if}
  </div>
  {#snippet footer()}
    {#if onlyCopies > 0}<span class="grow muted small">
        “Clear all” keeps {counted(onlyCopies, 'only copy')}.
      </span>{/if}
    <Button onclick={onclose}>Done</Button>
    <Button variant="danger" disabled={entries.length === onlyCopies} onclick={() => clear()}>
      Clear all
    </Button>
  {/snippet}
</Dialog>

<style>
  code {
    overflow-wrap: anywhere;
  }
</style>
