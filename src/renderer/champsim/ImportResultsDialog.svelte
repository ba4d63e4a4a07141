<script lang="ts">
  import { untrack } from 'svelte';
  import type { FoundOutput } from '../../shared/api/champsim.ts';
  import FormDialog from '../design/FormDialog.svelte';
  import Input from '../design/Input.svelte';
  import Select from '../design/Select.svelte';
  import { toasts } from '../design/toasts.svelte.ts';
  import { host } from '../host/index.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import { counted } from '../words.ts';

  interface Props {
    outputs: readonly FoundOutput[];
    experiment?: string;
    onclose: () => void;
  }

  let { outputs, experiment: wanted, onclose }: Props = $props();

  const groups = untrack(() => [
    ...Map.groupBy(outputs, ({ machine, policy }) => `${machine} ${policy}`).values(),
  ]);
  const policies = $state(groups.map(([{ policy = '' }]) => policy));
  let experiment = $state(untrack(() => wanted) ?? '');
  let hierarchy = $state('');

  const options = (items: readonly { id: string; name: string }[], none: string) => [
    { value: '', label: none },
    ...items.map(({ id, name }) => ({ value: id, label: name })),
  ];

  async function accept(): Promise<void> {
    const imported = await session.inTurn(() =>
      host.call('champSim.import', {
        outputs: groups.flatMap((group, index) =>
          group.map(({ path }) => ({ path, policy: policies[index] })),
        ),
        hierarchy: hierarchy || undefined,
        experiment: experiment || undefined,
      }),
    );
    for (const message of imported.notes) toasts.show({ message });
    navigation.go('experiments', imported.experiment, 'results');
  }
</script>

<FormDialog
  title="Import {counted(outputs.length, 'result')} of ChampSim’s"
  action="Import"
  disabled={policies.some((policy) => policy.trim() === '')}
  onaccept={accept}
  {onclose}
>
  <p class="muted">An output does not say which policy ran. These are taken from the files’ names.</p>
  {#each groups as group, index (index)}
    <Input
      label="Policy of {group[0].name}{group.length > 1 ? ` and ${group.length - 1} more` : ''}"
      bind:value={policies[index]}
    />
  {/each}
  <Select
    label="Machine that ChampSim simulated"
    hint="To add yours, drop its configuration on Hierarchies first."
    value={hierarchy}
    options={options(session.project.hierarchies, 'As the files’ names suggest')}
    onchange={(id) => (hierarchy = id)}
  />
  <Select
    label="Experiment"
    value={experiment}
    options={options(session.project.experiments, 'Their own, set up to repeat them here')}
    onchange={(id) => (experiment = id)}
  />
</FormDialog>
