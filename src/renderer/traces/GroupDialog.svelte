<!-- @component Makes a SimPoint group of every program whose slices are among the traces. -->
<script lang="ts">
  import { grouping } from '../../shared/project/programs.ts';
  import Button from '../design/Button.svelte';
  import Checkbox from '../design/Checkbox.svelte';
  import FormDialog from '../design/FormDialog.svelte';
  import Notice from '../design/Notice.svelte';
  import Panel from '../design/Panel.svelte';
  import { choosePaths } from '../files/choose.ts';
  import { offerUndo } from '../state/items.ts';
  import { Query } from '../state/query.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import { workloadName } from '../state/workloads.svelte.ts';
  import { counted } from '../words.ts';

  let { onclose }: { onclose: () => void } = $props();

  let weights = $state<string>();
  let equally = $state(false);
  const found = new Query('traces.findPrograms', () => ({ weights }));
  const programs = $derived(found.value ?? []);
  const unweighed = $derived(programs.filter(({ source }) => !source).length);
  const chosen = $derived(programs.filter(({ source }) => source || equally));

  async function choose(pick: 'file' | 'folder'): Promise<void> {
    const [path] = await choosePaths({ title: `Choose the ${pick} of weights`, pick });
    weights = path ?? weights;
  }

  async function accept(): Promise<void> {
    await session.edit('Group slices', grouping(session.project, chosen));
    offerUndo(`Grouped the slices of ${counted(chosen.length, 'program')}.`);
  }
</script>

<FormDialog
  title="Group slices into programs"
  size="large"
  action="Group {counted(chosen.length, 'program')}"
  disabled={chosen.length === 0}
  onaccept={accept}
  {onclose}
>
  <p class="muted">Each program gives one weighted result, and takes its slices’ place in experiments.</p>
  {#if found.error}<Notice tone="danger">{found.error}</Notice>{/if}
  <Panel title="Weights" detail={weights ?? 'From the files beside the slices'} flush>
    {#snippet actions()}
      <Button variant="quiet" onclick={() => choose('folder')}>From a folder…</Button>
      <Button variant="quiet" onclick={() => choose('file')}>From one file…</Button>
    {/snippet}
    <table class="table" aria-label="Programs">
      <tbody>
        {#each programs as { name, slices, source, remark }, index (index)}
          <tr>
            <th scope="row" class="fit">{name}</th>
            <td>
              {slices
                .map(
                  ({ trace, weight }) =>
                    workloadName(trace).slice(name.length + 1) + (source ? ` × ${weight}` : ''),
                )
                .join(', ')}
              {#if remark}<p class="remark small">{remark}</p>{/if}
            </td>
            <td class="fit muted small">{source ?? (equally ? 'Equal weights' : 'Left ungrouped')}</td>
          </tr>
        {/each}
      </tbody>
    </table>
  </Panel>
  {#if unweighed > 0}
    <Checkbox
      label="Give equal weights to the slices of the {counted(unweighed, 'program')} with none"
      checked={equally}
      onchange={(checked) => (equally = checked)}
    />
  {/if}
</FormDialog>

<style>
  .remark {
    color: var(--warning);
    overflow-wrap: anywhere;
  }
</style>
