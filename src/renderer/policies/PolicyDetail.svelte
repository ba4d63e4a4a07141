<script lang="ts">
  import FileCode from '@lucide/svelte/icons/file-code';
  import Plus from '@lucide/svelte/icons/plus';
  import { citationText, provenanceText, type CatalogueEntry } from '../../shared/catalogue.ts';
  import { OWN_FAMILY } from '../../shared/own-policy.ts';
  import type { PolicyChoice } from '../../shared/policy-choice.ts';
  import Button from '../design/Button.svelte';
  import { newOwnPolicy, placeOfPolicy } from '../own-policies/actions.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { needsText } from './choices.ts';
  import type { SetEditing } from './editing.ts';
  import PolicyVariant from './PolicyVariant.svelte';

  let { entry, choices, fitOf, onchange }: SetEditing & { entry: CatalogueEntry } = $props();

  const places = $derived([...choices.keys()].filter((index) => choices[index].id === entry.id));
  const needs = $derived(needsText(entry.needs));
  const hasParameters = $derived(Object.keys(entry.parameters).length > 0);

  /** Setting a parameter of a policy that is not in the set adds it. */
  const put = (index: number, choice: PolicyChoice) =>
    onchange(`Set up ${entry.id}`, choices.toSpliced(index, 1, choice));
  const add = () => onchange(`Add ${entry.id}`, [...choices, { id: entry.id }]);
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (It scrolls, and may hold no control.) -->
<section class="stack loose" aria-label="About {entry.title}" tabindex="0">
  <div class="stack">
    <div class="heading row">
      <h2>{entry.title}</h2>
      <code class="grow muted">{entry.id}</code>
      {#if places.length === 0}
        <Button variant="primary" icon={Plus} onclick={add}>Add to the set</Button>
      {:else if hasParameters}
        <Button icon={Plus} title="The same policy again, with other parameters" onclick={add}>
          Add a variant
        </Button>
      {/if}
    </div>
    <p>{entry.summary}</p>
    {#if entry.citation}<p class="muted small">{citationText(entry.citation)}</p>{/if}
    {#if entry.provenance}<p class="muted small">{provenanceText(entry.provenance)}</p>{/if}
    {#if needs.length > 0}<p class="muted small">Needs {needs.join(', ')}.</p>{/if}
    {#if entry.randomised}<p class="muted small">Its results depend on the seed.</p>{/if}
  </div>
  {#each places.length > 0 ? places : [choices.length] as place, variant (variant)}
    {@const choice = choices.at(place) ?? { id: entry.id }}
    <PolicyVariant
      {entry}
      {choice}
      fit={fitOf(choice)}
      title={places.length > 1 ? `Variant ${variant + 1}` : 'Parameters'}
      onchange={(changed) => put(place, changed)}
    />
  {/each}
  {#if entry.notes.length > 0}
    <div class="stack">
      <h3>Notes on this implementation</h3>
      <ul class="bullets muted">
        {#each entry.notes as note, index (index)}<li>{note}</li>{/each}
      </ul>
    </div>
  {/if}
  <div class="row">
    {#if entry.family === OWN_FAMILY}
      {@const { item, view } = placeOfPolicy(entry.id)}
      <Button icon={FileCode} onclick={() => navigation.go('own-policies', item, view)}>
        {view ? 'Show' : 'Edit'} its source
      </Button>
    {:else}
      <Button icon={FileCode} onclick={() => newOwnPolicy(entry.id, navigation.item)}>Edit a copy…</Button>
    {/if}
  </div>
</section>

<style>
  section {
    position: relative;
    padding: var(--space-2) var(--space-4) var(--space-4);
    overflow-y: auto;
    outline-offset: -2px;
  }

  .heading {
    height: var(--control-height);
  }

  h2 {
    font-size: var(--text-large);
  }
</style>
