<script lang="ts">
  import { onDestroy } from 'svelte';
  import { FIELD_LIST, type FieldGroup, type ListedField } from '../../shared/hierarchy/fields.ts';
  import {
    fieldApplies,
    fieldValue,
    foreignFields,
    type HierarchyPreset,
  } from '../../shared/hierarchy/hierarchy.ts';
  import { readHierarchy } from '../../shared/hierarchy/validate.ts';
  import type { ProjectHierarchy } from '../../shared/project/schema.ts';
  import { describeSetting, type SettingValue } from '../../shared/setting.ts';
  import type { SettingValues } from '../../shared/sweep.ts';
  import Button from '../design/Button.svelte';
  import Notice from '../design/Notice.svelte';
  import Panel from '../design/Panel.svelte';
  import { attempt, toasts } from '../design/toasts.svelte.ts';
  import { updateItem } from '../state/items.ts';
  import Diagram from './Diagram.svelte';
  import HierarchyField from './HierarchyField.svelte';

  let { hierarchy, preset }: { hierarchy: ProjectHierarchy; preset?: HierarchyPreset } = $props();

  const prefix = $props.id();
  const LEADING: readonly FieldGroup[] = ['LLC', 'Machine'];

  /** A project holds only valid machines, so changes wait here until they make one: new ways may need a new size. */
  let draft = $state.raw<SettingValues>({});
  let explained = $state.raw<ListedField>();
  const { hierarchy: machine, errors } = $derived(readHierarchy(draft, hierarchy.machine));
  const isFaulty = $derived(Object.keys(errors).length > 0);
  const groups = $derived.by(() => {
    const fields = FIELD_LIST.filter((field) => fieldApplies(machine, field) || field.path in errors);
    const rank = ({ group }: ListedField) =>
      LEADING.includes(group) ? LEADING.indexOf(group) : LEADING.length;
    return Map.groupBy(
      fields.toSorted((a, b) => rank(a) - rank(b)),
      ({ group }) => group,
    );
  });

  function change({ path }: ListedField, value: SettingValue): void {
    // The other processor's fields leave the form, so they go back to their defaults.
    const leaving = path === 'processor' ? foreignFields(value) : [];
    draft = {
      ...draft,
      ...Object.fromEntries(leaving.map((field) => [field.path, field.default])),
      [path]: value,
    };
    if (isFaulty) return;
    void attempt(() => updateItem('hierarchies', hierarchy.id, `Change ${path}`, { machine }));
    draft = {};
  }

  function removeWarnings(): void {
    const { hierarchy: plain } = readHierarchy({ warnings: [] }, hierarchy.machine);
    void attempt(() => updateItem('hierarchies', hierarchy.id, 'Remove warnings', { machine: plain }));
  }

  onDestroy(() => {
    const paths = Object.keys(draft).join(', ');
    if (paths)
      toasts.show({ message: `Not changed, since the hierarchy had errors: ${paths}.`, tone: 'warning' });
  });

  function reveal(group: FieldGroup): void {
    const section = document.getElementById(`${prefix}-${group}`);
    section?.scrollIntoView({ block: 'nearest' });
    section?.querySelector<HTMLElement>('input, select')?.focus();
  }
</script>

<div class="editor">
  <div class="form stack">
    {#if machine.warnings}
      <Notice tone="warning">
        {#each machine.warnings as warning, index (index)}<p>{warning}</p>{/each}
        <p class="muted small">Every result on this hierarchy carries this warning.</p>
        {#snippet actions()}<Button onclick={removeWarnings}>Remove</Button>{/snippet}
      </Notice>
    {/if}
    {#each groups as [group, fields] (group)}
      <div id="{prefix}-{group}">
        <Panel title={group}>
          {#if group === 'Energy'}
            <p class="prices muted small">
              The defaults are for an 8 MB LLC{machine.processor === 'gpu' ? ' and 16 KB L1s' : ''}. Enter
              your own CACTI numbers: results are priced again, and nothing is simulated.
            </p>
          {/if}
          <div class="form-grid">
            {#each fields as field (field.path)}
              <HierarchyField
                {field}
                value={draft[field.path] ?? fieldValue(machine, field.path)}
                presetValue={preset && fieldValue(preset.hierarchy, field.path)}
                error={errors[field.path]}
                onchange={(value) => change(field, value)}
                onfocus={() => (explained = field)}
              />
            {/each}
          </div>
        </Panel>
      </div>
    {/each}
  </div>
  <div class="side stack">
    {#if isFaulty}
      <Notice tone="warning">
        Not saved until <code>{Object.keys(errors).join(', ')}</code> is mended.
        {#snippet actions()}<Button onclick={() => (draft = {})}>Discard</Button>{/snippet}
      </Notice>
    {/if}
    <Panel><Diagram hierarchy={machine} onselect={reveal} /></Panel>
    {#if explained}
      <p class="muted small">
        <code>{explained.path}</code><br />{explained.help} It takes {describeSetting(explained)}.
      </p>
    {:else if preset}<p class="muted small"><strong>The preset.</strong> {preset.description}</p>{/if}
  </div>
</div>

<style>
  .editor {
    display: grid;
    grid-template-columns: minmax(0, 1280px) clamp(300px, 29vw, 460px);
    gap: var(--space-4);
    align-items: start;
  }

  .form,
  .side {
    gap: var(--space-3);
  }

  .prices {
    margin-bottom: var(--space-2);
  }

  .side {
    position: sticky;
    top: var(--space-4);
  }
</style>
