<script lang="ts">
  import type { OwnPolicyStatus } from '../../shared/api/own-policies.ts';
  import { shortHash } from '../../shared/own-policy.ts';
  import Select from '../design/Select.svelte';
  import { host } from '../host/index.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { versionLabel } from './actions.ts';

  let { policy, past }: { policy: OwnPolicyStatus; past?: string } = $props();

  const history = new Query(
    'ownPolicies.history',
    () => ({ id: policy.id }),
    () => policy.hash,
  );
  $effect(() => host.on('results.stale', () => history.refresh()));

  const earlier = $derived(
    (history.value ?? []).filter(({ hash, isCurrent }) => !isCurrent || hash === past),
  );
</script>

{#if earlier.length > 0}
  <Select
    label="Version"
    layout="bare"
    value={past ?? ''}
    options={[
      { value: '', label: `${shortHash(policy.hash)} · the file` },
      ...earlier.map((version) => ({ value: version.hash, label: versionLabel(policy.id, version) })),
    ]}
    onchange={(hash) => navigation.go('own-policies', policy.id, hash)}
  />
{/if}
