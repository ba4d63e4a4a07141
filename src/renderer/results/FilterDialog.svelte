<!-- @component Which policies, hierarchies and workloads to plot, and in what order. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { metricById } from '../../shared/analysis/metrics.ts';
  import { favourite, judgeName, judgeOf, valueOn } from '../../shared/analysis/selection.ts';
  import type { ExperimentResults } from '../../shared/api/results.ts';
  import type { Baseline, Filters, Sort } from '../../shared/figures/figure.ts';
  import Checkbox from '../design/Checkbox.svelte';
  import FormDialog from '../design/FormDialog.svelte';
  import Input from '../design/Input.svelte';
  import SearchField from '../design/SearchField.svelte';
  import Select from '../design/Select.svelte';
  import type { Option } from '../design/types.ts';
  import { errorText } from '../remedies.ts';
  import { matches } from '../words.ts';
  import ChoiceList from './ChoiceList.svelte';
  import { comparisonOf, strictComparisonOf } from './comparison.ts';
  import { filterChoices } from './filter-choices.ts';
  import { numberText } from './table-columns.ts';

  interface Props {
    data: ExperimentResults;
    baseline: Baseline;
    filters?: Filters;
    sort?: Sort;
    onaccept: (chosen: { filters: Filters; sort?: Sort }) => void;
    onclose: () => void;
  }

  let { data, baseline, onaccept, onclose, ...given }: Props = $props();
  let filters = $state.raw(untrack(() => given.filters ?? {}));
  let sort = $state.raw(untrack(() => given.sort ?? {}));
  let rule = $state(untrack(() => given.filters?.rule ?? ''));
  let search = $state('');

  const orders: Option<Sort['by']>[] = [
    { value: undefined, label: 'As listed' },
    { value: 'name', label: 'By name' },
    { value: 'mpki', label: 'By baseline MPKI' },
    { value: 'speedup', label: 'By speedup' },
  ];

  /** Of every workload, in the chosen order. */
  const whole = $derived(
    comparisonOf(data, { baseline, sort, filters: { hierarchies: filters.hierarchies } }),
  );
  const choices = $derived({
    ...filterChoices(whole),
    suites: [...new Set(whole.workloads.map(whole.suiteOf))].map((value) => ({ value, label: value })),
  });
  const chosen = $derived({ ...filters, rule: rule.trim() || undefined });
  const outcome: { passing: readonly string[]; error?: string } = $derived.by(() => {
    try {
      return {
        passing: strictComparisonOf(data, { baseline, filters: { ...chosen, workloads: undefined } })
          .workloads,
      };
    } catch (error) {
      return { passing: whole.workloads, error: errorText(error) };
    }
  });
  const judge = $derived(judgeOf(whole));
  const workloads = $derived.by(() => {
    const passing = new Set(outcome.passing);
    const items = whole.workloads.map((value) => {
      const mpki = valueOn(whole, judge, metricById('mpki'), value);
      const suite = choices.suites.length > 1 ? `${whole.suiteOf(value)} · ` : '';
      const detail = suite + numberText(Number.isNaN(mpki) ? undefined : mpki);
      return { value, label: whole.naming.shown(value), detail, disabled: !passing.has(value) };
    });
    return items.filter(({ value, label }) => matches(search, value, label, whole.suiteOf(value)));
  });
  const count = $derived(outcome.passing.filter((name) => filters.workloads?.includes(name) ?? true).length);

  /** A full list is left out, so that what is added to the experiment later shows too. */
  const ticking = (list: keyof typeof choices) => (values: string[], isTicked: boolean) => {
    const all = choices[list].map(({ value }) => value);
    const kept = all.filter((name) =>
      values.includes(name) ? isTicked : (filters[list]?.includes(name) ?? true),
    );
    filters = { ...filters, [list]: kept.length === all.length ? undefined : kept };
  };

  function moved(names: readonly string[], value: string, target: string): string[] {
    return names.toSpliced(names.indexOf(value), 1).toSpliced(names.indexOf(target), 0, value);
  }

  const movePolicy = (value: string, target: string) =>
    (sort = {
      ...sort,
      policies: moved(
        choices.policies.map((policy) => policy.value),
        value,
        target,
      ),
    });
  const moveWorkload = (value: string, target: string) =>
    (sort = {
      policies: sort.policies,
      bySuite: sort.bySuite,
      workloads: moved(whole.workloads, value, target),
    });
  const orderBy = (by: Sort['by']) =>
    (sort = {
      ...sort,
      by,
      policy: by === 'speedup' ? favourite(whole) : undefined,
      descending: by && sort.descending,
    });
  const accept = () =>
    onaccept({
      filters: chosen,
      sort: Object.values(sort).some((value) => value !== undefined) ? sort : undefined,
    });
</script>

<FormDialog
  title="What to plot"
  size="large"
  action="Apply"
  disabled={count === 0 || Boolean(outcome.error)}
  onaccept={accept}
  {onclose}
>
  <div class="lists">
    <div class="stack">
      <ChoiceList
        noun="policies"
        items={choices.policies}
        ticked={filters.policies}
        ontick={ticking('policies')}
        onmove={movePolicy}
      />
      {#if choices.hierarchies.length > 1 || filters.hierarchies}
        <ChoiceList
          noun="hierarchies"
          items={choices.hierarchies}
          ticked={filters.hierarchies}
          ontick={ticking('hierarchies')}
        />
      {/if}
    </div>
    <div class="stack">
      <SearchField label="Find workloads" bind:value={search} />
      <ChoiceList
        noun={search ? 'that match' : 'workloads'}
        items={workloads}
        ticked={filters.workloads}
        ontick={ticking('workloads')}
        onmove={moveWorkload}
      />
      <p class="muted small" role="status">
        {count} of {whole.workloads.length} are plotted. The numbers are the MPKI of {judgeName(
          whole,
          judge,
        )}.
      </p>
    </div>
    <div class="stack loose">
      <Input
        label="Only workloads with"
        placeholder="mpki > 1"
        hint="Such as mpki > 1, or speedup(ship) < 1 and missRate > 20"
        error={outcome.error}
        bind:value={rule}
      />
      <div class="stack">
        <Select
          label="Order"
          value={orders.findIndex(({ value }) => value === sort.by)}
          options={orders.map(({ label }, value) => ({ value, label }))}
          onchange={(at) => orderBy(orders[at].value)}
        />
        {#if sort.by === 'speedup'}
          <Select
            label="Of"
            layout="inline"
            value={sort.policy ?? favourite(whole)}
            options={choices.policies}
            onchange={(policy) => (sort = { ...sort, policy })}
          />
        {/if}
        {#if sort.by}
          <Checkbox
            label="Descending"
            checked={Boolean(sort.descending)}
            onchange={(checked) => (sort = { ...sort, descending: checked || undefined })}
          />
        {/if}
      </div>
      {#if choices.suites.length > 1 || filters.suites}
        <ChoiceList noun="suites" items={choices.suites} ticked={filters.suites} ontick={ticking('suites')} />
        <Checkbox
          label="Suites apart, each with its mean"
          checked={sort.bySuite !== false}
          onchange={(checked) => (sort = { ...sort, bySuite: checked && undefined })}
        />
      {/if}
    </div>
  </div>
</FormDialog>

<style>
  .lists {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 5fr) minmax(0, 7fr) minmax(0, 5fr);
    gap: var(--space-5);
    height: min(560px, 100vh - 200px);
  }

  .lists > div > :global(.search) {
    flex: none;
    width: auto;
  }
</style>
