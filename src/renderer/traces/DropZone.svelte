<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Button from '../design/Button.svelte';
  import { dialogs } from '../design/dialogs.svelte.ts';
  import { attempt } from '../design/toasts.svelte.ts';
  import { chooseTraces } from './adding.svelte.ts';
  import GenerateDialog from './GenerateDialog.svelte';
</script>

<div class="zone stack">
  <Download size={24} />
  <h2>Drop trace files or folders here</h2>
  <p class="muted">
    ChampSim, DynamoRIO, Dinero, Valgrind lackey, Pin, gem5, Ramulator, Accel-Sim, any table, or a list of
    mixes.<br />
    Compressed or not: the format is recognised from the content.
  </p>
  <div class="row">
    <Button variant="primary" onclick={() => attempt(() => chooseTraces('files'))}>Choose files…</Button>
    <Button onclick={() => attempt(() => chooseTraces('folder'))}>Choose a folder…</Button>
    <Button onclick={() => dialogs.show(GenerateDialog, {})}>Generate a GPU kernel…</Button>
  </div>
</div>

<style>
  .zone {
    flex: 1;
    align-items: center;
    justify-content: center;
    padding: var(--space-6);
    border: 1px dashed var(--border-strong);
    border-radius: var(--radius-large);
    background: var(--surface);
    text-align: center;
  }

  .zone > :global(svg) {
    color: var(--accent);
  }

  h2 {
    font-size: var(--text-large);
  }

  .row {
    margin-top: var(--space-2);
  }
</style>
