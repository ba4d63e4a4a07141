<script lang="ts">
  import Dialogs from './design/Dialogs.svelte';
  import Notice from './design/Notice.svelte';
  import { theme } from './design/theme.svelte.ts';
  import Toasts from './design/Toasts.svelte';
  import { errorText } from './remedies.ts';
  import DropTarget from './shell/DropTarget.svelte';
  import { listenForCommands } from './shell/keyboard.ts';
  import Workbench from './shell/Workbench.svelte';
  import StartScreen from './start/StartScreen.svelte';
  import { connect } from './state/connect.ts';
  import { session } from './state/session.svelte.ts';

  const connecting = connect();

  $effect(() => theme.apply());
  $effect(listenForCommands);
</script>

<svelte:head><title>{session.isOpen ? `${session.project.name} – Waybench` : 'Waybench'}</title></svelte:head>

{#await connecting then}
  {#if session.isOpen}
    {#key session.folder}<Workbench />{/key}
  {:else}
    <StartScreen />
  {/if}
  <DropTarget />
{:catch error}
  <Notice tone="danger">{errorText(error)}</Notice>
{/await}
<Dialogs />
<Toasts />
