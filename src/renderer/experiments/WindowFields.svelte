<script lang="ts">
  import { InputError } from '../../shared/input-error.ts';
  import type { Experiment } from '../../shared/project/schema.ts';
  import { formatCount, parseCount } from '../../shared/quantity.ts';
  import TextField from '../design/TextField.svelte';

  let {
    window,
    onchange,
  }: { window: Experiment['window']; onchange: (window: Experiment['window']) => unknown } = $props();

  const { warmup, instructions } = $derived(window);
  const textOf = (count?: number) => (count === undefined ? '' : formatCount(count));

  function setWindow(key: 'warmup' | 'instructions', text: string): unknown {
    const count = text.trim() ? parseCount(text) : undefined;
    if (key === 'instructions' && count === 0)
      throw new InputError('invalid-window', 'measure at least one instruction');
    return onchange({ ...window, [key]: count });
  }
</script>

<TextField
  label="Warm-up"
  placeholder="Automatic"
  hint="Not counted. Automatic is a fifth of the whole run."
  value={textOf(warmup)}
  oncommit={(text) => setWindow('warmup', text)}
/>
<TextField
  label="Measured"
  placeholder="Automatic"
  hint={instructions !== undefined
    ? 'A shorter trace loops.'
    : warmup === undefined
      ? 'The rest of each trace, up to 250M with the warm-up.'
      : 'The rest of each trace.'}
  value={textOf(instructions)}
  oncommit={(text) => setWindow('instructions', text)}
/>
