<script lang="ts">
  import { MAX_CORES } from '../../shared/hierarchy/validate.ts';
  import { heaviestSlice } from '../../shared/project/programs.ts';
  import type { Mix } from '../../shared/project/schema.ts';
  import { mixName } from '../../shared/workload-names.ts';
  import Button from '../design/Button.svelte';
  import Checkbox from '../design/Checkbox.svelte';
  import FormDialog from '../design/FormDialog.svelte';
  import Input from '../design/Input.svelte';
  import Notice from '../design/Notice.svelte';
  import Select from '../design/Select.svelte';
  import UsedBy from '../shell/UsedBy.svelte';
  import { addItem, updateItem } from '../state/items.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import { coreCount, workloadName } from '../state/workloads.svelte.ts';
  import CoreCount from './CoreCount.svelte';
  import { repeatedTo, SLICE_RULE } from './programs.ts';

  let { mix, cores: given, onclose }: { mix?: Mix; cores: string[]; onclose: () => void } = $props();

  let cores = $derived(given.slice(0, MAX_CORES));
  let name = $derived(mix?.name ?? '');
  let sharedAddressSpace = $derived(mix?.sharedAddressSpace ?? false);
  const suggestedName = $derived(mixName(cores.map(workloadName)));
  const needed = $derived(coreCount({ cores, sharedAddressSpace }));
  const { traces, simPointGroups } = session.project;
  const options = [
    ...simPointGroups.map(({ id, name }) => ({ value: id, label: `${name} (SimPoints)` })),
    ...traces.map(({ id, name }) => ({ value: id, label: name })),
  ];
  const slices = $derived(
    simPointGroups.filter(({ id }) => cores.includes(id)).map((group) => workloadName(heaviestSlice(group))),
  );

  async function accept(): Promise<void> {
    const chosenName = name.trim() || suggestedName;
    if (mix) {
      const isAsDrawn = JSON.stringify(cores) === JSON.stringify(mix.cores);
      const fields = {
        name: chosenName,
        cores,
        sharedAddressSpace: sharedAddressSpace || null,
        drawn: (isAsDrawn && mix.drawn) || null,
      };
      await updateItem('mixes', mix.id, 'Edit mix', fields);
    } else {
      addItem('mixes', chosenName, { cores, sharedAddressSpace: sharedAddressSpace || undefined });
      navigation.go('mixes');
    }
  }
</script>

<FormDialog
  title={mix ? 'Edit mix' : 'New mix'}
  size="medium"
  action={mix ? 'Save' : 'Add mix'}
  disabled={needed > MAX_CORES}
  onaccept={accept}
  {onclose}
>
  <div class="top">
    <Input label="Name" placeholder={suggestedName} bind:value={name} />
    <CoreCount value={cores.length} onchange={(count) => (cores = repeatedTo(cores, count))} />
    <Button disabled={new Set(cores).size === 1} onclick={() => (cores = cores.map(() => cores[0]))}>
      Core 0’s trace on all
    </Button>
  </div>
  {#if given.length > MAX_CORES}<Notice tone="warning">
      A mix has at most {MAX_CORES} cores, so the first {MAX_CORES} traces were taken.
    </Notice>{/if}
  <div class="form-grid">
    {#each cores as trace, core (core)}
      <Select label="Core {core}" value={trace} {options} onchange={(id) => (cores = cores.with(core, id))} />
    {/each}
  </div>
  {#if slices.length > 0}<p class="muted small">{SLICE_RULE} Here: {slices.join(', ')}.</p>{/if}
  <Checkbox
    label="Threads that share an address space"
    hint="A write invalidates other cores’ copies, and a trace with several threads gets a core for each. Otherwise each core has memory of its own."
    checked={sharedAddressSpace}
    onchange={(checked) => (sharedAddressSpace = checked)}
  />
  {#if needed !== cores.length}
    <Notice tone={needed > MAX_CORES ? 'danger' : 'accent'}>
      These threads take {needed} cores{needed > MAX_CORES ? `, and the limit is ${MAX_CORES}` : ''}.
    </Notice>
  {/if}
  {#if mix}<UsedBy list="mixes" id={mix.id} place="dialog" />{/if}
</FormDialog>

<style>
  .top {
    display: grid;
    grid-template-columns: 1fr 80px auto;
    gap: var(--space-3);
    align-items: end;
  }
</style>
