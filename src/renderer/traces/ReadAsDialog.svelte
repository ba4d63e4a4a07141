<script lang="ts">
  import Checkbox from '../design/Checkbox.svelte';
  import FormDialog from '../design/FormDialog.svelte';
  import Input from '../design/Input.svelte';
  import Select from '../design/Select.svelte';
  import { catalogue } from '../state/catalogue.svelte.ts';
  import { formatName } from '../words.ts';
  import type { TraceOptions } from './adding.svelte.ts';

  interface Props {
    name: string;
    options?: TraceOptions;
    onaccept: (options: TraceOptions) => unknown;
    onclose: () => void;
  }

  let { name, options, onaccept, onclose }: Props = $props();
  let format = $derived(options?.format ?? '');
  let radix: 0 | 10 | 16 = $derived(options?.radix ?? 0);
  let allowTruncated = $derived(options?.allowTruncated ?? false);
  let member = $derived(options?.member ?? '');

  const formats = [
    { value: '', label: 'Recognise it from the content' },
    ...catalogue.formats.map(({ id, title }) => ({ value: id, label: formatName(title) })),
  ];
  const radixes = [
    { value: 0, label: 'Work it out from the content' },
    { value: 16, label: 'Hexadecimal' },
    { value: 10, label: 'Decimal' },
  ] as const;

  const accept = () =>
    onaccept({
      format: format || undefined,
      radix: radix || undefined,
      allowTruncated: allowTruncated || undefined,
      member: member.trim() || undefined,
    });
</script>

<FormDialog title="Read {name} as" action="Read" onaccept={accept} {onclose}>
  <Select label="Format" value={format} options={formats} onchange={(value) => (format = value)} />
  <Select
    label="Addresses written without 0x"
    value={radix}
    options={radixes}
    onchange={(value) => (radix = value)}
  />
  <Input
    label="File within a tar archive"
    hint="Needed only when the archive holds several traces."
    bind:value={member}
  />
  <Checkbox
    label="If the file was cut short, use its readable part"
    checked={allowTruncated}
    onchange={(value) => (allowTruncated = value)}
  />
</FormDialog>
