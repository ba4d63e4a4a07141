<script lang="ts">
  import ListFilter from '@lucide/svelte/icons/list-filter';
  import type { Comparison } from '../../shared/analysis/comparison.ts';
  import type { ExperimentResults } from '../../shared/api/results.ts';
  import type { Figure } from '../../shared/figures/figure.ts';
  import Button from '../design/Button.svelte';
  import { dialogs } from '../design/dialogs.svelte.ts';
  import { filterChoices } from './filter-choices.ts';
  import FilterDialog from './FilterDialog.svelte';

  type Chosen = Pick<Figure, 'filters' | 'sort'>;

  interface Props {
    data: ExperimentResults;
    comparison: Comparison;
    chosen: Partial<Chosen>;
    onchange: (chosen: Chosen) => void;
  }

  let { data, comparison, chosen, onchange }: Props = $props();

  const hidden = $derived.by(() => {
    const { workloads, policies, hierarchies } = filterChoices(comparison);
    const { filters = {} } = chosen;
    const unticked = [
      ...policies.filter(({ value }) => filters.policies?.includes(value) === false),
      ...hierarchies.filter(({ value }) => filters.hierarchies?.includes(value) === false),
    ];
    return unticked.length + workloads.length - comparison.workloads.length;
  });

  const edit = () =>
    dialogs.show(FilterDialog, { data, baseline: comparison.baseline, ...chosen, onaccept: onchange });
</script>

<Button icon={ListFilter} onclick={edit}>Filter and order{hidden > 0 ? ` (${hidden} hidden)` : ''}</Button>
