<script lang="ts">
  import { at, InputError } from '../../shared/input-error.ts';
  import type { SimPointGroup } from '../../shared/project/schema.ts';
  import { parseNumber } from '../../shared/quantity.ts';
  import { coverageWarning, pairSlices } from '../../shared/simpoint-pairs.ts';
  import { programName } from '../../shared/workload-names.ts';
  import Button from '../design/Button.svelte';
  import FormDialog from '../design/FormDialog.svelte';
  import Input from '../design/Input.svelte';
  import Notice from '../design/Notice.svelte';
  import Panel from '../design/Panel.svelte';
  import { choosePaths } from '../files/choose.ts';
  import { host } from '../host/index.ts';
  import { errorText } from '../remedies.ts';
  import UsedBy from '../shell/UsedBy.svelte';
  import { addItem, updateItem } from '../state/items.ts';
  import { workloadName } from '../state/workloads.svelte.ts';

  /** Edits `group`, or makes one of `traces`. */
  let {
    group,
    traces = [],
    onclose,
  }: { group?: SimPointGroup; traces?: string[]; onclose: () => void } = $props();

  const initial = () =>
    group?.slices.map(({ trace, weight }) => ({ trace, weight: `${weight}` })) ??
    traces.map((trace) => ({ trace, weight: '' }));
  const slices = $state(initial());
  const names = slices.map(({ trace }) => workloadName(trace));
  let name = $derived(group?.name ?? programName(names));
  let weightsPath = $state<string>();
  let reading = $state<{ tone: 'accent' | 'warning' | 'danger'; text: string }>();
  const total = $derived(slices.reduce((sum, { weight }) => sum + (Number(weight) || 0), 0));

  const coverage = $derived(total > 0 && coverageWarning(slices.map(({ weight }) => Number(weight) || 0)));

  const PAIRED = {
    name: 'The weights were paired with the slices by name.',
    interval: 'The weights were paired by the interval in each name.',
    order:
      'The weights were paired with the slices in the order shown. Check them, or choose the simpoints file to pair them by name.',
  };

  async function read(kind: 'weights' | 'simpoints'): Promise<void> {
    const [path] = await choosePaths({ title: `Choose SimPoint’s ${kind} file`, pick: 'file' });
    if (!path) return;
    if (kind === 'weights') weightsPath = path;
    try {
      const points = await host.call('traces.readSimPoints', {
        weights: weightsPath!,
        simpoints: kind === 'simpoints' ? path : undefined,
      });
      const { weights, by, absent } = pairSlices(names, points);
      weights.forEach((weight, index) => (slices[index].weight = `${weight}`));
      reading = { tone: absent ? 'warning' : 'accent', text: `${PAIRED[by]} ${absent ?? ''}` };
    } catch (error) {
      reading = { tone: 'danger', text: errorText(error) };
    }
  }

  function weightOf(text: string): number {
    const weight = text.trim() ? parseNumber(text) : 0;
    if (weight > 0) return weight;
    throw new InputError('invalid-value', 'give it a weight above zero');
  }

  function accept(): unknown {
    const fields = {
      slices: slices.map(({ trace, weight }, index) => ({
        trace,
        weight: at(names[index], () => weightOf(weight)),
      })),
    };
    return group
      ? updateItem('simPointGroups', group.id, 'Edit SimPoint group', { name, ...fields })
      : addItem('simPointGroups', name, fields);
  }
</script>

<FormDialog
  title="SimPoint slices of one program"
  size="medium"
  action={group ? 'Save' : 'Combine'}
  disabled={!name.trim()}
  onaccept={accept}
  {onclose}
>
  <Input
    label="Program"
    hint="Each slice is run on its own, and the results combine by weight into one workload. It takes the slices’ place in experiments."
    bind:value={name}
  />
  <Panel title="Weights" detail="Shares of the program, or ratios" flush>
    {#snippet actions()}
      <Button variant="quiet" onclick={() => read('weights')}>Weights file…</Button>
      <Button variant="quiet" disabled={!weightsPath} onclick={() => read('simpoints')}>
        Simpoints file…
      </Button>
    {/snippet}
    <table class="table">
      <tbody>
        {#each slices as slice, index (index)}
          <tr>
            <th scope="row" class="shrink truncate">{names[index]}</th>
            <td>
              <div class="weight">
                <Input
                  label="Weight of {names[index]}"
                  layout="bare"
                  placeholder="Weight"
                  bind:value={slice.weight}
                />
              </div>
            </td>
            <td class="numeric muted">
              <div class="share">
                {Number(slice.weight) > 0 ? `${((100 * Number(slice.weight)) / total).toFixed(1)}%` : ''}
              </div>
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  </Panel>
  {#if reading}<Notice tone={reading.tone}>{reading.text}</Notice>{/if}
  {#if coverage}<Notice tone="warning">{coverage}</Notice>{/if}
  {#if group}<UsedBy list="simPointGroups" id={group.id} place="dialog" />{/if}
</FormDialog>

<style>
  .weight {
    width: 110px;
  }

  .share {
    width: 48px;
  }
</style>
