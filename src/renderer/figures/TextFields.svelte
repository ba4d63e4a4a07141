<!-- @component A field for every text that a figure draws. -->
<script lang="ts">
  import type { Figure } from '../../shared/figures/figure.ts';
  import type { TextRole } from '../../shared/figures/texts.ts';
  import TextField from '../design/TextField.svelte';
  import { Query } from '../state/query.svelte.ts';
  import { session } from '../state/session.svelte.ts';

  let { figure, onchange }: { figure: Figure; onchange: (fields: Partial<Figure>) => void } = $props();

  const HEADINGS: Record<TextRole | 'other', string> = {
    heading: 'Titles and axes. Clear one to leave it out.',
    series: 'Legend, in this figure only',
    name: 'Names',
    other: 'Other labels that the figure holds',
  };

  const drawn = new Query(
    'figures.texts',
    () => ({ figure: { ...figure, labels: {} } }),
    () => session.revision,
  );
  const groups = $derived.by(() => {
    const texts = drawn.value ?? [];
    const others = Object.keys(figure.labels).filter((name) => !texts.some(({ text }) => text === name));
    return Map.groupBy(
      [...texts, ...others.map((text) => ({ text, role: 'other' as const }))],
      ({ role }) => role,
    );
  });

  function relabel(text: string, typed: string, mayBeBlank: boolean): void {
    const label = typed.trim();
    const others = Object.entries(figure.labels).filter(([other]) => other !== text);
    const isUsual = label === text || (label === '' && !mayBeBlank);
    onchange({ labels: Object.fromEntries(isUsual ? others : [...others, [text, label]]) });
  }
</script>

<div class="stack">
  {#each Object.keys(HEADINGS) as (keyof typeof HEADINGS)[] as role (role)}
    {#if groups.has(role)}<h3 class="muted small">{HEADINGS[role]}</h3>{/if}
    {#each groups.get(role) ?? [] as { text } (text)}
      <TextField
        label={text}
        layout="bare"
        tooltip={text}
        placeholder={text}
        value={Object.hasOwn(figure.labels, text) ? figure.labels[text] : text}
        oncommit={(typed) => relabel(text, typed, role === 'heading')}
      />
    {/each}
  {/each}
</div>

<style>
  div {
    gap: var(--space-1);
  }

  h3 {
    margin-top: var(--space-1);
    font-weight: 500;
  }
</style>
