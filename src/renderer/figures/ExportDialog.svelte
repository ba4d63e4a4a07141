<!-- @component Exports a figure that the project does not hold. Once it is saved there, edits save themselves. -->
<script lang="ts">
  import Save from '@lucide/svelte/icons/save';
  import { untrack } from 'svelte';
  import type { ExperimentResults } from '../../shared/api/results.ts';
  import type { Figure } from '../../shared/figures/figure.ts';
  import { InputError } from '../../shared/input-error.ts';
  import Button from '../design/Button.svelte';
  import Dialog from '../design/Dialog.svelte';
  import TextField from '../design/TextField.svelte';
  import { attempt } from '../design/toasts.svelte.ts';
  import { addItem } from '../state/items.ts';
  import { session } from '../state/session.svelte.ts';
  import FigureEditor from './FigureEditor.svelte';
  import { updateFigure } from './saved-figures.ts';

  let { initial, data, onclose }: { initial: Figure; data?: ExperimentResults; onclose: () => void } =
    $props();

  let draft = $state.raw(untrack(() => initial));
  let savedId = $state<string>();
  const saved = $derived(session.project.figures.find(({ id }) => id === savedId));
  const figure = $derived(saved ?? draft);

  function change(fields: Partial<Figure>): void {
    if (saved) updateFigure(saved.id, fields);
    else draft = { ...draft, ...fields };
  }

  function rename(name: string): void {
    if (name.trim() === '') throw new InputError('invalid-name', 'A name cannot be empty.');
    change({ name: name.trim() });
  }

  function save(): void {
    if (!saved) savedId = addItem('figures', draft.name, draft);
  }
</script>

<Dialog title="Export figure" size="full" {onclose}>
  <div class="frame">
    <FigureEditor {figure} {data} onchange={change}>
      <TextField label="Name" value={figure.name} oncommit={rename} />
    </FigureEditor>
  </div>
  {#snippet footer()}
    <span class="grow muted small" role="status">
      {#if saved}Saved under Figures. <code>waybench figure --figure {saved.id}</code> redraws it.{/if}
    </span>
    <Button icon={Save} aria-disabled={Boolean(saved)} onclick={() => attempt(save)}>
      {saved ? 'Saved' : 'Save in project'}
    </Button>
    <Button onclick={() => onclose()}>Done</Button>
  {/snippet}
</Dialog>

<style>
  .frame {
    height: min(720px, 100vh - 180px);
  }
</style>
