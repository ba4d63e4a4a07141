<script lang="ts">
  import type { PastVersion } from '../../shared/api/own-policies.ts';
  import Notice from '../design/Notice.svelte';
  import Panel from '../design/Panel.svelte';
  import Select from '../design/Select.svelte';
  import TextDiff from '../design/TextDiff.svelte';
  import { host } from '../host/index.ts';
  import { errorText } from '../remedies.ts';
  import { catalogue } from '../state/catalogue.svelte.ts';
  import { versionLabel } from './actions.ts';

  let { id, versions, from }: { id: string; versions: readonly PastVersion[]; from?: string } = $props();

  const THE_FILE = '';
  let before = $derived(from ?? (versions.find(({ isCurrent }) => !isCurrent) ?? versions[0]).hash);
  let after = $state(THE_FILE);
  const options = $derived([
    { value: THE_FILE, label: 'The file' },
    ...versions.map((version) => ({ value: version.hash, label: versionLabel(id, version) })),
  ]);

  const sourceOf = async (hash: string) =>
    hash === THE_FILE
      ? (catalogue.own.find((own) => own.id === id)?.source ?? '')
      : host.call('ownPolicies.source', { id, hash });
</script>

<Panel title="Changes" flush>
  {#snippet actions()}
    <Select label="From" layout="bare" value={before} {options} onchange={(hash) => (before = hash)} />
    <span class="muted">to</span>
    <Select label="To" layout="bare" value={after} {options} onchange={(hash) => (after = hash)} />
  {/snippet}
  <div>
    {#await Promise.all([before, after].map(sourceOf)) then [older, newer]}
      <TextDiff label="Changes between the two versions" before={older} after={newer} />
    {:catch error}
      <Notice tone="danger">{errorText(error)}</Notice>
    {/await}
  </div>
</Panel>

<style>
  div {
    display: flex;
    flex-direction: column;
    height: 38vh;
  }
</style>
