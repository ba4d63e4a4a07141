<script lang="ts">
  import Button from '../design/Button.svelte';
  import Field from '../design/Field.svelte';
  import PromptDialog from '../design/PromptDialog.svelte';
  import { attempt } from '../design/toasts.svelte.ts';
  import { choosePaths } from '../files/choose.ts';
  import { catalogue } from '../state/catalogue.svelte.ts';

  interface Props {
    title: string;
    name: string;
    action: string;
    /** A folder whose parent is the suggested place. */
    beside?: string;
    /** About what goes in the location. */
    hint?: string;
    onaccept: (name: string, parent: string) => Promise<void>;
    onclose: () => void;
  }

  let {
    title,
    name,
    action,
    beside,
    hint = 'The project gets a folder of its own in here.',
    onaccept,
    onclose,
  }: Props = $props();
  let parent = $derived(beside?.replace(/[^\\/]+$/, '') ?? catalogue.app!.projectsFolder);

  async function browse(): Promise<void> {
    parent = (await choosePaths({ title: 'Where to keep it', pick: 'folder' }))[0] ?? parent;
  }
</script>

<PromptDialog
  {title}
  {action}
  {onclose}
  label="Name"
  value={name}
  onaccept={(name) => onaccept(name, parent)}
>
  <Field label="Location" {hint}>
    {#snippet children(control)}
      <div class="row">
        <input {...control} class="grow" spellcheck="false" bind:value={parent} />
        <Button onclick={() => attempt(browse)}>Browse…</Button>
      </div>
    {/snippet}
  </Field>
</PromptDialog>
