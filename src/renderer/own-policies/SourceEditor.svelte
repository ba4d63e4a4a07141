<!-- @component A policy's source, a file at a time where it has several. -->
<script lang="ts">
  import { tick } from 'svelte';
  import { isCpp } from '../../shared/own-policy.ts';
  import { joinFiles, pathOfFile, splitFiles } from '../../shared/policy-files.ts';
  import Select from '../design/Select.svelte';
  import CodeEditor from './CodeEditor.svelte';
  import type { Mark } from './editor.ts';

  interface Props {
    label: string;
    /** The policy's path. */
    file: string;
    source: string;
    readOnly?: boolean;
    marks?: readonly (Mark & { path: string })[];
    onchange?: (source: string) => void;
  }

  let { label, file, source, readOnly, marks = [], onchange }: Props = $props();
  let editor = $state<CodeEditor>();
  let chosen = $state<string>();

  const cpp = $derived(isCpp({ file }));
  const files = $derived(cpp ? splitFiles(source) : [{ name: '', text: source }]);
  const shown = $derived(files.find(({ name }) => name === chosen) ?? files[0]);
  const pathOf = (name: string) => pathOfFile(file, files[0].name, name);

  export async function goTo(path: string, line: number): Promise<void> {
    chosen = files.find(({ name }) => pathOf(name) === path)?.name;
    await tick();
    editor?.goTo(line);
  }

  function change(text: string): void {
    onchange?.(cpp ? joinFiles(files.map((each) => (each === shown ? { ...each, text } : each))) : text);
  }
</script>

{#if files.length > 1}
  <div class="files row">
    <Select
      label="File"
      layout="inline"
      value={shown.name}
      options={files.map(({ name }) => ({ value: name, label: name }))}
      onchange={(name) => (chosen = name)}
    />
    <span class="muted small">{files.findIndex((each) => each === shown) + 1} of {files.length}</span>
  </div>
{/if}
<!-- Each file has an undo history of its own. -->
{#key shown.name}
  <CodeEditor
    bind:this={editor}
    {label}
    {readOnly}
    language={cpp ? 'cpp' : 'typescript'}
    text={shown.text}
    marks={marks.filter(({ path }) => path === pathOf(shown.name))}
    onchange={change}
  />
{/key}

<style>
  .files {
    padding: var(--space-2);
    border-bottom: 1px solid var(--border);
  }
</style>
