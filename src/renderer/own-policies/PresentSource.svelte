<!-- @component A policy's file in the editor, with whatever keeps it from running. -->
<script lang="ts">
  import type { OwnPolicyStatus } from '../../shared/api/own-policies.ts';
  import { faultIn } from '../../shared/own-policy.ts';
  import { pathOfFile, splitFiles } from '../../shared/policy-files.ts';
  import type { RunFailure } from '../../shared/result.ts';
  import Button from '../design/Button.svelte';
  import Notice from '../design/Notice.svelte';
  import { attempt } from '../design/toasts.svelte.ts';
  import { host } from '../host/index.ts';
  import { someOf } from '../words.ts';
  import type { Draft } from './draft.svelte.ts';
  import SourceEditor from './SourceEditor.svelte';

  interface Props {
    policy: OwnPolicyStatus;
    draft: Draft;
    failures: readonly RunFailure[];
    isEditable: boolean;
    /** The file has changed under the unsaved edits. */
    isOvertaken: boolean;
  }

  let { policy, draft, failures, isEditable, isOvertaken }: Props = $props();

  const MOST_SHOWN = 2;
  let editor = $state<SourceEditor>();

  const { id, file, hash, source, state: condition, message = '' } = $derived(policy);
  const paths = $derived(
    splitFiles(source).map(({ name }, _, [first]) => pathOfFile(file, first.name, name)),
  );
  const faultOf = (text: string) =>
    [...paths, file].flatMap((path) => (faultIn(path, text) ? { path, ...faultIn(path, text)! } : [])).at(0);
  const faults = $derived(
    condition === 'broken'
      ? [{ path: file, cause: message, ...faultOf(message), workloads: [] }]
      : [...Map.groupBy(condition === 'ready' ? failures : [], ({ message }) => message)].flatMap(
          ([text, runs]) => {
            const fault = faultOf(text);
            return fault ? { ...fault, workloads: [...new Set(runs.map(({ workload }) => workload))] } : [];
          },
        ),
  );
  const marks = $derived(
    faults.flatMap(({ path, line, cause }) => (line ? { path, line, cause, hash } : [])),
  );

  const trust = () => attempt(() => host.call('ownPolicies.trust', { id, hash }));
  const writeAgain = () => attempt(() => host.call('ownPolicies.save', { id, source, replaces: hash }));
</script>

{#if condition === 'untrusted'}
  <Notice tone="warning">
    <strong>This code has not been run.</strong> It is new on this computer, or was changed by git or while
    the project was closed. A policy can do all that you can, so read it before you trust it.
    {#snippet actions()}<Button onclick={trust}>Trust this code</Button>{/snippet}
  </Notice>
{:else if condition === 'missing'}
  <Notice tone="danger">
    {message}
    {#if source}This is the latest version that has results.{/if}
    {#snippet actions()}{#if source}<Button onclick={writeAgain}>Write the file again</Button>{/if}{/snippet}
  </Notice>
{:else if isOvertaken}
  <Notice tone="warning">
    Another program has changed {file} since you began these edits.
    {#snippet actions()}
      <Button onclick={() => draft.discard()}>Load the file</Button>
      <Button onclick={() => draft.rebase(policy)}>Keep my edits</Button>
    {/snippet}
  </Notice>
{/if}

<!-- What is trusted must be what is shown, so a draft waits. -->
<SourceEditor
  {file}
  bind:this={editor}
  label="Source of {id}"
  source={(isEditable ? draft.edit?.text : undefined) ?? source}
  readOnly={!isEditable}
  {marks}
  onchange={(text) => draft.change(text, policy)}
/>

{#each faults.slice(0, MOST_SHOWN) as { path, line, cause, workloads }, index (index)}
  <Notice tone="danger">
    {cause}
    {#if workloads.length > 0}<p class="muted small">On {someOf(workloads.toSorted())}</p>{/if}
    {#snippet actions()}
      {#if line}<Button onclick={() => editor?.goTo(path, line)}>
          {paths.length > 1 ? `${path.replace(/.*\//, '')}:${line}` : `Line ${line}`}
        </Button>{/if}
    {/snippet}
  </Notice>
{/each}
