<!-- @component Exports what the results view shows. Every edit goes to a draft, which outlasts the dialog and the window. -->
<script lang="ts">
  import Save from '@lucide/svelte/icons/save';
  import { untrack } from 'svelte';
  import type { ExperimentResults } from '../../shared/api/results.ts';
  import { figureSchema, type Figure } from '../../shared/figures/figure.ts';
  import { InputError } from '../../shared/input-error.ts';
  import { isSame } from '../../shared/project/merge.ts';
  import { newIdentity } from '../../shared/project/names.ts';
  import Button from '../design/Button.svelte';
  import Dialog from '../design/Dialog.svelte';
  import Notice from '../design/Notice.svelte';
  import TextField from '../design/TextField.svelte';
  import { attempt } from '../design/toasts.svelte.ts';
  import type { ViewSettings } from '../results/view-settings.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import FigureEditor from './FigureEditor.svelte';

  interface Props {
    shown: Figure;
    /** Where the draft is kept. */
    settings: ViewSettings;
    data?: ExperimentResults;
    onclose: () => void;
  }

  let { shown, settings, data, onclose }: Props = $props();

  /** Parsing puts the fields in one order. */
  const areSame = (...pair: [Figure, Figure]) =>
    isSame(figureSchema.parse(pair[0]), figureSchema.parse(pair[1]));
  const origin = untrack(() => shown);
  const draft = $derived(settings.view.draft ?? { figure: origin, origin });
  const { figure } = $derived(draft);
  const saved = $derived(session.project.figures.find(({ id }) => id === draft.savedAs));
  const isSaved = $derived(Boolean(saved && areSame(saved, figure)));
  const isOfOtherView = $derived(!areSame(draft.origin, origin));

  const change = (fields: Partial<Figure>) =>
    settings.change({ draft: { ...draft, figure: { ...figure, ...fields } } });

  /** The page's size and the labels suit the next figure of a paper too. */
  function followView(): void {
    const { id, name, panels, baseline, filters, sort, intervals } = origin;
    settings.change({
      draft: { origin, figure: { ...figure, id, name, panels, baseline, filters, sort, intervals } },
    });
  }

  // A draft that is safe in the project need not stand in the way.
  untrack(() => isSaved && isOfOtherView && queueMicrotask(followView));

  function rename(name: string): void {
    if (name.trim() === '') throw new InputError('invalid-name', 'A name cannot be empty.');
    change({ name: name.trim() });
  }

  function save(asNew: boolean): Promise<void> {
    const item = asNew ? { ...figure, ...newIdentity(session.project, 'figures', figure.name) } : figure;
    const saving = session.edit(asNew ? 'Add figure' : 'Change figure', {
      kind: 'put',
      list: 'figures',
      item,
    });
    settings.change({ draft: { ...draft, figure: item, savedAs: item.id } });
    return saving;
  }
</script>

<Dialog title="Export figure" size="full" {onclose}>
  <div class="frame">
    <FigureEditor {figure} {data} onchange={change}>
      {#if isOfOtherView}
        <Notice>
          This is the draft that you left. The plots have changed since.
          <button type="button" class="link" onclick={followView}>Take the plots now shown</button>
        </Notice>
      {/if}
      <TextField label="Name" value={figure.name} oncommit={rename} />
    </FigureEditor>
  </div>
  {#snippet footer()}
    {#if settings.view.draft}<Button variant="quiet" onclick={() => settings.change({ draft: undefined })}>
        Start again
      </Button>{/if}
    <span class="grow muted small" role="status">
      {#if saved && isSaved}Saved under Figures. <code>waybench figure --figure {saved.id}</code> redraws it.
      {:else if settings.view.draft}The draft is kept when you close this.{/if}
    </span>
    {#if saved}<Button onclick={() => attempt(() => save(true))}>Save as new</Button>{/if}
    <Button icon={Save} aria-disabled={isSaved} onclick={() => isSaved || attempt(() => save(!saved))}>
      {isSaved ? 'Saved' : saved ? 'Save changes' : 'Save in project'}
    </Button>
    <Button onclick={() => onclose()}>Done</Button>
  {/snippet}
</Dialog>

<style>
  .frame {
    height: min(720px, 100vh - 180px);
  }
</style>
