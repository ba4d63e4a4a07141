<script lang="ts" generics="Value extends string">
  import type { Snippet } from 'svelte';
  import { moveFocus } from './roving.ts';
  import type { Option } from './types.ts';

  interface Props {
    label: string;
    tabs: readonly Option<Value>[];
    value: Value;
    /** Pads the strip, where the tabs fill a page. */
    inset?: boolean;
    /** Shown at the end of the strip. */
    actions?: Snippet;
    /** The selected tab's content. */
    children: Snippet;
  }

  let { label, tabs, value = $bindable(), inset, actions, children }: Props = $props();
  const id = $props.id();
</script>

<div class="tabs">
  <div class="strip row" class:inset>
    <div
      role="tablist"
      tabindex="-1"
      aria-label={label}
      onkeydown={(event) => moveFocus(event, 'horizontal')?.click()}
    >
      {#each tabs as tab (tab.value)}
        <button
          type="button"
          role="tab"
          id="{id}-{tab.value}"
          aria-selected={tab.value === value}
          aria-controls={id}
          tabindex={tab.value === value ? 0 : -1}
          disabled={tab.disabled}
          onclick={() => (value = tab.value)}
        >
          {tab.label}
        </button>
      {/each}
    </div>
    {@render actions?.()}
  </div>
  <div {id} role="tabpanel" aria-labelledby="{id}-{value}">{@render children()}</div>
</div>

<style>
  .tabs,
  [role='tabpanel'] {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
  }

  .strip {
    flex: none;
    border-bottom: 1px solid var(--border);
  }

  [role='tablist'] {
    display: flex;
    flex-wrap: wrap;
    gap: 0 var(--space-3);
    margin-right: auto;
  }

  .inset {
    padding-inline: var(--space-4);
  }

  button {
    height: 36px;
    margin-bottom: -1px;
    padding: 0 2px;
    border: 0;
    border-bottom: 2px solid transparent;
    background: none;
    color: var(--text-muted);
    font-weight: 500;
    white-space: nowrap;
    outline-offset: -2px;
    cursor: pointer;
  }

  button:hover:enabled,
  [aria-selected='true'] {
    color: var(--text);
  }

  [aria-selected='true'] {
    border-color: var(--accent);
  }

  button:disabled {
    opacity: 0.45;
  }
</style>
