<!-- @component All that produced a result. -->
<script lang="ts">
  import type { Comparison } from '../../../shared/analysis/comparison.ts';
  import { POLICY_AXIS } from '../../../shared/analysis/naming.ts';
  import { FIELD_LIST } from '../../../shared/hierarchy/fields.ts';
  import { fieldApplies } from '../../../shared/hierarchy/hierarchy.ts';
  import { shortHash } from '../../../shared/own-policy.ts';
  import { formatWhole } from '../../../shared/quantity.ts';
  import type { RunResult } from '../../../shared/result.ts';
  import { placeOfPolicy } from '../../own-policies/actions.ts';

  let { comparison, result }: { comparison: Comparison; result: RunResult } = $props();

  const { setup } = $derived(result);
  const valueOf = (axis: string) => comparison.naming.value(result, axis);
  const parameters = $derived(
    Object.keys(setup.policy.parameters).map((name) => `${name}=${valueOf(POLICY_AXIS + name)}`),
  );
  const fields = $derived(FIELD_LIST.filter((field) => fieldApplies(setup.hierarchy, field)));
</script>

<dl class="facts">
  <dt>Policy</dt>
  <dd>
    {[setup.policy.id, ...parameters].join(', ')}
    {#if !setup.simulator}<span class="muted">(revision {setup.policy.revision})</span>{/if}
  </dd>
  {#if setup.policy.sourceHash}
    <dt>Source</dt>
    <dd>
      <a
        class="version"
        href="#{new URLSearchParams({
          screen: 'own-policies',
          item: placeOfPolicy(setup.policy.id).item,
          view: setup.policy.sourceHash,
        })}"
      >
        Version {shortHash(setup.policy.sourceHash)}
      </a>
    </dd>
  {/if}
  <dt>Hierarchy</dt>
  <dd>{result.hierarchy}</dd>
  {#each setup.programs as { trace, thread, warmup, instructions }, core (core)}
    <dt>Core {core}</dt>
    <dd>
      {result.cores[core]?.trace}{thread === undefined ? '' : `, thread ${thread}`}: {formatWhole(
        instructions,
      )} instructions{Number.isFinite(warmup) ? ` after ${formatWhole(warmup)} of warm-up` : ''}
      <code class="muted" title={trace}>{trace.slice(0, 12)}</code>
    </dd>
  {/each}
  {#if setup.sharedAddressSpace}
    <dt>Address space</dt>
    <dd>Shared by all cores</dd>
  {/if}
  {#if setup.slices}
    <dt>SimPoint slices</dt>
    <dd>
      {setup.slices.map(({ trace, weight }) => `${trace} (${Number(weight.toPrecision(3))})`).join(', ')}
    </dd>
  {/if}
  {#if setup.simulator}
    <dt>Simulator</dt>
    <dd>{setup.simulator}, from {setup.outputs?.join(', ')}</dd>
  {:else}
    <dt>Seed</dt>
    <dd>{result.seed}</dd>
    <dt>Engine revision</dt>
    <dd>{setup.engineRevision}</dd>
  {/if}
  <dt>Key</dt>
  <dd><code>{result.key}</code></dd>
</dl>

<div class="groups">
  {#each Map.groupBy(fields, ({ group }) => group) as [group, members] (group)}
    <section>
      <h3>{group}</h3>
      <dl class="facts">
        {#each members as { path, label, unit } (path)}
          <dt>{label}</dt>
          <dd class="numeric">{valueOf(path)} {unit}</dd>
        {/each}
      </dl>
    </section>
  {/each}
</div>
