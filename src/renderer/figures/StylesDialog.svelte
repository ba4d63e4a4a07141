<!-- @component Each policy's label, colour, hatching and marker, which hold for all of the project's figures. -->
<script lang="ts">
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import type { Comparison } from '../../shared/analysis/comparison.ts';
  import { HATCHES, MARKERS, paletteStyle } from '../../shared/figures/palette.ts';
  import { lookOf, presentationOf, restyling, UNSTYLED } from '../../shared/project/presentation.ts';
  import type { PolicyStyle } from '../../shared/project/schema.ts';
  import Button from '../design/Button.svelte';
  import Checkbox from '../design/Checkbox.svelte';
  import Dialog from '../design/Dialog.svelte';
  import Select from '../design/Select.svelte';
  import TextField from '../design/TextField.svelte';
  import { attempt } from '../design/toasts.svelte.ts';
  import Swatch from '../results/plot/Swatch.svelte';
  import { session } from '../state/session.svelte.ts';

  let { comparison, onclose }: { comparison: Comparison; onclose: () => void } = $props();

  const paletteId = $props.id();
  const SAFE_COLOURS = Array.from({ length: 10 }, (_, at) => paletteStyle(at).colour);
  const optionsOf = <Name extends string>(names: readonly Name[]) =>
    names.map((value) => ({ value, label: value[0].toUpperCase() + value.slice(1) }));

  const rows = $derived.by(() => {
    const { policies } = presentationOf(session.project);
    const byLook = Map.groupBy(comparison.allContenders, ({ sample }) => lookOf(policies, sample.policy));
    return [...byLook].flatMap(([look, [{ sample }]]) =>
      look
        ? {
            ...look,
            name: look.id.includes(':')
              ? comparison.naming.policy(sample)
              : (comparison.naming.entry(sample)?.title ?? look.id),
          }
        : [],
    );
  });

  const restyle = (id: string, fields: Partial<PolicyStyle>) =>
    session.edit('Change policy style', restyling(session.project, id, fields));
  const set = (id: string, fields: Partial<PolicyStyle>) => attempt(() => restyle(id, fields));
</script>

<Dialog title="Policy styles" size="large" {onclose}>
  <p class="muted">
    They hold for every plot, table and figure of this project. Hatching shows in exported figures, and
    chooses a line’s dashes.
  </p>
  <table class="table" aria-label="Styles">
    <thead>
      <tr>
        {#each ['Policy', 'Label', 'Colour', 'Hatching', 'Marker', 'Ours'] as heading (heading)}<th>
            {heading}
          </th>{/each}
        <th class="actions"><span class="visually-hidden">Actions</span></th>
      </tr>
    </thead>
    <tbody>
      {#each rows as { id, name, label = '', style } (id)}
        <tr>
          <th scope="row"><Swatch look={style} marks={new Set(['line', 'marker'])} /> {name}</th>
          <td>
            <TextField
              label="Label of {name}"
              layout="bare"
              placeholder={name}
              value={label}
              oncommit={(text) => restyle(id, { label: text.trim() || undefined })}
            />
          </td>
          <td class="fit">
            <input
              type="color"
              list={paletteId}
              aria-label="Colour of {name}"
              value={style.colour}
              onchange={({ currentTarget }) => set(id, { colour: currentTarget.value })}
            />
          </td>
          <td>
            <Select
              label="Hatching of {name}"
              layout="bare"
              value={style.hatch}
              options={optionsOf(HATCHES)}
              onchange={(hatch) => set(id, { hatch })}
            />
          </td>
          <td>
            <Select
              label="Marker of {name}"
              layout="bare"
              value={style.marker}
              options={optionsOf(MARKERS)}
              onchange={(marker) => set(id, { marker })}
            />
          </td>
          <td class="fit">
            <Checkbox
              label="{name} is ours"
              hideLabel
              checked={Boolean(style.ours)}
              onchange={(checked) => set(id, { ours: checked || undefined })}
            />
          </td>
          <td class="actions">
            <Button variant="quiet" icon={RotateCcw} label="Reset {name}" onclick={() => set(id, UNSTYLED)} />
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
  <datalist id={paletteId}>
    {#each SAFE_COLOURS as value (value)}<option {value}></option>{/each}
  </datalist>
  {#snippet footer()}<Button onclick={() => onclose()}>Done</Button>{/snippet}
</Dialog>

<style>
  input {
    width: 44px;
    padding: 1px 2px;
    cursor: pointer;
  }
</style>
