<script lang="ts">
  import type { OwnPolicyStatus } from '../../shared/api/own-policies.ts';
  import { shortHash, versionId } from '../../shared/own-policy.ts';
  import Button from '../design/Button.svelte';
  import Notice from '../design/Notice.svelte';
  import { attempt } from '../design/toasts.svelte.ts';
  import { host } from '../host/index.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { nameOfVersion } from './actions.ts';
  import SourceEditor from './SourceEditor.svelte';

  let {
    policy,
    hash,
    onrestore,
  }: { policy: OwnPolicyStatus; hash: string; onrestore: (source: string) => void } = $props();

  const source = new Query('ownPolicies.source', () => ({ id: policy.id, hash }));
  const canEdit = $derived(policy.state !== 'untrusted' && policy.state !== 'missing');
  const name = $derived(nameOfVersion(policy.id, hash));
  const history = new Query('ownPolicies.history', () => ({ id: policy.id }));
  const needsTrust = $derived(
    name !== undefined && history.value?.some((version) => version.hash === hash && !version.isTrusted),
  );

  async function trust(): Promise<void> {
    await host.call('ownPolicies.trust', { id: versionId(policy.id, name!), hash });
    await history.refresh();
  }
</script>

<Notice tone={source.error ? 'danger' : 'accent'}>
  {source.error ?? `Version ${name ?? shortHash(hash)}, as the results keep it.`}
  {#if needsTrust}It runs only once you trust it, so read it first.{/if}
  {#snippet actions()}
    {#if needsTrust}<Button onclick={() => attempt(trust)}>Trust this code</Button>{/if}
    {#if source.value !== undefined && canEdit}
      <Button
        title="Replaces the text in the editor, without saving"
        onclick={() => onrestore(source.value!)}
      >
        Edit from here
      </Button>
    {/if}
    <Button onclick={() => navigation.go('own-policies', policy.id)}>Back to the file</Button>
  {/snippet}
</Notice>
{#if source.value !== undefined}
  <SourceEditor
    file={policy.file}
    label="Source of version {shortHash(hash)}"
    source={source.value}
    readOnly
  />
{/if}
