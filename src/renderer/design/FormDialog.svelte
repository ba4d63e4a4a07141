<!-- @component A dialog with Cancel and one action, which closes it or shows why it failed. -->
<script lang="ts">
  import type { ComponentProps, Snippet } from 'svelte';
  import { errorText } from '../remedies.ts';
  import Button from './Button.svelte';
  import Dialog from './Dialog.svelte';
  import Notice from './Notice.svelte';

  interface Props extends Pick<ComponentProps<typeof Dialog>, 'title' | 'size' | 'onclose'> {
    action: string;
    disabled?: boolean;
    onaccept: () => unknown;
    children: Snippet;
  }

  let { action, disabled, onaccept, children, ...dialog }: Props = $props();
  let error = $state<string>();
  let busy = $state(false);

  async function accept(): Promise<void> {
    busy = true;
    try {
      await onaccept();
      dialog.onclose();
    } catch (cause) {
      error = errorText(cause);
      busy = false;
    }
  }
</script>

<Dialog {...dialog} onsubmit={accept}>
  <div class="stack loose">
    {@render children()}
    {#if error}<Notice tone="danger"><p class="lines">{error}</p></Notice>{/if}
  </div>
  {#snippet footer()}
    <Button onclick={() => dialog.onclose()}>Cancel</Button>
    <Button type="submit" variant="primary" disabled={busy || disabled}>{action}</Button>
  {/snippet}
</Dialog>
