<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { IncomingFile } from '../../shared/api/traces.ts';
  import Button from '../design/Button.svelte';
  import { dialogs } from '../design/dialogs.svelte.ts';
  import Notice from '../design/Notice.svelte';
  import Panel from '../design/Panel.svelte';
  import Progress from '../design/Progress.svelte';
  import { attempt } from '../design/toasts.svelte.ts';
  import { host } from '../host/index.ts';
  import { worded } from '../remedies.ts';
  import { activity } from '../state/activity.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { counted } from '../words.ts';
  import { addPaths, uploads, type TraceOptions } from './adding.svelte.ts';
  import ReadAsDialog from './ReadAsDialog.svelte';

  const MOST_SHOWN = 6;
  const { incoming } = $derived(activity.traces);
  const refused = $derived(incoming.filter(({ state }) => state === 'failed' || state === 'duplicate'));
  const lists = $derived(incoming.filter(({ state }) => state === 'mixes'));
  const reading = $derived(incoming.filter(({ state }) => state === 'waiting' || state === 'importing'));
  const sending = $derived(uploads.active.filter(({ progress }) => progress));

  const detail = $derived(
    sending.length > 0
      ? 'A browser copies dropped files into the project. “Add traces” uses them where they are.'
      : `${counted(reading.length, 'file')} to go`,
  );

  /** The notice names the file already. */
  function whyRefused({ path, message = '', error }: IncomingFile): string {
    const text = error ? worded(error) : message;
    return text.startsWith(`${path}: `) ? text.slice(path.length + 2) : text;
  }

  const dismiss = (...files: IncomingFile[]) =>
    attempt(() => Promise.all(files.map(({ id }) => host.call('traces.dismiss', { incoming: id }))));
  const retry = ({ path }: IncomingFile, options: TraceOptions) =>
    void attempt(() => addPaths([path], options));
  const readAs = (file: IncomingFile) =>
    dialogs.show(ReadAsDialog, {
      name: file.name,
      path: file.path,
      onaccept: (options: TraceOptions) => retry(file, options),
    });
</script>

{#snippet working(name: string, doing: string, fraction: number | undefined, stop: () => unknown)}
  <tr>
    <th scope="row" class="shrink truncate">{name}</th>
    <td class="numeric muted">{doing}{fraction === undefined ? '' : ` ${Math.floor(fraction * 100)}%`}</td>
    <td><div class="bar"><Progress label="{doing} {name}" fraction={fraction ?? 0} /></div></td>
    <td class="actions"><Button variant="quiet" icon={X} label="Stop adding {name}" onclick={stop} /></td>
  </tr>
{/snippet}

{#each lists as file (file.id)}
  <Notice tone="accent">
    <strong>{file.name}</strong>: {file.message}
    {#snippet actions()}
      <Button onclick={() => (navigation.go('mixes'), dismiss(file))}>Show the mixes</Button>
      <Button variant="quiet" icon={X} label="Dismiss {file.name}" onclick={() => dismiss(file)} />
    {/snippet}
  </Notice>
{/each}
{#each refused.slice(0, MOST_SHOWN) as file (file.id)}
  <Notice tone={file.state === 'failed' ? 'danger' : 'neutral'}>
    <strong>{file.name}</strong>: {whyRefused(file)}
    {#snippet actions()}
      {#if file.error?.code === 'trace-cut-short'}
        <Button onclick={() => retry(file, { allowTruncated: true })}>Use the readable part</Button>
      {/if}
      {#if file.state === 'failed' && !file.error?.code?.startsWith('mix-')}<Button
          onclick={() => readAs(file)}
        >
          Read as…
        </Button>{/if}
      <Button variant="quiet" icon={X} label="Dismiss {file.name}" onclick={() => dismiss(file)} />
    {/snippet}
  </Notice>
{/each}
{#if refused.length > 2}
  <p class="muted">
    {refused.length} files were not added{refused.length > MOST_SHOWN
      ? `; the first ${MOST_SHOWN} are shown`
      : ''}.
    <button type="button" class="link" onclick={() => dismiss(...refused)}>Dismiss all</button>
  </p>
{/if}

{#if reading.length + sending.length > 0}
  <Panel title="Adding" {detail} flush>
    {#snippet actions()}
      {#if reading.length > 1}<Button variant="quiet" onclick={() => dismiss(...reading)}>
          Stop all
        </Button>{/if}
    {/snippet}
    <table class="table">
      <tbody>
        {#each sending as upload (upload)}
          {@render working(upload.progress!.name, 'Uploading', upload.progress!.fraction, () =>
            upload.stop.abort(),
          )}
        {/each}
        {#each reading.slice(0, MOST_SHOWN) as file (file.id)}
          {@render working(file.name, file.state === 'waiting' ? 'Waiting' : 'Importing', file.fraction, () =>
            dismiss(file),
          )}
        {/each}
      </tbody>
    </table>
  </Panel>
{/if}

<style>
  .bar {
    width: 200px;
  }
</style>
