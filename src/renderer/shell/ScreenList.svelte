<script lang="ts">
  import Badge from '../design/Badge.svelte';
  import { SCREENS } from '../screens.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import type { Screen } from './screen.ts';

  let { current, item }: { current: Screen; item?: string } = $props();

  const STALE = 'Stale: a policy or Waybench has changed since some of its results were computed.';
</script>

<nav aria-label="Screens">
  <ul class="plain-list">
    {#each SCREENS as screen (screen.id)}
      {@const items = screen.items?.(session.project) ?? []}
      {@const count = screen.count?.(session.project) ?? items.length}
      {@const stale = items.filter(({ id }) => screen.isStale?.(session.project, id)).map(({ id }) => id)}
      {@const isOpen = screen === current}
      <li>
        <button
          type="button"
          class={['screen row', { open: isOpen }]}
          aria-current={isOpen && items.length === 0 ? 'page' : undefined}
          onclick={() => navigation.go(screen.id)}
        >
          <screen.icon size={16} />
          <span class="grow truncate">{screen.title}</span>
          {#if stale.length > 0 && !isOpen}<span aria-hidden="true">
              <Badge tone="warning" title={STALE}>{stale.length} stale</Badge>
            </span>{:else if count > 0}<span class="muted small numeric" aria-hidden="true">
              {count}
            </span>{/if}
        </button>
        {#if isOpen && items.length > 0}
          <ul class="items plain-list" aria-label={screen.title}>
            {#each items as { id, name } (id)}
              <li>
                <button
                  type="button"
                  class="row"
                  title={stale.includes(id) ? `${name}. ${STALE}` : name}
                  aria-current={id === item ? 'page' : undefined}
                  onclick={() => navigation.go(screen.id, id)}
                >
                  <span class="grow truncate">{name}</span>
                  {#if stale.includes(id)}<span aria-hidden="true">
                      <Badge tone="warning">Stale</Badge>
                    </span>{/if}
                </button>
              </li>
            {/each}
          </ul>
        {/if}
      </li>
    {/each}
  </ul>
</nav>

<style>
  nav {
    flex: 1;
    padding: var(--space-2);
    overflow-y: auto;
  }

  button {
    width: 100%;
    height: var(--control-height);
    margin-bottom: 2px;
    padding: 0 var(--space-2);
    border: 0;
    border-radius: var(--radius);
    background: none;
    color: var(--text-muted);
    text-align: left;
    outline-offset: -2px;
    cursor: pointer;
  }

  .screen {
    height: 30px;
    font-weight: 500;
  }

  button:hover {
    background: var(--hover);
  }

  button:hover,
  .open {
    color: var(--text);
  }

  button[aria-current] {
    background: var(--accent-soft);
    color: var(--accent);
    font-weight: 500;
  }

  .items {
    margin: 0 0 var(--space-1) 15px;
    padding-left: var(--space-2);
    border-left: 1px solid var(--border-strong);
  }
</style>
