<script lang="ts">
  import { type Component } from 'svelte';
  import Button from '../design/Button.svelte';
  import Notice from '../design/Notice.svelte';
  import { errorText } from '../remedies.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { currentPlace } from './place.ts';
  import ProjectProblems from './ProjectProblems.svelte';
  import Sidebar from './Sidebar.svelte';
  import UsedBy from './UsedBy.svelte';

  const { screen, item } = $derived(currentPlace());
  const Shown = $derived(screen.component as Component<{ item?: string }>);
  const place = $derived(`${screen.id}/${item}`);
  let main: HTMLElement;

  // The first screen follows from the project's content, but must not change when that does.
  $effect(() => {
    navigation.screen ||= screen.id;
  });

  // The control that led here may be gone, and the keyboard must not start again from the top.
  $effect(() => {
    if (place && document.activeElement === document.body) main.focus();
  });
</script>

<div class="workbench">
  <div class="skip"><Button onclick={() => main.focus()}>Skip to content</Button></div>
  <Sidebar current={screen} {item} />
  <main bind:this={main} tabindex="-1">
    <ProjectProblems />
    {#key place}
      <svelte:boundary onerror={(error) => console.error(error)}>
        <Shown {item} />
        {#snippet failed(error, reset)}
          <div class="failure">
            <Notice tone="danger">
              This screen could not be shown: {errorText(error)}. The project is not affected.
              {#snippet actions()}<Button onclick={reset}>Try again</Button>{/snippet}
            </Notice>
          </div>
        {/snippet}
      </svelte:boundary>
      {#if screen.edits && item}<UsedBy list={screen.edits} id={item} place="foot" />{/if}
    {/key}
  </main>
</div>

<style>
  .workbench {
    display: grid;
    grid-template: minmax(0, 1fr) / clamp(184px, 16vw, 256px) minmax(0, 1fr);
    min-width: 860px;
    height: 100%;
  }

  main {
    display: flex;
    flex-direction: column;
    min-height: 0;
  }

  .skip {
    position: fixed;
    top: 10px;
    left: var(--space-2);
    z-index: 5;
  }

  .skip:not(:focus-within) {
    translate: 0 -60px;
  }

  .failure {
    padding: var(--space-4);
  }
</style>
