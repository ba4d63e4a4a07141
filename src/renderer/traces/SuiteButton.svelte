<script lang="ts">
  import Button from '../design/Button.svelte';
  import { dialogs } from '../design/dialogs.svelte.ts';
  import SuiteDialog from './SuiteDialog.svelte';

  let { workloads }: { workloads: string[] } = $props();
</script>

<Button onclick={() => dialogs.show(SuiteDialog, { workloads })}>Suite…</Button>
