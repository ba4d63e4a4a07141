<!-- @component Text that is committed on Enter or on leaving the field. Escape restores it. -->
<script lang="ts">
  import { onDestroy } from 'svelte';
  import { errorText } from '../remedies.ts';
  import { toasts } from './toasts.svelte.ts';
  import Field, { type FieldProps } from './Field.svelte';

  interface Props extends FieldProps {
    value: string;
    /** May throw: the message is shown beside the field, which keeps the text. */
    oncommit: (text: string) => unknown;
    placeholder?: string;
    /** Shown at the end of the box. */
    unit?: string;

    disabled?: boolean;
    /** Makes it a text area, which also commits at each pause in typing. */
    rows?: number;
  }

  let { value, oncommit, placeholder, unit, disabled, rows, error, ...field }: Props = $props();

  const committed = $derived(value);
  let text = $derived(committed);
  let refusal = $state<{ label: string; text: string; message: string }>();

  async function commit(): Promise<void> {
    const typed = text;
    refusal = undefined;
    if (typed === value) return;
    try {
      await oncommit(typed);
      if (text === typed) text = value;
    } catch (cause) {
      refusal = { label: field.label, text: typed, message: errorText(cause) };
    }
  }

  onDestroy(() => {
    if (refusal)
      toasts.show({ message: `${refusal.label} was not changed: ${refusal.message}`, tone: 'warning' });
  });

  const pauseMs = 500;
  $effect(() => {
    if (!rows || text === value) return;
    const timer = setTimeout(commit, pauseMs);
    return () => clearTimeout(timer);
  });

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'Enter' && !rows && !event.isComposing) void commit();
    if (event.key === 'Escape' && text !== value && !rows) {
      event.preventDefault();
      text = value;
      refusal = undefined;
    }
  }
</script>

<Field {...field} error={refusal?.text === text ? refusal.message : error}>
  {#snippet children(control)}
    {@const shared = {
      ...control,
      placeholder,
      disabled,
      onkeydown,
      onblur: commit,
      'data-unsaved': text !== value,
    }}
    {#if rows}
      <textarea {...shared} {rows} bind:value={text}></textarea>
    {:else}
      <div class="box">
        <input
          {...shared}
          autocomplete="off"
          spellcheck="false"
          aria-label={unit && `${field.label} (${unit})`}
          bind:value={text}
        />
        {#if unit}<span class="muted small" aria-hidden="true">{unit}</span>{/if}
      </div>
    {/if}
  {/snippet}
</Field>

<style>
  .box {
    position: relative;
    display: flex;
    align-items: center;
    min-width: 0;
  }

  input {
    width: 100%;
  }

  span {
    position: absolute;
    right: var(--space-2);
    pointer-events: none;
  }
</style>
