<script lang="ts">
  import { InputError } from '../../shared/input-error.ts';
  import { MAX_SEEDS } from '../../shared/project/limits.ts';
  import { seedSchema } from '../../shared/project/schema.ts';
  import { sweepValues } from '../../shared/sweep.ts';
  import Panel from '../design/Panel.svelte';
  import TextField from '../design/TextField.svelte';
  import type { ExperimentEditing } from './editing.ts';
  import WindowFields from './WindowFields.svelte';

  let { experiment, update }: ExperimentEditing = $props();

  const SEED = { kind: 'integer', default: 1, min: seedSchema.minValue!, max: seedSchema.maxValue! } as const;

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
      hint="Randomised policies run once for each. 1..5 gives five."
      value={experiment.seeds.join(', ')}
      oncommit={setSeeds}
    />
  </div>
</Panel>

<style>
  .fields {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: var(--space-3);
  }
</style>
