<script module lang="ts">
  import type { SlurmOptions } from '../../shared/api/slurm.ts';

  export interface Question {
    title: string;
    summary: string;
    onsubmit: (options: SlurmOptions) => Promise<void>;
  }
</script>

<script lang="ts">
  import { untrack } from 'svelte';
  import { DEFAULT_MEMORY, slurmOptionsSchema, type ClusterInfo } from '../../shared/api/slurm.ts';
  import FormDialog from '../design/FormDialog.svelte';
  import Input from '../design/Input.svelte';
  import Select from '../design/Select.svelte';

  let {
    title,
    summary,
    onsubmit,
    cluster,
    onclose,
  }: Question & { cluster: ClusterInfo; onclose: () => void } = $props();

  type Name = keyof SlurmOptions;
  const COUNTS: readonly string[] = ['tasks', 'maxRunning'] satisfies Name[];
  const { memoryPerCpu, sbatch, ...earlier } = untrack(() => cluster.options);
  const texts: Record<string, string> = $state({
    ...Object.fromEntries(slurmOptionsSchema.keyof().options.map((name) => [name, ''])),
    ...Object.fromEntries(Object.entries(earlier).map(([name, value]) => [name, `${value}`])),
    ...(memoryPerCpu && { memory: memoryPerCpu }),
    ...(sbatch && { sbatch: sbatch.join(' ') }),
  });
  let memoryName: 'memory' | 'memoryPerCpu' = $state(memoryPerCpu ? 'memoryPerCpu' : 'memory');
  const MEMORY_NAMES = [
    { value: 'memory', label: '--mem' },
    { value: 'memoryPerCpu', label: '--mem-per-cpu' },
  ] as const;

  function valueOf(name: string, text: string): unknown {
    if (name === 'sbatch') return text.split(/\s+(?=-)/);
    return COUNTS.includes(name) ? Number(text) : text;
  }

  const parsed = $derived.by(() => {
    const { memory, ...others } = texts;
    const size = memory.trim() || (memoryName === 'memory' ? '' : DEFAULT_MEMORY);
    const given = Object.entries({ ...others, [memoryName]: size }).filter(([, text]) => text.trim() !== '');
    const values = given.map(([name, text]) => [name, valueOf(name, text.trim())]);
    return slurmOptionsSchema.safeParse(Object.fromEntries(values));
  });
  const errorOf = (name: Name) => parsed.error?.issues.find(({ path }) => path[0] === name)?.message;

  const usual = $derived(cluster.partitions.find(({ isDefault }) => isDefault));
  const chosen = $derived(
    texts.partition ? cluster.partitions.find(({ name }) => name === texts.partition) : usual,
  );
  const partitions = $derived([
    { value: '', label: usual ? `Default (${usual.name})` : 'Default' },
    // The last submission may have named a hidden partition, or several.
    ...[
      ...new Set([...cluster.partitions.map(({ name }) => name), cluster.options.partition ?? []].flat()),
    ].map((name) => ({ value: name, label: name })),
  ]);
  const timeHint = $derived(
    chosen && chosen.timeLimit !== 'infinite' ? `At most ${chosen.timeLimit}` : 'Minutes, or such as 2:00:00',
  );
</script>

{#snippet field(name: Name, label: string, placeholder: string, hint?: string)}
  <Input {label} {placeholder} {hint} error={errorOf(name)} bind:value={texts[name]} />
{/snippet}

<FormDialog
  {title}
  size="medium"
  action="Submit"
  disabled={!parsed.success}
  onaccept={() => onsubmit(parsed.data!)}
  {onclose}
>
  <p>{summary}</p>
  <div class="fields">
    <Select
      label="Partition"
      value={texts.partition}
      options={partitions}
      onchange={(name) => (texts.partition = name)}
    />
    {@render field('account', 'Account', 'Your default')}
    {@render field('qos', 'Quality of service', 'Your default')}
    {@render field('time', 'Time for a task', 'Default', timeHint)}
    <Input
      label="Memory for a task"
      placeholder={DEFAULT_MEMORY}
      error={errorOf(memoryName)}
      bind:value={texts.memory}
    />
    <Select
      label="Ask for it with"
      value={memoryName}
      options={MEMORY_NAMES}
      onchange={(name) => (memoryName = name)}
    />
    {@render field('tasks', 'Tasks', 'Automatic', 'In each of two stages')}
    {@render field('maxRunning', 'Running at once', 'No limit')}
  </div>
  {@render field('sbatch', 'Further options for sbatch', 'Such as --constraint=skylake --mail-type=FAIL')}
  {@render field(
    'store',
    'Folder for imported traces',
    cluster.defaultStore,
    'It can grow large. Every node must see it, and the project’s folder too.',
  )}
</FormDialog>

<style>
  p {
    overflow-wrap: anywhere;
  }

  .fields {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    gap: var(--space-3);
    align-items: start;
  }
</style>
