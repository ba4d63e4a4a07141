<script lang="ts">
  import { tagging } from '../../shared/project/programs.ts';
  import Button from '../design/Button.svelte';
  import FormDialog from '../design/FormDialog.svelte';
  import Input from '../design/Input.svelte';
  import { session } from '../state/session.svelte.ts';
  import { suiteNames, suiteOf } from '../state/workloads.svelte.ts';
  import { counted } from '../words.ts';

  let { workloads, onclose }: { workloads: string[]; onclose: () => void } = $props();

  const present = () => [...new Set(workloads.map(suiteOf))];
  let suite = $state((present().length === 1 && present()[0]) || '');

  const accept = () =>
    session.edit('Change suite', tagging(session.project, workloads, suite.trim() || undefined));
</script>

<FormDialog
  title="Suite of {counted(workloads.length, 'workload')}"
  action={suite.trim() ? 'Put in suite' : 'Put in no suite'}
  onaccept={accept}
  {onclose}
>
  <Input
    label="Suite"
    placeholder="Such as SPEC 2017"
    hint="Figures set each suite apart, with a mean of its own."
    bind:value={suite}
  />
  {#if suiteNames().length > 0}
    <div class="row wrap">
      {#each suiteNames() as name (name)}<Button onclick={() => (suite = name)}>{name}</Button>{/each}
    </div>
  {/if}
</FormDialog>
