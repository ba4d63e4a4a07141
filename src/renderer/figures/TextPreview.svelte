<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import type { ExportFormat } from '../../shared/figures/export-format.ts';
  import type { Figure } from '../../shared/figures/figure.ts';
  import Button from '../design/Button.svelte';
  import Notice from '../design/Notice.svelte';
  import { attempt } from '../design/toasts.svelte.ts';
  import { snapshots } from '../snapshots/snapshots.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import { counted } from '../words.ts';
  import { formatLabel } from './formats.ts';

  let { figure, format }: { figure: Figure; format: ExportFormat } = $props();

  const MAX_LINES = 200;

  const exported = new Query(
    'figures.export',
    () => ({ figure, format }),
    () => session.revision,
  );
  const text = $derived(exported.value ? new TextDecoder().decode(exported.value) : '');
  const lines = $derived(text.trimEnd().split('\n'));
  let copied = $state<string>();

  async function copy(): Promise<void> {
    await navigator.clipboard.writeText(text);
    copied = text;
    await snapshots.keepCopied(figure, format);
  }
</script>

{#if exported.error}
  <Notice tone="danger">Cannot export this figure: {exported.error}</Notice>
{:else if exported.value}
  <textarea
    class="mono"
    readonly
    aria-label={formatLabel(format)}
    wrap={format === 'methods' ? 'soft' : ('off' as 'soft')}
    value={lines.slice(0, MAX_LINES).join('\n')}></textarea>
  <div class="row">
    <span class="grow muted small">
      {lines.length > MAX_LINES ? `The first ${MAX_LINES} of ` : ''}{counted(lines.length, 'line')}
    </span>
    <Button icon={Copy} onclick={() => attempt(copy)}>{copied === text ? 'Copied' : 'Copy'}</Button>
  </div>
{/if}

<style>
  textarea {
    flex: 1;
    min-height: 240px;
    resize: none;
    text-overflow: clip;
  }
</style>
