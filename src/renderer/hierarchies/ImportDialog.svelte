<script lang="ts">
  import type { Hierarchy } from '../../shared/hierarchy/hierarchy.ts';
  import FormDialog from '../design/FormDialog.svelte';
  import Input from '../design/Input.svelte';
  import Notice from '../design/Notice.svelte';
  import Diagram from './Diagram.svelte';

  interface Props {
    fileName: string;
    machine: Hierarchy;
    ignored: readonly string[];
    onaccept: (name: string) => void;
    onclose: () => void;
  }

  let { fileName, machine, ignored, onaccept, onclose }: Props = $props();
  let name = $derived(fileName.replace(/\.json$/i, ''));
</script>

<FormDialog
  title="Import {fileName}"
  size="large"
  action="Add hierarchy"
  onaccept={() => onaccept(name)}
  {onclose}
>
  <div class="columns">
    <div class="stack loose">
      <Input label="Name" bind:value={name} />
      {#each machine.warnings ?? [] as warning, index (index)}<Notice tone="warning">{warning}</Notice>{/each}
      {#if ignored.length > 0}
        <div class="stack">
          <h3>How it was read</h3>
          <ul class="bullets">
            {#each ignored as note, index (index)}<li>{note}</li>{/each}
          </ul>
        </div>
      {:else if !machine.warnings}
        <p class="muted">Every setting that matters is modelled.</p>
      {/if}
    </div>
    <Diagram hierarchy={machine} />
  </div>
</FormDialog>

<style>
  .columns {
    display: grid;
    grid-template-columns: 1fr 340px;
    gap: var(--space-5);
    align-items: start;
  }
</style>
