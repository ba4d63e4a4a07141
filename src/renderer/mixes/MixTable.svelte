<script lang="ts">
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import type { Mix } from '../../shared/project/schema.ts';
  import Badge from '../design/Badge.svelte';
  import Checkbox from '../design/Checkbox.svelte';
  import { dialogs } from '../design/dialogs.svelte.ts';
  import Menu from '../design/Menu.svelte';
  import Panel from '../design/Panel.svelte';
  import SelectAll from '../design/SelectAll.svelte';
  import type { Selection } from '../design/selection.svelte.ts';
  import { duplicateItem, removeItems } from '../state/items.ts';
  import { coreCount, workloadName } from '../state/workloads.svelte.ts';
  import MixDialog from './MixDialog.svelte';
  import { programsText } from './programs.ts';

  let { mixes, selection }: { mixes: readonly Mix[]; selection: Selection } = $props();

  const FIRST_ROWS = 200;
  let showsAll = $state(false);

  const edit = (mix: Mix) => dialogs.show(MixDialog, { mix, cores: mix.cores });
  const actionsFor = (mix: Mix) => [
    { label: 'Edit…', action: () => edit(mix) },
    { label: 'Duplicate', action: () => duplicateItem('mixes', mix) },
    { label: 'Remove', danger: true, separated: true, action: () => removeItems('mixes', [mix]) },
  ];
</script>

<Panel flush>
  <table class="table" aria-label="Mixes">
    <thead>
      <tr>
        <th class="tick"><SelectAll {selection} /></th>
        <th>Name</th>
        <th class="numeric">Cores</th>
        <th>Programs</th>
        <th>Made</th>
        <th class="actions"><span class="visually-hidden">Actions</span></th>
      </tr>
    </thead>
    <tbody>
      {#each showsAll ? mixes : mixes.slice(0, FIRST_ROWS) as mix (mix.id)}
        {@const programs = programsText(mix.cores.map(workloadName))}
        <tr>
          <td class="tick">
            <Checkbox
              label="Select {mix.name}"
              hideLabel
              checked={selection.has(mix.id)}
              onchange={(checked) => selection.set(mix.id, checked)}
            />
          </td>
          <th scope="row">
            <button type="button" class="link name truncate" onclick={() => edit(mix)}>{mix.name}</button>
          </th>
          <td class="numeric">{coreCount(mix)}</td>
          <td class="shrink">
            <div class="row">
              <span class="truncate" title={programs}>{programs}</span>
              {#if mix.suite}<Badge>{mix.suite}</Badge>{/if}
              {#if mix.sharedAddressSpace}<Badge tone="accent">Shared memory</Badge>{/if}
            </div>
          </td>
          <td class="fit muted">{mix.drawn ? `Drawn with seed ${mix.drawn.seed}` : 'By hand'}</td>
          <td class="actions">
            <Menu items={actionsFor(mix)} variant="quiet" icon={Ellipsis} label="Actions for {mix.name}" />
          </td>
        </tr>
      {:else}
        <tr><td colspan="6" class="muted">No mix matches.</td></tr>
      {/each}
    </tbody>
  </table>
</Panel>
{#if !showsAll && mixes.length > FIRST_ROWS}
  <p class="muted">
    These are the first {FIRST_ROWS}.
    <button type="button" class="link" onclick={() => (showsAll = true)}>Show all {mixes.length}</button>
  </p>
{/if}

<style>
  .name {
    display: block;
    min-width: 100px;
    max-width: 280px;
  }
</style>
