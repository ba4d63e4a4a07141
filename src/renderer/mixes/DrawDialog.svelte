<script lang="ts">
  import { at, InputError } from '../../shared/input-error.ts';
  import { parseWith } from '../../shared/parse.ts';
  import { heaviestSlice, programsOf } from '../../shared/project/programs.ts';
  import { DEFAULT_BOUNDS, drawMixes, intensityOf, type MixDraw } from '../../shared/project/random-mixes.ts';
  import { seedSchema, type Mix } from '../../shared/project/schema.ts';
  import { parseCount, parseNumber } from '../../shared/quantity.ts';
  import FormDialog from '../design/FormDialog.svelte';
  import Input from '../design/Input.svelte';
  import Notice from '../design/Notice.svelte';
  import Select from '../design/Select.svelte';
  import { errorText } from '../remedies.ts';
  import { session } from '../state/session.svelte.ts';
  import { baselineMachines, baselineMpki, suiteOf, workloadName } from '../state/workloads.svelte.ts';
  import { counted } from '../words.ts';
  import CoreCount from './CoreCount.svelte';
  import { programsText, repeatedTo, SLICE_RULE } from './programs.ts';

  let { onclose }: { onclose: () => void } = $props();

  const PREVIEWED = 4;
  const CLASSES = { high: 'High', medium: 'Medium', low: 'Low' } as const;
  const { project } = session;
  const texts = $state({
    count: '10',
    seed: '1',
    medium: `${DEFAULT_BOUNDS.medium}`,
    high: `${DEFAULT_BOUNDS.high}`,
  });
  let classes = $state.raw<MixDraw['classes']>(['any', 'any', 'any', 'any']);

  let suite = $state('');

  const suites = [...new Set(programsOf(project).flatMap(({ id }) => suiteOf(id) ?? []))];
  const pool = $derived(programsOf(project).filter(({ id }) => !suite || suiteOf(id) === suite));
  // A program's intensity is that of the slice that will run.
  const programs = $derived(
    pool.map((program) => ({
      id: program.id,
      mpki: baselineMpki('slices' in program ? heaviestSlice(program) : program.id),
    })),
  );
  const unmeasured = $derived(programs.filter(({ mpki }) => mpki === undefined).length);
  const bounds = $derived({ medium: Number(texts.medium), high: Number(texts.high) });
  const options = $derived([
    { value: 'any' as const, label: `Any (${programs.length})` },
    ...(['high', 'medium', 'low'] as const).map((value) => {
      const members = programs.filter(
        ({ mpki }) => mpki !== undefined && intensityOf(mpki, bounds) === value,
      );
      return { value, label: `${CLASSES[value]} (${members.length})` };
    }),
  ]);

  const outcome: { mixes: Mix[]; wanted?: number; error?: string } = $derived.by(() => {
    try {
      const count = at('Mixes', () => parseCount(texts.count));
      const seed = at('Seed', () => parseWith(seedSchema, parseCount(texts.seed)));
      const [medium, high] = at('MPKI', () => [texts.medium, texts.high].map(parseNumber));
      if (medium > high) throw new InputError('invalid-value', 'High intensity cannot start below medium.');
      return {
        mixes: drawMixes(project, { count, seed, classes, programs, bounds: { medium, high }, suite }),
        wanted: count,
      };
    } catch (error) {
      return { mixes: [], error: errorText(error) };
    }
  });
  const { mixes, wanted = 0, error } = $derived(outcome);

  const accept = () =>
    session.edit(
      `Draw ${counted(mixes.length, 'mix')}`,
      mixes.map((item) => ({ kind: 'put', list: 'mixes', item })),
    );
</script>

<FormDialog
  title="Draw mixes at random"
  size="medium"
  action="Add {counted(mixes.length, 'mix')}"
  disabled={mixes.length === 0}
  onaccept={accept}
  {onclose}
>
  {#if suites.length > 0}
    <Select
      label="Draw from"
      layout="inline"
      value={suite}
      options={[{ value: '', label: 'All programs' }, ...suites.map((value) => ({ value, label: value }))]}
      onchange={(value) => (suite = value)}
    />
  {/if}
  <div class="settings">
    <Input label="Mixes" bind:value={texts.count} />
    <CoreCount value={classes.length} onchange={(count) => (classes = repeatedTo(classes, count))} />
    <Input label="Seed" bind:value={texts.seed} />
    <Input label="Medium from MPKI" bind:value={texts.medium} />
    <Input label="High from MPKI" bind:value={texts.high} />
  </div>
  <div class="stack">
    <h3>Memory intensity of each core’s program</h3>
    <div class="form-grid">
      {#each classes as intensity, core (core)}
        <Select
          label="Core {core}"
          value={intensity}
          {options}
          onchange={(value) => (classes = classes.with(core, value))}
        />
      {/each}
    </div>
    <p class="muted small">
      {#if baselineMachines()}MPKI is that of {baselineMachines()}.{/if}
      {#if pool.some((program) => 'slices' in program)}{SLICE_RULE}{/if}
    </p>
    {#if unmeasured > 0}<p class="muted small">
        Without a baseline MPKI yet, and so only in “Any”: {counted(unmeasured, 'trace')}.
      </p>{/if}
  </div>
  {#if error}
    <Notice tone="danger">{error}</Notice>
  {:else}
    <div class="stack">
      <h3>Preview <span class="muted small">The same seed and traces always give the same mixes</span></h3>
      <dl class="facts">
        {#each mixes.slice(0, PREVIEWED) as { id, name, cores } (id)}
          <dt>{name}</dt>
          <dd class="truncate">{programsText(cores.map(workloadName))}</dd>
        {/each}
      </dl>
      {#if mixes.length > PREVIEWED}<p class="muted">and {mixes.length - PREVIEWED} more</p>{/if}
      {#if mixes.length < wanted}<Notice tone="warning">
          These traces make only {counted(mixes.length, 'different mix')}.
        </Notice>{/if}
    </div>
  {/if}
</FormDialog>

<style>
  .settings {
    display: grid;
    grid-template-columns: repeat(3, 4fr) repeat(2, 5fr);
    gap: var(--space-3);
  }

  h3 span {
    margin-left: var(--space-2);
    font-weight: 400;
  }
</style>
