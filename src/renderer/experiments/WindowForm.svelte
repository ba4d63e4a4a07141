<script lang="ts">
  import { InputError } from '../../shared/input-error.ts';
  import { MAX_SEEDS } from '../../shared/project/limits.ts';
  import { seedSchema } from '../../shared/project/schema.ts';
  import { sweepValues } from '../../shared/sweep.ts';
  import Checkbox from '../design/Checkbox.svelte';
  import { dialogs } from '../design/dialogs.svelte.ts';
  import Panel from '../design/Panel.svelte';
  import TextField from '../design/TextField.svelte';
  import type { ExperimentEditing } from './editing.ts';
  import LoneRunsDialog from './LoneRunsDialog.svelte';
  import WindowFields from './WindowFields.svelte';

  let { experiment, update }: ExperimentEditing = $props();

  const SEED = { kind: 'integer', default: 1, min: seedSchema.minValue!, max: seedSchema.maxValue! } as const;

  const SHUFFLE = 'llc.shuffleSets';
  const isShuffled = $derived(String(experiment.sweeps[SHUFFLE]) === 'true');
  const isChosen = $derived(
    [experiment.solo, experiment.dedicated].some((runs) => runs?.policy || runs?.hierarchy),
  );

  function setShuffled(shuffled: boolean): Promise<void> {
    const sweeps = Object.fromEntries(Object.entries(experiment.sweeps).filter(([path]) => path !== SHUFFLE));
    return update('Shuffle the sets', { sweeps: shuffled ? { ...sweeps, [SHUFFLE]: true } : sweeps });
  }

  function setSeeds(text: string): Promise<void> {
    const seeds = sweepValues(SEED, text.trim() || SEED.default) as number[];
    if (seeds.length > MAX_SEEDS)
      throw new InputError('over-limit', `give at most ${MAX_SEEDS} seeds`, { limit: MAX_SEEDS });
    return update('Change the seeds', { seeds });
  }
</script>

<Panel title="Window and seeds" detail="In instructions for each core, such as 50M or 1B">
  <div class="fields">
    <WindowFields window={experiment.window} onchange={(window) => update('Change the window', { window })} />
    <TextField
      label="Seeds"
      hint="{isShuffled ? 'All' : 'Randomised'} policies run once for each. 1..5 gives five."
      value={experiment.seeds.join(', ')}
      oncommit={setSeeds}
    />
  </div>
  <div class="more row loose wrap">
    <Checkbox label="Seeds also shuffle the sets" checked={isShuffled} onchange={setShuffled} />
    <span class="grow"></span>
    <button type="button" class="link" onclick={() => dialogs.show(LoneRunsDialog, { experiment, update })}>
      Solo and dedicated runs{isChosen ? ' (changed)' : ''}…
    </button>
  </div>
</Panel>

<style>
  .more {
    margin-top: var(--space-2);
  }

  .fields {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: var(--space-3);
  }
</style>
