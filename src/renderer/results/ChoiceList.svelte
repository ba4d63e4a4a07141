<!-- @component Names to tick, and perhaps to put in order: by dragging, or by the arrow keys on a handle. -->
<script lang="ts">
  import Grip from '@lucide/svelte/icons/grip-vertical';
  import { tick } from 'svelte';
  import Checkbox from '../design/Checkbox.svelte';
  import type { Option } from '../design/types.ts';

  interface Props {
    /** What they are, in the plural. */
    noun: string;
    items: readonly (Option & { readonly detail?: string })[];
    /** Undefined stands for all. */
    ticked?: readonly string[];
    ontick: (values: string[], isTicked: boolean) => void;
    /** `value` takes the place of `target`. */
    onmove?: (value: string, target: string) => void;
  }

  let { noun, items, ticked, ontick, onmove }: Props = $props();
  let dragged = $state<string>();
  let over = $state<string>();

  const chosen = $derived(ticked && new Set(ticked));
  const isTicked = ({ value, disabled }: Option) => !disabled && (chosen?.has(value) ?? true);
  const free = $derived(items.filter(({ disabled }) => !disabled));
  const count = $derived(free.filter(isTicked).length);
  const draggedAt = $derived(items.findIndex(({ value }) => value === dragged));

  async function onkeydown(event: KeyboardEvent, index: number): Promise<void> {
    const target = items[index + (event.key === 'ArrowUp' ? -1 : event.key === 'ArrowDown' ? 1 : NaN)];
    if (!target) return;
    event.preventDefault();
    const handle = event.currentTarget as HTMLElement;
    onmove!(items[index].value, target.value);
    await tick();
    handle.focus();
  }
</script>

<div class="stack list" role="group" aria-label={noun}>
  <Checkbox
    label="All {noun}"
    checked={count === free.length}
    indeterminate={count > 0 && count < free.length}
    onchange={(checked) =>
      ontick(
        free.map(({ value }) => value),
        checked,
      )}
  />
  <ul class="plain-list">
    {#each items as item, index (item.value)}
      {@const { value, label, detail, disabled } = item}
      <li
        class={['row', over === value && dragged !== value && (draggedAt < index ? 'after' : 'before')]}
        draggable={Boolean(onmove)}
        ondragstart={({ dataTransfer }) => dataTransfer?.setData('text/plain', (dragged = value))}
        ondragover={(event) => dragged !== undefined && (event.preventDefault(), (over = value))}
        ondrop={() => dragged !== undefined && onmove!(dragged, value)}
        ondragend={() => (dragged = over = undefined)}
      >
        {#if onmove}
          <button
            type="button"
            aria-label="Move {label}"
            title="Drag, or press the up and down arrows"
            onkeydown={(event) => onkeydown(event, index)}
          >
            <Grip size={14} />
          </button>
        {/if}
        <div class="grow">
          <Checkbox
            truncate
            {label}
            {disabled}
            checked={isTicked(item)}
            onchange={(checked) => ontick([value], checked)}
          />
        </div>
        <span class="muted small numeric">{detail}</span>
      </li>
    {/each}
  </ul>
</div>

<style>
  .list {
    gap: var(--space-1);
    min-height: 0;
  }

  ul {
    position: relative;
    margin-left: -4px;
    padding: 4px;
    overflow: auto;
    border-top: 1px solid var(--border);
  }

  li {
    gap: var(--space-1);
  }

  .before {
    box-shadow: 0 -2px var(--accent);
  }

  .after {
    box-shadow: 0 2px var(--accent);
  }

  button {
    display: grid;
    flex: none;
    place-items: center;
    width: 24px;
    height: 24px;
    padding: 0;
    border: 0;
    background: none;
    color: var(--text-muted);
    cursor: grab;
  }
</style>
