<script lang="ts">
  import { onMount } from 'svelte';
  import type { TracePreview } from '../../shared/api/trace-preview.ts';
  import Checkbox from '../design/Checkbox.svelte';
  import FormDialog from '../design/FormDialog.svelte';
  import Input from '../design/Input.svelte';
  import Notice from '../design/Notice.svelte';
  import Select from '../design/Select.svelte';
  import { attempt } from '../design/toasts.svelte.ts';
  import { host } from '../host/index.ts';
  import { catalogue } from '../state/catalogue.svelte.ts';
  import { formatName } from '../words.ts';
  import type { TraceOptions } from './adding.svelte.ts';
  import ColumnTable from './ColumnTable.svelte';
  import FirstLines from './FirstLines.svelte';

  interface Props {
    name: string;
    /** From the project's folder, if it is not absolute. */
    path: string;
    options?: TraceOptions;
    onaccept: (options: TraceOptions) => unknown;
    onclose: () => void;
  }

  const BY_COLUMNS = 'columns';

  let { name, path, options = {}, onaccept, onclose }: Props = $props();
  let chosen = $derived(options);
  let preview = $state.raw<TracePreview>();
  const reading = $derived(preview?.reading);
  const columns = $derived(chosen.columns?.split(',') ?? reading?.columns ?? preview?.guess ?? []);

  const formats = $derived([
    { value: '', label: 'Recognise it from the content' },
    { value: BY_COLUMNS, label: 'A table with the columns below', disabled: !preview?.rows.length },
    ...catalogue.formats.map(({ id, title }) => ({ value: id, label: formatName(title) })),
  ]);
  const levels = [
    { value: undefined, label: 'As its format suggests' },
    { value: false, label: 'From a program, above its caches' },
    { value: true, label: 'Below the private caches' },
  ];
  const radixes = [
    { value: undefined, label: 'Work it out from the content' },
    { value: 16, label: 'Hexadecimal' },
    { value: 10, label: 'Decimal' },
  ] as const;

  async function change(changes: TraceOptions): Promise<void> {
    const asked = (chosen = { ...chosen, ...changes });
    const answer = await host.call('traces.preview', { path, options: asked });
    if (asked === chosen) preview = answer;
  }

  const set = (changes: TraceOptions) => attempt(() => change(changes));
  const setColumns = (roles: readonly string[]) =>
    set({
      format: undefined,
      columns: roles.join() || 'address',
      belowPrivate: chosen.belowPrivate ?? (reading?.belowPrivate || undefined),
    });

  // A file that cannot be recognised starts from what its columns look like.
  onMount(async () => {
    await set({});
    if (preview?.error && preview.guess && !chosen.format && !chosen.columns) await setColumns(preview.guess);
  });
</script>

<FormDialog
  title="Read {name} as"
  size={columns.length > 3 ? 'full' : 'large'}
  action="Read"
  onaccept={() => onaccept(chosen)}
  {onclose}
>
  <div class="choices">
    <Select
      label="Format"
      value={chosen.columns ? BY_COLUMNS : (chosen.format ?? '')}
      options={formats}
      onchange={(value) =>
        value === BY_COLUMNS ? setColumns(columns) : set({ format: value || undefined, columns: undefined })}
    />
    <Select
      label="Recorded"
      value={chosen.belowPrivate}
      options={levels}
      onchange={(belowPrivate) => set({ belowPrivate })}
    />
    <Select
      label="Addresses written without 0x"
      value={chosen.radix}
      options={radixes}
      onchange={(radix) => set({ radix })}
    />
  </div>
  {#if preview?.rows.length}
    <ColumnTable {preview} {columns} onchange={setColumns} />
  {:else if reading?.firstLines.length}
    <FirstLines lines={reading.firstLines} />
  {/if}
  {#if preview?.error}
    <Notice tone="danger">{preview.error.message}</Notice>
  {:else if reading}
    <Notice tone={reading.doubt ? 'warning' : 'neutral'}>
      It is read as {reading.formatTitle}{reading.doubt ? `, but ${reading.doubt}` : ''}.
      {reading.belowPrivate
        ? 'Its reads enter at the LLC, and its writes are write-backs.'
        : 'Its references pass through the private caches.'}
    </Notice>
  {/if}
  <div class="choices">
    <Input
      label="File within a tar archive"
      hint="Only if it holds several traces."
      bind:value={() => chosen.member ?? '', (member) => void set({ member: member || undefined })}
    />
  </div>
  <Checkbox
    label="If the file was cut short, use its readable part"
    checked={chosen.allowTruncated ?? false}
    onchange={(value) => set({ allowTruncated: value || undefined })}
  />
</FormDialog>

<style>
  .choices {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    gap: var(--space-3);
  }
</style>
