<!-- @component The policy and hierarchy under which each program of a mix runs by itself. -->
<script lang="ts">
  import FormDialog from '../design/FormDialog.svelte';
  import Select from '../design/Select.svelte';
  import { catalogue } from '../state/catalogue.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import type { ExperimentEditing } from './editing.ts';

  let { experiment, update, onclose }: ExperimentEditing & { onclose: () => void } = $props();

  const KINDS = [
    {
      kind: 'solo',
      title: 'Solo',
      use: 'Weighted speedup and fairness divide by their IPC.',
      usual: 'The mix’s own',
    },
    {
      kind: 'dedicated',
      title: 'Dedicated',
      use: 'The unfairness M1 divides by their misses.',
      usual: 'A core’s share',
    },
  ] as const;

  const chosen = $state(
    KINDS.map(({ kind }) => ({
      policy: experiment[kind]?.policy ?? 'lru',
      hierarchy: experiment[kind]?.hierarchy ?? '',
    })),
  );
  const hierarchies = $derived(
    session.project.hierarchies.map(({ id, name }) => ({ value: id, label: name })),
  );

  const policiesWith = (policy: string) =>
    [...new Set([...catalogue.policies.map(({ id }) => id), policy])].map((value) => ({
      value,
      label: value,
    }));

  function accept(): Promise<void> {
    const [solo, dedicated] = chosen.map(({ policy, hierarchy }) =>
      policy !== 'lru' || hierarchy ? { policy, hierarchy: hierarchy || undefined } : null,
    );
    return update('Choose the solo and dedicated runs', { solo, dedicated });
  }
</script>

<FormDialog title="Each program by itself" action="Save" onaccept={accept} {onclose}>
  {#each KINDS as { kind, title, use, usual }, at (kind)}
    <div class="stack">
      <p><strong>{title} runs.</strong> <span class="muted">{use}</span></p>
      <div class="form-grid">
        <Select
          label="{title} policy"
          value={chosen[at].policy}
          options={policiesWith(chosen[at].policy)}
          onchange={(policy) => (chosen[at].policy = policy)}
        />
        <Select
          label="{title} hierarchy"
          value={chosen[at].hierarchy}
          options={[{ value: '', label: usual }, ...hierarchies]}
          onchange={(hierarchy) => (chosen[at].hierarchy = hierarchy)}
        />
      </div>
    </div>
  {/each}
</FormDialog>
