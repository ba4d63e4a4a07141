<script lang="ts">
  import Cpu from '@lucide/svelte/icons/cpu';
  import Plus from '@lucide/svelte/icons/plus';
  import { FIELD_LIST } from '../../shared/hierarchy/fields.ts';
  import { changedFields } from '../../shared/hierarchy/hierarchy.ts';
  import { slug } from '../../shared/project/names.ts';
  import Button from '../design/Button.svelte';
  import EmptyState from '../design/EmptyState.svelte';
  import Menu from '../design/Menu.svelte';
  import Page from '../design/Page.svelte';
  import { attempt } from '../design/toasts.svelte.ts';
  import { host } from '../host/index.ts';
  import ItemMenu from '../shell/ItemMenu.svelte';
  import { catalogue } from '../state/catalogue.svelte.ts';
  import { updateItem } from '../state/items.ts';
  import { session } from '../state/session.svelte.ts';
  import { counted } from '../words.ts';
  import { addPreset, chooseHierarchyFile } from './actions.ts';
  import HierarchyEditor from './HierarchyEditor.svelte';

  let { item }: { item?: string } = $props();

  const hierarchy = $derived(session.project.hierarchies.find(({ id }) => id === item));
  const preset = $derived(catalogue.presets.find(({ id }) => id === hierarchy?.preset));
  const changes = $derived(
    hierarchy && preset
      ? Object.keys(changedFields(hierarchy.machine, preset.hierarchy, FIELD_LIST)).length
      : 0,
  );
  const presets = catalogue.presets.map((preset) => ({
    label: preset.title,
    detail: preset.id,
    action: () => addPreset(preset),
  }));

  const more = $derived([
    {
      label: 'Reset to the preset',
      disabled: changes === 0,
      action: () => updateItem('hierarchies', item!, 'Reset hierarchy', { machine: preset!.hierarchy }),
    },
    {
      label: 'Save as a file…',
      action: () =>
        host.saveFile(
          `${slug(hierarchy!.name, 'hierarchy')}.json`,
          `${JSON.stringify(hierarchy!.machine, null, 2)}\n`,
        ),
    },
  ]);
</script>

<Page
  title={hierarchy?.name ?? 'Hierarchies'}
  detail={preset && `Preset: ${preset.title}${changes > 0 ? `, with ${counted(changes, 'change')}` : ''}`}
>
  {#snippet menu()}
    {#if hierarchy}<ItemMenu list="hierarchies" item={hierarchy} {more} />{/if}
  {/snippet}
  {#snippet actions()}
    <Button title="A ChampSim configuration or a hierarchy file" onclick={() => attempt(chooseHierarchyFile)}>
      Import…
    </Button>
    <Menu icon={Plus} items={presets}>New hierarchy</Menu>
  {/snippet}
  {#if hierarchy}
    <HierarchyEditor {hierarchy} {preset} />
  {:else}
    <EmptyState icon={Cpu} title="No hierarchies">
      A hierarchy is the machine to simulate: its cores, caches and memory. Start from a preset, or drop a
      ChampSim configuration here.
      {#snippet actions()}<Menu variant="primary" items={presets}>Choose a preset</Menu>{/snippet}
    </EmptyState>
  {/if}
</Page>
