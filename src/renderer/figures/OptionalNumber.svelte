<!-- @component A number that may be left blank, for Waybench to choose. -->
<script lang="ts">
  import { InputError } from '../../shared/input-error.ts';
  import { parseNumber } from '../../shared/quantity.ts';
  import TextField from '../design/TextField.svelte';

  interface Props {
    label: string;
    value?: number;
    unit?: string;
    min?: number | null;
    max?: number | null;
    onchange: (value?: number) => void;
  }

  let { value, min, max, onchange, ...field }: Props = $props();

  function commit(text: string): void {
    const number = text.trim() === '' ? undefined : parseNumber(text.replace('−', '-'));
    if (number !== undefined && (number < (min ?? number) || number > (max ?? number)))
      throw new InputError('out-of-range', `From ${min} to ${max}.`, { min, max });
    onchange(number);
  }
</script>

<TextField {...field} placeholder="Auto" value={String(value ?? '')} oncommit={commit} />
