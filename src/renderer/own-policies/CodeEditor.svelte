<script lang="ts">
  import { onMount } from 'svelte';
  import { attempt } from '../design/toasts.svelte.ts';
  import type { Editor, Language, Mark } from './editor.ts';

  interface Props {
    label: string;
    language: Language;
    text: string;
    readOnly?: boolean;
    marks?: readonly Mark[];
    onchange?: (text: string) => void;
  }

  let { label, language, text, readOnly = false, marks = [], onchange }: Props = $props();
  let element: HTMLElement;
  let editor = $state.raw<Editor>();
  /** Marks are placed again only when they change, since the text may have moved under them. */
  const marked = $derived(JSON.stringify(marks));

  let loading: Promise<unknown> | undefined;

  export async function goTo(line: number): Promise<void> {
    await loading;
    editor?.goTo(line);
  }

  onMount(() => {
    loading = attempt(async () => {
      const { Editor } = await import('./editor.ts');
      if (element?.isConnected)
        editor = new Editor(element, label, language, text, (changed) => onchange?.(changed));
    });
    return () => editor?.destroy();
  });
  $effect(() => editor?.show(text));
  $effect(() => editor?.setReadOnly(readOnly));
  $effect(() => editor?.mark(JSON.parse(marked)));
</script>

<div bind:this={element} data-code-editor></div>

<style>
  div {
    flex: 1;
    min-height: 0;
    background: var(--surface);
  }
</style>
