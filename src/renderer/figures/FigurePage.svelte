<script lang="ts">
  import type { Figure } from '../../shared/figures/figure.ts';
  import Button from '../design/Button.svelte';
  import Page from '../design/Page.svelte';
  import { LiveResults } from '../results/live-results.svelte.ts';
  import ItemMenu from '../shell/ItemMenu.svelte';
  import FigureSnapshots from '../snapshots/FigureSnapshots.svelte';
  import { navigation } from '../state/navigation.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import FigureEditor from './FigureEditor.svelte';
  import { updateFigure } from './saved-figures.ts';

  let { figure }: { figure: Figure } = $props();

  const live = new LiveResults(() => figure.experiment);
  const experiment = $derived(session.project.experiments.find(({ id }) => id === figure.experiment));
</script>

<Page title={figure.name} detail={experiment && `From ${experiment.name}`} flush>
  {#snippet menu()}<ItemMenu list="figures" item={figure} />{/snippet}
  {#snippet actions()}
    <FigureSnapshots {figure} />
    {#if experiment}<Button onclick={() => navigation.go('experiments', experiment.id, 'results')}>
        Open the experiment
      </Button>{/if}
  {/snippet}
  <div><FigureEditor {figure} data={live.data} onchange={(fields) => updateFigure(figure.id, fields)} /></div>
</Page>

<style>
  div {
    height: 100%;
    min-height: 0;
    padding: var(--space-4);
  }
</style>
